"""How long a run was kept from its CPUs: by other programs, by a quota, or by the host.

The kernel says how long each thread queued for a CPU, but not behind whom. A solver with more
threads than cores queues behind itself, so no more counts than others had of these CPUs.
"""

import os
import re
import time
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from wc2club.machine import cgroups, cpu_quota, cpu_times, kernel_text

#: The share of the time that looking may take, as a solver can have thousands of threads.
_EFFORT = 0.02
#: The entry of `cpu.stat` in each version of cgroups, and its unit in seconds.
_THROTTLED = {"throttled_time": 1e-9, "throttled_usec": 1e-6}


class Losses(NamedTuple):
    """Seconds for each of the run's cores. None where the system does not tell."""

    waited: float | None = None
    throttled: float | None = None
    stolen: float | None = None


class _Totals(NamedTuple):
    """Seconds that only grow. All but `wall` are sums over threads or CPUs."""

    wall: float
    ran: float
    queued: float
    idle: float
    throttled: float
    stolen: float


class LossMeter:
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

    def finish(self, cpu_seconds: float) -> Losses:
        """Once the run has ended, having used this much CPU time."""
        if not self._is_possible:
            return Losses()
        pairs = zip(self._totals(cpu_seconds), self._before, strict=True)
        passed = _Totals(*(now - before for now, before in pairs))
        cpus, cores = len(self._cpus), self._cores
        # No loss can exceed the time for which the run's cores did not run it.
        owed = cores * passed.wall - passed.ran
        of_others = cpus * passed.wall - passed.idle - passed.stolen - passed.ran
        waited, throttled = (
            round(max(0.0, min(lost, owed)) / cores, 3)
            for lost in (min(passed.queued, of_others), passed.throttled)
        )
        # Some kernels book stolen time as the run's own, so `owed` is no limit on it.
        return Losses(waited, throttled, round(min(passed.stolen / cpus, passed.wall), 3))

    def _totals(self, cpu_seconds: float = 0.0) -> _Totals:
        times = [each for cpu, each in cpu_times().items() if cpu in self._cpus]
        return _Totals(
            wall=time.monotonic(),
            ran=max(cpu_seconds, sum(ran for ran, _ in self._threads.values())),
            queued=sum(queued for _, queued in self._threads.values()),
            idle=sum(each.idle for each in times),
            throttled=sum(map(_throttled_seconds, _throttling_files())),
            stolen=sum(each.stolen for each in times),
        )


@cache
def _throttling_files() -> list[Path]:
    """Those of our groups that have a quota.

    A container may not see the group above it. Since Linux 6.6, `cpu.stat.local` tells of that too.
    """
    groups = list(cgroups(Path("/"), "cpu"))
    with_quota = [folder / "cpu.stat" for folder in groups if cpu_quota(folder)]
    local = (folder / "cpu.stat.local" for folder in groups)
    return with_quota or [path for path in local if path.exists()][:1]


def _throttled_seconds(path: Path) -> float:
    entries = re.findall(r"^(\w+) (\d+)$", kernel_text(path), re.MULTILINE)
    return sum(int(value) * _THROTTLED.get(name, 0.0) for name, value in entries)
