"""Paths from a source into a set of ends, which share only the source."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import chain, pairwise

from wc2club.graphs.stopping import checkpoint


def find_cut(
    source: int,
    ends: Container[int],
    successors: Callable[[int], Iterable[int]],
    paths: int,
    known: Iterable[Sequence[int]] = (),
) -> set[int] | None:
    """None if there are that many such paths, else a smallest set that meets them all.

    `known` holds paths of more than one edge to start from, each without the source.
    """
    # The predecessor of each vertex on a path.
    before = {w: source for w in successors(source) if w in ends}
    missing = paths - len(before)
    for path in known:
        before.update((w, last) for last, w in pairwise([source, *path]))
        missing -= 1
    for _ in range(missing):
        if (cut := _augment(source, ends, successors, before)) is not None:
            return cut
    return None


def _augment(
    source: int,
    ends: Container[int],
    successors: Callable[[int], Iterable[int]],
    before: dict[int, int],
) -> set[int] | None:
    """Add a path, rerouting the others, or return the cut that prevents it.

    The search enters a vertex and then leaves it or, if a path already runs through it, leaves
    its predecessor instead. The cut is what could be entered but not left.
    """
    checkpoint()
    entered, queue = {source}, deque([source])
    # For each vertex left: the vertex entered just before, and the one left before that.
    route = {source: (source, source)}
    while queue:
        origin = queue.popleft()
        for w in chain(successors(origin), [origin]):
            if w in entered:
                continue
            entered.add(w)
            if w in ends and w not in before:
                before[w] = origin
                while origin != source:
                    w, origin = route[origin]
                    if w == origin:
                        del before[w]
                    else:
                        before[w] = origin
                return None
            if (u := before.get(w, w)) not in route:
                route[u] = (w, origin)
                queue.append(u)
    return entered.difference(route)
