"""The random graphs of Gendreau, Soriano and Salvail."""

import random

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError


def gendreau(n: int, a: float, b: float, seed: int) -> Graph:
    """Draw p_v from [a, b] for each vertex, and join u and v with probability (p_u + p_v) / 2.

    Python promises that `random()` after a version 2 seed never changes, and nothing else is
    used. The seed takes in all parameters, so that graphs of different sizes are independent.
    """
    if n < 0:
        raise InputError(f"a Gendreau graph needs n >= 0, not {n}")
    if not 0 <= a <= b <= 1:
        raise InputError(f"a Gendreau graph needs 0 <= a <= b <= 1, not a = {a} and b = {b}")
    generator = random.Random()
    generator.seed(f"{n}-{a:.15g}-{b:.15g}-{seed}", version=2)
    draw = generator.random
    p = [a + (b - a) * draw() for _ in range(n)]
    edges = ((u, v) for u in range(n) for v in range(u + 1, n) if draw() < (p[u] + p[v]) / 2)
    return Graph.from_edges(n, edges, range(1, n + 1))
