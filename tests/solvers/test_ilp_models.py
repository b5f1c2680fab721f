"""The integer programs of the models without levels: their kernels, lazy rows, sizes and bounds."""

import networkx as nx
import oracle
import pytest
from solvers.trials import ILP_SOLVERS, attempt, newer_case, proved_size

from wc2club.problem import Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.ilp.extension import extend

pytestmark = pytest.mark.usefixtures("no_presolve")

QUESTIONS = [("vertex-triangle", 3), ("edge-triangle", 1), ("relative", 30)]


@pytest.mark.parametrize(("solver", "count"), [("gurobi-kernel", 300), ("highs-kernel", 30)])
def test_kernels_alone_agree_with_brute_force(solver, count):
    for seed in range(count):
        question, optimum = newer_case(seed)
        assert proved_size(solver, *question) == optimum, seed


@pytest.mark.parametrize("solver", ILP_SOLVERS)
def test_an_edge_in_no_triangle_gives_no_path(solver):
    # A prism: each edge between its two triangles lies in none.
    answer = attempt(solver, nx.circular_ladder_graph(3), "edge-triangle", 1)
    assert (answer.status, len(answer.club)) == (Status.OPTIMAL, 3)
    assert answer.stats["lazy_rows"] > 0
    assert proved_size(solver, nx.circular_ladder_graph(3), "vertex-triangle", 1) == 6


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize(("model", "t"), QUESTIONS)
def test_the_announced_size_is_the_built_one(model, t, lazy):
    graph = nx.karate_club_graph()
    needs = Problem(model, t).requirements
    extension = extend([set(graph[v]) for v in graph], needs, lambda: None, lazy)
    rows = list(extension.rows())
    variables = {i for row in rows for i in row.variables() if i >= len(graph)}
    assert extension.size() == (len(variables), len(rows))


@pytest.mark.parametrize(("model", "t"), QUESTIONS)
def test_karate_fits_the_free_licence(model, t):
    graph = nx.karate_club_graph()
    assert proved_size("gurobi", graph, model, t) == proved_size("native", graph, model, t)


@pytest.mark.parametrize("solver", ILP_SOLVERS)
@pytest.mark.parametrize(("model", "t"), QUESTIONS)
def test_every_bound_on_the_way_holds(solver, model, t):
    graph, seen = nx.gnm_random_graph(13, 32, seed=1), []
    optimum = oracle.optimum(graph, model, t)
    control = Control(progress=lambda size, bound: seen.append((size, bound)))
    assert proved_size(solver, graph, model, t, control=control) == optimum
    assert seen
    assert all(size <= optimum <= bound for size, bound in seen)
