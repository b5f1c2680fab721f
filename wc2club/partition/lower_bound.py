"""Lower bounds on the fewest s-clubs that partition a graph. docs/partition.md has the method."""

from collections import deque
from collections.abc import Iterator

from wc2club.core import _cover
from wc2club.graphs.graph import Graph
from wc2club.solvers.base import Control

#: A step of work takes about a nanosecond.
_STEPS_PER_SLICE = 50_000_000
_MOST_STEPS = 20_000_000_000
#: A small part whose weights have not settled by then will gain no more.
_MOST_ROUNDS = 1000


def far_vertices(graph: Graph, s: int) -> list[int]:
    """Vertices that are pairwise more than s steps apart, with at least one in each component."""
    return _cover.far_vertices(graph.offsets, graph.targets, min(s, graph.n))


def rising_bounds(graph: Graph, s: int, control: Control) -> Iterator[int]:
    """The best bound so far, after each slice of work. It ends when it has nothing more to try."""
    far = len(far_vertices(graph, s))
    yield far
    if control.should_stop():
        return
    parts = _cover.parts(graph.offsets, graph.targets, min(s, graph.n), control.should_stop)
    yield max(far, len(parts))
    waiting = deque((part, 1) for part in parts if part.size > 1)
    steps = 0
    while waiting and steps < _MOST_STEPS and not control.should_stop():
        slice_end = steps + _STEPS_PER_SLICE
        while waiting and steps < slice_end and not control.should_stop():
            part, rounds = waiting.popleft()
            steps += part.improve(control.should_stop)
            if not part.finished and rounds < _MOST_ROUNDS:
                waiting.append((part, rounds + 1))
        yield max(far, sum(part.bound for part in parts))
