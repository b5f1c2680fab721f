"""Data reduction inside one kernel, before it goes to an ILP solver.

Sets of vertices are Python integers. Everything here assumes that only a club of more than
`lower_bound` vertices, which holds the fixed ones, is of interest.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import reduce
from operator import or_

from wc2club.problem import Requirements
from wc2club.solvers.ilp.formulation import paths_beside_edge


def bits_of(members: Iterable[int]) -> int:
    return sum(1 << v for v in members)


def members_of(bits: int) -> list[int]:
    return [v for v, digit in enumerate(bin(bits)[:1:-1]) if digit == "1"]


class Reduction:
    """The vertices of a kernel that are still alive, and which pairs of them are compatible."""

    def __init__(
        self,
        adjacency: Sequence[Set[int]],
        needs: Requirements,
        s: int,
        lower_bound: int,
        check: Callable[[], None],
    ) -> None:
        self.adjacency, self.needs, self.s = adjacency, needs, s
        self.lower_bound, self.check = lower_bound, check
        self.alive = set(range(len(adjacency)))
        self._alive_bits = bits_of(self.alive)
        self._rows = []
        for neighbours in adjacency:
            check()
            self._rows.append(bits_of(neighbours))
        #: Each vertex is compatible with itself. Rows may still hold deleted vertices.
        self._compatible = [self._alive_bits] * len(adjacency)

    def reduce(self, fixed: Set[int]) -> bool:
        """Delete what lies in no such club, until nothing changes. False if there is no club."""
        # A club is a clique, or each vertex has a neighbour for each path to a non-neighbour.
        least, before = max(self.needs.degree, min(self.needs.paths, self.lower_bound)), None
        fixed_bits = bits_of(fixed)
        while before != len(self.alive):
            before = len(self.alive)
            reach = self._reach()
            for v in sorted(self.alive, key=lambda v: (v not in fixed, len(self.adjacency[v]))):
                if v not in self.alive:
                    continue
                self.check()
                row = self._compatible[v] = self._compatible_with(v, reach)
                degree = (self._rows[v] & self._alive_bits).bit_count()
                if degree < least or row.bit_count() <= self.lower_bound or fixed_bits & ~row:
                    self._delete(1 << v, [v])
                elif v in fixed and (others := self._alive_bits & ~row):
                    self._delete(others, members_of(others))
                if len(self.alive) <= self.lower_bound or not fixed <= self.alive:
                    return False
        if self.s > 2 and self.needs.paths > 1:
            self._make_symmetric()
        return True

    def partition(self) -> list[list[int]]:
        """Classes of pairwise incompatible vertices. A club has at most one vertex of each."""
        classes, left = [], self._alive_bits
        for v in sorted(self.alive, key=lambda v: -self._compatible[v].bit_count()):
            if left >> v & 1:
                classes.append(self._grow([v], left))
                left ^= bits_of(classes[-1])
        return classes

    def conflict_cover(self) -> Iterator[list[int]]:
        """Maximal sets of pairwise incompatible vertices, which hold every incompatible pair."""
        uncovered = {v: self._alive_bits & ~self._compatible[v] for v in self.alive}
        for v in uncovered:
            while uncovered[v]:
                group = self._grow([v], uncovered[v])
                group = self._grow(group, self._alive_bits)
                covered = ~bits_of(group)
                for w in group:
                    uncovered[w] &= covered
                yield group

    def _grow(self, group: list[int], candidates: int) -> list[int]:
        self.check()
        for v in group:
            candidates &= ~self._compatible[v]
        while candidates:
            group.append(candidates.bit_length() - 1)
            candidates &= ~self._compatible[group[-1]]
        return group

    def _delete(self, bits: int, members: Iterable[int]) -> None:
        self._alive_bits ^= bits
        self.alive.difference_update(members)

    def _reach(self) -> list[int]:
        """Where each vertex gets to in one to s - 1 steps. Later deletions only shrink that."""
        reach = self._rows
        for _ in range(self.s - 2):
            last, reach = reach, reach.copy()
            for v in self.alive:
                self.check()
                onward = map(last.__getitem__, self.adjacency[v] & self.alive)
                reach[v] = reduce(or_, onward, last[v])
            if reach == last:
                break
        return reach

    def _make_symmetric(self) -> None:
        """Beyond s = 2, a pair can pass the test from one end and fail it from the other."""
        n, digits = len(self._compatible), []
        for row in self._compatible:
            self.check()
            digits.append(f"{row:0{n}b}")
        for v, column in zip(reversed(range(n)), zip(*reversed(digits), strict=True), strict=True):
            self.check()
            self._compatible[v] &= int("".join(column), 2)

    def _compatible_with(self, v: int, reach: Sequence[int]) -> int:
        near = self._rows[v] & self._alive_bits
        # shared[k] holds the vertices that at least k neighbours of v reach.
        depth = min(self.needs.paths, near.bit_count() + 1)
        shared = [self._alive_bits] + [0] * depth
        counts = range(depth, 0, -1)
        for w in self.adjacency[v] & self.alive:
            row = reach[w]
            for k in counts:
                shared[k] |= shared[k - 1] & row
        return shared[depth] | (near & shared[min(paths_beside_edge(self.needs), depth)]) | 1 << v
