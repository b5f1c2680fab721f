"""The subgraph under test. A set of its vertices is often one Python integer, a bit for each."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from itertools import chain, compress, count, repeat
from operator import mod, sub
from typing import Generic, TypeVar

from wc2club.graphs.graph import Graph

T = TypeVar("T")

#: Up to this many vertices, all rows are kept. They then take at most 140 MB.
_SMALL = 2**15


def elements(bits: int) -> Iterator[int]:
    while bits:
        top = bits.bit_length() - 1
        yield top
        bits ^= 1 << top


def as_bits(ascending: Sequence[int]) -> int:
    row = bytearray(ascending[-1] // 8 + 1 if ascending else 0)
    for v in ascending:
        row[v >> 3] |= 1 << (v & 7)
    return int.from_bytes(row, "little")


def degrees(graph: Graph) -> list[int]:
    return list(map(sub, graph.offsets[1:], graph.offsets))


def count_universal(graph: Graph, inside: Set[int], enough: int) -> int:
    """How many of the vertices are adjacent to all the others, counted up to `enough`."""
    if not inside:
        return 0
    any_one, others, found = next(iter(inside)), len(inside) - 1, 0
    for v in chain([any_one], graph.neighbors(any_one)):
        if graph.degree(v) >= others and v in inside:
            found += sum(map(inside.__contains__, graph.neighbors(v))) == others
            if found == enough:
                break
    return found


class PerVertex(dict[int, T], Generic[T]):
    """Values that are computed on first use, and kept for the vertices below `kept`."""

    def __init__(self, compute: Callable[[int], T], kept: int) -> None:
        self.compute, self.kept = compute, kept

    def __missing__(self, v: int) -> T:
        value = self.compute(v)
        if v < self.kept:
            self[v] = value
        return value


class Club:
    """A graph renumbered by falling degree, with at most `twins` vertices of one neighbourhood.

    A pair and fewer than `twins` - 2 deleted vertices always leave one of the kept twins, which
    serves every path as well as a dropped one would. So dropping changes no verdict.
    """

    def __init__(self, graph: Graph, twins: int) -> None:
        graph = _without_surplus_twins(graph, twins)
        order = sorted(_scattered(graph.n), key=degrees(graph).__getitem__, reverse=True)
        self.graph = graph = graph.subgraph(order)
        self.n, self.labels, self.neighbours = graph.n, graph.labels, graph.neighbors
        self.degrees = degrees(graph)
        self.rows = PerVertex(lambda v: as_bits(graph.neighbors(v)), _rows_to_keep(self.degrees))
        self.near = PerVertex(lambda v: frozenset(graph.neighbors(v)), self.n)

    def adjacent(self, u: int, v: int) -> bool:
        neighbours = self.neighbours(u)
        place = bisect_left(neighbours, v)
        return place < len(neighbours) and neighbours[place] == v

    def count_common(self, u: int, v: int) -> int:
        """The common neighbours of u and an earlier v."""
        if u < self.rows.kept:
            return (self.rows[u] & self.rows[v]).bit_count()
        return len(self.near[v].intersection(self.neighbours(u)))


def _rows_to_keep(degrees: Sequence[int]) -> int:
    """In a large club, only those that take at most 32 bytes per neighbour."""
    n = len(degrees)
    return n if n <= _SMALL else sum(map((n // 256).__le__, degrees))


def _without_surplus_twins(graph: Graph, most: int) -> Graph:
    # Chains of `map` run no Python code per vertex, which counts in a club of a million.
    data, width = graph.targets.tobytes(), graph.targets.itemsize
    starts = list(map(width.__mul__, graph.offsets))
    keys = list(map(data.__getitem__, map(slice, starts, starts[1:])))
    places = {key: count() for key, size in Counter(keys).items() if size > most}
    if not places:
        return graph
    place_among_twins = map(next, map(places.get, keys, repeat(repeat(0))))
    return graph.subgraph(list(compress(range(graph.n), map(most.__gt__, place_among_twins))))


def _scattered(n: int) -> Iterator[int]:
    """0..n-1 in jumps. Along a cycle in its own order, each fan would go all the way round."""
    step = next(k for k in count(int(n * 0.618) + 1) if math.gcd(k, n) == 1)
    return map(mod, range(0, n * step, step), repeat(n))
