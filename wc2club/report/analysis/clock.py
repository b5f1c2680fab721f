"""The two ways to time a run. Times that stand side by side all come from one of them."""

from __future__ import annotations

from collections.abc import Iterable
from enum import StrEnum

from wc2club.harness.snapshot import StoredRun
from wc2club.problem import Status


def is_rounded_away(run: StoredRun) -> bool:
    """A program's own figure of zero, as earlier releases stored it, is no solve time."""
    return run.clock == "own" and run.seconds == 0


class Clock(StrEnum):
    SOLVE = "solve"
    PROCESS = "process"

    @classmethod
    def common_to(cls, runs: Iterable[StoredRun], keep_zeros: bool = False) -> Clock:
        """The finest clock that all these runs have. A run that hit a limit counts at the limit."""
        coarse = (
            run.clock == "process" or (is_rounded_away(run) and not keep_zeros)
            for run in runs
            if run.status in (Status.OPTIMAL, Status.FEASIBLE)
        )
        return cls.PROCESS if any(coarse) else cls.SOLVE

    def read_anytime(self, run: StoredRun) -> float:
        """The start of a built-in solver's Python is the harness's, and does not count."""
        if run.clock == "solve":
            return run.seconds or 0.0
        return (run.wall_seconds if is_rounded_away(run) else self.read(run)) or 0.0

    def read(self, run: StoredRun) -> float | None:
        return run.wall_seconds if self is Clock.PROCESS else run.seconds

    @property
    def noun(self) -> str:
        return f"{self} time"

    @property
    def sentence(self) -> str:
        start = "the start of the process" if self is Clock.PROCESS else "opening the graph"
        return f"{self.noun.capitalize()} runs from {start} to the answer."
