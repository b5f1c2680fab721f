"""Measuring the time in which a run was not running, or not watched."""

import signal
import time
from pathlib import Path

from wc2club.machine import kernel_text

#: Between two looks, drift and the moments of reading move the two clocks apart by far less.
_SUSPENDED_SECONDS = 0.25


class PauseMeter:
    """To be asked at least every `interval` seconds."""

    def __init__(self, interval: float) -> None:
        #: The first pause with a known cause. Empty while there was none.
        self.cause = ""
        #: The total time in which we were due to look, and were neither running nor queueing.
        self.stalled_seconds = 0.0
        self._interval = interval
        self._last = time.monotonic()
        self._slept, self._busy = _slept(), _busy()

    def note(self, cause: str) -> None:
        self.cause = self.cause or cause

    def look(self, signals: bytes) -> None:
        """`signals` are those caught since the last look."""
        now, busy = time.monotonic(), _busy()
        silent = now - self._last - (busy - self._busy) - 2 * self._interval
        self._last, self._busy = now, busy
        self.stalled_seconds += max(0.0, silent)
        before, self._slept = self._slept, _slept()
        if self._slept - before > _SUSPENDED_SECONDS:
            self.note("the machine was suspended")
        if signal.SIGCONT in signals:
            self.note("the job was stopped and continued")


def _slept() -> float:
    """Grows while the machine is suspended, which the monotonic clock does not count."""
    # On macOS it is CLOCK_MONOTONIC that goes on in sleep; Python's monotonic clock is another.
    clock = getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC)
    # Being held up between two readings can only lower their difference.
    return max(time.clock_gettime(clock) - time.monotonic() for _ in range(3))


def _busy() -> float:
    """The seconds for which we have run or queued for a CPU. A loaded machine is not paused."""
    fields = kernel_text(Path("/proc/self/schedstat")).split()
    return (int(fields[0]) + int(fields[1])) / 1e9 if fields else time.process_time()
