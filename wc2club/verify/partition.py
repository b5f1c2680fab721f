"""Check a partition into plain clubs from the definition."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from wc2club.core import _verify
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import checkpoint


def find_partition_violation(graph: Graph, clusters: Sequence[Sequence[int]], s: int) -> str | None:
    """Why these sets of vertex indices are no partition into s-clubs; None if they are one."""
    listed = list(chain.from_iterable(clusters))
    if len(listed) != graph.n or not set(listed).issuperset(range(graph.n)):
        times = Counter(listed)
        if unknown := [v for v in times if not 0 <= v < graph.n]:
            return f"the graph has no vertex with index {unknown[0]}"
        v = next(v for v in range(graph.n) if times[v] != 1)
        return f"vertex {graph.labels[v]} is in {times[v]} clusters"
    # No path has n edges, so a greater s asks the same.
    steps = min(s, graph.n + 2)
    pair = _verify.find_far_pair_in_clusters(
        graph.offsets, graph.targets, clusters, steps, checkpoint
    )
    if pair is None:
        return None
    first, second = (graph.labels[v] for v in sorted(pair))
    return f"vertices {first} and {second} are more than {s} steps apart in their cluster"
