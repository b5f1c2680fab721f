"""Check a club from the definitions. No solver shares this code."""

from collections import Counter
from collections.abc import Sequence
from typing import assert_never

from wc2club.core import _verify
from wc2club.graphs.graph import Graph, counted
from wc2club.graphs.stopping import checkpoint
from wc2club.problem import Model, Problem


def degrees_within(graph: Graph, vertices: Sequence[int]) -> list[int]:
    """For each of the vertices, its number of neighbours among them."""
    return _verify.degrees_within(graph.offsets, graph.targets, vertices)


def find_violation(
    graph: Graph, model: Model | str, t: int, vertices: Sequence[int], *, s: int = 2
) -> str | None:
    """Why these vertex indices are no such club, in the graph's labels; None if they are one."""
    problem = Problem(Model(model), t, s=s)
    inside = set(vertices)
    for v in (min(inside), max(inside)) if inside else ():
        if not 0 <= v < graph.n:
            return f"the graph has no vertex with index {v}"
    if len(inside) < len(vertices):
        [(v, times)] = Counter(vertices).most_common(1)
        return f"vertex {graph.labels[v]} is listed {times} times"

    # Spelled out, not read from the table that the solvers use, so that a slip there shows.
    match problem.model:
        case Model.ROBUST:
            paths, edges_too, connectivity, least_size = t, True, 0, t + 1
        case Model.HEREDITARY:
            paths, edges_too, connectivity, least_size = t + 1, False, 0, 0
        case Model.CONNECTED:
            paths, edges_too, connectivity, least_size = 1, False, t, t + 1
        case Model.RELATIVE:
            paths = -(-t * (len(inside) - 1) // 100)
            edges_too, connectivity, least_size = True, 0, 2
        case Model.VERTEX_TRIANGLE | Model.EDGE_TRIANGLE:
            return _find_triangle_violation(graph, problem, vertices)
        case unknown:
            assert_never(unknown)
    if len(inside) < least_size:
        return f"a {problem.name} has at least {least_size} vertices, not {len(inside)}"

    # Vertices next to all others give every pair one short path each.
    most = min(max(paths, connectivity), len(inside))
    if degrees_within(graph, vertices).count(len(inside) - 1) >= most:
        return None
    club = _verify.Club(graph.offsets, graph.targets, vertices, most + 2, checkpoint)
    violation = _find_pair(graph, club, problem.s, paths, edges_too)
    if violation is None and connectivity > 1:
        return _find_cut(graph, club, connectivity)
    return violation


def _find_triangle_violation(graph: Graph, problem: Problem, vertices: Sequence[int]) -> str | None:
    size, t = len(vertices), problem.t
    if size < 3:
        return f"a {problem.name} has at least 3 vertices, not {size}"
    # No edge lies in `size` triangles and no vertex in its square, so greater numbers ask the same.
    club = _verify.Club(graph.offsets, graph.targets, vertices, min(t, size) + 2, checkpoint)
    if problem.model is Model.EDGE_TRIANGLE:
        club = club.without_weak_edges(min(t, size))
        if (pair := club.find_pair_short_of_neighbours(1, False)) is None:
            return None
        return (
            f"vertices {_name(graph, club, pair[1])} and {_name(graph, club, pair[0])} are more "
            f"than 2 steps apart without the edges in fewer than {counted(t, 'triangle')}"
        )
    if short := club.find_vertex_short_of_triangles(min(t, size**2)):
        v, found = short
        triangles = counted(found, "triangle")
        return f"vertex {_name(graph, club, v)} lies in {triangles} of the set, but needs {t}"
    return _find_pair(graph, club, 2, 1, False)


def _find_pair(graph: Graph, club: _verify.Club, s: int, paths: int, edges_too: bool) -> str | None:
    # No pair has n paths and no path has n edges, so greater numbers ask the same.
    enough = min(paths, graph.n)
    # Paths of length two are the quickest to count, and at high degrees they are often enough.
    pair = club.find_pair_short_of_neighbours(enough, edges_too)
    if pair is not None and s > 2:
        if paths == 1:
            pair = club.find_far_pair(min(s, graph.n))
        else:
            pair = club.find_pair_short_of_paths(s, enough, edges_too)
    if pair is None:
        return None

    u, v = pair
    adjacent = club.adjacent(u, v)
    names = f"vertices {_name(graph, club, v)} and {_name(graph, club, u)}"
    kind = "adjacent" if adjacent else "non-adjacent"
    if s == 2:
        common = counted(club.count_common(u, v), "common neighbour")
        return f"{kind} {names} have {common} in the set, but need {paths - adjacent}"
    found = club.count_paths(u, v, s, enough) if paths > 1 else 0
    if not found:
        return f"{names} are more than {s} steps apart in the set"
    return (
        f"{kind} {names} have {counted(found, 'disjoint path')} of length at most {s} "
        f"in the set, but need {paths}"
    )


def _find_cut(graph: Graph, club: _verify.Club, t: int) -> str | None:
    if (found := club.find_small_cut(t)) is None:
        return None
    cut, u, v = found
    names = ", ".join(_name(graph, club, w) for w in sorted(cut))
    return (
        f"removing the cut {{{names}}} separates {_name(graph, club, u)} "
        f"from {_name(graph, club, v)}, so the set is not {t}-connected"
    )


def _name(graph: Graph, club: _verify.Club, v: int) -> str:
    return str(graph.labels[club.in_graph(v)])
