"""The models as rows over one 0/1 variable per vertex, apart from any back end."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence, Set
from functools import lru_cache, partial
from itertools import combinations
from typing import NamedTuple, Self

from wc2club.graphs.graph import Graph
from wc2club.problem import Requirements
from wc2club.solvers.flow import small_separator
from wc2club.solvers.ilp.short_paths import distances, minimal_separator, short_separator

#: For one rejected solution and s > 2. Each such row takes a search of its own.
_SHORT_PATH_ROWS_PER_VERTEX = 4


class Row(NamedTuple):
    """`weight * x(plus) - x(minus) + others <= upper`, where x(A) sums the variables of A."""

    weight: int
    plus: Collection[int]
    minus: Collection[int]
    upper: int
    #: Variables with their coefficients.
    others: Sequence[tuple[int, int]] = ()

    @classmethod
    def linking(cls, u: int, w: int, paths: int, between: Collection[int]) -> Self:
        """If u and w are both chosen, so are `paths` vertices of `between`."""
        return cls(paths, (u, w), between, paths)

    def variables(self) -> list[int]:
        return [*self.plus, *self.minus, *(variable for variable, _ in self.others)]

    def coefficients(self) -> list[int]:
        others = [coefficient for _, coefficient in self.others]
        return [self.weight] * len(self.plus) + [-1] * len(self.minus) + others


def row_count(graph: Graph, needs: Requirements) -> int:
    """How many rows `Formulation.rows` gives for s = 2, without building any."""
    pairs = graph.n * (graph.n - 1) // 2 - (0 if paths_beside_edge(needs) else graph.m)
    return pairs + (graph.n if needs.degree else 0)


def paths_beside_edge(needs: Requirements) -> int:
    """The short paths that an adjacent pair needs apart from its edge."""
    return needs.paths - 1 if needs.edges_too else 0


def has_cut_rows(needs: Requirements) -> bool:
    """Whether a set can have all its short paths, and still too small a cut."""
    return needs.connectivity > needs.paths


class Formulation:
    """The rows of one model on one graph. `check` is called often, and raises to stop."""

    def __init__(
        self,
        adjacency: Sequence[Set[int]],
        needs: Requirements,
        check: Callable[[], None],
        s: int = 2,
    ) -> None:
        self.adjacency, self.needs, self.check, self.s = adjacency, needs, check, s
        self._distances = lru_cache(256)(partial(distances, adjacency, radius=s))

    def rows(self) -> Iterator[Row]:
        """All but the separator rows, of which there are exponentially many."""
        yield from self.degree_rows()
        yield from self._common_neighbour_rows() if self.s == 2 else self._far_pair_rows()

    def _common_neighbour_rows(self) -> Iterator[Row]:
        for u, w in combinations(range(len(self.adjacency)), 2):
            if paths := self._paths(u, w):
                yield Row.linking(u, w, paths, self.adjacency[u] & self.adjacency[w])

    def far_pair_count(self) -> int:
        """The pairs at a distance above s."""
        n, near = len(self.adjacency), 0
        for u in range(n):
            self.check()
            near += len(self._distances(u))
        return (n * n - near) // 2

    def _far_pair_rows(self) -> Iterator[Row]:
        n = len(self.adjacency)
        for u in range(n):
            self.check()
            near = self._distances(u)
            yield from (Row.linking(u, w, 1, ()) for w in range(u + 1, n) if w not in near)

    def degree_rows(self) -> Iterator[Row]:
        """These forbid a club of t vertices or fewer, yet leave the empty set feasible."""
        if self.needs.degree:
            for v, neighbours in enumerate(self.adjacency):
                yield Row(self.needs.degree, (v,), neighbours, 0)

    def violated_pair_rows(self, chosen: Set[int]) -> Iterator[Row]:
        """At least one row that `chosen` breaks, unless every pair has its short paths."""
        if self.s == 2:
            return self._violated_common_neighbour_rows(chosen)
        return self._violated_short_path_rows(chosen)

    def _violated_common_neighbour_rows(self, chosen: Set[int]) -> Iterator[Row]:
        order = sorted(chosen)
        for i, u in enumerate(order):
            self.check()
            inside = self.adjacency[u] & chosen
            for w in order[i + 1 :]:
                paths = self._paths(u, w)
                if paths and len(inside & self.adjacency[w]) < paths:
                    yield Row.linking(u, w, paths, self.adjacency[u] & self.adjacency[w])

    def _violated_short_path_rows(self, chosen: Set[int]) -> Iterator[Row]:
        inside = {v: self.adjacency[v] & chosen for v in chosen}
        order, rows = sorted(chosen, key=lambda v: len(inside[v])), Counter[int]()
        for i, u in enumerate(order):
            self.check()
            near = distances(inside, u, self.s)
            for w in order[i + 1 :]:
                if rows[u] >= _SHORT_PATH_ROWS_PER_VERTEX:
                    break
                paths = self._paths(u, w)
                if not paths or (w in near and self.needs.paths == 1):
                    continue
                self.check()
                cut = short_separator(inside, u, w, self.s, paths) if w in near else set()
                if cut is not None:
                    rows.update((u, w))
                    yield Row.linking(u, w, paths, self._extend_cut(u, w, chosen - cut))

    def _extend_cut(self, u: int, w: int, passable: Set[int]) -> set[int]:
        """A minimal set outside `passable` that cuts the whole graph's short paths from u to w."""
        from_u, from_w, s = self._distances(u), self._distances(w), self.s
        between = {u, w} | {v for v, steps in from_u.items() if steps + from_w.get(v, s + 1) <= s}
        adjacency = {v: self.adjacency[v] & between for v in between}
        return minimal_separator(adjacency, u, w, s, between - set(passable))

    def violated_separator_rows(self, chosen: Set[int]) -> Iterator[Row]:
        """At least one row that `chosen` breaks, unless it is t-connected."""
        if not has_cut_rows(self.needs):
            return
        t = self.needs.connectivity
        inside = {v: self.adjacency[v] & chosen for v in chosen}
        order = sorted(chosen, key=lambda v: -len(inside[v]))
        # A separator of fewer than t vertices misses one of any t vertices.
        for u in order[:t]:
            tied, cut_off = {u, *inside[u]}, set[int]()
            for w in order:
                if w in tied or w in cut_off:
                    continue
                self.check()
                # Of t neighbours that no small separator takes from u, one stays with w.
                if len(inside[w] & tied) >= t or (cut := small_separator(inside, u, w, t)) is None:
                    tied.add(w)
                    continue
                side, _ = self._component(w, chosen - cut)
                cut_off |= side
                separator = self._minimal_separator(side, u)
                # With a row for w alone, the next solution would merely drop w.
                yield from (Row.linking(u, v, t, separator) for v in side)

    def _paths(self, u: int, w: int) -> int:
        return paths_beside_edge(self.needs) if w in self.adjacency[u] else self.needs.paths

    def _minimal_separator(self, side: Set[int], u: int) -> set[int]:
        """A minimal separator of the whole graph between u and the connected set `side`."""
        closed = set(side).union(*(self.adjacency[v] for v in side))
        return self._component(u, set(range(len(self.adjacency))) - closed)[1]

    def _component(self, start: int, allowed: Set[int]) -> tuple[set[int], set[int]]:
        """What `start` reaches within `allowed`, and the neighbours of that outside it."""
        seen, todo = {start}, [start]
        while todo:
            fresh = self.adjacency[todo.pop()] - seen
            seen |= fresh
            todo.extend(fresh & allowed)
        return seen & allowed, seen - allowed
