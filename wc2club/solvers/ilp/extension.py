"""The further 0/1 variables and rows of the models without levels."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import combinations, starmap

from wc2club.problem import Requirements
from wc2club.solvers.ilp.formulation import Row

Adjacency = Sequence[Set[int]]


class Extension:
    """What a model adds to its `Formulation`. This one adds nothing."""

    #: Whether `rows` leaves some to `violated_rows`.
    is_lazy = False

    def __init__(self, adjacency: Adjacency, t: int, check: Callable[[], None]) -> None:
        self.adjacency, self.t, self.check, self.n = adjacency, t, check, len(adjacency)

    def size(self) -> tuple[int, int]:
        """How many variables follow the vertices', and how many `rows` gives. None is built."""
        return 0, 0

    def rows(self) -> Iterator[Row]:
        return iter(())

    def violated_rows(self, chosen: Set[int]) -> Iterator[Row]:
        """Rows that every solution with these vertices breaks; none if they are a club."""
        return iter(())

    def _edges(self) -> Iterator[tuple[int, int]]:
        for u, neighbours in enumerate(self.adjacency):
            self.check()
            yield from ((u, v) for v in neighbours if u < v)

    def _triangles(self) -> Iterator[tuple[int, int, int]]:
        for u, v in self._edges():
            self.check()
            yield from ((u, v, w) for w in self.adjacency[u] & self.adjacency[v] if v < w)

    def _pairs(self, chosen: Set[int]) -> Iterator[tuple[int, int]]:
        order = sorted(chosen)
        for i, u in enumerate(order):
            self.check()
            yield from ((u, w) for w in order[i + 1 :])

    def _triangle_rows(
        self, first: int, owners: Iterable[int], members: Iterable[Sequence[int]]
    ) -> Iterator[Row]:
        """Triangles, numbered from `first`, need their members. An owner needs t triangles."""
        at: dict[int, list[int]] = defaultdict(list)
        for triangle, three in enumerate(members, start=first):
            for member in three:
                at[member].append(triangle)
                yield Row(1, (triangle,), (member,), 0)
        yield from (Row(self.t, (owner,), at[owner], 0) for owner in owners)


class _VertexTriangles(Extension):
    """A variable for each triangle."""

    def size(self) -> tuple[int, int]:
        triangles = sum(1 for _ in self._triangles())
        return triangles, 3 * triangles + self.n

    def rows(self) -> Iterator[Row]:
        return self._triangle_rows(self.n, range(self.n), self._triangles())


class _EdgeTriangles(Extension):
    """A variable for each edge, which is one only if the edge stays, and for each triangle."""

    is_lazy = True

    def __init__(self, adjacency: Adjacency, t: int, check: Callable[[], None]) -> None:
        super().__init__(adjacency, t, check)
        self._variable = {edge: i for i, edge in enumerate(self._edges(), start=self.n)}

    def size(self) -> tuple[int, int]:
        edges, triangles = len(self._variable), sum(1 for _ in self._triangles())
        return edges + triangles, self.n + 3 * edges + 3 * triangles

    def rows(self) -> Iterator[Row]:
        for ends, edge in self._variable.items():
            yield from (Row(1, (edge,), (v,), 0) for v in ends)
        for v, neighbours in enumerate(self.adjacency):
            yield Row(self.t + 1, (v,), [self._edge(v, w) for w in neighbours], 0)
        sides = ([self._edge(*ends) for ends in combinations(c, 2)] for c in self._triangles())
        yield from self._triangle_rows(self.n + len(self._variable), self._variable.values(), sides)

    def violated_rows(self, chosen: Set[int]) -> Iterator[Row]:
        # A solution's edges lie within the truss, so it has none of a row's edges.
        truss = self._truss(chosen)
        for u, w in self._pairs(chosen):
            if w not in truss[u] and truss[u].isdisjoint(truss[w]):
                common = self.adjacency[u] & self.adjacency[w]
                cut = [self._edge(v, w if v in truss[u] else u) for v in common]
                if w in self.adjacency[u]:
                    cut.append(self._edge(u, w))
                yield Row.linking(u, w, 1, cut)

    def _edge(self, u: int, v: int) -> int:
        return self._variable[min(u, v), max(u, v)]

    def _truss(self, chosen: Set[int]) -> dict[int, set[int]]:
        """What is left among `chosen` once all edges in fewer than t triangles have gone."""
        truss = {v: set(self.adjacency[v] & chosen) for v in chosen}
        todo = set(chosen)
        while todo:
            self.check()
            u = todo.pop()
            for v in [v for v in truss[u] if len(truss[u] & truss[v]) < self.t]:
                truss[u].remove(v)
                truss[v].remove(u)
                todo |= {u, v}
        return truss


class _Relative(Extension):
    """The variables are the binary digits of r, the number of paths that each pair has."""

    def __init__(self, adjacency: Adjacency, t: int, check: Callable[[], None], lazy: bool) -> None:
        super().__init__(adjacency, t, check)
        self.is_lazy = lazy
        self._most = max(map(len, adjacency), default=0)
        self._digits = [(self.n + place, 2**place) for place in range(self._most.bit_length())]

    def size(self) -> tuple[int, int]:
        return len(self._digits), 2 + self.n + sum(1 for _ in self._first_pairs())

    def rows(self) -> Iterator[Row]:
        yield Row(0, (), (), self._most, self._digits)
        hundred_r = [(digit, -100 * value) for digit, value in self._digits]
        yield Row(self.t, range(self.n), (), self.t, hundred_r)
        for v, neighbours in enumerate(self.adjacency):
            yield Row(self._most, (v,), neighbours, self._most, self._digits)
        yield from starmap(self._pair_row, self._first_pairs())

    def violated_rows(self, chosen: Set[int]) -> Iterator[Row]:
        inside = {v: self.adjacency[v] & chosen for v in chosen}
        for u, w in self._pairs(chosen):
            if 100 * (len(inside[u] & inside[w]) + (w in inside[u])) < self.t * (len(chosen) - 1):
                yield self._pair_row(u, w)

    def _first_pairs(self) -> Iterator[tuple[int, int]]:
        """Those whose rows are there from the start. `Formulation` forbids pairs with no path."""
        for u, w in () if self.is_lazy else self._pairs(set(range(self.n))):
            if w in self.adjacency[u] or not self.adjacency[u].isdisjoint(self.adjacency[w]):
                yield u, w

    def _pair_row(self, u: int, w: int) -> Row:
        common, has_edge = self.adjacency[u] & self.adjacency[w], w in self.adjacency[u]
        return Row(self._most, (u, w), common, 2 * self._most + has_edge, self._digits)


def extend(
    adjacency: Adjacency, needs: Requirements, check: Callable[[], None], lazy: bool
) -> Extension:
    """`check` is called often, and raises to stop. `lazy` says that rows are cheap to add later."""
    if needs.percent:
        return _Relative(adjacency, needs.percent, check, lazy)
    if needs.vertex_triangles:
        return _VertexTriangles(adjacency, needs.vertex_triangles, check)
    if needs.edge_triangles:
        return _EdgeTriangles(adjacency, needs.edge_triangles, check)
    return Extension(adjacency, 0, check)
