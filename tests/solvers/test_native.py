"""The native search against brute force, an ILP and the paper's algorithm."""

import itertools
import json
import subprocess
import sys
from importlib import import_module

import networkx as nx
import oracle
import pytest
from solvers.midsize import exhaustive_optimum, ilp_optimum, midsize_graph, nearly_a_club
from solvers.native_checks import assert_finds
from solvers.trials import attempt, convert, proved_size, small_case, two_cliques_on_a_cut

from wc2club.core import _search
from wc2club.graphs.graph import Graph
from wc2club.graphs.sources.generate import gendreau
from wc2club.problem import LEVEL_MODELS, Model, Problem, Status
from wc2club.solvers import native
from wc2club.solvers.base import Control
from wc2club.solvers.native import presolve


def nodes(graph, model, t, options):
    """A switch that changes this number has fired."""
    return attempt("native", graph, model, t, options={"heuristic": False} | options).stats["nodes"]


@pytest.mark.parametrize("block", range(4))
def test_matches_brute_force(block):
    for seed in range(1000 * block, 1000 * (block + 1)):
        question, size = small_case(seed)
        assert_finds(size, *question, seed=seed)


def test_matches_brute_force_where_every_technique_fires():
    changed = dict.fromkeys(["partition_bound", "inheritance"], 0)
    discarded = 0
    for seed in range(150):
        model, t = [("hereditary", 0), ("hereditary", 1), ("robust", 2)][seed % 3]
        graph = nx.gnp_random_graph(20, 0.15 + seed % 7 / 20, seed=seed)
        size = exhaustive_optimum(graph, model, t)
        assert_finds(size, graph, model, t, seed=seed)
        for switch in changed:
            changed[switch] += nodes(graph, model, t, {switch: False}) != nodes(graph, model, t, {})
        if size:
            just_short = Control(known_club=tuple(range(size - 1)))
            found = presolve(convert(graph), Problem(model, t), just_short)
            discarded += len(graph) - len(found.order)
            assert found.upper_bound >= size
    assert all(changed.values()), changed
    assert discarded > 0


def test_connected_model_matches_brute_force_where_few_neighbours_cause_conflicts():
    saved = 0
    for seed in range(150):
        graph, t = nx.gnp_random_graph(12, 0.35 + seed % 3 / 15, seed=seed), 3 + seed % 2
        assert_finds(oracle.optimum(graph, "connected", t), graph, "connected", t, seed=seed)
        for inheritance, sign in (False, 1), (True, -1):
            options = {"heuristic": False, "inheritance": inheritance}
            saved += sign * attempt("native", graph, "connected", t, options=options).stats["nodes"]
    assert saved > 0


def nodes_saved_by_covers(graph, model, t, size):
    """Only the general code has covers. The incumbent is one short, so that they cut hardest."""
    counts = []
    for on in False, True:
        options = {"heuristic": False, "specialization": False, "fractional_bound": on}
        control = Control(known_club=tuple(range(size - 1)))
        answer = attempt("native", graph, model, t, options=options, control=control)
        assert (answer.status, len(answer.club)) == (Status.OPTIMAL, size)
        counts.append(answer.stats["nodes"])
    return counts[0] - counts[1]


def test_matches_brute_force_where_covers_fire():
    changed = 0
    for seed in range(60):
        sparse = nx.random_regular_graph(4, 20, seed)
        for graph, model, t in [
            (nx.complement(sparse), "hereditary", 20),
            (nx.gnp_random_graph(20, 0.4, seed=seed), "robust", 2),
        ]:
            size = exhaustive_optimum(graph, model, t)
            changed += nodes_saved_by_covers(graph, model, t, size) != 0
    assert changed >= 5


