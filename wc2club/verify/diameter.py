"""Pairs that no path of length at most s joins."""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from itertools import accumulate, chain
from operator import or_

from wc2club.graphs.stopping import checkpoint
from wc2club.verify.club import Club, as_bits

_HUBS = 3
#: The bits that one search from many sources may hold.
_BITS = 2**28


def find_far_pair(club: Club, s: int) -> tuple[int, int] | None:
    sources, width = _in_doubt(club, s), max(64, _BITS // club.n)
    for start in range(0, len(sources), width):
        if pair := _search_from(club, sources[start : start + width], s):
            return pair
    return None


def _in_doubt(club: Club, s: int) -> list[int]:
    """The vertices that do not reach all others in time by way of one of the largest hubs."""
    distances, balls = [], []
    for hub in range(min(_HUBS, club.n)):
        layers = _layers(club, hub, s)
        distances.append({v: d for d, layer in enumerate(layers) for v in layer})
        balls.append(list(accumulate(map(as_bits, layers), or_)))
    alike = defaultdict(list)
    for v in range(club.n):
        alike[tuple([distance.get(v) for distance in distances])].append(v)
    doubtful = []
    for key, group in alike.items():
        reached = 0
        for d, ball in zip(key, balls, strict=True):
            if d is not None:
                reached |= ball[min(s - d, len(ball) - 1)]
        if reached.bit_count() < club.n:
            doubtful += group
    return doubtful


def _layers(club: Club, start: int, s: int) -> list[list[int]]:
    """The vertices at distance 0, 1, ..., s."""
    layers, seen = [[start]], {start}
    while len(layers) <= s and len(seen) < club.n:
        fresh = set(chain.from_iterable(map(club.neighbours, layers[-1]))) - seen
        if not fresh:
            break
        seen |= fresh
        layers.append(sorted(fresh))
    return layers


def _search_from(club: Club, sources: list[int], s: int) -> tuple[int, int] | None:
    """Each vertex collects the sources within one more step per round, one bit for each."""
    reach, everyone = [0] * club.n, (1 << len(sources)) - 1
    for bit, v in enumerate(sources):
        reach[v] = 1 << bit
    for _ in range(min(s, club.n)):
        checkpoint()
        last = reach
        reach = [
            own if own == everyone else reduce(or_, map(last.__getitem__, club.neighbours(v)), own)
            for v, own in enumerate(last)
        ]
        if reach == last:
            break
    for v, own in enumerate(reach):
        if own != everyone:
            return v, sources[(own ^ everyone).bit_length() - 1]
    return None
