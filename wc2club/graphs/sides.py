"""The two sides of a two-mode network, such as people and the events that they attend."""

from wc2club.graphs.graph import Graph


def is_bipartite(graph: Graph) -> bool:
    """Whether the vertices fall into two sets without an edge inside either."""
    return left_side(graph) is not None


def left_side(graph: Graph) -> bytes | None:
    """For each vertex, 1 if it is on the left and 0 if on the right. None if there are no sides.

    Each component could be turned round. Its first vertex goes where the source has put it, or
    else to the left. A breadth-first search finds an odd cycle as an edge within one of its layers.
    """
    left = bytearray(graph.n)
    seen: set[int] = set()
    for start in range(graph.n):
        layer = set() if start in seen else {start}
        is_left = start >= len(graph.left) or graph.left[start] == 1
        while layer:
            seen |= layer
            reached: set[int] = set()
            for v in layer:
                left[v] = is_left
                reached.update(graph.neighbors(v))
            if not reached.isdisjoint(layer):
                return None
            layer, is_left = reached - seen, not is_left
    return bytes(left)
