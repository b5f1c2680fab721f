"""A graph as Python sets, for the solvers that delete vertices and intersect neighbourhoods."""

from collections.abc import Sequence

from wc2club.graphs.graph import Graph
from wc2club.solvers.tracker import Tracker

#: A slot of a half-empty hash table, and the integer in it.
_BYTES_PER_NEIGHBOUR = 64


def adjacency_sets(graph: Graph, vertices: Sequence[int], tracker: Tracker) -> dict[int, set[int]]:
    """The subgraph that `vertices` induce, built within the limits."""
    members, adjacency, entries = set(vertices), {}, 0
    for v in vertices:
        adjacency[v] = members.intersection(graph.neighbors(v))
        entries += len(adjacency[v])
        tracker.check()
        tracker.require_memory(_BYTES_PER_NEIGHBOUR * entries, "the graph's adjacency sets")
    return adjacency
