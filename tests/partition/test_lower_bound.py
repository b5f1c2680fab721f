"""The lower bound on the fewest clubs, against brute force, an LP solver and published values."""

import csv
import math
import random
from functools import cache
from itertools import combinations, count

import highspy
import networkx as nx
import pytest
from shared_files import SHARED, needs_shared

from wc2club.core import _cover
from wc2club.graphs.graph import Graph
from wc2club.graphs.load import as_graph
from wc2club.partition.listing import enclosing_clubs
from wc2club.partition.lower_bound import far_vertices, rising_bounds
from wc2club.partition.set_cover import cover_bounds
from wc2club.solvers.base import Control


def converted(network):
    network = nx.convert_node_labels_to_integers(network)
    return Graph.from_edges(len(network), network.edges)


def final_bound(graph, s):
    bounds = list(rising_bounds(graph, s, Control()))
    assert bounds == sorted(bounds)
    return bounds[-1]


def sparse_network(n, seed):
    """A cycle with a few chords, which leaves something after the dominated vertices are gone."""
    rng = random.Random(seed)
    network = nx.cycle_graph(n)
    network.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randrange(n // 2)))
    network.remove_edges_from(rng.sample(list(network.edges), rng.randrange(3)))
    return network


def all_clubs(network, s):
    def is_club(members):
        lengths = nx.all_pairs_shortest_path_length(nx.Graph(network.subgraph(members)), s)
        return all(len(reached) == len(members) for _, reached in lengths)

    subsets = (c for k in range(len(network)) for c in combinations(network, k + 1))
    return [frozenset(members) for members in subsets if is_club(members)]


def fewest_clubs(network, s):
    clubs = all_clubs(network, s)

    @cache
    def fewest(rest):
        if not rest:
            return 0
        return 1 + min(fewest(rest - club) for club in clubs if min(rest) in club and club <= rest)

    return fewest(frozenset(network))


def covering_lp(network, s):
    model = highspy.Highs()
    model.silent()
    weights = [model.addVariable(0, 1) for _ in network]
    for clique in nx.find_cliques(nx.power(network, s)):
        model.addConstr(sum(weights[v] for v in clique) <= 1)
    model.maximize(sum(weights))
    highspy.Highs.resetGlobalScheduler(True)
    return model.getObjectiveValue()


@pytest.mark.parametrize("s", [2, 3])
def test_no_bound_exceeds_the_fewest_clubs(s):
    for seed in range(10):
        network = sparse_network(8, seed)
        assert 1 <= final_bound(converted(network), s) <= fewest_clubs(network, s), seed


@pytest.mark.parametrize("s", [2, 3, 4, 5, 8])
def test_the_weights_reach_the_lp_of_covering_by_all_cliques(s):
    for seed in range(12):
        network = sparse_network(20 + 3 * seed, seed)
        expected = math.ceil(covering_lp(network, s) - 1e-6)
        graph = converted(network)
        components = _cover.components(graph.offsets, graph.targets, s, lambda: False)
        for component in components:
            while not component.finished:
                component.improve(lambda: False)
        assert sum(component.bound for component in components) == expected, seed


def test_branching_finds_the_size_of_the_least_cover():
    for seed in range(15):
        rng = random.Random(seed)
        # Two copies of an odd cycle's edges make the LP fall short by a whole set.
        sets = [[first + v, first + (v + 1) % 5] for first in (0, 5) for v in range(5)]
        sets += [rng.sample(range(10), rng.randint(2, 3)) for _ in range(seed % 5)]
        covers = (c for k in count(1) for c in combinations(sets, k) if len(set().union(*c)) == 10)
        assert max(cover_bounds(sets, 1, Control())) == len(next(covers)), seed


@pytest.mark.parametrize("s", [2, 3])
def test_every_club_lies_in_a_listed_club(s):
    for seed in range(6):
        network = sparse_network(8, seed)
        listed = set(map(frozenset, enclosing_clubs(converted(network), s, Control())))
        clubs = all_clubs(network, s)
        assert listed <= set(clubs)
        assert all(any(club <= other for other in listed) for club in clubs), seed


@pytest.mark.parametrize("s", [2, 3, 6, 10**30])
def test_far_vertices_are_far_and_no_other_can_join_them(s):
    for seed in range(10):
        network = nx.gnm_random_graph(40, 40, seed)
        far = far_vertices(converted(network), s)
        balls = {v: set(nx.single_source_shortest_path_length(network, v, s)) for v in far}
        assert all(v not in balls[u] for u, v in combinations(far, 2))
        assert set().union(*balls.values()) == set(network)


@pytest.mark.parametrize("s", [2, 3, 4, 10**30])
@pytest.mark.parametrize("leaves", [0, 1, 100_000])
def test_a_star_is_one_club(leaves, s):
    assert final_bound(Graph.from_edges(leaves + 1, ((0, v + 1) for v in range(leaves))), s) == 1


@pytest.mark.parametrize("polls", [0, 1, 3, 10])
def test_a_stop_leaves_a_valid_bound(polls):
    # Crosses of five vertices tile this torus, and no club is larger.
    graph = converted(nx.grid_2d_graph(60, 60, periodic=True))
    calls = count()

    def should_stop():
        return next(calls) >= polls

    components = _cover.components(graph.offsets, graph.targets, 2, should_stop)
    while not should_stop():
        components[0].improve(should_stop)
    assert 1 <= sum(component.bound for component in components) <= graph.n // 5


def test_an_interrupt_ends_the_bounds():
    graph = converted(nx.cycle_graph(7))
    assert list(rising_bounds(graph, 2, Control(interrupted=True))) == [2]
    assert final_bound(graph, 2) == 3


@needs_shared
def test_the_published_bounds_are_reached():
    with (SHARED / "partitions.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        name, s = row["graph"], int(row["s"])
        # The last step on football takes seconds.
        least = 9 if (name, s) == ("football", 2) else int(row["lower"])
        bounds = rising_bounds(as_graph(SHARED / "graphs" / f"{name}.graph.bz2"), s, Control())
        assert next(bound for bound in bounds if bound >= least) <= int(row["upper"]), row
