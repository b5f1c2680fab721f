"""The integer programs beyond s = 2: their rows, brute force, and the published sizes."""

import itertools
import random

import networkx as nx
import oracle
import pytest
from shared_files import needs_shared
from solvers.known import assert_proves_the_table
from solvers.trials import ILP_SOLVERS, attempt, convert, longer_case, proved_size

from wc2club.harness.adapters import adapter_for
from wc2club.problem import InputError, Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.ilp.formulation import Formulation
from wc2club.solvers.ilp.short_paths import short_separator
from wc2club.solvers.registry import SOLVERS, load_solver
from wc2club.solvers.run import run_solver


@pytest.mark.parametrize("solver", ILP_SOLVERS)
def test_agrees_with_brute_force(solver, no_presolve):
    for seed in range(60 if "highs" in solver else 400):
        question, s, optimum = longer_case(seed)
        assert proved_size(solver, *question, s=s) == optimum, seed


def short_paths(graph, u, w, s):
    return [set(path[1:-1]) for path in nx.all_simple_paths(graph, u, w, s) if len(path) > 2]


@pytest.mark.parametrize("s", [3, 4])
def test_a_short_separator_is_a_smallest_one(s):
    for seed in range(300):
        graph = nx.gnm_random_graph(13, 18 + seed % 16, seed)
        adjacency, paths = {v: set(graph[v]) for v in graph}, short_paths(graph, 0, 1, s)
        least = next(
            size
            for size in range(12)
            for cut in itertools.combinations(range(2, 13), size)
            if not any(path.isdisjoint(cut) for path in paths)
        )
        assert short_separator(adjacency, 0, 1, s, least) is None
        cut = short_separator(adjacency, 0, 1, s, least + 1)
        assert len(cut) == least
        assert all(path & cut for path in paths)


@pytest.mark.parametrize(("level", "s"), [(1, 3), (1, 5), (2, 3), (2, 4), (3, 3)])
@pytest.mark.parametrize("model", ["robust", "hereditary"])
def test_lazy_rows_are_minimal_separators_and_reject_exactly_the_non_clubs(model, level, s):
    problem, verdicts = Problem.at_level(model, level, s), set()
    for seed in range(60):
        graph, rng = nx.gnm_random_graph(11, 8 + 7 * level + seed % 8, seed), random.Random(seed)
        chosen = set(rng.sample(range(11), rng.randint(5, 11)))
        adjacency = [set(graph[v]) for v in graph]
        formulation = Formulation(adjacency, problem.requirements, lambda: None, s)
        rows = list(formulation.violated_pair_rows(chosen))
        assert (not rows) == oracle.is_club(graph, chosen, model, problem.t, s)
        verdicts.add(not rows)
        for weight, (u, w), separator, *_ in rows:
            assert len(separator & chosen) < weight == level - graph.has_edge(u, w)
            crossings = [path & separator for path in short_paths(graph, u, w, s)]
            assert all(crossings)
            assert all({v} in crossings for v in separator)
    assert verdicts == {True, False}


def test_a_model_of_too_many_far_pairs_is_never_built():
    answer = attempt(
        "highs", nx.path_graph(1000), "robust", 1, control=Control(memory_limit=10**7), s=3
    )
    assert answer.status is Status.MEMOUT
    assert f"{997 * 996 // 2 + 1000:,} constraints" in answer.message
    assert "rows" not in answer.stats


def test_the_reference_solver_refuses_with_its_reason():
    with pytest.raises(InputError, match="only s = 2, not 3: it is the paper's algorithm"):
        run_solver(lambda: convert(nx.path_graph(4)), load_solver("reference"), "robust", 1, s=3)


@pytest.mark.parametrize("name", SOLVERS)
def test_the_registry_knows_which_s_a_solver_takes(name):
    assert SOLVERS[name].only_s2 == load_solver(name).only_s2
    adapter = adapter_for(name, {})
    assert adapter.refusal_of_s(2) is None
    assert (adapter.refusal_of_s(3) is None) == (name != "reference")


@needs_shared
@pytest.mark.parametrize(
    ("solver", "name"),
    [
        ("gurobi", "dolphins"),
        ("highs", "karate"),
        ("gurobi-kernel", "polbooks"),
        ("highs-kernel", "lesmis"),
    ],
)
def test_matches_the_published_sizes(solver, name):
    assert_proves_the_table(solver, name, "s_clubs.csv")
