"""Running a function in a session of its own, under limits that are enforced from outside.

A kernel limit on address space would refuse a Java VM that uses a fraction of it, and cgroups
need privileges. So resident memory is sampled, and `wait4` catches a peak between two samples.
"""

from __future__ import annotations

import ctypes
import math
import os
import select
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import NoReturn

import psutil

from wc2club.machine import MEGABYTE
from wc2club.problem import Status

SAMPLE_SECONDS = 0.05
#: Finding descendants reads every process of the machine, so it is done less often.
RESCAN_SECONDS = 0.5
#: For importing a back end, which is outside the time limit.
STARTUP_SECONDS = 300

_ABORT = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_CLOCK_STARTED = signal.SIGUSR1
_WATCHED = (*_ABORT, _CLOCK_STARTED, signal.SIGCHLD)
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory_mb: float
    #: Between asking and killing.
    grace_seconds: float = 5


@dataclass(frozen=True)
class Usage:
    """How the process ended, and what it and its descendants used."""

    #: Negative for a signal.
    exit_code: int
    #: `timeout` or `memout`, if it went over a limit.
    exceeded: Status | None
    wall_seconds: float
    #: The wall time since `start_clock`.
    timed_seconds: float
    cpu_seconds: float
    peak_memory_mb: float


def start_clock() -> None:
    """Called by the limited function when its time limit is to begin."""
    os.kill(os.getppid(), _CLOCK_STARTED)


def run_limited(target: Callable[[], object], limits: Limits) -> Usage:
    """Fork, call `target`, and leave no descendant behind.

    The caller has one thread and no other children. Raises KeyboardInterrupt if it is
    interrupted, terminated or orphaned meanwhile.
    """
    # Daemons that leave the session then become our children, where we can find them.
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)
    sys.stdout.flush()
    sys.stderr.flush()
    with _signal_pipe() as signals, _guardian() as (guardian, lifeline):
        started = time.monotonic()
        pid = os.fork()
        if pid == 0:
            _be_child(target, lifeline)
        family = _Family(pid, guardian)
        try:
            clock, exceeded = _watch(family, limits, signals, started)
            ended = time.monotonic()
        finally:
            family.kill()
    if family.peak_mb > limits.memory_mb:
        exceeded = Status.MEMOUT
    return Usage(
        exit_code=family.exit_code or 0,
        exceeded=exceeded,
        wall_seconds=ended - started,
        timed_seconds=ended - clock,
        cpu_seconds=family.cpu_seconds,
        peak_memory_mb=family.peak_mb,
    )


def _watch(
    family: _Family, limits: Limits, signals: int, started: float
) -> tuple[float, Status | None]:
    """Wait for the end. Returns when the clock started, and the limit that was hit."""
    parent = os.getppid()
    clock, ask_at, kill_at = started, started + STARTUP_SECONDS, math.inf
    exceeded = None
    while True:
        pause = max(0.0, min(SAMPLE_SECONDS, ask_at - time.monotonic()))
        caught = os.read(signals, 4096) if select.select([signals], [], [], pause)[0] else b""
        now = time.monotonic()
        if any(number in caught for number in _ABORT) or os.getppid() != parent:
            raise KeyboardInterrupt
        if _CLOCK_STARTED in caught and clock == started:
            clock, ask_at = now, now + limits.seconds
        if family.has_ended() or now >= kill_at:
            return clock, exceeded
        if family.sample_memory(now) > limits.memory_mb:
            # No grace: in a few seconds more it could take the whole machine.
            return clock, exceeded or Status.MEMOUT
        if now >= ask_at:
            exceeded, ask_at, kill_at = Status.TIMEOUT, math.inf, now + limits.grace_seconds
            family.send(signal.SIGTERM)


class _Family:
    """The limited process and its descendants."""

    def __init__(self, pid: int, guardian: int) -> None:
        self.pid = pid
        self.exit_code: int | None = None
        self.cpu_seconds = 0.0
        self.peak_mb = 0.0
        self._guardian = guardian
        self._members = [psutil.Process(pid)]
        self._rescan_at = time.monotonic() + SAMPLE_SECONDS

    def has_ended(self) -> bool:
        self._reap()
        return self.exit_code is not None

    def sample_memory(self, now: float) -> float:
        if now >= self._rescan_at:
            self._rescan()
            self._rescan_at = now + RESCAN_SECONDS
        resident = 0
        for member in self._members:
            with suppress(psutil.Error):
                resident += member.memory_info().rss
        self.peak_mb = max(self.peak_mb, resident / MEGABYTE)
        return self.peak_mb

    def send(self, number: int) -> None:
        """Signal each member once: the group, and then those who left it."""
        self._rescan()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.pid, number)
        for member in self._members:
            with suppress(ProcessLookupError, psutil.Error):
                if os.getpgid(member.pid) != self.pid:
                    member.send_signal(number)

    def kill(self) -> None:
        self.send(signal.SIGKILL)
        while self._members:
            time.sleep(0.005)
            self._reap()
            self.send(signal.SIGKILL)

    def _rescan(self) -> None:
        descendants = psutil.Process().children(recursive=True)
        self._members = [each for each in descendants if each.pid != self._guardian]

    def _reap(self) -> None:
        with suppress(ChildProcessError):
            while (reaped := os.wait4(-1, os.WNOHANG))[0]:
                pid, status, usage = reaped
                unit = 1 if sys.platform == "darwin" else 1024
                self.peak_mb = max(self.peak_mb, usage.ru_maxrss * unit / MEGABYTE)
                self.cpu_seconds += usage.ru_utime + usage.ru_stime
                if pid == self.pid:
                    self.exit_code = os.waitstatus_to_exitcode(status)


def _be_child(target: Callable[[], object], lifeline: int) -> NoReturn:
    code = 1
    try:
        os.setsid()
        _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        os.write(lifeline, str(os.getpid()).encode())
        os.close(lifeline)
        _default_signals()
        target()
        code = 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        os._exit(code)


@contextmanager
def _guardian() -> Iterator[tuple[int, int]]:
    """A process that kills the run's group if we die by SIGKILL, which we cannot pass on.

    Yields its pid and the pipe that it listens to: the group's number, then our all-clear.
    """
    listen, lifeline = os.pipe()
    pid = os.fork()
    if pid == 0:
        try:
            os.setsid()
            _default_signals()
            os.close(lifeline)
            with os.fdopen(listen, "rb") as pipe:
                if (heard := pipe.read()).isdigit():
                    os.killpg(int(heard), signal.SIGKILL)
        finally:
            os._exit(0)
    os.close(listen)
    try:
        yield pid, lifeline
    finally:
        with suppress(BrokenPipeError):
            os.write(lifeline, b" all clear")
        os.close(lifeline)
        with suppress(ChildProcessError):
            os.waitpid(pid, 0)


@contextmanager
def _signal_pipe() -> Iterator[int]:
    """Turn signals into bytes on a pipe, so that one `select` waits for all that can happen."""
    read, write = os.pipe()
    os.set_blocking(write, False)
    signal.set_wakeup_fd(write, warn_on_full_buffer=False)
    usual = {
        number: signal.signal(number, lambda *_: None)
        for number in _WATCHED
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


def _default_signals() -> None:
    signal.set_wakeup_fd(-1)
    for number in (*_WATCHED, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)


def _prctl(option: int, value: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))
