"""What a back end is given, and what it must do."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import islice
from typing import ClassVar

from wc2club.solvers.ilp.formulation import Row
from wc2club.solvers.tracker import Tracker

#: The objective counts vertices, so a gap below one is a proof. Both back ends would by default
#: stop at a relative gap of 1e-4, which loses a vertex in a club of 10,000.
ABSOLUTE_GAP = 0.9

#: So many rows are made between two looks at the limits.
_BATCH = 2000


@dataclass(frozen=True, kw_only=True)
class Program:
    """Choose as many of `vertices` as the rows allow. Variable i stands for `vertices[i]`."""

    vertices: Sequence[int]
    #: Variables that must be one.
    fixed: Sequence[int]
    rows: Iterable[Row]
    #: How many 0/1 variables follow those of the vertices.
    extra: int = 0
    #: Gives rows, not yet in the model, that a solution breaks. None if the model is complete.
    separate: Callable[[Set[int]], list[Row]] | None = None
    #: A bound on the clubs that this program does not cover.
    bound_elsewhere: int = 0


class Backend(ABC):
    """An ILP solver, for the duration of one solve. It reports to the tracker."""

    #: Memory per row and per nonzero that the back end needs to get past its presolve.
    bytes_per_row: ClassVar[int]
    bytes_per_nonzero: ClassVar[int]
    adds_rows_while_solving: ClassVar[bool]

    def __init__(self, tracker: Tracker) -> None:
        self.tracker = tracker

    def admit(self, variables: int, rows: int) -> None:
        """Raise Stopped if a model of this size is hopeless, before any of it is built."""
        self._require_memory(rows, 2 * rows)

    def supervise(self, work: Callable[[], None]) -> None:
        """Do work that calls `maximize`, in such a way that the limits hold."""
        work()

    @abstractmethod
    def maximize(self, program: Program) -> None:
        """Return once no solution is larger than the tracker's club, or raise Stopped."""

    def _batches(self, program: Program) -> Iterator[list[Row]]:
        """The program's rows, for as long as time and memory last."""
        self.tracker.stats["programs"] += 1
        source, rows, nonzeros = iter(program.rows), 0, 0
        while batch := list(islice(source, _BATCH)):
            self.tracker.check()
            self.tracker.stats["rows"] += len(batch)
            rows += len(batch)
            nonzeros += sum(len(row.plus) + len(row.minus) + len(row.others) for row in batch)
            self._require_memory(rows, nonzeros)
            yield batch

    def _require_memory(self, rows: int, nonzeros: int) -> None:
        size = rows * self.bytes_per_row + nonzeros * self.bytes_per_nonzero
        self.tracker.require_memory(size, f"a model with {rows:,} constraints")

    def _inspect(self, program: Program, values: Iterable[float]) -> list[Row]:
        """The rows that this solution breaks. If there are none it is a club, and is kept."""
        chosen = {i for i, value in enumerate(islice(values, len(program.vertices))) if value > 0.5}
        broken = program.separate(chosen) if program.separate else []
        self.tracker.stats["lazy_rows"] += len(broken)
        if not broken:
            self.tracker.offer([program.vertices[i] for i in chosen])
        return broken

    def _note_bound(self, program: Program, bound: float) -> None:
        # Before they have a bound, back ends report an infinite one of either sign.
        if 0 <= bound <= len(program.vertices):
            self.tracker.tighten(max(math.floor(bound + 0.01), program.bound_elsewhere))
