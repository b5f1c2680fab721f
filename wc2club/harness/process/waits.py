"""How long other programs kept a run from its CPUs.

The kernel says how long each thread queued for a CPU, but not behind whom. A solver with more
threads than cores queues behind itself, so no more counts than others had of these CPUs.
"""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

from wc2club.machine import kernel_text

#: The share of the time that looking may take, as a solver can have thousands of threads.
_EFFORT = 0.02


class WaitMeter:
    """For a run that is owed `cores` of these `cpus`, or of all ours."""

    def __init__(self, cpus: Sequence[int] | None, cores: int) -> None:
        self._is_possible = bool(kernel_text(Path("/proc/self/schedstat")))
        self._cpus = cpus or (sorted(os.sched_getaffinity(0)) if self._is_possible else [])
        self._cores = cores
        #: By thread, the seconds for which it has run and queued. Those that ended stay.
        self._threads: dict[str, tuple[float, float]] = {}
        self.start([])

    def start(self, pids: Iterable[int]) -> None:
        """Count from now."""
        self._look_at = 0.0
        self.sample(pids)
        self._before = self._totals()

    def sample(self, pids: Iterable[int]) -> None:
        if time.monotonic() < self._look_at:
            return
        began = time.process_time()
        for pid in pids:
            tasks = Path(f"/proc/{pid}/task")
            try:
                threads = os.listdir(tasks)
            except OSError:
                continue
            for thread in threads:
                if fields := kernel_text(tasks / thread / "schedstat").split():
                    self._threads[thread] = int(fields[0]) / 1e9, int(fields[1]) / 1e9
        self._look_at = time.monotonic() + (time.process_time() - began) / _EFFORT

    def seconds(self, cpu_seconds: float) -> float | None:
        """The wait for each core, once the run has ended. None where the system does not tell."""
        if not self._is_possible:
            return None
        totals = zip(self._totals(cpu_seconds), self._before, strict=True)
        wall, idle, ran, queued = (now - before for now, before in totals)
        of_others = len(self._cpus) * wall - idle - ran
        owed = self._cores * wall - ran
        return round(max(0.0, min(queued, of_others, owed)) / self._cores, 3)

    def _totals(self, cpu_seconds: float = 0.0) -> tuple[float, float, float, float]:
        names = {f"cpu{cpu}" for cpu in self._cpus}
        rows = map(str.split, kernel_text(Path("/proc/stat")).splitlines())
        # A CPU that waits for a disk is free too.
        ticks = sum(int(row[4]) + int(row[5]) for row in rows if row and row[0] in names)
        ran = max(cpu_seconds, sum(each for each, _ in self._threads.values()))
        queued = sum(each for _, each in self._threads.values())
        return time.monotonic(), ticks / os.sysconf("SC_CLK_TCK"), ran, queued
