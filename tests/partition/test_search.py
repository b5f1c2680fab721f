"""The local search on graphs that are too large for the exact method, against networkx."""

import networkx as nx
import pytest

from wc2club.core import _partition
from wc2club.graphs.load import as_graph

SHAPES = [
    lambda seed: nx.connected_watts_strogatz_graph(70, 4, 0.1, seed=seed),
    lambda seed: nx.powerlaw_cluster_graph(90, 2, 0.5, seed=seed),
    lambda seed: nx.random_labeled_tree(60, seed=seed),
    lambda seed: nx.convert_node_labels_to_integers(nx.grid_2d_graph(5 + seed, 9)),
]


def searched(source, s, seed, bound=1):
    """The clusters after each of some turns, from the worst start."""
    graph = as_graph(source)
    search = _partition.Search(graph.offsets, graph.targets, s, seed, range(graph.n), lambda: False)
    for _ in range(4):
        search.run(1_500_000, bound)
        clusters = nx.utils.groups(dict(zip(graph.labels, search.cluster_of(), strict=True)))
        assert len(clusters) == search.count and min(clusters) >= 0
        yield clusters.values()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("s", [2, 3, 4, 5])
def test_every_turn_leaves_a_partition_into_clubs(shape, s):
    for seed in range(2):
        graph = shape(seed)
        for clusters in searched(graph, s, seed):
            assert all(nx.diameter(graph.subgraph(cluster)) <= s for cluster in clusters)


def test_it_finds_clubs_that_are_no_balls():
    """A Petersen graph has diameter 2, but takes three centres."""
    chain = nx.disjoint_union_all([nx.petersen_graph()] * 4)
    chain.add_edges_from([(0, 10), (11, 20), (21, 30)])
    *_, clusters = searched(chain, 2, seed=0, bound=4)
    assert len(clusters) == 4
