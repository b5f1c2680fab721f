"""Ending work at a deadline, where that work knows nothing of `Control`."""

import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from wc2club.graphs.stopping import watched

#: The alarm comes so long after the deadline, to let the work end by itself, and then repeats.
_REPEAT_SECONDS = 0.05
#: The system's timer takes no longer span everywhere.
_LONGEST_SECONDS = 1e8


class Overdue(BaseException):
    """No `Exception`, so that no reader can take it for a fault of the file."""


@contextmanager
def ending_at(deadline: float) -> Iterator[None]:
    """Raise Overdue from the work's checkpoints or, where it has none, from a timer signal."""

    def check() -> None:
        if time.monotonic() >= deadline:
            raise Overdue

    with watched(check):
        if deadline == math.inf or not _alarm_is_free():
            yield
            return
        signal.signal(signal.SIGALRM, _ring)
        try:
            delay = min(max(deadline - time.monotonic(), 0) + _REPEAT_SECONDS, _LONGEST_SECONDS)
            signal.setitimer(signal.ITIMER_REAL, delay, _REPEAT_SECONDS)
            yield
        finally:
            _disarm()


def _alarm_is_free() -> bool:
    return (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGALRM) == signal.SIG_DFL
        and not any(signal.getitimer(signal.ITIMER_REAL))
    )


def _disarm() -> None:
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)


def _ring(_: int, frame: FrameType | None) -> None:
    # An import that is cut short can leave its package broken for good.
    while frame is not None and not frame.f_code.co_filename.startswith("<frozen importlib"):
        frame = frame.f_back
    if frame is None:
        _disarm()
        raise Overdue
