"""Sets of vertices that cut all paths of length at most s between two others."""

from collections.abc import Mapping, Set
from itertools import chain

from wc2club.solvers.flow import Adjacency, small_separator


def distances(adjacency: Adjacency, start: int, radius: int) -> dict[int, int]:
    """The distance from `start` of each vertex within the radius."""
    found, layer, steps = {start: 0}, {start}, 0
    while layer and steps < radius:
        steps += 1
        layer = set(chain.from_iterable(map(adjacency.__getitem__, layer))).difference(found)
        found.update(dict.fromkeys(layer, steps))
    return found


def short_separator(adjacency: Adjacency, u: int, w: int, s: int, paths: int) -> set[int] | None:
    """For s of 3 or 4: fewer than `paths` vertices that meet every short path but the edge.

    None if there is no such set.
    """
    common = adjacency[u] & adjacency[w]
    missing, ends = paths - len(common), set(adjacency[w] - common - {u})
    # Most pairs have paths to spare, and taking the first that turn up shows it.
    for v in adjacency[u] - common - {w}:
        if missing > 0 and (reached := adjacency[v] & ends):
            ends.remove(next(iter(reached)))
            missing -= 1
        if missing <= 0:
            break
    return None if missing <= 0 else small_separator(_Layers(adjacency, u, w, s), u, w, paths)


class _Layers(dict[int, Set[int]]):
    """The arcs of the short paths from u to w that have no shortcut. No other path uses them.

    Such a path goes to a neighbour of u, perhaps to a vertex next to neither end, to a neighbour
    of w, and to w. Each vertex has one place in that order, so an ordinary flow finds the cut.
    """

    def __init__(self, adjacency: Adjacency, u: int, w: int, s: int) -> None:
        self.adjacency, self.u, self.w, self.s = adjacency, u, w, s
        self[u], self[w] = adjacency[u] - {w}, adjacency[w] - {u}

    def __missing__(self, v: int) -> Set[int]:
        if v in self[self.w]:
            return {self.w}
        self[v] = self.adjacency[v] & self[self.w]
        if self.s == 4 and v in self[self.u]:
            self[v] |= self.adjacency[v] - self[self.u] - {self.u}
        return self[v]


def minimal_separator(
    adjacency: Mapping[int, Set[int]], u: int, w: int, s: int, separator: Set[int]
) -> set[int]:
    """A minimal subset of the separator that still meets every short path but the edge."""
    kept = set(separator)
    # Lengths of the shortest paths from either end that avoid the other end and `kept`.
    lengths = ({u: 0}, {w: 0})

    def spread(length: dict[int, int], start: int) -> None:
        todo = [start]
        for v in todo:
            further = length[v] + 1
            for x in adjacency[v] - kept - {u, w} if further < s else ():
                if further < length.get(x, s):
                    length[x] = further
                    todo.append(x)

    spread(lengths[0], u)
    spread(lengths[1], w)
    for v in sorted(separator, key=lambda v: len(adjacency[v])):
        steps = [1 + min((end.get(x, s) for x in adjacency[v]), default=s) for end in lengths]
        if sum(steps) > s:
            kept.remove(v)
            for length, own in zip(lengths, steps, strict=True):
                length[v] = own
                spread(length, v)
    return kept
