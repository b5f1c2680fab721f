"""Check a club from the definitions. No solver shares this code.

The club's vertices are renumbered by falling degree, and a set of them is one Python integer, so
that a row of pairs costs a few big-integer operations instead of a loop.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import assert_never

from wc2club.graphs.graph import Graph
from wc2club.problem import Model, Problem


def find_violation(graph: Graph, model: Model | str, t: int, vertices: Sequence[int]) -> str | None:
    """Why these vertex indices are no such club, in the graph's labels; None if they are one."""
    problem = Problem(Model(model), t)
    for v, times in Counter(vertices).items():
        if not 0 <= v < graph.n:
            return f"the graph has no vertex with index {v}"
        if times > 1:
            return f"vertex {graph.labels[v]} is listed {times} times"
    # Spelled out, not read from the table that the solvers use, so that a slip there shows.
    match problem.model:
        case Model.ROBUST:
            paths, edges_too, connectivity, least_size = t, True, 0, t + 1
        case Model.HEREDITARY:
            paths, edges_too, connectivity, least_size = t + 1, False, 0, 0
        case Model.CONNECTED:
            paths, edges_too, connectivity, least_size = 1, False, t, t + 1
        case unknown:
            assert_never(unknown)
    if len(vertices) < least_size:
        return f"a {t}-{model} 2-club has at least {least_size} vertices, not {len(vertices)}"

    inside = set(vertices)
    degree = {v: sum(map(inside.__contains__, graph.neighbors(v))) for v in vertices}
    if sum(d == len(inside) - 1 for d in degree.values()) >= max(paths, connectivity):
        return None  # Vertices next to all others give every pair one short path each.
    # Ties are scattered: along a cycle in its own order, each fan would go all the way round.
    members = sorted(inside, key=lambda v: (-degree[v], int(v) * 2654435761 % 2**32))
    club = _Club(graph, members)
    violation = club.find_pair(paths, edges_too)
    if violation is None and connectivity:
        return club.find_cut(connectivity)
    return violation


def _elements(bits: int) -> Iterator[int]:
    while bits:
        top = bits.bit_length() - 1
        yield top
        bits ^= 1 << top


class _Club:
    """The subgraph that the vertices induce."""

    def __init__(self, graph: Graph, members: Sequence[int]) -> None:
        self.labels = [graph.labels[v] for v in members]
        place = {v: i for i, v in enumerate(members)}
        self.neighbours: list[list[int]] = []
        self.rows: list[int] = []
        for v in members:
            near = sorted(map(place.__getitem__, filter(place.__contains__, graph.neighbors(v))))
            row = bytearray(near[-1] // 8 + 1 if near else 0)
            for w in near:
                row[w >> 3] |= 1 << (w & 7)
            self.neighbours.append(near)
            self.rows.append(int.from_bytes(row, "little"))

    def find_pair(self, paths: int, edges_too: bool) -> str | None:
        """Describe two vertices with too few common neighbours, if there are any."""
        for u, row in enumerate(self.rows):
            partners = (1 << u) - 1
            if not edges_too:
                partners &= ~row
            for v in _elements(self._in_doubt(u, partners, paths)):
                adjacent, common = row >> v & 1, (row & self.rows[v]).bit_count()
                if adjacent + common < paths:
                    return (
                        f"{'adjacent' if adjacent else 'non-adjacent'} vertices {self.labels[v]} "
                        f"and {self.labels[u]} have {common} common "
                        f"neighbour{'s' * (common != 1)} in the set, but need {paths - adjacent}"
                    )
        return None

    def _in_doubt(self, u: int, partners: int, paths: int) -> int:
        """Strike off partners that `paths` paths of length one or two join to u.

        Every partner has a binary counter, one digit per entry of `digits`, set so that it
        overflows at `paths`. Counting ends once the partners left are cheaper to test one by one.
        """
        width = (paths - 1).bit_length()
        digits = [partners * ((2**width - paths) >> i & 1) for i in range(width)]
        steps = [u, *self.neighbours[u]]
        for done, w in enumerate(steps):
            if not partners or (done % 32 == 0 and partners.bit_count() < len(steps) - done):
                break
            carry = partners & self.rows[w]
            for i, digit in enumerate(digits):
                if not carry:
                    break
                digits[i] = digit ^ carry
                carry &= digit
            if carry:
                partners ^= carry
        return partners

    def find_cut(self, t: int) -> str | None:
        """Describe fewer than t vertices that disconnect the set, if there are any.

        This is Even's test. Such a cut either separates two of the first t vertices, or it
        separates some later vertex from all earlier ones outside the cut.
        """
        for u, v in combinations(range(t), 2):
            if not self.rows[u] >> v & 1:
                cut = _Fan(self, u, self.rows[v]).find_cut(t)
                if cut is not None:
                    return self._describe_cut(cut, u, v, t)
        for v in range(t, len(self.rows)):
            earlier = (1 << v) - 1
            cut = _Fan(self, v, earlier).find_cut(t)
            if cut is not None:
                return self._describe_cut(cut, next(_elements(earlier & ~cut)), v, t)
        return None

    def _describe_cut(self, cut: int, u: int, v: int, t: int) -> str:
        names = ", ".join(str(self.labels[w]) for w in _elements(cut))
        return (
            f"removing the cut {{{names}}} separates {self.labels[u]} from {self.labels[v]}, "
            f"so the set is not {t}-connected"
        )


class _Fan:
    """Paths from a source into a set of targets that share only the source."""

    def __init__(self, club: _Club, source: int, targets: int) -> None:
        self.club, self.source, self.targets = club, source, targets
        self.direct = club.rows[source] & targets
        self.free = targets ^ self.direct
        #: The predecessor of each vertex on a path. Paths of one edge never need to change.
        self.before: dict[int, int] = {}

    def find_cut(self, t: int) -> int | None:
        """None if there are t such paths, else fewer than t vertices that meet them all."""
        missing = t - self.direct.bit_count()
        for w in self.club.neighbours[self.source]:
            if missing <= 0:
                return None
            if not self.direct >> w & 1 and (ends := self.club.rows[w] & self.free):
                end = next(_elements(ends))
                self.before |= {w: self.source, end: w}
                self.free ^= 1 << end
                missing -= 1
        for _ in range(missing):
            if (cut := self._augment()) is not None:
                return cut
        return None

    def _augment(self) -> int | None:
        """Add a path, rerouting the others, or return the cut that prevents it.

        The search enters a vertex and then leaves it or, if a path already runs through it,
        leaves its predecessor instead. The cut is what could be entered but not left.
        """
        rows, before = self.club.rows, self.before
        entered = self.direct | 1 << self.source
        #: For each vertex left: the vertex entered just before, and the one left before that.
        route = {self.source: (self.source, self.source)}
        fresh = rows[self.source] & ~entered
        entered |= fresh
        queue = deque([(self.source, fresh)])
        while queue:
            origin, reached = queue.popleft()
            for w in _elements(reached):
                u = before.get(w, w)
                if u in route:
                    continue
                route[u] = (w, origin)
                if ends := rows[u] & self.free:
                    self._reroute(route, u, next(_elements(ends)))
                    return None
                fresh = (rows[u] | 1 << u) & ~entered
                entered |= fresh
                queue.append((u, fresh))
        return entered & ~sum(1 << u for u in route)

    def _reroute(self, route: dict[int, tuple[int, int]], last: int, end: int) -> None:
        self.free ^= 1 << end
        self.before[end] = last
        while last != self.source:
            w, last = route[last]
            if w == last:
                del self.before[w]
            else:
                self.before[w] = last
