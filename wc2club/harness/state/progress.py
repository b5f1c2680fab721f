"""How far a sweep is: counts by status, the runs in progress, and the time left at worst."""

import math
import os
import time
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from wc2club.harness.plan import Plan, Run
from wc2club.harness.record import Record
from wc2club.harness.running import Running, runs_in_progress
from wc2club.harness.slots import Slot
from wc2club.problem import Status


class Progress:
    def __init__(
        self,
        plan: Plan,
        directory: Path,
        slots: Iterable[Slot],
        to_do: Collection[str],
        at_once: Mapping[str, int],
    ) -> None:
        """`to_do` has the paths of the open records, `at_once` the runs at once by solver id."""
        self.plan, self.directory, self._at_once = plan, directory, at_once
        self.counts: Counter[Status] = Counter()
        self._open: Counter[str] = Counter()
        for slot in slots:
            if slot.record is None or slot.path in to_do:
                self._open[slot.run.solver.id] += 1
            else:
                self.counts[slot.record.status] += 1
        self.total = self.done + self._open.total()

    @property
    def done(self) -> int:
        return self.counts.total()

    def add(self, run: Run, record: Record) -> None:
        self._open[run.solver.id] -= 1
        self.counts[record.status] += 1

    def running(self) -> list[tuple[Run, Running]]:
        """The runs in progress, the oldest first."""
        found = []
        for each in runs_in_progress(self.directory):
            # It may belong to an earlier plan.
            with suppress(KeyError):
                found.append((self.plan.run_at(each.record), each))
        return found

    def seconds_left(self, running: Collection[tuple[Run, Running]]) -> float:
        """If every open run takes its whole time limit. Starting and verifying are not counted."""
        limit, now = self.plan.time_limit, time.time()
        left = {solver: count * limit for solver, count in self._open.items() if count > 0}
        remainders = []
        for run, each in running:
            if run.solver.id in left and not each.waiting:
                spent = min(limit, max(0.0, now - each.started))
                left[run.solver.id] -= spent
                remainders.append(limit - spent)
        if not left:
            return 0.0
        unstarted = self._open.total() - len(remainders)
        longest = max(remainders, default=0.0) if unstarted <= 0 else limit
        longest += limit * max(0, min(unstarted, self.plan.runs_per_job - 1))
        at_once = {solver: self._at_once.get(solver, 1) for solver in left}
        # Graham's bound for list scheduling: the last job may start when all others are done.
        shared = sum(left[solver] / at_once[solver] for solver in left)
        return shared + longest * (1 - 1 / max(at_once.values()))

    def tally(self) -> str:
        counts = [f"{self.counts[status]} {status}" for status in Status if self.counts[status]]
        return f"{self.done} of {self.total} runs" + (f": {', '.join(counts)}" if counts else "")

    def outlook(self) -> list[str]:
        """A line for the time left, and one for each run in progress."""
        running = self.running()
        if self.done >= self.total:
            return []
        lines = [f"Time left at worst: {duration(self.seconds_left(running))}"]
        for run, each in running:
            doing = "waiting" if each.waiting else duration(time.time() - each.started)
            place = "" if each.host == os.uname().nodename else f" on {each.host}"
            lines.append(f"  {doing:>11}  {describe_run(run)}{place}")
        return lines


def describe_run(run: Run) -> str:
    again = "" if run.repetition == 1 else f", repetition {run.repetition}"
    return f"{run.solver.name} [{run.graph.name}, {run.problem.description}{again}]"


def describe_result(record: Record) -> str:
    facts = [str(record.status)]
    if record.size is not None and (record.size or record.status is Status.OPTIMAL):
        facts.append(f"size {record.size}")
    if record.upper_bound is not None and record.status is not Status.OPTIMAL:
        facts.append(f"bound {record.upper_bound}")
    seconds = record.seconds
    facts.append(f"{seconds:.0f} s" if seconds >= 100 else f"{max(seconds, 0.0001):.3g} s")
    failed = record.status in (Status.WRONG, Status.ERROR) and record.message
    return ", ".join(facts) + (f": {' '.join(record.message.split())[:200]}" if failed else "")


def duration(seconds: float) -> str:
    minutes, rest = divmod(max(0, math.ceil(seconds)), 60)
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    if days:
        return f"{days} d {hours} h"
    if hours:
        return f"{hours} h {minutes} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