@pytest.mark.parametrize("side", [100, 150, 200])
def test_cover_that_is_tight_keeps_the_optimum(side):
    # The club is a clique, so the conflicts are bipartite. By König's theorem, the optimum and the
    # lightest cover are both the vertices less a maximum matching.
    saved = 0
    for seed in range(12):
        conflicts = nx.bipartite.random_graph(side, side, (4 + seed % 4) / side, seed=seed)
        size = 2 * side - len(nx.bipartite.maximum_matching(conflicts, range(side))) // 2
        saved += nodes_saved_by_covers(nx.complement(conflicts), "hereditary", 2 * side, size)
    assert saved > 0


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_matches_the_papers_algorithm_on_midsize_graphs(model):
    for seed in range(200):
        graph, t = midsize_graph(seed), model.min_t + seed // 4 % 4
        assert_finds(proved_size("reference", graph, model, t), graph, model, t, seed=seed)


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_matches_an_ilp_on_midsize_graphs(model):
    for seed in range(1000, 1048):
        graph, t = midsize_graph(seed), model.min_t + seed // 4 % 4
        assert_finds(ilp_optimum(graph, model, t), graph, model, t, seed=seed)


@pytest.mark.parametrize("n", [63, 64, 65, 127, 128, 129, 192, 193, 256, 257, 320, 513])
def test_matches_an_ilp_across_word_boundaries(n):
    questions = [("hereditary", 0), ("robust", 2), ("hereditary", 3), ("robust", 11)]
    if n < 100:
        questions.append(("connected", 3))
    else:
        questions += [("hereditary", 19), ("robust", 70)]  # wider counters
    for model, t in questions:
        graph = nearly_a_club(n, model, t)
        size = ilp_optimum(graph, model, t)
        assert n / 2 < size < n
        assert_finds(size, graph, model, t, seed=n)


def largest_t(graph, model):
    """The largest t at which the whole graph is a club."""
    ts = itertools.count(Model(model).min_t)
    return next(t for t in ts if proved_size("native", graph, model, t) < len(graph)) - 1


def test_k33_is_what_the_paper_says():
    graph = nx.complete_bipartite_graph(3, 3)
    assert [largest_t(graph, model) for model in oracle.MODELS] == [1, 2, 3]


def test_compatible_pair_is_in_no_robust_club():
    assert proved_size("native", nx.complete_bipartite_graph(2, 3), "robust", 3) == 0


@pytest.mark.parametrize("t", [2, 3, 12, 50])
def test_ring_around_a_hub_is_well_connected_and_no_more(t):
    graph = nx.lexicographic_product(nx.cycle_graph(6), nx.empty_graph(t))
    graph = nx.convert_node_labels_to_integers(graph)
    graph.add_edges_from((6 * t, v) for v in range(6 * t))
    assert proved_size("native", graph, "connected", t) == 6 * t + 1
    assert [largest_t(graph, model) for model in ("robust", "hereditary")] == [1, 0]


@pytest.mark.parametrize("size", [5, 70, 200])
def test_small_cut_splits_a_graph_of_high_degree(size):
    graph = two_cliques_on_a_cut(size, cut=3)
    assert_finds(2 * size + 3, graph, "connected", 3)
    assert_finds(size + 3, graph, "connected", 4)


@pytest.mark.parametrize("n", [40, 150, 300])
def test_hereditary_club_at_huge_t_is_a_maximum_clique(n):
    graph = nx.gnp_random_graph(n, 0.25, seed=n)
    assert_finds(max(map(len, nx.find_cliques(graph))), graph, "hereditary", 10**30)
    assert proved_size("native", graph, "robust", 10**30) == 0


def test_sparse_graph_needs_no_matrix_of_its_own_size():
    # Bit matrices on all 300,000 vertices would take 22 GB.
    n = 300_000
    ring = Graph.from_edges(n, ((v, (v + step) % n) for v in range(n) for step in (1, 2)))
    assert proved_size("native", ring, "robust", 1) == 5


@pytest.mark.parametrize("s", [2, 3])
def test_one_thread_is_deterministic_on_all_instruction_sets(s, monkeypatch):
    builds = ["portable", "avx2", "avx512"]
    builds = builds[: builds.index(_search.best_instructions()) + 1]
    wide = nx.powerlaw_cluster_graph(900 if s == 2 else 400, 14 if s == 2 else 3, 0.3, seed=1)
    for graph, t in (gendreau(120, 0.1, 0.2, 7), 1), (convert(wide), 2):
        answers = [attempt("native", graph, "robust", t, options={"simd": False}, s=s)]
        assert answers[0].stats["instructions"] == "portable"
        for build in builds[1:]:
            monkeypatch.setattr(native, "_fastest", import_module(f"{_search.__name__}_{build}"))
            answers.append(attempt("native", graph, "robust", t, s=s))
        assert len({(answer.club, answer.stats["nodes"]) for answer in answers}) == 1
    assert answers[-1].stats["instructions"] == builds[-1]


