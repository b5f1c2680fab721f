"""What a process asks of the system for itself: signals, open files, and its parent and orphans."""

import ctypes
import os
import resource
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from wc2club.machine import MEGABYTE

_LIBC = ctypes.CDLL(None)
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


def end_with_parent(number: int) -> None:
    """Have Linux send us this signal when our parent ends."""
    _prctl(_PR_SET_PDEATHSIG, number)


def adopt_orphans() -> None:
    """On Linux, a descendant whose parent ends becomes our child, where we can find it."""
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def _prctl(option: int, value: int) -> None:
    if sys.platform == "linux":
        _LIBC.prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def peak_megabytes(usage: resource.struct_rusage) -> float:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / MEGABYTE


def close_files(keep: int = 2) -> None:
    """Close all but the three standard streams and the descriptor `keep`."""
    last = max(map(int, os.listdir("/dev/fd")))
    os.closerange(3, keep)
    os.closerange(keep + 1, last + 1)


@contextmanager
def signal_pipe(numbers: Iterable[int]) -> Iterator[int]:
    """Turn signals into bytes on a pipe, so that one `select` waits for all that can happen."""
    read, write = os.pipe()
    os.set_blocking(write, False)
    signal.set_wakeup_fd(write, warn_on_full_buffer=False)
    usual = {
        number: signal.signal(number, lambda *_: None)
        for number in numbers
        # Under nohup, the end of the terminal must not end the run.
        if not (number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN)
    }
    try:
        yield read
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
        signal.set_wakeup_fd(-1)
        os.close(read)
        os.close(write)


def default_signals(numbers: Iterable[int]) -> None:
    """Undo `signal_pipe` in a fork."""
    signal.set_wakeup_fd(-1)
    for number in numbers:
        signal.signal(number, signal.SIG_DFL)
