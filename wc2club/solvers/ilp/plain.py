"""The plain ILP: one model of the whole graph, with no data reduction."""

from collections.abc import Set
from itertools import chain

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem
from wc2club.solvers.adjacency import adjacency_sets
from wc2club.solvers.ilp.backend import Backend, Program
from wc2club.solvers.ilp.extension import extend
from wc2club.solvers.ilp.formulation import Formulation, Row, has_cut_rows, row_count


def solve_whole_graph(graph: Graph, problem: Problem, backend: Backend) -> None:
    if graph.n == 0:
        return
    needs = problem.requirements_within(graph.n)
    # Beyond s = 2, counting the rows takes a search from every vertex, so it comes second.
    backend.admit(graph.n, row_count(graph, needs) if problem.s == 2 else 0)
    adjacency = list(adjacency_sets(graph, range(graph.n), backend.tracker).values())
    formulation = Formulation(adjacency, needs, backend.tracker.check, problem.s)
    if problem.s > 2:
        backend.admit(graph.n, formulation.far_pair_count() + (graph.n if needs.degree else 0))
    extension = extend(adjacency, needs, backend.tracker.check, backend.adds_rows_while_solving)
    extra, extra_rows = extension.size()
    if extra:
        backend.admit(graph.n + extra, row_count(graph, needs) + extra_rows)

    def separate(chosen: Set[int]) -> list[Row]:
        pairs = list(formulation.violated_pair_rows(chosen)) if problem.s > 2 else []
        pairs += extension.violated_rows(chosen)
        return pairs or list(formulation.violated_separator_rows(chosen))

    program = Program(
        vertices=range(graph.n),
        fixed=problem.containing,
        rows=chain(formulation.rows(), extension.rows()),
        extra=extra,
        separate=separate if problem.s > 2 or has_cut_rows(needs) or extension.is_lazy else None,
    )
    backend.supervise(lambda: backend.maximize(program))
