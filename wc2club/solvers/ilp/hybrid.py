"""Data reduction joined with integer programming: one small ILP per kernel that survives."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import chain, islice

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem, Requirements
from wc2club.solvers.adjacency import adjacency_sets
from wc2club.solvers.ilp.backend import Backend, Program
from wc2club.solvers.ilp.extension import extend
from wc2club.solvers.ilp.formulation import Formulation, Row
from wc2club.solvers.ilp.reduction import Reduction
from wc2club.solvers.ilp.short_paths import distances
from wc2club.solvers.native import presolve
from wc2club.solvers.tracker import Tracker

#: Rows added for one rejected solution, per vertex of the kernel. One solution can break
#: quadratically many, and most of those would never matter again.
_ROWS_PER_VERTEX = 2


def solve_kernels(graph: Graph, problem: Problem, backend: Backend) -> None:
    tracker = backend.tracker
    presolved = presolve(graph, problem, tracker.control)
    tracker.offer(presolved.club)
    tracker.tighten(presolved.upper_bound)
    tracker.stats.update(first_lower_bound=len(presolved.club), survivors=len(presolved.order))
    if tracker.upper_bound > len(tracker.club):
        tracker.check()
        backend.supervise(lambda: _solve_survivors(graph, problem, presolved.order, backend))


def _solve_survivors(
    graph: Graph, problem: Problem, order: Sequence[int], backend: Backend
) -> None:
    tracker, needs = backend.tracker, problem.requirements_within(graph.n)
    rest = adjacency_sets(graph, order, tracker)
    if problem.containing:
        if all(v in rest for v in problem.containing):
            _solve_kernel(rest, problem.containing, needs, problem.s, backend, bound_elsewhere=0)
        return
    for root in order:
        tracker.tighten(len(rest))
        if tracker.upper_bound == len(tracker.club):
            return
        _solve_kernel(rest, [root], needs, problem.s, backend, bound_elsewhere=len(rest) - 1)
        # Every club that holds the root is now accounted for.
        for w in rest.pop(root):
            rest[w].remove(root)


def _solve_kernel(
    graph: Mapping[int, Set[int]],
    fixed: Sequence[int],
    needs: Requirements,
    s: int,
    backend: Backend,
    bound_elsewhere: int,
) -> None:
    """Find a largest club that holds the fixed vertices, if it beats the best one."""
    tracker, root = backend.tracker, fixed[0]
    tracker.check()
    lower_bound = len(tracker.club)
    members = _candidates(graph, root, needs, s)
    if len(members) <= lower_bound or not members.issuperset(fixed):
        return

    tracker.stats["kernels"] += 1
    bytes_per_pair = 0.5 if s == 2 else 2
    tracker.require_memory(
        int(bytes_per_pair * len(members) ** 2), f"a kernel of {len(members):,} vertices"
    )
    # Greedy classes take the last candidate first, and low degrees have the most conflicts.
    vertices = sorted(members, key=lambda v: -len(graph[v] & members))
    place = {v: i for i, v in enumerate(vertices)}
    reduction = Reduction(_induced(graph, vertices, tracker), needs, s, lower_bound, tracker.check)
    if not reduction.reduce({place[v] for v in fixed}):
        return
    partition = reduction.partition()
    if len(partition) <= lower_bound:
        return
    tracker.tighten(max(len(partition), bound_elsewhere))

    variable = {i: x for x, i in enumerate(sorted(reduction.alive))}
    kept = [vertices[i] for i in variable]
    formulation = Formulation(_induced(graph, kept, tracker), needs, tracker.check, s)
    extension = extend(formulation.adjacency, needs, tracker.check, backend.adds_rows_while_solving)
    extra, extra_rows = extension.size()
    if extra:
        backend.admit(len(kept) + extra, len(kept) + extra_rows)

    def rows() -> Iterator[Row]:
        yield Row(0, (), range(len(kept)), -(lower_bound + 1))
        yield from formulation.degree_rows()
        yield from extension.rows()
        # Where a missing row costs a whole new solve, all incompatible pairs go in at once.
        cover = () if backend.adds_rows_while_solving else reduction.conflict_cover()
        for group in chain(partition, cover):
            if len(group) > 1:
                yield Row(1, [variable[i] for i in group], (), 1)

    def separate(chosen: Set[int]) -> list[Row]:
        broken = chain(formulation.violated_pair_rows(chosen), extension.violated_rows(chosen))
        pairs = list(islice(broken, _ROWS_PER_VERTEX * len(kept)))
        return pairs or list(formulation.violated_separator_rows(chosen))

    backend.maximize(
        Program(
            vertices=kept,
            fixed=[variable[place[v]] for v in fixed],
            rows=rows(),
            extra=extra,
            separate=separate,
            bound_elsewhere=bound_elsewhere,
        )
    )


def _candidates(graph: Mapping[int, Set[int]], root: int, needs: Requirements, s: int) -> set[int]:
    """The vertices that could be in a club with the root, at a first glance."""
    if s > 2:
        return set(distances(graph, root, s))
    common = Counter(chain.from_iterable(graph[w] for w in graph[root]))
    return {root, *graph[root], *(v for v, count in common.items() if count >= needs.paths)}


def _induced(
    graph: Mapping[int, Set[int]], vertices: Sequence[int], tracker: Tracker
) -> list[set[int]]:
    place = {v: i for i, v in enumerate(vertices)}
    members, adjacency = set(vertices), []
    for v in vertices:
        tracker.check()
        adjacency.append(set(map(place.__getitem__, graph[v] & members)))
    return adjacency
