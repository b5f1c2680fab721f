"""Noticing that time went by in which a run was not running, or not watched."""

from __future__ import annotations

import signal
import time
from pathlib import Path

from wc2club.machine import kernel_text

#: Silence without a known cause is borne up to this many seconds, or this share of a long run.
_SILENT_SECONDS, _SILENT_SHARE = 0.25, 0.01


class Paused(Exception):
    """The run's times would be untrue, so it must be made again. The message says why."""


class PauseWatch:
    """To be asked at least every `interval` seconds."""

    def __init__(self, interval: float) -> None:
        self._interval = interval
        self._started = self._last = time.monotonic()
        self._slept, self._busy = _slept(), _busy()
        self._silent = 0.0
        self._stop_declined = False

    def check(self, signals: bytes) -> None:
        """Raise Paused if there was a pause. `signals` are those caught since the last call."""
        now, busy = time.monotonic(), _busy()
        silent = now - self._last - (busy - self._busy) - 2 * self._interval
        self._last, self._busy = now, busy
        if abs(_slept() - self._slept) > _SILENT_SECONDS:
            raise Paused("the machine was suspended")
        # Ctrl-Z does not stop us, so the SIGCONT of `fg` alone is no sign of a pause.
        self._stop_declined |= signal.SIGTSTP in signals
        if signal.SIGCONT in signals and (silent > 0 or not self._stop_declined):
            raise Paused("the job was stopped and continued")
        self._silent += max(0.0, silent)
        if self._silent > max(_SILENT_SECONDS, _SILENT_SHARE * (now - self._started)):
            raise Paused(f"the machine stood still for {self._silent:.1f} s")


def _slept() -> float:
    """Grows while the machine is suspended, which the monotonic clock does not count."""
    clock = getattr(time, "CLOCK_BOOTTIME", time.CLOCK_REALTIME)
    # Being held up between two readings can only lower their difference.
    return max(time.clock_gettime(clock) - time.monotonic() for _ in range(3))


def _busy() -> float:
    """The seconds for which we have run or queued for a CPU. A loaded machine is not paused."""
    fields = kernel_text(Path("/proc/self/schedstat")).split()
    return (int(fields[0]) + int(fields[1])) / 1e9 if fields else time.process_time()
