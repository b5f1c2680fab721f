"""The verifier against brute force, networkx, and clubs of the sizes that real graphs give."""

import itertools
import random
import re

import networkx as nx
import oracle
import pytest

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Model, refusal
from wc2club.verify import find_violation


def convert(graph, labels=None):
    return Graph.from_edges(len(graph), graph.edges, labels)


def check_all(graph, model, t):
    return find_violation(convert(graph), model, t, range(len(graph)))


@pytest.mark.parametrize("s", [2, 3, 4, 5])
@pytest.mark.parametrize("model", Model)
def test_agrees_with_brute_force(model, s):
    verdicts = set()
    for seed in range(500):
        make = oracle.sparse_graph if seed % 3 < s - 2 else oracle.small_graph
        graph, rng = make(seed), random.Random(seed)
        chosen = [v for v in graph if rng.random() < 0.85]
        rng.shuffle(chosen)
        for t in range(model.min_t, 6):
            if refusal(model, model.level(t), s):
                continue
            accepted = find_violation(convert(graph), model, t, chosen, s=s) is None
            assert accepted == oracle.is_club(graph, chosen, model, t, s), (seed, t)
            verdicts.add(accepted)
    assert verdicts == {True, False}


@pytest.mark.parametrize("seed", range(10))
def test_dense_graphs_pass_up_to_their_fewest_short_paths(seed):
    graph = nx.gnp_random_graph(70 + 5 * seed, 0.4 + seed / 20, seed)
    common = {
        (u, v): len(graph[u].keys() & graph[v].keys()) for u, v in itertools.combinations(graph, 2)
    }
    robust = min(count + graph.has_edge(*pair) for pair, count in common.items())
    hereditary = min(count for pair, count in common.items() if not graph.has_edge(*pair)) - 1
    for model, t in (("robust", robust), ("hereditary", hereditary)):
        assert check_all(graph, model, t) is None
        assert "common neighbour" in check_all(graph, model, t + 1)


def test_connectivity_matches_networkx_and_the_named_cut_separates():
    for seed in range(150):
        rng = random.Random(seed)
        n = 2 * rng.randint(6, 15)
        graph = nx.random_regular_graph(rng.randint(2, 5), n, seed)
        if seed % 2:
            graph = nx.disjoint_union(graph, graph)
            graph.add_edges_from((rng.randrange(n), n + rng.randrange(n)) for _ in range(seed % 5))
        graph.add_edges_from([(len(graph), v) for v in graph])
        t = nx.node_connectivity(graph)
        assert check_all(graph, "connected", t) is None, seed
        message = check_all(graph, "connected", t + 1)
        *cut, u, v, _ = map(int, re.findall(r"\d+", message))
        assert len(cut) == t
        assert not nx.has_path(nx.restricted_view(graph, cut, []), u, v)


def test_messages_use_the_labels():
    path = convert(nx.path_graph(4), "abcd")
    assert re.search(
        "vertices (a and d|d and a) have 0", find_violation(path, "robust", 1, range(4))
    )
    assert "cut {b} separates" in find_violation(path, "connected", 2, [0, 1, 2])
    assert find_violation(path, "hereditary", 0, [1, 2, 1]) == "vertex b is listed 2 times"


@pytest.mark.parametrize("index", [-1, 3])
def test_rejects_a_vertex_outside_the_graph(index):
    assert "no vertex" in find_violation(convert(nx.path_graph(3)), "hereditary", 0, [index])


def test_small_sets_and_huge_t_leave_only_hereditary_cliques():
    clique = convert(nx.complete_graph(4))
    for vertices, t in (([], 1), ([2], 1), (range(4), 4), (range(4), 10**30)):
        assert find_violation(clique, "hereditary", t, vertices) is None
        assert "at least" in find_violation(clique, "robust", t, vertices)
        assert "at least" in find_violation(clique, "connected", t, vertices)
    assert check_all(nx.cycle_graph(4), "hereditary", 10**30) is not None


def test_rejects_a_t_below_the_model():
    with pytest.raises(InputError, match="t >= 1"):
        check_all(nx.path_graph(2), "robust", 0)


def test_a_wheel_of_15000_vertices():
    wheel = nx.wheel_graph(15_000)
    assert check_all(wheel, "connected", 3) is None
    assert "cut" in check_all(wheel, "connected", 4)
    assert "need 2" in check_all(wheel, "hereditary", 1)
