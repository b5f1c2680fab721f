"""The peak memory of a run: from its cgroup if it has one, and else from samples.

A kernel limit on address space would refuse a Java VM that uses a fraction of it.
"""

import re
import signal
from pathlib import Path

import psutil

from wc2club.harness.disks import MachineFault
from wc2club.harness.process.cgroup import Cgroup
from wc2club.harness.process.family import Family
from wc2club.machine import MEGABYTE, kernel_text

#: What a fork of ours may grow by before it becomes the solver.
_FORK_SLACK_MB = 4


class Gauge:
    def __init__(self, limit_mb: float, cgroup: Cgroup | None, stays_fork: bool = False) -> None:
        self.method = cgroup.method if cgroup else "sampling"
        self.peak_mb = 0.0
        self.is_over = False
        self._limit_mb, self._cgroup = limit_mb, cgroup
        # The kernel's peak of a process starts at our own size, as the process was our fork.
        # Up to that size, the peak is true only of a solver that goes on using our pages.
        self._own_mb = 0.0
        if not stays_fork:
            self._own_mb = psutil.Process().memory_info().rss / MEGABYTE + _FORK_SLACK_MB
        self._machine_kills = [] if cgroup else _machine_kills()

    def update(self, resident_mb: float) -> None:
        """Take a sample of the run's processes. A cgroup knows better: it counts a page once."""
        self._see(self._cgroup.peak_mb() if self._cgroup else resident_mb)
        if self._cgroup and self._cgroup.had_kill():
            if not self._cgroup.hit_limit():
                raise self._fault()
            self.peak_mb, self.is_over = max(self.peak_mb, self._limit_mb), True

    def finish(self, family: Family, was_killed_by_us: bool) -> None:
        self.update(0.0)
        if family.largest_mb > self._own_mb:
            self._see(family.largest_mb)
        elif not self.peak_mb:
            self.peak_mb = min(family.largest_mb, self._limit_mb)
        # A shell reports the signal that killed its child as 128 more.
        was_killed = family.exit_code in (-signal.SIGKILL, 128 + signal.SIGKILL)
        is_unexplained = was_killed and not (was_killed_by_us or self.is_over or self._cgroup)
        if is_unexplained and _machine_kills() != self._machine_kills:
            raise self._fault()

    def _see(self, megabytes: float) -> None:
        self.peak_mb = max(self.peak_mb, megabytes)
        self.is_over |= self.peak_mb > self._limit_mb

    def _fault(self) -> MachineFault:
        return MachineFault(
            f"the machine ran out of memory and killed the run at {self.peak_mb:.0f} of its "
            f"{self._limit_mb:.0f} MB, so it was not stored; free memory or lower memory_limit_mb"
        )


def _machine_kills() -> list[str]:
    return re.findall(r"^oom_kill (\d+)", kernel_text(Path("/proc/vmstat")), re.MULTILINE)
