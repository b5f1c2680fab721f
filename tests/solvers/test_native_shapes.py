"""The native search on hubs, twins and dense bipartite graphs, where its later rules fire."""

import itertools
import random

import networkx as nx
import oracle
import pytest
from solvers import shapes
from solvers.midsize import exhaustive_optimum, ilp_optimum
from solvers.native_checks import EAGER, assert_finds, one_short
from solvers.trials import attempt, convert, proved_size

from wc2club.graphs.graph import Graph
from wc2club.problem import LEVEL_MODELS, Model, Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver


def question(shape, n, seed):
    rng = random.Random(seed)
    model = rng.choice(LEVEL_MODELS)
    return shape(n, seed), model, model.min_t + rng.choice([0, 1, 1, 2, 2, 3])


def fires(switch, size, graph, model, t, containing=(), options=EAGER):
    """Whether the switch changes the search. Either way, the optimum must be found."""
    changed = False
    for known in (1, size) if size > 1 else (1,):
        traces = []
        for on in False, True:
            control = one_short(known, len(graph), containing)
            answer = attempt("native", graph, model, t, containing, options | {switch: on}, control)
            assert (answer.status, len(answer.club)) == (Status.OPTIMAL, size)
            traces.append((answer.stats["nodes"], answer.stats["kernels"]))
        changed |= traces[0] != traces[1]
    return changed


def work(graph, model, t, containing, switches):
    solver, graph = NativeSolver("native"), convert(graph)
    request = solver.request(graph, Problem(model, t, containing), Control())
    for name, on in (EAGER | switches).items():
        setattr(request.techniques, name, bool(on))
    return solver._core.solve(graph.offsets, graph.targets, request).work


