"""A Turing kernel with the paper's three data structures (its Section 5.3), and undo."""

from collections.abc import Callable, Iterable
from functools import partial

from wc2club.problem import Problem
from wc2club.solvers.flow import small_separator
from wc2club.solvers.reference.models import Compatibility
from wc2club.solvers.tracker import Tracker

#: A matrix entry, and half a set entry on average.
_BYTES_PER_ORDERED_PAIR = 40


class Kernel:
    """A graph that shrinks as the search descends, and grows back as it returns.

    Its vertices are 0..k-1, and `original` gives their indices in the input graph.
    """

    def __init__(self, graph: dict[int, set[int]], problem: Problem, tracker: Tracker) -> None:
        self.model, self.tracker = Compatibility.of(problem), tracker
        self.original = sorted(graph)
        k = len(self.original)
        tracker.require_memory(_BYTES_PER_ORDERED_PAIR * k * k, f"a kernel of {k:,} vertices")
        self.index = {v: i for i, v in enumerate(self.original)}
        self.vertices = set(range(k))
        self.marked: set[int] = set()
        self.neighbors = [{self.index[w] for w in graph[v]} for v in self.original]

        #: The Common Neighbor Matrix.
        self.common = [[0] * k for _ in self._timed(range(k))]
        #: The Incompatibility Graph.
        self.incompatible: list[set[int]] = [set() for _ in range(k)]
        #: The Compatibility Vector. A vertex does not count itself.
        self.compatible_count = [k - 1] * k

        #: The pairs that deletions made incompatible, oldest first.
        self.new_conflicts: list[tuple[int, int]] = []
        self._undo_steps: list[Callable[[], object]] = []
        for v in range(k):
            self._count_as_common_neighbor(v, 1)
        for u, w in self._incompatible_pairs():
            self._link(u, w)

    def checkpoint(self) -> int:
        return len(self._undo_steps)

    def undo(self, checkpoint: int) -> None:
        """Take back every marking and deletion since the checkpoint."""
        while len(self._undo_steps) > checkpoint:
            self._undo_steps.pop()()

    def mark(self, v: int) -> None:
        """Assume that v is in the club."""
        if v not in self.marked:
            self.marked.add(v)
            self._undo_steps.append(partial(self.marked.remove, v))

    def delete(self, doomed: Iterable[int]) -> None:
        """Delete unmarked vertices, and bring the data structures up to date."""
        for v in doomed:
            self._remove(v)
            self._undo_steps.append(partial(self._restore, v))
            for u in self._timed(self.neighbors[v]):
                for w in self.neighbors[v] - self.incompatible[u]:
                    if u < w and not self._share_enough(u, w):
                        self._add_conflict(u, w)
        if self.model.long_paths:
            # A deletion can cut a long path between any two vertices.
            for u, w in self._incompatible_pairs():
                self._add_conflict(u, w)

    def _share_enough(self, u: int, w: int) -> bool:
        adjacent = w in self.neighbors[u]
        return self.common[u][w] >= (self.model.beside_edge if adjacent else self.model.paths)

    def _is_compatible(self, u: int, w: int) -> bool:
        if not self._share_enough(u, w):
            return False
        if not self.model.long_paths:
            return True
        paths = self.model.long_paths - (w in self.neighbors[u])
        if self.common[u][w] >= paths:
            return True
        self.tracker.check()
        return small_separator(self.neighbors, u, w, paths) is None

    def _incompatible_pairs(self) -> Iterable[tuple[int, int]]:
        """Test every pair that the Incompatibility Graph does not hold yet."""
        for u in self._timed(self.vertices):
            for w in self.vertices - self.incompatible[u]:
                if u < w and not self._is_compatible(u, w):
                    yield u, w

    def _remove(self, v: int) -> None:
        """v keeps its own sets and counts, which is all that `_restore` needs."""
        self.vertices.remove(v)
        for u in self.vertices - self.incompatible[v]:
            self.compatible_count[u] -= 1
        for u in self.incompatible[v]:
            self.incompatible[u].remove(v)
        for u in self.neighbors[v]:
            self.neighbors[u].remove(v)
        self._count_as_common_neighbor(v, -1)

    def _restore(self, v: int) -> None:
        self._count_as_common_neighbor(v, 1)
        for u in self.neighbors[v]:
            self.neighbors[u].add(v)
        for u in self.incompatible[v]:
            self.incompatible[u].add(v)
        for u in self.vertices - self.incompatible[v]:
            self.compatible_count[u] += 1
        self.vertices.add(v)

    def _count_as_common_neighbor(self, v: int, change: int) -> None:
        for u in self._timed(self.neighbors[v]):
            row = self.common[u]
            for w in self.neighbors[v]:
                row[w] += change

    def _add_conflict(self, u: int, w: int) -> None:
        self._link(u, w)
        self.new_conflicts.append((u, w))
        self._undo_steps.append(self._drop_last_conflict)

    def _link(self, u: int, w: int) -> None:
        for a, b in ((u, w), (w, u)):
            self.incompatible[a].add(b)
            self.compatible_count[a] -= 1

    def _drop_last_conflict(self) -> None:
        u, w = self.new_conflicts.pop()
        for a, b in ((u, w), (w, u)):
            self.incompatible[a].remove(b)
            self.compatible_count[a] += 1

    def _timed(self, vertices: Iterable[int]) -> Iterable[int]:
        """The outer loop of a quadratic step, which must not outlast the time limit."""
        for v in vertices:
            self.tracker.check()
            yield v
