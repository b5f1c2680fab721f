"""The reference solver's switches, rules and undo."""

import copy
import random

import networkx as nx
import pytest
from solvers.trials import attempt, proved_size, small_case

from wc2club.problem import LEVEL_MODELS, Problem
from wc2club.solvers.base import Control
from wc2club.solvers.reference import rules
from wc2club.solvers.reference.kernel import Kernel
from wc2club.solvers.reference.solver import ReferenceSolver
from wc2club.solvers.tracker import Tracker

SWITCHES = list(ReferenceSolver.defaults)
ALL_OFF = dict.fromkeys(SWITCHES, False)


def kernel_of(graph, model="robust", t=1, marked=()):
    adjacency = {v: set(graph[v]) for v in graph}
    kernel = Kernel(adjacency, Problem(model, t), Tracker(Control(), len(graph)))
    for v in marked:
        kernel.mark(v)
    return kernel


def test_every_combination_of_switches_agrees_with_brute_force():
    for seed in range(6 * 2 ** len(SWITCHES)):
        options = {name: bool(seed >> i & 1) for i, name in enumerate(SWITCHES)}
        question, optimum = small_case(seed)
        assert proved_size("reference", *question, options=options) == optimum, (seed, options)


@pytest.mark.parametrize("switch", SWITCHES)
def test_every_switch_changes_the_search(switch):
    def effort(seed, on):
        graph = nx.gnp_random_graph(40, 0.14 + 0.02 * (seed % 5), seed)
        return attempt("reference", graph, "robust", 1, options={switch: on}).stats

    assert any(effort(seed, True) != effort(seed, False) for seed in range(30))


def test_with_everything_off_it_branches_on_pairs_of_the_whole_graph():
    # The ends of a path of four are the only conflict: a root, and one child for each end.
    answer = attempt("reference", nx.path_graph(4), "robust", 1, options=ALL_OFF)
    assert answer.stats == {"kernels": 1, "nodes": 3}


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_deletions_keep_the_data_structures_true_and_undo_restores_them(model):
    graph = nx.gnp_random_graph(14, 0.45, seed=2)
    kernel = kernel_of(graph, model, 2, marked=[0])

    def state():
        return (
            kernel.vertices,
            kernel.marked,
            kernel.neighbors,
            kernel.common,
            kernel.incompatible,
            kernel.compatible_count,
        )

    before, checkpoint = copy.deepcopy(state()), kernel.checkpoint()
    kernel.mark(1)
    for v in random.Random(0).sample(range(2, 14), 6):
        kernel.delete([v])
        fresh = kernel_of(graph.subgraph(kernel.vertices), model, 2)
        for i, u in enumerate(fresh.original):
            assert kernel.incompatible[u] == {fresh.original[w] for w in fresh.incompatible[i]}
            assert kernel.compatible_count[u] == fresh.compatible_count[i]
    kernel.undo(checkpoint)
    assert state() == before


def test_no_choice_rule_marks_only_the_common_neighbors():
    kernel = kernel_of(nx.cycle_graph(5), "connected", 2, marked=[0, 2])
    assert rules.no_choice_rule(kernel)
    assert kernel.marked == {0, 1, 2}


def test_marked_incompatible_rule_aborts():
    with pytest.raises(rules.AbortBranch):
        rules.marked_incompatible_rule(kernel_of(nx.path_graph(4), marked=[0, 3]))


def test_vertex_cover_rule_reuses_its_matching_while_a_new_one_cannot_help():
    # Opposite vertices of a 6-cycle are incompatible, so three must go.
    kernel = kernel_of(nx.cycle_graph(6))
    cover = rules.vertex_cover_rule(kernel, 2, None)
    assert len(cover.matching) == 3
    assert rules.vertex_cover_rule(kernel, 2, cover) is cover
    with pytest.raises(rules.AbortBranch):
        rules.vertex_cover_rule(kernel, 3, cover)
    assert kernel.tracker.stats["matchings"] == 1
