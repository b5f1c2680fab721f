"""Lower bounds on the fewest s-clubs that partition a graph. docs/partition.md has the method."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain

from wc2club.core import _cover
from wc2club.graphs.graph import Graph
from wc2club.partition.listing import enclosing_clubs, maximal_cliques
from wc2club.solvers.base import Control

#: A step of work takes one to three nanoseconds.
_STEPS_PER_SLICE = 50_000_000
_MOST_STEPS = 9_000_000_000
#: A small component whose weights have not settled by then will gain no more.
_MOST_ROUNDS = 1000
#: Beyond these numbers of vertices, branching has no hope of raising the bound.
_LARGEST_LISTED_COMPONENT = 1500
_LARGEST_LISTED_GRAPH = 200
_MOST_LISTED_COMPONENTS = 2


def far_vertices(graph: Graph, s: int) -> list[int]:
    """Vertices that are pairwise more than s steps apart, with at least one in each component."""
    return _cover.far_vertices(graph.offsets, graph.targets, min(s, graph.n))


def rising_bounds(graph: Graph, s: int, control: Control) -> Iterator[int]:
    """The best bound so far, after each slice of work. It ends when it has nothing more to try."""
    best = len(far_vertices(graph, s))
    yield best
    if control.should_stop():
        return
    components = _cover.components(
        graph.offsets, graph.targets, min(s, graph.n), control.should_stop
    )
    best = max(best, len(components))
    yield best
    for bound in chain(_by_weights(components, control), _by_cliques(components, control)):
        best = max(best, bound)
        yield best
    # A clique of near vertices need not be a club, so covering by clubs may take more.
    if graph.n <= _LARGEST_LISTED_GRAPH:
        yield from _by_branching(enclosing_clubs(graph, s, control), best, control)


def _by_weights(components: Sequence[_cover.Component], control: Control) -> Iterator[int]:
    """Nearly the bound of the covering LP, for components of any size."""
    waiting = deque((component, 1) for component in components if component.size > 1)
    steps = 0
    while waiting and steps < _MOST_STEPS and not control.should_stop():
        slice_end = steps + _STEPS_PER_SLICE
        while waiting and steps < slice_end and not control.should_stop():
            component, rounds = waiting.popleft()
            steps += component.improve(control.should_stop)
            if not component.finished and rounds < _MOST_ROUNDS:
                waiting.append((component, rounds + 1))
        yield sum(component.bound for component in components)


def _by_cliques(components: Sequence[_cover.Component], control: Control) -> Iterator[int]:
    """Branches on the components whose cliques are few enough to list."""
    total = sum(component.bound for component in components)
    chosen = [
        component
        for component in components
        if component.finished and 1 < component.size <= _LARGEST_LISTED_COMPONENT
    ]
    for component in sorted(chosen, key=lambda component: component.size)[
        -_MOST_LISTED_COMPONENTS:
    ]:
        others = total - component.bound
        if control.should_stop():
            return
        for bound in _by_branching(
            maximal_cliques(component.near, control), component.bound, control
        ):
            total = others + bound
            yield total


def _by_branching(sets: Sequence[Sequence[int]], known: int, control: Control) -> Iterator[int]:
    if len(sets) > known and not control.should_stop():
        # Most graphs are settled sooner than HiGHS is imported.
        from wc2club.partition.set_cover import cover_bounds

        yield from cover_bounds(sets, known, control)
