"""Even's test of vertex connectivity."""

from __future__ import annotations

from itertools import combinations

from wc2club.verify.club import Club
from wc2club.verify.fan import find_cut


def find_small_cut(club: Club, t: int) -> tuple[set[int], int, int] | None:
    """Fewer than t vertices and two others that they separate, if there are any.

    No such cut separates two vertices that are tied. The first t are tied pair by pair, and each
    other vertex by t disjoint paths to those that are tied already.
    """
    for u, v in combinations(range(t), 2):
        if not club.adjacent(u, v) and club.count_common(v, u) < t:
            cut = find_cut(v, club.near[u], club.neighbours, t)
            if cut is not None:
                return cut, u, v
    tied = set(range(t))
    offsets, targets, degrees = club.graph.offsets, club.graph.targets, club.degrees
    for v in range(t, club.n):
        if v in tied or (degrees[v] >= t and targets[offsets[v] + t - 1] < v):
            tied.add(v)
        elif (cut := find_cut(v, tied, club.neighbours, t)) is None:
            _tie(club, v, tied, t)
        else:
            return cut, min(tied - cut), v
    return None


def _tie(club: Club, v: int, tied: set[int], t: int) -> None:
    """Tie v, and with it every vertex that comes to have t tied neighbours."""
    tied.add(v)
    todo = [v]
    while todo:
        for w in club.neighbours(todo.pop()):
            if w not in tied and len(tied.intersection(club.neighbours(w))) >= t:
                tied.add(w)
                todo.append(w)
