"""Generated graphs whose hubs make a careless search quadratic, with about n vertices each."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from itertools import combinations, pairwise

Edges = Iterator[tuple[int, int]]


def windmill(n: int) -> Edges:
    """One hub, and triangles that share only the hub."""
    for v in range(1, n - 1, 2):
        yield from ((0, v), (0, v + 1), (v, v + 1))


def wheel(n: int) -> Edges:
    """One hub next to all vertices of a cycle."""
    for v in range(1, n):
        yield from ((0, v), (v, v % (n - 1) + 1))


def bipyramid(n: int) -> Edges:
    """Two hubs without an edge, both next to all vertices of a cycle."""
    for v in range(2, n):
        yield from ((0, v), (1, v), (v, v + 1 if v + 1 < n else 2))


def fan(n: int) -> Edges:
    """One hub next to all vertices of a path. Deleting an end takes a triangle from the next."""
    path = list(range(1, n))
    random.Random(1).shuffle(path)
    yield from ((0, v) for v in path)
    yield from pairwise(path)


def book(n: int) -> Edges:
    """Triangles that share one edge."""
    yield 0, 1
    yield from ((hub, v) for v in range(2, n) for hub in (0, 1))


def cliquestar(n: int) -> Edges:
    """Cliques of 3 to 6 vertices, each next to one or both of two hubs."""
    rng, first = random.Random(1), 2
    while first + 6 <= n:
        clique = range(first, first + rng.randint(3, 6))
        yield from combinations(clique, 2)
        yield from ((hub, v) for hub in rng.choice([(0,), (1,), (0, 1)]) for v in clique)
        first = clique.stop


def twins(n: int) -> Edges:
    """Six hubs, and leaves that are each next to two, three or four of them."""
    rng = random.Random(1)
    yield from ((0, 1), (1, 2), (0, 2), (3, 4))
    for v in range(6, n):
        yield from ((hub, v) for hub in rng.sample(range(6), rng.randint(2, 4)))


def universal(n: int) -> Edges:
    """A hub next to all vertices of a sparse random graph."""
    rng = random.Random(1)
    yield from ((0, v) for v in range(1, n))
    yield from ((rng.randrange(1, n), rng.randrange(1, n)) for _ in range(2 * n))


def ratings(n: int) -> Edges:
    """A bipartite graph with log-normal degrees, and about a hundred edges for each vertex."""
    rng, users = random.Random(1), n * 5 // 8
    popularity = [rng.lognormvariate(0, 1.3) for _ in range(users, n)]
    for user in range(users):
        count = math.ceil(rng.lognormvariate(4.9, 1))
        yield from ((user, item) for item in rng.choices(range(users, n), popularity, k=count))


SHAPES: dict[str, Callable[[int], Edges]] = {
    shape.__name__: shape
    for shape in (windmill, wheel, bipyramid, fan, book, cliquestar, twins, universal, ratings)
}
