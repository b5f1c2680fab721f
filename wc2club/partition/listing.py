"""Lists the sets that a cover may use. Inside this module, a set is the bits of an integer."""

from collections.abc import Iterable, Iterator, Sequence

from wc2club.graphs.graph import Graph
from wc2club.solvers.base import Control

#: A listing gives up after so many looks at a vertex, which take about a second.
_MOST_LOOKS = 4_000_000


def maximal_cliques(near: Sequence[Iterable[int]], control: Control) -> list[list[int]]:
    """All of them, or none if there are too many or the control says to stop."""
    return [list(_members(clique)) for clique in _cliques(list(map(_bits, near)), control)]


def enclosing_clubs(graph: Graph, s: int, control: Control) -> list[list[int]]:
    """Clubs such that every club lies in one of them. It gives up like `maximal_cliques`.

    Each club lies in a maximal clique of near vertices. If two members of that are too far apart
    inside it, the club lacks one of the two.
    """
    neighbors = [_bits(graph.neighbors(v)) for v in range(graph.n)]

    def too_far(v: int, inside: int) -> int:
        frontier = neighbors[v] & inside
        rest = inside & ~frontier & ~(1 << v)
        for _ in range(min(s, graph.n) - 1):
            if not (frontier and rest):
                break
            reached = 0
            for u in _members(frontier):
                reached |= neighbors[u]
            frontier = reached & rest
            rest &= ~reached
        return rest

    everyone = (1 << graph.n) - 1
    stack = _cliques([everyone ^ too_far(v, everyone) ^ 1 << v for v in range(graph.n)], control)
    seen, clubs, looks = set(), [], 0
    while stack:
        if looks > _MOST_LOOKS or control.should_stop():
            return []
        if (inside := stack.pop()) in seen:
            continue
        seen.add(inside)
        for v in _members(inside):
            looks += inside.bit_count()
            if far := too_far(v, inside):
                stack += [inside ^ 1 << v, inside & ~far]
                break
        else:
            clubs.append(list(_members(inside)))
    return clubs


def _cliques(near: Sequence[int], control: Control) -> list[int]:
    """Bron and Kerbosch's search with a pivot."""
    cliques, looks = [], 0
    stack = [(0, (1 << len(near)) - 1, 0)]
    while stack:
        if looks > _MOST_LOOKS or control.should_stop():
            return []
        clique, candidates, tried = stack.pop()
        looks += (clique | candidates | tried).bit_count()
        if not candidates | tried:
            cliques.append(clique)
            continue
        pivot = max(_members(candidates | tried), key=lambda v: (near[v] & candidates).bit_count())
        for v in _members(candidates & ~near[pivot]):
            stack.append((clique | 1 << v, candidates & near[v], tried & near[v]))
            candidates ^= 1 << v
            tried |= 1 << v
    return cliques


def _bits(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in vertices)


def _members(bits: int) -> Iterator[int]:
    while bits:
        v = bits.bit_length() - 1
        yield v
        bits ^= 1 << v
