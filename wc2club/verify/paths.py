"""Pairs with too few disjoint paths of length at most three or four.

At these lengths there are as many disjoint paths as it takes deletions to cut them all (Lovász,
Neumann-Lara and Plummer 1978), so counting paths decides the hereditary model too.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_

from wc2club.graphs.stopping import checkpoint
from wc2club.verify.club import Club, PerVertex, elements
from wc2club.verify.common import Tally
from wc2club.verify.fan import find_cut


def pairs_short_of_paths(
    club: Club, s: int, paths: int, edges_too: bool
) -> Iterator[tuple[int, int]]:
    """Each vertex u with each earlier v to which it has fewer than `paths` such paths.

    Trees from u settle most partners at once, greedy paths most of the rest, and a flow decides.
    """
    rows = club.rows
    two_steps = PerVertex(
        lambda v: reduce(or_, map(rows.__getitem__, club.neighbours(v)), 0), rows.kept
    )
    # Low degrees first, since that is where a set that is no club tends to fail.
    for u in reversed(range(club.n)):
        checkpoint()
        partners = (1 << u) - 1
        if not edges_too:
            partners &= ~rows[u]
        if partners and club.degrees[u] >= paths:
            partners = _beyond_trees(club, u, partners, s, paths)
        for v in elements(partners):
            known = _greedy_paths(club, u, v, paths, two_steps if s == 4 else None)
            if known is not None and count_paths(club, u, v, s, paths, known) < paths:
                yield u, v


def _beyond_trees(club: Club, u: int, partners: int, s: int, paths: int) -> int:
    """Grow disjoint trees from u to depth s - 1. Strike off the partners that `paths` touch."""
    rows, neighbours = club.rows, club.neighbours(u)
    trees = range(min(len(neighbours), 3 * paths))
    # For each tree: the neighbours of its first layer, what may join it, and what it touches.
    second, touched = [0] * len(trees), [0] * len(trees)
    for i, w in enumerate(neighbours):
        second[i % len(trees)] |= rows[w]
        touched[i % len(trees)] |= 1 << w
    frontier = second.copy()
    touched = list(map(or_, touched, second))
    free = ((1 << club.n) - 1) ^ rows[u] ^ (1 << u)
    rounds, left = 2, partners.bit_count()
    while True:
        for _ in range(rounds):
            for i in trees:
                if options := frontier[i] & free:
                    best = options & -options
                    free ^= best
                    row = rows[best.bit_length() - 1]
                    touched[i] |= row
                    if s == 4 and best & second[i]:
                        frontier[i] |= row
        partners = reduce(Tally.add, touched, Tally.up_to(paths, partners)).open
        before, left = left, partners.bit_count()
        # A step costs about a quarter of what a pair does.
        if 4 * min(left, before - left) <= rounds * len(trees):
            return partners
        rounds *= 2


def _greedy_paths(
    club: Club, u: int, v: int, enough: int, two_steps: PerVertex[int] | None
) -> list[tuple[int, ...]] | None:
    """Take the first paths that turn up, the shortest first. None if those are enough.

    Otherwise, the inner vertices of those of length three and, given `two_steps`, four.
    """
    rows = club.rows
    near_u, near_v = rows[u], rows[v]
    common = near_u & near_v
    missing, ends, unused = enough - common.bit_count(), near_v ^ common, []
    if near_v >> u & 1:
        missing, ends = missing - 1, ends ^ 1 << u
    found: list[tuple[int, ...]] = []
    for w in club.neighbours(u):
        if len(found) >= missing:
            return None
        if w == v or (common and common >> w & 1):
            continue
        if options := rows[w] & ends:
            end = options.bit_length() - 1
            ends ^= 1 << end
            found.append((w, end))
        else:
            unused.append(w)
    if two_steps is not None and len(found) < missing:
        middles = two_steps[v] & ~(near_u | near_v | 1 << u | 1 << v)
        for w in unused:
            for middle in elements(rows[w] & middles):
                middles ^= 1 << middle
                if options := rows[middle] & ends:
                    end = options.bit_length() - 1
                    ends ^= 1 << end
                    found.append((w, middle, end))
                    break
            if len(found) == missing:
                break
    return found if len(found) < missing else None


def count_paths(
    club: Club, u: int, v: int, s: int, enough: int, known: Iterable[Sequence[int]] = ()
) -> int:
    """The most paths of length at most s that share only u and v, counted up to `enough`.

    Some largest such family holds the edge and the paths through common neighbours. The others
    go from a neighbour of u to one of v, directly or through a vertex that is next to neither.
    """
    near = club.near
    direct = (v in near[u]) + len(near[u] & near[v])
    starts, ends = near[u] - near[v] - {v}, near[v] - near[u] - {u}

    def successors(w: int) -> Iterable[int]:
        if w == u:
            return starts
        if s == 4 and w in starts:
            return near[w] - near[u] - {u}
        return near[w] & ends

    cut = find_cut(u, ends, successors, enough - direct, known)
    return enough if cut is None else direct + len(cut)
