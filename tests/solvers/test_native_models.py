"""The native search in the models without levels, against brute force and the published sizes."""

import csv
import functools
import random

import networkx as nx
import oracle
import pytest
from shared_files import SHARED, needs_shared
from solvers.native_checks import assert_finds
from solvers.trials import NEWER_TS, attempt, convert, dense_case, newer_case, proved_size

from wc2club.graphs.formats.read import read_graph
from wc2club.problem import Problem
from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver, presolve


@pytest.mark.parametrize("block", range(3))
def test_matches_brute_force(block):
    for seed in range(800 * block, 800 * (block + 1)):
        question, size = newer_case(seed)
        assert_finds(size, *question, seed=seed)


def test_near_cliques_and_bicliques_match_brute_force():
    for seed in range(200):
        question, size = dense_case(seed)
        assert_finds(size, *question, seed=seed)


def test_a_biclique_with_two_large_sides_is_left_to_the_kernels():
    # Each of the 20 missing edges costs one of its ends, and any choice of ends will do.
    graph = nx.complete_bipartite_graph(40, 40)
    graph.remove_edges_from((v, 40 + v) for v in range(20))
    assert_finds(60, graph, "connected", 3)


def test_presolve_keeps_every_better_club():
    for seed in range(400):
        (graph, model, t, containing), size = newer_case(seed)
        found = presolve(convert(graph), Problem(model, t, containing), Control())
        assert not found.club or oracle.is_club(graph, found.club, model, t)
        assert size <= found.upper_bound
        if len(found.club) < size:
            assert oracle.optimum(graph.subgraph(found.order), model, t, containing) == size


@pytest.mark.parametrize("model", oracle.NEWER_MODELS)
def test_switches_agree_where_brute_force_cannot(model):
    for seed in range(12):
        rng = random.Random(seed)
        n = rng.choice([25, 40, 70, 140, 300])
        graph = nx.powerlaw_cluster_graph(n, rng.randint(3, 6), 0.5, seed=seed)
        t = rng.choice(NEWER_TS[model])
        plain = dict.fromkeys(NativeSolver.defaults, False) | {"partition_bound": True}
        assert_finds(proved_size("native", graph, model, t, options=plain), graph, model, t)


def peeled_size(graph, model, t):
    """The vertices left once nothing lies in too few triangles."""
    graph = graph.copy()
    while True:
        if model == "vertex-triangle":
            weak = list(graph.edges(v for v, count in nx.triangles(graph).items() if count < t))
        else:
            weak = [(u, v) for u, v in graph.edges if len(graph[u].keys() & graph[v]) < t]
        if not weak:
            return len(graph) - nx.number_of_isolates(graph)
        graph.remove_edges_from(weak)


@pytest.mark.parametrize(("model", "t"), [("vertex-triangle", 5), ("edge-triangle", 2)])
def test_around_a_universal_hub_the_club_is_what_peeling_leaves(model, t):
    """Few edges are weak at first, so the search follows their losses one by one."""
    sizes = set()
    for seed in range(20):
        graph = nx.watts_strogatz_graph(60, 4, 0.03, seed=seed)
        graph.add_edges_from((60, v) for v in range(60))
        sizes.add(size := peeled_size(graph, model, t))
        answer = attempt("native", graph, model, t)
        assert answer.stats["first_lower_bound"] == len(answer.club) == size
        assert proved_size("native", graph, model, t, options={"heuristic": False}) == size
    assert len(sizes) > 1


def test_a_relative_club_may_have_only_some_twins():
    # Two hubs give each pair two paths, which is a quarter of eight other members.
    assert proved_size("native", nx.complete_multipartite_graph(1, 1, 5000), "relative", 25) == 9


@pytest.mark.parametrize("model", oracle.NEWER_MODELS)
def test_every_bound_on_the_way_holds(model):
    graph, t = nx.gnp_random_graph(90, 0.2, seed=1), {"relative": 12}.get(model, 1)
    seen = []
    control = Control(progress=lambda size, bound: seen.append((size, bound)))
    optimum = len(attempt("native", graph, model, t, control=control).club)
    assert seen
    assert all(size <= optimum <= bound for size, bound in seen)


@needs_shared
def test_matches_the_published_sizes():
    read = functools.cache(lambda name: read_graph(SHARED / "graphs" / f"{name}.graph.bz2"))
    with open(SHARED / "triangles.csv", newline="") as file:
        # The others take longer, and belong to the benchmarks.
        rows = [
            r for r in csv.DictReader(file) if r["graph"] not in ("soc-advogato", "coAuthorsDBLP")
        ]
    for row in rows:
        size = proved_size("native", read(row["graph"]), row["model"], int(row["t"]))
        assert size == int(row["size"]), row


@pytest.mark.parametrize("t", [40, 55, 60, 66, 75])
@pytest.mark.parametrize(("n", "steps"), [(10, [1, 2, 4, 5]), (11, [1, 2, 3, 4])])
def test_a_relative_club_need_not_hold_one_of_the_next_smaller_range(n, steps, t):
    ring = nx.circulant_graph(n, steps)
    assert_finds(oracle.optimum(ring, "relative", t), ring, "relative", t)
