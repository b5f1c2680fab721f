"""Seeded graphs beyond the plain oracle, and exact answers that share no code with wc2club."""

import itertools
import random

import networkx as nx
import numpy as np
from scipy.optimize import LinearConstraint, milp


def midsize_graph(seed):
    """12 to 36 vertices, of a kind on which the search has to branch or to cut."""
    rng = random.Random(f"midsize {seed}")
    n = rng.randint(12, 36)
    kind = seed % 4
    if kind == 0:
        return nx.gnp_random_graph(n, rng.uniform(0.15, 0.55), seed=seed)
    if kind == 1:
        return nx.powerlaw_cluster_graph(n, rng.randint(2, 6), rng.random(), seed=seed)
    if kind == 2:
        return nx.random_geometric_graph(n, rng.uniform(0.3, 0.55), seed=seed)
    # Dense blocks that hang together by a few hubs.
    graph = nx.random_partition_graph([n // 3] * 3, 0.7, rng.choice([0, 0.01, 0.05]), seed=seed)
    for hub in rng.sample(list(graph), rng.randint(1, 3)):
        graph.add_edges_from((hub, v) for v in list(graph) if v != hub and rng.random() < 0.9)
    return nx.Graph(graph)


def _needs(model, t):
    """The common neighbours that a non-adjacent and an adjacent pair need."""
    return {"robust": (t, t - 1), "hereditary": (t + 1, 0), "connected": (1, 0)}[model]


def exhaustive_optimum(graph, model, t, containing=()):
    """Tries all vertex sets of a graph of about 20 vertices, for the robust or hereditary model."""
    rows = [sum(1 << w for w in graph[v]) for v in range(len(graph))]
    sets = np.arange(1 << len(graph), dtype=np.uint32)
    for v in containing:
        sets = sets[sets >> v & 1 == 1]
    demands = [
        (1 << u | 1 << v, rows[u] & rows[v], needed)
        for u, v in itertools.combinations(range(len(graph)), 2)
        if (needed := _needs(model, t)[graph.has_edge(u, v)])
    ]
    # The strictest first, which leaves the others few sets to look at.
    for pair, common, needed in sorted(demands, key=lambda each: each[1].bit_count() - each[2]):
        sets = sets.compress((sets & pair != pair) | (np.bitwise_count(sets & common) >= needed))
    size = int(np.bitwise_count(sets).max())
    return size if model == "hereditary" or size > t else 0


def _shortfalls(adjacent, chosen, model, t):
    """The pairs of chosen vertices that share too few chosen neighbours, and how many they need."""
    far, near = _needs(model, t)
    needed = np.where(adjacent > 0, near, far)
    short = np.triu(adjacent[:, chosen] @ adjacent[chosen] < needed, 1) & np.outer(chosen, chosen)
    return [(u, v, needed[u, v]) for u, v in np.argwhere(short)]


def nearly_a_club(n, model, t):
    """A dense graph with 20 vertices, anywhere in it, whose pairs share about just enough."""
    rng = np.random.default_rng([n, t])
    weak = rng.choice(n, 20, replace=False)
    chance = np.full((n, n), 0.9)
    chance[weak] = chance[:, weak] = (_needs(model, t)[0] / n) ** 0.5
    upper = np.triu(rng.random((n, n)) < chance, 1)
    graph = nx.empty_graph(n)
    graph.add_edges_from(zip(*(ends.tolist() for ends in np.nonzero(upper)), strict=True))
    return graph


def _cut_rows(graph, chosen, t):
    """Two vertices that a set separates are in a club only with t vertices of that set."""
    inside = graph.subgraph(np.flatnonzero(chosen).tolist()).copy()
    if nx.density(inside) == 1 or len(cut := nx.minimum_node_cut(inside)) >= t:
        return []
    first, *others = nx.connected_components(inside.subgraph(set(inside) - cut))
    border = list(nx.node_boundary(graph, first))
    return [(u, v, t, border) for u, v in itertools.product(first, set().union(*others))]


def ilp_optimum(graph, model, t):
    """Adds the rows that the best set so far breaks, until it breaks none."""
    n = len(graph)
    adjacent = np.zeros((n, n), np.float32)
    for v, neighbours in graph.adjacency():
        adjacent[v, list(neighbours)] = 1
    rows, limits = [np.zeros(n)], [0]
    while True:
        constraint = LinearConstraint(np.array(rows), ub=limits)
        settings = {"integrality": 1, "bounds": (0, 1), "options": {"mip_rel_gap": 0}}
        chosen = milp(-np.ones(n), constraints=constraint, **settings).x > 0.5
        if model != "hereditary" and chosen.sum() <= t:
            return 0
        broken = [
            (u, v, needed, np.flatnonzero(adjacent[u] * adjacent[v]))
            for u, v, needed in _shortfalls(adjacent, chosen, model, t)
        ]
        if not broken and model == "connected":
            broken = _cut_rows(graph, chosen, t)
        if not broken:
            return int(chosen.sum())
        for u, v, needed, helpers in broken:
            rows.append(np.zeros(n))
            rows[-1][helpers] = -1
            rows[-1][[u, v]] = needed
            limits.append(needed)
