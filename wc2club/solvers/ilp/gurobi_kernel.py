"""The hybrid on Gurobi. It has its own module so that the plain ILP needs no native code."""

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem
from wc2club.solvers.ilp.backend import Backend
from wc2club.solvers.ilp.gurobi import GurobiSolver
from wc2club.solvers.ilp.hybrid import solve_kernels


class GurobiKernelSolver(GurobiSolver):
    def _solve_on(self, graph: Graph, problem: Problem, backend: Backend) -> None:
        solve_kernels(graph, problem, backend)
