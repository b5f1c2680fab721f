"""Seeded graphs of n vertices on 0..n-1, of the kinds that real networks are made of."""

import itertools
import random

import networkx as nx


def _shuffled(graph, rng):
    order = rng.sample(list(graph), len(graph))
    return nx.relabel_nodes(graph, {v: i for i, v in enumerate(order)})


def hubs(n, seed):
    """Small cliques on a few hubs, and some edges at random."""
    rng, graph = random.Random(f"hubs {seed}"), nx.empty_graph(n)
    first = count = rng.randint(1, 4)
    while first < n:
        clique = range(first, min(n, first + rng.randint(1, 4)))
        graph.add_edges_from(itertools.combinations(clique, 2))
        around = rng.sample(range(count), rng.randint(1, count))
        graph.add_edges_from(itertools.product(around, clique))
        first = clique.stop
    graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randint(0, n // 2)))
    return _shuffled(graph, rng)


def twins(n, seed):
    """A small random graph, some of whose vertices have become cliques or independent sets."""
    rng = random.Random(f"twins {seed}")
    kinds = rng.randint(n // 3, n // 2 + 1)
    base = nx.gnp_random_graph(kinds, rng.uniform(0.3, 0.7), seed=seed)
    base.add_edges_from((v, v) for v in range(kinds) if rng.random() < 0.3)
    copied = rng.sample(range(kinds), 2 + n // 12)
    kind = [*range(kinds), *rng.choices(copied, k=n - kinds)]
    graph = nx.empty_graph(n)
    pairs = itertools.combinations(range(n), 2)
    graph.add_edges_from((u, v) for u, v in pairs if base.has_edge(kind[u], kind[v]))
    return _shuffled(graph, rng)


def bipartite(n, seed):
    """A dense bipartite graph with uneven degrees, and at most two other edges."""
    rng, graph = random.Random(f"bipartite {seed}"), nx.empty_graph(n)
    pull = [rng.uniform(0.55, 1) for _ in range(n)]
    pairs = itertools.product(range(n // 3 + 1), range(n // 3 + 1, n))
    graph.add_edges_from((u, v) for u, v in pairs if rng.random() < pull[u] * pull[v])
    graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randint(0, 2)))
    return _shuffled(graph, rng)


SHAPES = (hubs, twins, bipartite)
