"""The clique fallback: a standard maximum clique search with a colouring bound."""

from collections.abc import Collection

from wc2club.solvers.tracker import Tracker


def find_clique(graph: dict[int, set[int]], containing: Collection[int], tracker: Tracker) -> None:
    """Give the tracker a largest clique that holds `containing`, if it beats the best club."""
    candidates = set(graph)
    for v in containing:
        if v not in candidates:
            return
        candidates &= graph[v]
    clique = list(containing)
    stack = [(candidates, _colour(graph, candidates, tracker))]
    while stack:
        tracker.offer(clique)
        candidates, coloured = stack[-1]
        if coloured and len(clique) + coloured[-1][0] > len(tracker.club):
            _, v = coloured.pop()
            candidates.remove(v)
            clique.append(v)
            narrowed = candidates & graph[v]
            stack.append((narrowed, _colour(graph, narrowed, tracker)))
        else:
            stack.pop()
            del clique[-1:]


def _colour(
    graph: dict[int, set[int]], vertices: set[int], tracker: Tracker
) -> list[tuple[int, int]]:
    """(colour, vertex) in ascending order. A clique has at most one vertex of each colour."""
    colours: dict[int, int] = {}
    for v in sorted(vertices, key=lambda v: -len(graph[v])):
        tracker.check()
        taken = {colours.get(w) for w in graph[v] & vertices}
        colours[v] = next(c for c in range(1, len(vertices) + 1) if c not in taken)
    return sorted((colour, v) for v, colour in colours.items())
