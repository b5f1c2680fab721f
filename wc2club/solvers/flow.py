"""Vertex-disjoint paths and small separators, by the method of Ford and Fulkerson."""

from collections import deque
from collections.abc import Mapping, Sequence, Set

Adjacency = Sequence[Set[int]] | Mapping[int, Set[int]]


def small_separator(adjacency: Adjacency, u: int, w: int, paths: int) -> set[int] | None:
    """None if u and w have `paths` internally disjoint paths, not counting an edge between them.

    Otherwise, fewer than `paths` other vertices that meet every such path.
    """
    common = adjacency[u] & adjacency[w]
    if len(common) >= paths:
        return None
    # Vertex v is split into an entrance 2v and an exit 2v + 1, with capacity one between them.
    # The flow is the set of arcs in use, each stored as head -> tail.
    source, sink = 2 * u + 1, 2 * w
    flow: dict[int, int] = {}
    for v in common:
        flow |= {2 * v: source, 2 * v + 1: 2 * v}
    for _ in range(paths - len(common)):
        parent = _search_residual(adjacency, flow, source, sink)
        if sink not in parent:
            return {x // 2 for x in parent if x % 2 == 0 and x + 1 not in parent}
        head = parent[sink]
        while head != source:
            tail = parent[head]
            if flow.get(tail) == head:
                del flow[tail]
            else:
                flow[head] = tail
            head = tail
    return None


def _search_residual(
    adjacency: Adjacency, flow: Mapping[int, int], source: int, sink: int
) -> dict[int, int]:
    """The breadth-first tree of the residual network, up to the sink if it can be reached."""
    parent = {source: source}
    queue = deque([source])
    while queue:
        x = queue.popleft()
        if x % 2 == 0:
            heads = [flow.get(x, x + 1)]
        elif x != source and sink // 2 in adjacency[x // 2]:
            return parent | {sink: x}
        else:
            heads = [2 * v for v in adjacency[x // 2] if 2 * v != sink]
            if x in flow:
                heads.append(flow[x])
        for head in heads:
            if head not in parent:
                parent[head] = x
                queue.append(head)
    return parent
