"""Brute force on the definitions, for every s. It shares no code with the package.

It enumerates vertex sets, deletions and paths. A set of vertices is an integer, a bit for each.
"""

import functools
import itertools
import random

import networkx as nx

MODELS = ("robust", "hereditary", "connected")
#: These have no level, and are for s = 2.
NEWER_MODELS = ("vertex-triangle", "edge-triangle", "relative")


@functools.lru_cache(2**14)
def _members(bits):
    return [v for v in range(bits.bit_length()) if bits >> v & 1]


def _subsets(bits, size):
    return map(sum, itertools.combinations([1 << v for v in _members(bits)], size))


def _without(bits, most):
    for size in range(min(most, bits.bit_count()) + 1):
        yield from (bits ^ gone for gone in _subsets(bits, size))


def _has_disjoint(paths, wanted):
    return wanted <= 0 or any(
        _has_disjoint([other for other in paths[i + 1 :] if not other & path], wanted - 1)
        for i, path in enumerate(paths[: max(0, len(paths) - wanted + 1)])
    )


class _Definitions:
    def __init__(self, graph, s):
        self.bit = {v: 1 << i for i, v in enumerate(graph)}
        self.rows = [self.bits(graph[v]) for v in graph]
        self.s = s
        self.around = functools.cache(self.around)
        self.is_close = functools.cache(self.is_close)

    def bits(self, vertices):
        return sum(self.bit[v] for v in set(vertices))

    def around(self, bits):
        for v in _members(bits):
            bits |= self.rows[v]
        return bits

    def reaches(self, v, bits, steps):
        seen = 1 << v
        for _ in range(min(steps, bits.bit_count())):
            seen = self.around(seen) & bits
        return seen == bits

    def is_close(self, bits):
        return all(self.reaches(v, bits, self.s) for v in _members(bits))

    def is_connected(self, bits):
        return not bits or self.reaches(bits.bit_length() - 1, bits, len(self.rows))

    def paths(self, u, v, free, steps):
        """The inner vertices of each path from u to v within `free`."""
        if self.rows[u] >> v & 1:
            yield 0
        for w in _members(self.rows[u] & free) if steps > 1 else ():
            yield from (1 << w | rest for rest in self.paths(w, v, free ^ 1 << w, steps - 1))

    def is_joined(self, u, v, bits, t):
        if min((self.rows[w] & bits).bit_count() for w in (u, v)) < t:
            return False
        # Short paths are few and mostly enough, so they are tried alone first.
        return any(
            _has_disjoint(
                sorted(set(self.paths(u, v, bits ^ 1 << u ^ 1 << v, steps)), key=int.bit_count), t
            )
            for steps in range(2, min(self.s, len(self.rows) + 1) + 1)
        )

    def is_newer_club(self, members, model, t):
        pairs = list(itertools.combinations(members, 2))
        near = {v: {w for w in members if self.rows[v] >> w & 1} for v in members}
        if not pairs:
            return False
        if model == "relative":
            least = min((v in near[u]) + len(near[u] & near[v]) for u, v in pairs)
            return 100 * least >= t * (len(members) - 1)
        if model == "vertex-triangle":
            return all(
                sum(b in near[a] for a, b in itertools.combinations(near[v], 2)) >= t
                for v in members
            )
        while weak := [(u, v) for u, v in pairs if v in near[u] and len(near[u] & near[v]) < t]:
            for u, v in weak:
                near[u].remove(v)
                near[v].remove(u)
        return all(v in near[u] or near[u] & near[v] for u, v in pairs)

    def is_club(self, bits, model, t):
        if not self.is_close(bits):
            return False
        if model in NEWER_MODELS:
            return self.is_newer_club(_members(bits), model, t)
        if model == "hereditary":
            return all(map(self.is_close, _without(bits, t)))
        if bits.bit_count() <= t:
            return False
        if model == "robust":
            pairs = itertools.combinations(_members(bits), 2)
            return all(self.is_joined(u, v, bits, t) for u, v in pairs)
        assert model == "connected"
        return all(map(self.is_connected, _without(bits, t - 1)))


def is_club(graph, vertices, model, t, s=2):
    """Whether `vertices` is such a club of the networkx graph."""
    definitions = _Definitions(graph, s)
    return definitions.is_club(definitions.bits(vertices), model, t)


def optimum(graph, model, t, containing=(), s=2):
    """The size of a largest club that holds `containing`, or 0."""
    definitions = _Definitions(graph, s)
    fixed = definitions.bits(containing)
    rest = definitions.bits(graph) ^ fixed
    for size in range(rest.bit_count(), -1, -1):
        if any(definitions.is_club(fixed | chosen, model, t) for chosen in _subsets(rest, size)):
            return size + fixed.bit_count()
    return 0


def largest_clubs(graph, model, t, containing=(), s=2):
    """All of them, each sorted, in ascending order."""
    definitions, size = _Definitions(graph, s), optimum(graph, model, t, containing, s)
    return [
        list(club)
        for club in itertools.combinations(sorted(graph), size)
        if size and set(containing) <= set(club)
        if definitions.is_club(definitions.bits(club), model, t)
    ]


def sparse_graph(seed, max_n=10):
    """A seeded graph on 0..n-1 with few edges and long cycles, on which s makes a difference."""
    rng = random.Random(f"sparse {seed}")
    n = rng.randint(max_n // 2, max_n)
    graph = nx.gnm_random_graph(n, rng.randint(0, n + n // 2), seed=seed)
    rng.choice([nx.add_cycle, nx.add_path])(graph, rng.sample(range(n), rng.randint(n // 2 + 1, n)))
    return graph


def small_graph(seed, max_n=9):
    """A seeded graph on 0..n-1; some are empty, edgeless, complete or disconnected."""
    rng = random.Random(seed)
    n = rng.randint(0, max_n)
    p = rng.choice([0, 0.15, 0.3, 0.4, 0.5, 0.5, 0.6, 0.7, 0.8, 0.9, 1])
    graph = nx.gnp_random_graph(n, p, seed=seed)
    shape = rng.random()
    if shape < 0.15:
        half = n // 2
        graph.remove_edges_from([(u, v) for u, v in graph.edges if (u < half) != (v < half)])
    elif shape < 0.3:
        graph.add_edges_from((0, v) for v in range(1, n))
    return graph
