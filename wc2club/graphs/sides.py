"""The two sides of a two-mode network, such as people and the events that they attend."""

from wc2club.graphs.graph import Graph


def is_bipartite(graph: Graph) -> bool:
    """Whether the vertices fall into two sets without an edge inside either.

    A breadth-first search finds an odd cycle as an edge within one of its layers.
    """
    seen: set[int] = set()
    for start in range(graph.n):
        layer = set() if start in seen else {start}
        while layer:
            seen |= layer
            reached: set[int] = set()
            for v in layer:
                reached.update(graph.neighbors(v))
            if not reached.isdisjoint(layer):
                return False
            layer = reached - seen
    return True
