"""The table of models against brute force, and the names of problems."""

import itertools

import networkx as nx
import oracle
import pytest

from wc2club.problem import LEVEL_MODELS, InputError, Problem


def meets(graph, needs):
    if nx.density(graph) == 1 and needs.cliques:
        return True
    return (
        min(degree for _, degree in graph.degree) >= needs.degree
        and all(
            graph.has_edge(u, v) + len(nx.common_neighbors(graph, u, v)) >= needs.paths
            for u, v in itertools.combinations(graph, 2)
            if needs.edges_too or not graph.has_edge(u, v)
        )
        and (not needs.connectivity or nx.node_connectivity(graph) >= needs.connectivity)
    )


@pytest.mark.parametrize("level", [1, 2, 3])
def test_requirements_and_implications_match_the_definitions(level):
    refuted = set()
    for graph in nx.graph_atlas_g()[2:]:
        holds = {}
        for model in LEVEL_MODELS:
            problem = Problem.at_level(model, level)
            holds[model] = oracle.is_club(graph, graph, model, problem.t)
            assert meets(graph, problem.requirements) == holds[model]
        if len(graph) > level:
            refuted |= {
                (a, b) for a in LEVEL_MODELS for b in LEVEL_MODELS if holds[a] and not holds[b]
            }
    unimplied = {(a, b) for a in LEVEL_MODELS for b in LEVEL_MODELS if not a.implies(b)}
    assert refuted == (unimplied if level > 1 else set())


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_a_key_names_its_problem(model):
    assert Problem(model, 12).key == f"{model}-t12"
    assert Problem.from_key(f"{model}-t12") == Problem(model, 12)
    assert Problem(model, 2, s=3).key == f"{model}-t2-s3"
    assert Problem.from_key(f"{model}-t2-s3") == Problem(model, 2, s=3)


@pytest.mark.parametrize(
    ("model", "t", "s", "reason"),
    [
        ("robust", 2, 5, "only for s up to 4, not 5"),
        ("hereditary", 1, 5, "only for s up to 4, not 5"),
        ("connected", 1, 1, "at least 2"),
        ("connected", 1, 3.0, "whole number"),
        ("connected", 1, True, "whole number"),
    ],
)
def test_what_is_not_solved_is_refused_with_the_reason(model, t, s, reason):
    with pytest.raises(InputError, match=reason):
        Problem(model, t, s=s)


@pytest.mark.parametrize(("model", "t"), [("robust", 1), ("hereditary", 0), ("connected", 7)])
def test_one_path_for_each_pair_may_have_any_length(model, t):
    assert Problem(model, t, s=99).name == f"{t}-{model} 99-club"


@pytest.mark.parametrize("key", ["robust", "robust-t", "robust-t-1", "sturdy-t2", "robust-t0"])
def test_other_keys_are_refused(key):
    with pytest.raises(InputError):
        Problem.from_key(key)
