"""The hybrid on HiGHS. It has its own module so that the plain ILP needs no native code."""

from wc2club.graphs.graph import Graph
from wc2club.problem import Model, Problem
from wc2club.solvers.ilp.highs import Highs
from wc2club.solvers.ilp.hybrid import solve_kernels
from wc2club.solvers.tracker import TrackedSolver, Tracker


class HighsKernelSolver(TrackedSolver):
    only_s2 = None
    models = tuple(Model)

    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        solve_kernels(graph, problem, Highs(tracker))
