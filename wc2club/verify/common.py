"""Pairs with too few paths of length at most two."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wc2club.graphs.stopping import checkpoint
from wc2club.verify.club import Club, elements

#: So few partners are cheaper to test one by one.
_FEW = 8


class Tally(NamedTuple):
    """A binary counter for each vertex in `open`, one integer per digit, set to overflow."""

    open: int
    digits: tuple[int, ...]

    @classmethod
    def up_to(cls, goal: int, vertices: int) -> Tally:
        width = (goal - 1).bit_length()
        return cls(vertices, tuple(vertices * ((2**width - goal) >> i & 1) for i in range(width)))

    def add(self, vertices: int) -> Tally:
        """Count one for each of the vertices. Those that reach the goal are no longer open."""
        carry, digits = self.open & vertices, list(self.digits)
        for i, digit in enumerate(digits):
            if not carry:
                break
            digits[i] = digit ^ carry
            carry &= digit
        return Tally(self.open ^ carry, tuple(digits))

    def below(self, end: int) -> Tally:
        if self.open.bit_length() <= end:
            return self
        return Tally(self.open & ((1 << end) - 1), self.digits)


def pairs_short_of_neighbours(club: Club, paths: int, edges_too: bool) -> Iterator[tuple[int, int]]:
    """Each vertex u with each earlier v to which it has fewer than `paths` such paths.

    Vertices whose lists of neighbours begin alike are counted together. The lists begin with the
    hubs, so a few steps settle most pairs of a large sparse club.
    """
    goal = min(paths, club.n)
    stack: list[tuple[Sequence[int], int, Tally]] = [
        (range(club.n), 0, Tally.up_to(goal, (1 << club.n) - 1))
    ]
    offsets, targets, degrees = club.graph.offsets, club.graph.targets, club.degrees
    while stack:
        checkpoint()
        group, shared, tally = stack.pop()
        if shared:
            tally = _through(club, targets[offsets[group[0]] + shared - 1], tally, edges_too)
        tally = tally.below(group[-1])
        first = group[0]
        has_hub = degrees[first] > shared and targets[offsets[first] + shared] < club.rows.kept
        if tally.open.bit_count() <= (0 if has_hub and len(group) > _FEW else _FEW):
            yield from _test(club, group, list(elements(tally.open)), paths, edges_too)
            continue
        parts = defaultdict(list)
        for u in group:
            if degrees[u] > shared and len(group) > 1:
                parts[targets[offsets[u] + shared]].append(u)
            else:
                checkpoint()
                partners = _finish(club, u, shared, tally.below(u), edges_too)
                yield from _test(club, [u], list(elements(partners)), paths, edges_too)
        stack += [(part, shared + 1, tally) for part in parts.values()]


def _through(club: Club, w: int, tally: Tally, edges_too: bool) -> Tally:
    """Count the paths that begin with the edge to w."""
    if edges_too:
        return tally.add(club.rows[w] | 1 << w)
    return Tally(tally.open & ~(1 << w), tally.digits).add(club.rows[w])


def _finish(club: Club, u: int, done: int, tally: Tally, edges_too: bool) -> int:
    """Count on for u alone, until the partners left are cheaper to test one by one."""
    rest = club.neighbours(u)[done:]
    row = club.rows[u] >> rest[0] << rest[0] if rest else 0
    tally = tally.add(row) if edges_too else Tally(tally.open & ~row, tally.digits)
    for i, w in enumerate(rest):
        if not tally.open or (i % 32 == 0 and tally.open.bit_count() < len(rest) - i):
            break
        tally = tally.add(club.rows[w])
    return tally.open


def _test(
    club: Club, group: Sequence[int], partners: Sequence[int], paths: int, edges_too: bool
) -> Iterator[tuple[int, int]]:
    for v in partners:
        for u in group:
            adjacent = club.adjacent(u, v)
            if u > v and (edges_too or not adjacent) and adjacent + club.count_common(u, v) < paths:
                yield u, v
