"""The hybrid on HiGHS. It has its own module so that the plain ILP needs no native code."""

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem
from wc2club.solvers.ilp.highs import Highs, HighsSolver
from wc2club.solvers.ilp.hybrid import solve_kernels
from wc2club.solvers.tracker import Tracker


class HighsKernelSolver(HighsSolver):
    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        solve_kernels(graph, problem, Highs(tracker))
