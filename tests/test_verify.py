"""The verifier against brute force, networkx, and clubs of the sizes that real graphs give."""

import itertools
import random
import re
import signal
import subprocess
import sys

import networkx as nx
import oracle
import pytest

from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import watched
from wc2club.problem import LEVEL_MODELS, InputError, Model, refusal
from wc2club.verify import find_violation


def convert(graph, labels=None):
    return Graph.from_edges(len(graph), graph.edges, labels)


def check_all(graph, model, t, s=2):
    return find_violation(convert(graph), model, t, range(len(graph)), s=s)


@pytest.mark.parametrize("s", [2, 3, 4, 5])
@pytest.mark.parametrize("model", LEVEL_MODELS)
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


@pytest.mark.parametrize("s", [2, 3, 4])
@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_near_misses_agree_with_brute_force(model, s):
    """A club loses edges until none can go. It is tried without each, and with one more vertex."""
    for seed in range(9):
        rng, t = random.Random(seed), model.min_t + seed % 3
        graph = nx.complete_graph(rng.randint(7, 10))
        trials = []
        for edge in rng.sample(list(graph.edges), len(graph.edges)):
            trials.append(less := nx.Graph(nx.restricted_view(graph, [], [edge])))
            if oracle.is_club(less, less, model, t, s):
                graph = less
        for degree in range(5):
            trials.append(more := graph.copy())
            more.add_node(len(graph))
            more.add_edges_from((len(graph), v) for v in rng.sample(list(graph), degree))
        verdicts = [check_all(trial, model, t, s) is None for trial in trials]
        assert verdicts == [oracle.is_club(trial, trial, model, t, s) for trial in trials], seed
        assert set(verdicts) == {True, False}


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
    for seed in range(60):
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


def short_paths(graph, u, v, s):
    """The most disjoint short paths, by trying every family of those without a shortcut."""
    paths = {frozenset(path[1:-1]) for path in nx.all_simple_paths(graph, u, v, s)}
    paths = [path for path in paths if not any(other and other < path for other in paths)]
    packings = nx.Graph((a, b) for a, b in itertools.combinations(paths, 2) if not a & b)
    packings.add_nodes_from(paths)
    return max(map(len, nx.find_cliques(packings)), default=0)


@pytest.mark.parametrize(("s", "n", "degree"), [(3, 16, 5), (3, 22, 6), (4, 16, 4), (4, 24, 4)])
def test_a_graph_passes_up_to_its_fewest_short_paths_and_the_named_pair_has_no_more(s, n, degree):
    for seed in range(4):
        graph = nx.random_regular_graph(degree, n, seed)
        count = {pair: short_paths(graph, *pair, s) for pair in itertools.combinations(range(n), 2)}
        robust = min(count.values())
        hereditary = min(count[pair] for pair in count if not graph.has_edge(*pair)) - 1
        for model, t in (("robust", robust), ("hereditary", hereditary)):
            assert check_all(graph, model, t, s) is None
            u, v, found, *_ = map(int, re.findall(r"\d+", check_all(graph, model, t + 1, s)))
            assert count[min(u, v), max(u, v)] == found == Model(model).level(t)


def test_the_diameter_matches_networkx():
    for seed in range(12):
        graph = nx.connected_watts_strogatz_graph(
            600 if seed % 4 == 1 else 150, 4, seed / 20, seed=seed
        )
        s = nx.diameter(graph)
        assert check_all(graph, "robust", 1, s) is None
        assert check_all(graph, "connected", 1, 10**30) is None
        u, v, _ = map(int, re.findall(r"\d+", check_all(graph, "hereditary", 0, s - 1)))
        assert nx.shortest_path_length(graph, u, v) == s


def around_hubs(seed):
    """A few hubs, and many twins and small cliques that are adjacent to most of them."""
    rng = random.Random(seed)
    hubs = rng.randint(2, 5)
    graph = nx.gnp_random_graph(hubs, rng.choice([0, 0.5, 1]), seed)
    for _ in range(rng.randint(1, 3)):
        chosen, size = rng.sample(range(hubs), hubs - (rng.random() < 0.4)), rng.randint(1, 3)
        for _ in range(rng.randint(1, 12)):
            clique = range(len(graph), len(graph) + size)
            graph.add_edges_from([*itertools.combinations(clique, 2)])
            graph.add_edges_from(itertools.product(chosen, clique))
    return graph


def test_the_shortcuts_for_hubs_and_twins_change_no_verdict():
    verdicts = set()
    for seed in range(80):
        graph = around_hubs(seed)
        for model, level in itertools.product(LEVEL_MODELS, [1, 2, 3]):
            t, s = level - 1 + model.min_t, 2 + (seed % 4 == 0)
            if level < 3 or model is Model.ROBUST or len(graph) < 25:
                accepted = check_all(graph, model, t, s) is None
                assert accepted == oracle.is_club(graph, graph, model, t, s), (seed, model, t)
                verdicts.add(accepted)
    assert verdicts == {True, False}


@pytest.mark.parametrize("s", [2, 3, 4])
def test_a_large_club_fails_with_one_edge_less(s):
    # Two hubs share 300 edges. Through each hub, u and v are s steps apart.
    for seed in range(10):
        graph = nx.Graph([("a", "b"), ("au", "bu"), ("av", "bv")][: s - 1])
        for v in range(0, 600, 2):
            graph.add_edges_from([(v, v + 1), *itertools.product("ab", (v, v + 1))])
        for hub in "ab":
            nx.add_path(graph, [hub, *[f"{hub}u"] * (s > 2), "u"])
            nx.add_path(graph, [hub, *[f"{hub}v"] * (s > 3), "v"])
        names = random.Random(seed).sample(list(graph), len(graph))
        graph = nx.relabel_nodes(graph, names.index)
        assert check_all(graph, "hereditary", 1, s) is None
        u = names.index("u")
        graph.remove_edge(u, next(iter(graph[u])))
        assert u in map(int, re.findall(r"\d+", check_all(graph, "hereditary", 1, s))[:2])


def test_a_star_of_cliques_needs_no_matrix_of_its_own_size():
    # A bit for each pair would take 20 GB.
    n = 400_000
    spokes = [(hub, v) for hub in (0, 1) for v in range(2, n)]
    graph = Graph.from_edges(n, spokes + [(v, v + 1) for v in range(2, n, 2)])
    assert find_violation(graph, "robust", 2, range(n)) is None
    assert "common neighbour" in find_violation(graph, "robust", 3, range(n))


def test_a_watcher_ends_the_check():
    wheel = convert(nx.wheel_graph(30_000))
    with watched(lambda: 1 / 0), pytest.raises(ZeroDivisionError):
        find_violation(wheel, "connected", 3, range(wheel.n))


ENDLESS = """
import itertools
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import watched
from wc2club.verify import find_violation

n, calls = 400_000, itertools.count()
ring = Graph.from_edges(n, ((v, (v + 1) % n) for v in range(n)))
with watched(lambda: next(calls) == 500 and print("checking", flush=True)):
    find_violation(ring, "robust", 1, range(n), s=n // 2)
"""


def test_ctrl_c_ends_a_check_that_would_take_days():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", ENDLESS], text=True, **pipes) as process:
        try:
            assert process.stdout.readline() == "checking\n"
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
