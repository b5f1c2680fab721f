"""The paper's Algorithm 2: Turing kernels in ascending size, and a search on each."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import ClassVar

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem
from wc2club.solvers.adjacency import adjacency_sets
from wc2club.solvers.reference.clique import find_clique
from wc2club.solvers.reference.kernel import Kernel
from wc2club.solvers.reference.models import Compatibility
from wc2club.solvers.reference.search import search
from wc2club.solvers.registry import SOLVERS
from wc2club.solvers.tracker import TrackedSolver, Tracker

Adjacency = dict[int, set[int]]


class ReferenceSolver(TrackedSolver):
    """With every option off, what remains is the paper's Algorithm 1."""

    only_s2 = SOLVERS["reference"].only_s2
    defaults: ClassVar[Mapping[str, bool]] = {
        "kernelization": True,
        "start_bound": True,
        "marking": True,
        "incompatible_resolution": True,
        "low_degree": True,
        "low_compatibility": True,
        "vertex_cover": True,
        "no_choice": True,
    }

    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        model = Compatibility.of(problem)
        level, small_cliques = model.level, model.small_cliques
        min_degree = level if self.options["low_degree"] else 0
        if self.options["start_bound"] and level == 1 and not problem.containing:
            tracker.offer(_largest_star(graph, problem))
            # A 2-club with a vertex of degree one is at most a star, so it cannot be larger.
            min_degree *= 2
        # Robust and connected clubs have more than t vertices. Hereditary ones of at most t + 1
        # are cliques, which the Low Degree Rule would destroy, and are left to the fallback.
        floor = level if min_degree or not small_cliques else 0

        for subgraph, marked in self._subgraphs(graph, problem, min_degree, floor, tracker):
            # Setting up the data structures is costly, so first do what needs none of them.
            _delete_low_degree(subgraph, list(subgraph), min_degree, tracker)
            if len(subgraph) > max(floor, len(tracker.club)) and all(v in subgraph for v in marked):
                tracker.stats["kernels"] += 1
                kernel = Kernel(subgraph, problem, tracker)
                for v in marked:
                    kernel.mark(kernel.index[v])
                search(kernel, self.options, min_degree, floor)

        if small_cliques and len(tracker.club) < floor:
            tracker.tighten(floor)
            find_clique(adjacency_sets(graph, range(graph.n), tracker), problem.containing, tracker)

    def _subgraphs(
        self, graph: Graph, problem: Problem, min_degree: int, floor: int, tracker: Tracker
    ) -> Iterator[tuple[Adjacency, Collection[int]]]:
        """The graphs to search, each with the vertices to mark in it."""
        rest = adjacency_sets(graph, range(graph.n), tracker)
        _delete_low_degree(rest, list(rest), min_degree, tracker)
        tracker.tighten(max(floor, len(rest)))
        if not self.options["kernelization"]:
            yield rest, problem.containing
            return
        # A club that must hold given vertices lies in the kernel of any one of them.
        roots = problem.containing[:1] or rest
        size = {v: len(_two_neighborhood(rest, v, tracker)) for v in roots if v in rest}
        tracker.tighten(max([floor, *size.values()]))
        for v in sorted(size, key=size.__getitem__):
            if v not in rest:
                continue
            members = _two_neighborhood(rest, v, tracker)
            if len(members) > len(tracker.club):
                yield {u: rest[u] & members for u in members}, {v, *problem.containing}
            _delete_low_degree(rest, _delete(rest, v), min_degree, tracker)


def _largest_star(graph: Graph, problem: Problem) -> list[int]:
    """The closed neighborhood of a vertex of maximum degree, if that is a club at level 1."""
    if graph.n == 0:
        return []
    hub = max(range(graph.n), key=graph.degree)
    return [hub, *graph.neighbors(hub)] if graph.degree(hub) >= problem.t else []


def _two_neighborhood(graph: Adjacency, v: int, tracker: Tracker) -> set[int]:
    tracker.check()
    return {v}.union(graph[v], *(graph[w] for w in graph[v]))


def _delete(graph: Adjacency, v: int) -> set[int]:
    """Delete v, and return its neighbors."""
    for w in graph[v]:
        graph[w].remove(v)
    return graph.pop(v)


def _delete_low_degree(
    graph: Adjacency, suspects: Iterable[int], min_degree: int, tracker: Tracker
) -> None:
    """The Low Degree Rule, on a graph that has no data structures yet."""
    todo = list(suspects)
    while todo:
        v = todo.pop()
        if v in graph and len(graph[v]) < min_degree:
            tracker.check()
            todo += _delete(graph, v)