@pytest.mark.parametrize("shape", shapes.SHAPES)
@pytest.mark.parametrize("s", [2, 3, 4])
def test_matches_brute_force(shape, s):
    for seed in range(300 if s == 2 else 80):
        graph, model, t = question(shape, 9 + seed % 3, seed)
        containing = [0, 1][: seed % 5 // 2]
        size = oracle.optimum(graph, model, t, containing, s)
        assert_finds(size, graph, model, t, containing, seed, s)


@pytest.mark.parametrize("shape", shapes.SHAPES)
def test_matches_an_ilp_on_midsize_graphs(shape):
    for seed in range(40):
        graph, model, t = question(shape, 20 + seed % 13, seed)
        assert_finds(ilp_optimum(graph, model, t), graph, model, t, seed=seed)


@pytest.mark.parametrize("containing", [(), (0,)])
@pytest.mark.parametrize(
    ("switch", "shape"),
    [("twins", shapes.twins), ("pieces", shapes.hubs), ("hub_skipping", shapes.hubs)],
)
def test_rule_for_hubs_fires_and_keeps_the_optimum(switch, shape, containing):
    fired = 0
    for seed in range(150):
        graph, model, t = question(shape, 11, seed)
        if switch == "pieces":
            model, t = "connected", 2 + seed % 2
        size = oracle.optimum(graph, model, t, containing)
        options = EAGER | {"pieces": False}
        fired += fires(switch, size, graph, model, t, containing, options)
        if switch == "hub_skipping":  # It seldom changes the search, but often its cost.
            fired += len({work(graph, model, t, containing, {switch: on}) for on in (0, 1)}) > 1
    assert fired


@pytest.mark.parametrize("containing", [(), (0,)])
def test_rules_for_hard_kernels_fire_and_keep_the_optimum(containing):
    fired = dict.fromkeys(["helpers", "support_branching", "aiming", "refinement"], 0)
    for seed in range(60):
        model, t = [("hereditary", 0), ("hereditary", 1), ("robust", 2)][seed % 3]
        graph = nx.gnp_random_graph(20, 0.22 + 0.15 * (seed % 3 > 0), seed=seed)
        size = exhaustive_optimum(graph, model, t, containing)
        for switch in fired:
            options = EAGER | {"heuristic": switch == "refinement"}
            fired[switch] += fires(switch, size, graph, model, t, containing, options)
    assert all(fired.values()), fired


@pytest.mark.parametrize("containing", [(), (0,)])
def test_helpers_of_pairs_that_lack_several_paths_keep_the_optimum(containing):
    fired = 0
    for seed in range(45):
        model, t = [("hereditary", 3), ("robust", 4), ("connected", 5)][seed % 3]
        graph = nx.gnp_random_graph(18, [0.56, 0.62, 0.36][seed % 3], seed=seed)
        if model == "connected":
            size = proved_size("reference", graph, model, t, containing)
        else:
            size = exhaustive_optimum(graph, model, t, containing)
        fired += fires("helpers", size, graph, model, t, containing)
    assert fired


@pytest.mark.parametrize("containing", [(), (0,)])
def test_branching_by_reliance_fires_and_keeps_the_optimum(containing):
    fired = 0
    for seed in range(20):
        graph = nx.gnp_random_graph(20, 0.22, seed=seed)
        size = exhaustive_optimum(graph, "robust", 1, containing)
        options = EAGER | {"specialization": True}
        fired += fires("support_branching", size, graph, "robust", 1, containing, options)
    assert fired


@pytest.mark.parametrize("containing", [(), (0,)])
def test_cuts_above_the_leaves_fire_and_keep_the_optimum(containing):
    fired = 0
    for seed in range(120):
        rng, graph = random.Random(seed), nx.empty_graph(12)
        for _ in range(3 + seed % 3):
            graph.add_edges_from(itertools.combinations(rng.sample(range(12), 4), 2))
        size = oracle.optimum(graph, "connected", 3, containing)
        options = EAGER | {"global_reduction": False}
        fired += fires("pieces", size, graph, "connected", 3, containing, options)
    assert fired


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_classes_with_helpers_cut_no_optimum_from_deep_searches(model):
    fired = 0
    for seed in range(25):
        t = model.min_t + seed % 4 + 3 * (model is Model.CONNECTED)
        graph = nx.powerlaw_cluster_graph(110, 7, 0.2, seed=seed)
        plain = {"partition_bound": False, "inheritance": False, "aiming": False}
        size = proved_size("native", graph, model, t, options=plain)
        fired += fires("helpers", size, graph, model, t)
    assert fired > 5


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_waves_discard_vertices_and_keep_the_optimum(model):
    discarded = 0
    for seed, s in itertools.product(range(40), (3, 4)):
        graph, t = oracle.sparse_graph(seed, 11), model.min_t + seed % 3
        size = oracle.optimum(graph, model, t, (), s)
        kernels = []
        for on in False, True:
            options, control = EAGER | {"waves": on}, one_short(max(size, 1), len(graph))
            answer = attempt("native", graph, model, t, (), options, control, s=s)
            assert (answer.status, len(answer.club)) == (Status.OPTIMAL, size)
            kernels.append((answer.stats["kernels"], answer.stats["nodes"]))
        discarded += kernels[0] != kernels[1]
    assert discarded


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_several_waves_agree_with_single_searches(model):
    for seed, (level, s) in enumerate([(1, 3), (1, 5), (2, 3), (3, 3), (3, 4)]):
        if s > 3 and level > 1:
            graph = nx.newman_watts_strogatz_graph(1100, 6, 0.02, seed=seed)
        else:
            graph = nx.powerlaw_cluster_graph(1100, level + (s == 3), 0.8, seed=seed)
        t = level - 1 + model.min_t
        size = proved_size("native", graph, model, t, options={"waves": False}, s=s)
        for control in Control(threads=2), one_short(size, len(graph)):
            assert proved_size("native", graph, model, t, (), {"eager": True}, control, s=s) == size


@pytest.mark.parametrize("level", [2, 3, 4])
def test_sparse_backers_discard_vertices_and_keep_the_optimum(level):
    """Beyond level 2, graphs that brute force can check are too dense for the rule to fire."""
    fired, model = 0, Model.CONNECTED
    for seed in range(40):
        if level == 2:
            graph = nx.gnm_random_graph(12, 18, seed=seed)
            size = oracle.optimum(graph, model, level)
        else:
            graph = nx.powerlaw_cluster_graph(41, level, 0.3, seed=seed)
            size = proved_size("native", graph, model, level, options={"global_reduction": False})
        # Components and colours would delete the same vertices first.
        options = EAGER | {"pieces": False, "waves": False}
        fired += fires("sparse_backers", size, graph, model, level, (), options)
    assert fired > 3


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_sweeps_of_several_blocks_agree_with_kernels_alone(model):
    """Tallies span several blocks here, and from level 17 on their planes leave the registers."""
    for seed, (level, edges) in enumerate([(1, 2), (2, 3), (3, 4), (6, 8), (18, 19)]):
        graph = nx.powerlaw_cluster_graph(600, edges, 0.9, seed=seed)
        t = level - 1 + model.min_t
        size = proved_size("native", graph, model, t, options={"global_reduction": False})
        for threads in 1, 3:
            control = one_short(max(size, 1), len(graph))
            control.threads = threads
            assert proved_size("native", graph, model, t, (), EAGER, control) == size


def test_a_biclique_gives_up_the_hub_that_it_started_from():
    """The largest hub shares 30 leaves with either of two others, and those share 60."""
    leaves = {0: range(40, 140), 1: range(10, 70), 2: range(10, 70)}
    graph = nx.Graph((hub, leaf) for hub in leaves for leaf in leaves[hub])
    graph = nx.convert_node_labels_to_integers(graph)
    answer = attempt("native", graph, Model.HEREDITARY, 1, options={"eager": True})
    assert answer.stats["first_lower_bound"] == len(answer.club) == 62


def solve_huge(n, edges, model, t):
    """Bit matrices on all of these graphs would take 10 GB."""
    answer = attempt("native", Graph.from_edges(n, edges), model, t)
    assert answer.status is Status.OPTIMAL
    return len(answer.club)


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_large_windmill_has_only_triangles_at_level_two(model):
    n = 200_001
    edges = (pair for v in range(1, n, 2) for pair in ((0, v), (0, v + 1), (v, v + 1)))
    assert solve_huge(n, edges, model, model.min_t + 1) == 3


@pytest.mark.parametrize(
    ("model", "t"), [("robust", 1), ("connected", 3), ("vertex-triangle", 3), ("edge-triangle", 2)]
)
def test_large_cycle_between_two_hubs_is_one_club(model, t):
    n = 100_000
    edges = ((v, w) for v in range(n) for w in ((v + 1) % n, n, n + 1))
    assert solve_huge(n + 2, edges, model, t) == n + 2


def test_many_twins_on_a_few_hubs_are_weighed():
    # Leaves on two of five hubs. Pairwise meeting pairs are a star or a triangle, and all weigh the
    # same but for the triangle's, which outweighs a star of four with two heavy kinds.
    sizes = dict.fromkeys(itertools.combinations(range(5), 2), 10_000)
    sizes |= dict.fromkeys([(0, 1), (0, 2), (1, 2)], 45_000)
    kinds = [pair for pair, size in sizes.items() for _ in range(size)]
    edges = [(hub, v) for v, pair in enumerate(kinds, 5) for hub in pair]
    edges += [(0, 1), (1, 2)]
    assert solve_huge(5 + len(kinds), edges, "robust", 1) == 3 * 45_000 + 3


def test_universal_hub_leaves_the_largest_well_connected_piece():
    # With the hub, a cycle is 3-connected and a path is not.
    n, ring = 200_000, 60_000
    edges = [(0, v) for v in range(1, n)] + [(v, v + 1) for v in range(1, n - 1)] + [(1, ring)]
    assert solve_huge(n, edges, "connected", 3) == ring + 1
