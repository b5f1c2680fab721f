"""The native search beyond s = 2, against brute force, the ILPs and the published sizes."""

import csv
import functools
import itertools
import random

import networkx as nx
import oracle
import pytest
from shared_files import SHARED, needs_shared
from solvers.native_checks import EAGER, assert_finds, one_short
from solvers.trials import attempt, convert, longer_case, proved_size

from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.graph import Graph
from wc2club.problem import LEVEL_MODELS, Problem
from wc2club.solvers.base import Control
from wc2club.solvers.native import presolve


@pytest.mark.parametrize("block", range(3))
def test_matches_brute_force(block):
    for seed in range(1000 * block, 1000 * (block + 1)):
        question, s, size = longer_case(seed)
        assert_finds(size, *question, seed=seed, s=s)


def test_presolve_keeps_every_better_club():
    for seed in range(400):
        (graph, model, t, containing), s, size = longer_case(seed)
        found = presolve(convert(graph), Problem(model, t, containing, s=s), Control())
        assert not found.club or oracle.is_club(graph, found.club, model, t, s)
        assert size <= found.upper_bound
        if len(found.club) < size:
            assert oracle.optimum(graph.subgraph(found.order), model, t, containing, s) == size


@pytest.mark.parametrize("model", LEVEL_MODELS)
@pytest.mark.parametrize("s", [3, 4])
def test_matches_the_plain_ilp_on_midsize_graphs(model, s):
    for seed in range(30):
        n, level = 22 + seed % 5 * 4, 1 + seed % 3
        graph = nx.gnm_random_graph(n, int(n * (0.9 + 0.55 * level - 0.2 * (s - 3))), seed)
        t = level - 1 + model.min_t
        assert_finds(proved_size("gurobi", graph, model, t, s=s), graph, model, t, seed=seed, s=s)


@pytest.mark.parametrize("s", [3, 4])
def test_detours_change_the_search_and_keep_the_optimum(s):
    fired = 0
    for seed in range(85):
        n, t = 14 if seed < 45 else 36, seed % 3 // 2
        graph = nx.gnm_random_graph(n, int(n * (1.3 + 0.6 * t - 0.15 * (s - 3))), seed)
        if n == 14:
            size = oracle.optimum(graph, "hereditary", t, s=s)
        else:
            size = proved_size("gurobi", graph, "hereditary", t, s=s)
        nodes = set()
        for on, known in itertools.product((False, True), (1, size)):
            options, control = EAGER | {"detours": on}, one_short(known, n)
            answer = attempt("native", graph, "hereditary", t, (), options, control, s=s)
            assert (len(answer.club), answer.upper_bound) == (size, size)
            nodes.add((known, answer.stats["nodes"]))
        fired += len(nodes) > 2
    assert fired > 3


@pytest.mark.parametrize("model", ["robust", "hereditary"])
@pytest.mark.parametrize("s", [3, 4])
def test_forests_settle_no_pair_that_lacks_its_paths(model, s):
    """Asked for a club of all vertices, the search has only the exact test to go by."""
    for seed in range(60):
        rng = random.Random(seed)
        n, t = rng.randint(8, 12), rng.choice([2, 2, 3]) - (model == "hereditary")
        graph, size = nx.cycle_graph(n), 0
        while not size:
            size = proved_size("native", graph, model, t, tuple(graph), EAGER, s=s)
            assert size == n * oracle.is_club(graph, graph, model, t, s), seed
            v = min(graph, key=lambda v: (graph.degree(v), rng.random()))
            graph.add_edge(v, rng.choice(list(nx.non_neighbors(graph, v))))


@pytest.mark.parametrize("solver", ["gurobi-kernel", "highs-kernel"])
def test_hybrids_agree_after_the_native_presolve(solver):
    for seed in range(150):
        question, s, size = longer_case(seed)
        assert proved_size(solver, *question, s=s) == size


def leafy_graph(seed):
    """A sparse core, with twins of one or two neighbours around some of its vertices."""
    rng = random.Random(seed)
    n = rng.randint(8, 40)
    graph = nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed)
    for _ in range(rng.randint(1, 12)):
        hubs = rng.sample(range(len(graph)), rng.randint(1, 2))
        leaves = range(len(graph), len(graph) + rng.randint(1, 6))
        graph.add_edges_from(itertools.product(hubs, leaves))
    return graph


@pytest.mark.parametrize("s", [3, 4])
def test_walks_and_colours_keep_the_optimum(s):
    for seed in range(150):
        graph, model = convert(leafy_graph(seed)), LEVEL_MODELS[seed % 3]
        t = model.min_t + seed // 3 % 2
        size = proved_size("native", graph, model, t, (), {"global_reduction": False}, s=s)
        for options in ({"eager": True}, EAGER):
            for control in (Control(), one_short(max(size, 1), graph.n)):
                assert proved_size("native", graph, model, t, (), options, control, s=s) == size


def test_walks_may_be_too_many_to_count():
    graph = nx.lollipop_graph(70, 12)  # a vertex of the clique has over 2**48 walks of 8 steps
    assert proved_size("native", graph, "robust", 1, (), EAGER, s=8) == 77


def test_sparse_graph_needs_no_matrix_of_its_own_size():
    n = 200_000
    ring = Graph.from_edges(n, ((v, (v + step) % n) for v in range(n) for step in (1, 2)))
    assert proved_size("native", ring, "robust", 1, s=5) == 11


@needs_shared
def test_matches_the_published_sizes():
    with open(SHARED / "s_clubs.csv", newline="") as file:
        # The others take seconds each, and belong to the benchmarks.
        rows = [row for row in csv.DictReader(file) if row["graph"] not in ("email", "hep-th")]
    read = functools.cache(read_graph)
    for row in rows:
        graph = read(SHARED / "graphs" / f"{row['graph']}.graph.bz2")
        size = proved_size("native", graph, row["model"], int(row["t"]), s=int(row["s"]))
        assert size == int(row["size"]), row
