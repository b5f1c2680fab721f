"""A run's process and its descendants: finding, measuring and ending them."""

import os
import signal
import time
from contextlib import suppress

import psutil

from wc2club.harness.process.system import peak_megabytes
from wc2club.machine import MEGABYTE

#: Reading every process of the machine is slow, so in between only the new ones are read.
_RESCAN_SECONDS = 1.0


class Family:
    """Made before the process has any child. All our children belong to it."""

    def __init__(self, pid: int) -> None:
        self.pid = pid
        self.exit_code: int | None = None
        self.cpu_seconds = 0.0
        #: The kernel's figure for the largest single member that has ended.
        self.largest_mb = 0.0
        #: Whether the run has been seen stopped by a signal, and whether it still is.
        self.was_stopped = self.is_stopped = False
        self._has_children = True
        # Most runs end before the first sample, which finds the process as a new member.
        self._members: list[psutil.Process] = []
        self._seen = set(psutil.pids()) - {pid}
        self._rescan_at = time.monotonic() + _RESCAN_SECONDS
        self._cpu_at_last_sample, self._idle_samples = 0.0, 0

    @property
    def pids(self) -> set[int]:
        return {self.pid, *(member.pid for member in self._members)}

    def has_ended(self) -> bool:
        self._reap()
        return self.exit_code is not None

    def sample(self) -> float:
        """Look at the members, and return the megabytes that are resident now."""
        self._find_new_members()
        resident, cpu, states = 0, 0.0, set()
        for member in self._members:
            with suppress(psutil.Error), member.oneshot():
                resident += member.memory_info().rss
                cpu += sum(member.cpu_times()[:2])
                states.add(member.status())
        # A portfolio may stop one of its solvers to run another, and that is no pause.
        self.is_stopped = psutil.STATUS_STOPPED in states and psutil.STATUS_RUNNING not in states
        is_idle = self.is_stopped and cpu == self._cpu_at_last_sample
        self._cpu_at_last_sample = cpu
        self._idle_samples = self._idle_samples + 1 if is_idle else 0
        self.was_stopped |= self._idle_samples >= 2
        return resident / MEGABYTE

    def send(self, number: int) -> None:
        """Signal each member once: the group, and then those who left it."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, number)
        # Looking takes milliseconds, by which the group's signal must not be late.
        self._rescan()
        for member in self._members:
            with suppress(ProcessLookupError, psutil.Error):
                if os.getpgid(member.pid) != self.pid:
                    member.send_signal(number)

    def kill(self) -> None:
        # Where orphans are not adopted, the group is all that is left to find.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, signal.SIGKILL)
        self._reap()
        while self._has_children:
            self.send(signal.SIGKILL)
            time.sleep(0.002)
            self._reap()

    def _find_new_members(self) -> None:
        pids = set(psutil.pids())
        if time.monotonic() >= self._rescan_at:
            self._rescan()
        else:
            self._members = [member for member in self._members if member.pid in pids]
            for pid in pids - self._seen - {member.pid for member in self._members}:
                with suppress(psutil.Error):
                    process = psutil.Process(pid)
                    if any(parent.pid == os.getpid() for parent in process.parents()):
                        self._members.append(process)
        self._seen = pids

    def _rescan(self) -> None:
        self._members = psutil.Process().children(recursive=True)
        self._rescan_at = time.monotonic() + _RESCAN_SECONDS

    def _reap(self) -> None:
        try:
            while (reaped := os.wait4(-1, os.WNOHANG | os.WUNTRACED | os.WCONTINUED))[0]:
                pid, status, usage = reaped
                if os.WIFSTOPPED(status) or os.WIFCONTINUED(status):
                    if pid == self.pid:
                        self.was_stopped, self.is_stopped = True, os.WIFSTOPPED(status)
                    continue
                self.largest_mb = max(self.largest_mb, peak_megabytes(usage))
                self.cpu_seconds += usage.ru_utime + usage.ru_stime
                if pid == self.pid:
                    self.exit_code = os.waitstatus_to_exitcode(status)
        except ChildProcessError:
            self._has_children = False
