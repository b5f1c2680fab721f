"""The models without levels: the verifier, the ILPs, the cross-checks and the command line."""

import itertools
import json
import random

import networkx as nx
import oracle
import pytest
from solvers.trials import NEWER_TS, convert, newer_case, proved_size

import wc2club
from wc2club.cli import main
from wc2club.problem import LEVEL_MODELS, InputError, Problem
from wc2club.report.analysis.checks import also_solves
from wc2club.verify import find_violation


def test_verifier_agrees_with_the_definitions():
    verdicts = []
    for seed in range(1500):
        (graph, model, t, _), rng = newer_case(seed)[0], random.Random(seed)
        for missing in 0, 1, 2, 4:
            chosen = rng.sample(list(graph), max(len(graph) - missing, 0))
            verdicts.append(oracle.is_club(graph, chosen, model, t))
            assert (find_violation(convert(graph), model, t, chosen) is None) == verdicts[-1], seed
    assert 500 < sum(verdicts) < 5000


def test_verifier_counts_the_triangles_of_twins():
    book = convert(nx.complete_multipartite_graph(1, 1, 30))
    fan = convert(nx.complete_multipartite_graph(9, 9, 9))
    assert find_violation(fan, "edge-triangle", 9, range(27)) is None
    assert find_violation(fan, "vertex-triangle", 81, range(27)) is None
    assert "lies in 81 triangles" in find_violation(fan, "vertex-triangle", 82, range(27))
    assert "more than 2 steps apart" in find_violation(book, "edge-triangle", 2, range(32))


@pytest.mark.parametrize(
    ("solver", "count"),
    {"gurobi": 300, "highs": 40, "gurobi-kernel": 300, "highs-kernel": 40}.items(),
)
def test_ilps_match_brute_force(solver, count):
    for seed in range(count):
        question, size = newer_case(seed)
        assert proved_size(solver, *question) == size, seed


@pytest.mark.parametrize("model", oracle.NEWER_MODELS)
def test_native_matches_an_ilp_on_midsize_graphs(model):
    for seed, n in enumerate([20, 20, 20, 24, 30, 40]):
        graph = nx.gnm_random_graph(n, 4 * n, seed)
        t = random.Random(seed).choice(NEWER_TS[model])
        size = proved_size("gurobi", graph, model, t)
        for heuristic in True, False:
            assert proved_size("native", graph, model, t, options={"heuristic": heuristic}) == size


def test_the_relations_of_the_cross_checks_hold():
    problems = [Problem(model, t) for model, ts in NEWER_TS.items() for t in set(ts)]
    problems += [Problem.at_level(m, k, s) for m in LEVEL_MODELS for k in (1, 2, 3) for s in (2, 3)]
    implied = set()
    for club in nx.graph_atlas_g()[1:209]:
        accepts = {p: oracle.is_club(club, club, p.model, p.t, s=p.s) for p in problems}
        for source, target in itertools.product(filter(accepts.get, problems), problems):
            if also_solves(source, len(club), target):
                assert accepts[target], (source, target, club.edges)
                if club.size() < len(club) * (len(club) - 1) / 2:
                    implied.add((source.model, target.model))
    assert implied >= {
        ("relative", "robust"),
        ("robust", "relative"),
        ("robust", "edge-triangle"),
        ("edge-triangle", "vertex-triangle"),
        ("vertex-triangle", "connected"),
    }


@pytest.mark.parametrize("model", oracle.NEWER_MODELS)
def test_ranges_and_disjoint_clubs_are_those_of_brute_force(model):
    for seed in range(25):
        graph, ts = nx.gnp_random_graph(10, 0.5, seed=seed), sorted(set(NEWER_TS[model]))
        sizes = [result.size for result in wc2club.solve_range(graph, model, ts)]
        assert sizes == [oracle.optimum(graph, model, t) for t in ts]
        rest, t = graph.copy(), ts[seed % len(ts)]
        for result in wc2club.solve_disjoint(graph, model, t, "all"):
            assert result.size == oracle.optimum(rest, model, t)
            rest.remove_nodes_from(result.vertices)
        assert oracle.optimum(rest, model, t) == 0


def test_command_line_gives_no_level(capsys):
    assert main(["solve", "karate", "--model", "edge-triangle", "-t", "2", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["size"], answer["level"]) == (6, None)


@pytest.mark.parametrize(
    ("model", "t", "given", "reason"),
    [
        ("vertex-triangle", 1, {"s": 3}, "only for s = 2"),
        ("relative", 101, {}, "t <= 100"),
        ("relative", 50, {"solver": "reference"}, "not written for the relative model"),
    ],
)
def test_other_questions_are_refused_with_the_reason(model, t, given, reason):
    with pytest.raises(InputError, match=reason):
        wc2club.solve("karate", model, t, **given)


@pytest.mark.parametrize("model", oracle.NEWER_MODELS[:2])
def test_a_huge_t_has_no_club(model):
    assert wc2club.solve("karate", model, 10**30).size == 0
    assert find_violation(convert(nx.complete_graph(5)), model, 10**30, range(5))
