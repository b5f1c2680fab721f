"""The further 0/1 variables and rows of the models without levels."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import combinations, count
from math import comb

from wc2club.problem import Requirements
from wc2club.solvers.ilp.formulation import Row

Adjacency = Sequence[Set[int]]


def extend(
    adjacency: Adjacency, needs: Requirements, check: Callable[[], None]
) -> tuple[int, Iterable[Row]]:
    """How many variables follow those of the vertices, and their rows, which are not built yet."""
    if needs.percent:
        most = max(map(len, adjacency), default=0)
        return most.bit_length(), _relative_rows(adjacency, needs.percent, most)
    if not needs.vertex_triangles and not needs.edge_triangles:
        return 0, ()
    triangles = sum(1 for _ in _triangles(adjacency, check))
    if needs.vertex_triangles:
        return triangles, _vertex_rows(adjacency, needs.vertex_triangles, check)
    edges = sum(map(len, adjacency)) // 2
    wedges = sum(comb(len(neighbours), 2) for neighbours in adjacency)
    return edges + triangles + wedges, _edge_rows(adjacency, needs.edge_triangles, check)


def _triangles(adjacency: Adjacency, check: Callable[[], None]) -> Iterator[tuple[int, int, int]]:
    for u, neighbours in enumerate(adjacency):
        check()
        for v in neighbours:
            yield from ((u, v, w) for w in neighbours & adjacency[v] if u < v < w) if u < v else ()


def _needs_all(variable: int, parts: Iterable[int]) -> Iterator[Row]:
    return (Row(1, (variable,), (part,), 0) for part in parts)


def _vertex_rows(adjacency: Adjacency, t: int, check: Callable[[], None]) -> Iterator[Row]:
    """A triangle needs its corners, and a member needs t triangles."""
    at: dict[int, list[int]] = defaultdict(list)
    for triangle, corners in enumerate(_triangles(adjacency, check), start=len(adjacency)):
        yield from _needs_all(triangle, corners)
        for v in corners:
            at[v].append(triangle)
    yield from (Row(t, (v,), at[v], 0) for v in range(len(adjacency)))


def _edge_rows(adjacency: Adjacency, t: int, check: Callable[[], None]) -> Iterator[Row]:
    """An edge needs its ends and t triangles of edges. A pair needs an edge, or a path of two."""
    fresh = count(len(adjacency))
    edge: dict[tuple[int, int], int] = {}
    for u, neighbours in enumerate(adjacency):
        for v in neighbours:
            if u < v:
                edge[u, v] = edge[v, u] = next(fresh)
                yield from _needs_all(edge[u, v], (u, v))
    at: dict[int, list[int]] = {variable: [] for variable in edge.values()}
    for corners in _triangles(adjacency, check):
        triangle, sides = next(fresh), [edge[pair] for pair in combinations(corners, 2)]
        yield from _needs_all(triangle, sides)
        for side in sides:
            at[side].append(triangle)
    yield from (Row(t, (side,), triangles, 0) for side, triangles in at.items())
    for u, w in combinations(range(len(adjacency)), 2):
        paths = [edge[u, w]] if w in adjacency[u] else []
        for v in adjacency[u] & adjacency[w]:
            paths.append(next(fresh))
            yield from _needs_all(paths[-1], (edge[u, v], edge[v, w]))
        if paths:
            yield Row.linking(u, w, 1, paths)


def _relative_rows(adjacency: Adjacency, percent: int, most: int) -> Iterator[Row]:
    """The variables are the binary digits of a number of paths, which is at most `most`."""
    n = len(adjacency)
    digits = [(n + place, 2**place) for place in range(most.bit_length())]
    yield Row(0, (), (), most, digits)
    yield Row(percent, range(n), (), percent, [(digit, -100 * value) for digit, value in digits])
    for u, w in combinations(range(n), 2):
        common, has_edge = adjacency[u] & adjacency[w], w in adjacency[u]
        if common or has_edge:
            yield Row(most, (u, w), common, 2 * most + has_edge, digits)
