"""The solvers written in Python against brute force, each other and the known optima."""

import networkx as nx
import pytest
from shared_files import needs_shared
from solvers.known import assert_proves_the_table
from solvers.trials import PYTHON_SOLVERS, proved_size, small_case, two_cliques_on_a_cut

from wc2club.problem import LEVEL_MODELS


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
def test_agrees_with_brute_force(solver):
    for seed in range(1500 if solver == "reference" else 150):
        question, optimum = small_case(seed)
        assert proved_size(solver, *question) == optimum, seed


@pytest.mark.parametrize("solver", ["gurobi-kernel", "highs-kernel"])
def test_kernels_alone_agree_with_brute_force(solver, no_presolve):
    for seed in range(150):
        question, optimum = small_case(seed)
        assert proved_size(solver, *question) == optimum, seed


@pytest.mark.parametrize("model", LEVEL_MODELS)
@pytest.mark.parametrize("level", [1, 2, 3])
def test_all_agree_on_mid_size_graphs(model, level, no_presolve):
    graph = nx.gnp_random_graph(24, 0.14 + 0.06 * level, seed=level)
    t = level - 1 + model.min_t
    sizes = {name: proved_size(name, graph, model, t) for name in ("native", *PYTHON_SOLVERS)}
    assert len(set(sizes.values())) == 1, sizes


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
def test_a_small_cut_splits_a_club_of_high_degree(solver, no_presolve):
    graph = two_cliques_on_a_cut(size=5, cut=2)
    assert proved_size(solver, graph, "connected", 2) == 12
    assert proved_size(solver, graph, "connected", 3) == 7
    assert proved_size(solver, graph, "connected", 3, containing=(0, 11)) == 0


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
@pytest.mark.parametrize(
    ("graph", "t", "clique"),
    [(nx.empty_graph(0), 1, 0), (nx.empty_graph(3), 1, 1), (nx.wheel_graph(7), 10**30, 3)],
    ids=["empty", "edgeless", "huge t"],
)
def test_where_no_club_exists_the_hereditary_answer_is_a_clique(solver, graph, t, clique):
    assert proved_size(solver, graph, "robust", t) == 0
    assert proved_size(solver, graph, "connected", t) == 0
    assert proved_size(solver, graph, "hereditary", t) == clique


@needs_shared
@pytest.mark.parametrize(
    ("solver", "name"),
    [
        ("reference", "dolphins"),
        ("gurobi", "karate"),
        ("highs", "karate"),
        ("gurobi-kernel", "football"),
        ("highs-kernel", "polbooks"),
    ],
)
def test_matches_the_known_optima(solver, name):
    assert_proves_the_table(solver, name, "optima.csv")