@pytest.mark.parametrize("specialization", [True, False])
def test_threads_that_split_a_kernel_lose_no_branch(specialization):
    options = {"heuristic": False, "specialization": specialization}
    for seed in range(12):
        graph = gendreau(100, 0.1, 0.25, seed)
        size = proved_size("native", graph, "robust", 1)
        control = Control(threads=4, known_club=tuple(range(size - 1)))
        assert proved_size("native", graph, "robust", 1, (), options, control) == size


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("trial_fails", [False, True])
def test_every_bound_on_the_way_holds(threads, trial_fails):
    graph = gendreau(135, 0.15, 0.15, 3)
    seen = []
    control = Control(threads=threads, progress=lambda *pair: seen.append(pair))
    options = {"heuristic": False, "eager": trial_fails}
    size = proved_size("native", graph, "robust", 1, (), options, control)
    assert size == proved_size("native", graph, "robust", 1, (), {"aiming": False})
    assert seen
    assert all(found <= size <= bound for found, bound in seen)


@pytest.mark.parametrize("threads", [1, 2])
def test_bound_falls_below_the_roots_long_before_the_proof(threads):
    # No search could finish this graph. Without aiming, the root's bound stands until the end.
    graph = gendreau(230, 0.13, 0.13, 1)

    def bound_once(is_enough, aiming):
        bounds = []

        def watch(size, bound):
            bounds.append(bound)
            control.interrupted = is_enough(bounds)

        control = Control(threads=threads, progress=watch)
        options = {"aiming": aiming}
        return attempt("native", graph, "robust", 1, (), options, control).upper_bound

    root = bound_once(lambda bounds: sum(bound < graph.n for bound in bounds) > 5, False)
    assert (
        bound_once(lambda bounds: bounds[-1] < 0.8 * root or len(bounds) > 3000, True) < 0.8 * root
    )


@pytest.mark.parametrize("threads", [1, 2])
def test_interruption_keeps_the_best_club_and_a_bound(threads):
    graph = gendreau(400, 0.1, 0.1, 1)

    def stop_once_searching(size, bound):
        control.interrupted = bound < graph.n

    control = Control(threads=threads, progress=stop_once_searching)
    answer = attempt("native", graph, "robust", 1, control=control)
    assert answer.status is Status.TIMEOUT
    assert max(map(graph.degree, range(graph.n))) < len(answer.club) < answer.upper_bound < graph.n


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits on stacks and memory")
@pytest.mark.parametrize(("memory_gb", "started"), [(2, 1), (6, 2)])
def test_threads_that_cannot_start_lose_nothing(tmp_path, memory_gb, started):
    graph = gendreau(100, 0.1, 0.25, 1)
    (tmp_path / "g.txt").write_text("".join(f"{u} {v}\n" for u, v in graph.edges()))
    # Each further thread asks for a stack of 4 GB.
    script = f'ulimit -s {4 << 20} -v {memory_gb << 20} && exec "$@"'
    solve = ["solve", tmp_path / "g.txt", "--model", "robust", "-t", "1", "--threads", "4"]
    command = ["bash", "-c", script, "-", sys.executable, "-m", "wc2club", *solve, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert result["status"] == "optimal"
    assert result["size"] == proved_size("native", graph, "robust", 1)
    assert result["message"] == f"the system started only {started} of 4 threads"


def test_spent_time_limit_claims_nothing():
    answer = attempt("native", nx.petersen_graph(), "hereditary", 5, control=Control(deadline=0))
    assert (answer.status, answer.upper_bound) == (Status.TIMEOUT, 10)


def test_presolve_keeps_every_better_club():
    for seed in range(600):
        (graph, model, t, containing), size = small_case(seed)
        found = presolve(convert(graph), Problem(model, t, containing), Control())
        assert not found.club or oracle.is_club(graph, found.club, model, t)
        assert size <= found.upper_bound
        if len(found.club) < size:
            assert oracle.optimum(graph.subgraph(found.order), model, t, containing) == size
