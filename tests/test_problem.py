"""The table of models against brute force, and the names of problems."""

import itertools

import networkx as nx
import oracle
import pytest

from wc2club.problem import InputError, Model, Problem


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
        for model in Model:
            problem = Problem.at_level(model, level)
            holds[model] = oracle.is_club(graph, graph, model, problem.t)
            assert meets(graph, problem.requirements) == holds[model]
        if len(graph) > level:
            refuted |= {(a, b) for a in Model for b in Model if holds[a] and not holds[b]}
    unimplied = {(a, b) for a in Model for b in Model if not a.implies(b)}
    assert refuted == (unimplied if level > 1 else set())


@pytest.mark.parametrize("model", Model)
def test_a_key_names_its_problem(model):
    assert Problem(model, 12).key == f"{model}-t12"
    assert Problem.from_key(f"{model}-t12") == Problem(model, 12)


@pytest.mark.parametrize("key", ["robust", "robust-t", "robust-t-1", "sturdy-t2", "robust-t0"])
def test_other_keys_are_refused(key):
    with pytest.raises(InputError):
        Problem.from_key(key)
