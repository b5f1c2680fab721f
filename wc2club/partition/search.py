"""The fewest clubs that partition a graph: the search and the lower bound take turns."""

import math
import time
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wc2club.core import _partition
from wc2club.graphs.graph import Graph
from wc2club.partition.lower_bound import far_vertices, rising_bounds
from wc2club.solvers.base import Control

# Work is counted as in `core/partition/base.hpp`, at up to a billion units a second. A component's
# size is the number of its vertices and edges.
#: The work of the first turn, for each unit of size. It doubles until it is about as long as a
#: step of the lower bound.
_FIRST_TURN, _LONG_TURN = 200, 50_000_000
#: Without a time limit, a component's search ends after so much work without a gain for each unit
#: of size, or at most the second number. The third limits all its work, since on a large graph
#: gains trickle in for hours.
_PATIENCE, _LONGEST_PATIENCE, _MOST_WORK = 2_000_000, 10_000_000_000, 30_000_000_000
#: The last moves get so many seconds for each unit of size, but at most this share of the time.
_POLISH_SECONDS, _POLISH_SHARE = 3e-6, 0.2
#: After Ctrl-C, or if no time is left, they may still take so many seconds.
_POLISH_GRACE = 0.1


class Found(NamedTuple):
    #: Each vertex's cluster, numbered from 0 without gaps.
    cluster_of: Sequence[int]
    lower_bound: int
    #: Whether a limit or a signal ended the search, rather than its own patience.
    was_stopped: bool


def find_partition(graph: Graph, s: int, seed: int, control: Control) -> Found:
    """A whole partition, however early it is stopped. It reports its count and its bound."""
    if not graph.n:
        return Found([], 0, was_stopped=False)
    # No path has n edges, so all greater diameters ask the same question.
    s = min(s, max(graph.n, 2))
    deadline = control.deadline
    control.deadline -= min(_POLISH_SECONDS * _size(graph), _POLISH_SHARE * control.remaining())
    whole = _WholeGraph(graph, s, seed, control)
    was_stopped = not whole.search()
    control.deadline = deadline

    latest = math.inf

    def ends_polishing() -> bool:
        nonlocal latest
        if control.should_stop():
            latest = min(latest, time.monotonic() + _POLISH_GRACE)
        return time.monotonic() > latest

    cluster_of = _partition.polished(
        graph.offsets, graph.targets, s, _numbered(whole.cluster_of), ends_polishing
    )
    return Found(_numbered(cluster_of), whole.bound, was_stopped)


class _WholeGraph:
    """No club spans two components. Those that the greedy methods leave open are searched."""

    def __init__(self, graph: Graph, s: int, seed: int, control: Control) -> None:
        self._graph, self._s, self._seed, self._control = graph, s, seed, control
        self.cluster_of = _partition.first_partition(graph.offsets, graph.targets, s)
        self._component_of = _partition.components(graph.offsets, graph.targets)
        self._bounds = Counter(self._component_of[v] for v in far_vertices(graph, s))
        self._counts = Counter(dict(zip(self.cluster_of, self._component_of, strict=True)).values())
        self.count, self.bound = self._counts.total(), self._bounds.total()

    def search(self) -> bool:
        """Give each open component turns until it is done. False if it was stopped."""
        members = defaultdict(list)
        unsolved = self._counts - self._bounds
        for v, component in enumerate(self._component_of):
            if component in unsolved:
                members[component].append(v)
        queue = deque(map(self._turns, sorted(members.values(), key=len)))
        while queue and not self._should_stop():
            turns = queue.popleft()
            if next(turns, False):
                queue.append(turns)
        return self.count == self.bound or not (queue or self._control.should_stop())

    def _should_stop(self) -> bool:
        if self._control.progress:
            self._control.progress(self.count, self.bound)
        return self._control.should_stop()

    def _turns(self, vertices: Sequence[int]) -> Iterator[bool]:
        """Work on one component, and yield after each turn. Its first vertex is its name."""
        name, s = vertices[0], self._s
        graph = self._graph if len(vertices) == self._graph.n else self._graph.subgraph(vertices)
        start = _numbered([self.cluster_of[v] for v in vertices])
        search = _partition.Search(
            graph.offsets, graph.targets, s, self._seed, start, self._should_stop
        )
        count, bound = self._counts[name], self._bounds[name]
        bounds = _lower_bounds(graph, s, self._control)
        turn = _FIRST_TURN * _size(graph)
        patience = min(_PATIENCE * _size(graph), _LONGEST_PATIENCE)
        last_gain = 0
        while count > bound:
            search.run(turn, bound)
            turn = max(turn, min(2 * turn, _LONG_TURN))
            if search.count < count:
                self.count -= count - search.count
                count, last_gain = search.count, search.work
                for v, cluster in zip(vertices, search.cluster_of(), strict=True):
                    # Another component's clusters have other numbers.
                    self.cluster_of[v] = -1 - vertices[cluster]
            if count == bound:
                return
            yield True
            if (better := next(bounds, None)) is not None:
                self.bound += max(better - bound, 0)
                bound = max(bound, better)
            elif self._control.deadline == math.inf and search.work > min(
                last_gain + patience, _MOST_WORK
            ):
                return
            yield True


def _lower_bounds(graph: Graph, s: int, control: Control) -> Iterator[int]:
    if graph.n <= _partition.MOST_FOR_EXACT:
        yield _partition.fewest_clubs(graph.offsets, graph.targets, s)
    else:
        yield from rising_bounds(graph, s, control)


def _size(graph: Graph) -> int:
    return graph.n + graph.m


def _numbered(cluster_of: Sequence[int]) -> list[int]:
    numbers = {cluster: number for number, cluster in enumerate(dict.fromkeys(cluster_of))}
    return list(map(numbers.__getitem__, cluster_of))
