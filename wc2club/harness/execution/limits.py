"""Running a function in a session of its own, under limits that are enforced from outside."""

from __future__ import annotations

import ctypes
import math
import os
import select
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import NoReturn

from wc2club.harness.disks import MachineFault
from wc2club.harness.execution.cgroup import Cgroup, memory_cgroup
from wc2club.harness.execution.family import Family
from wc2club.harness.execution.memory import Gauge
from wc2club.harness.execution.pauses import Paused, PauseWatch
from wc2club.harness.execution.streams import Pipe
from wc2club.harness.execution.waits import WaitMeter
from wc2club.problem import Status

SAMPLE_SECONDS = 0.05
#: For importing a back end, which is outside the time limit.
STARTUP_SECONDS = 300
#: A solver may wait so long for a licence that others are using.
_LICENCE_SECONDS = 600
#: After a trickle of output the pipes rest, or each line would wake us at the writer's cost.
_TRICKLE_BYTES, _REST_SECONDS = 2**14, 0.005

_ABORT = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
CLOCK_STARTED = signal.SIGUSR1
# Ctrl-Z would stop us and not the run. Catching it lets us see the run to its end.
_WATCHED = (*_ABORT, CLOCK_STARTED, signal.SIGCHLD, signal.SIGTSTP, signal.SIGCONT)
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory_mb: float
    #: Between asking and killing.
    grace_seconds: float = 5
    #: None for all of ours.
    cpus: Sequence[int] | None = None
    #: How many of them the run is owed.
    cores: int = 1
    #: False for work whose time is no result, so that a pause does not spoil it.
    is_timed: bool = True


@dataclass(frozen=True)
class Usage:
    """How the process ended, and what it and its descendants used."""

    #: Negative for a signal.
    exit_code: int
    #: `timeout` or `memout`, if it went over a limit.
    exceeded: Status | None
    wall_seconds: float
    #: When `wall_seconds` began, on the monotonic clock.
    started: float
    #: The wall time since `start_clock`.
    timed_seconds: float
    cpu_seconds: float
    peak_memory_mb: float
    memory_method: str
    cpus: Sequence[int] | None
    #: The part of `timed_seconds` in which other programs had its CPUs, if that is known.
    waited_seconds: float | None = None


def start_clock() -> None:
    """Called by the limited function when its time limit is to begin."""
    os.kill(os.getppid(), CLOCK_STARTED)


def run_limited(
    target: Callable[[], object],
    limits: Limits,
    pipes: Sequence[Pipe] = (),
    each_sample: Callable[[], object] = lambda: None,
) -> Usage:
    """Fork, call `target`, drain the pipes meanwhile, and leave no descendant behind.

    The caller has one thread and no other children. Raises KeyboardInterrupt if it is
    interrupted, terminated or orphaned meanwhile, and Paused if the times would be untrue.
    """
    # Daemons that leave the session then become our children, where we can find them.
    _prctl(_PR_SET_CHILD_SUBREAPER, 1)
    sys.stdout.flush()
    sys.stderr.flush()
    with (
        _signal_pipe() as signals,
        memory_cgroup(limits.memory_mb) as cgroup,
        _guardian(cgroup) as (guardian, lifeline),
    ):
        gate, opener = os.pipe()
        pid = os.fork()
        if pid == 0:
            os.close(opener)
            _be_child(target, lifeline, gate)
        family = Family(pid, guardian)
        try:
            # Moving a process takes milliseconds, so it waits at the gate, off the clock.
            gauge = Gauge(limits.memory_mb, cgroup if cgroup and cgroup.add(pid) else None)
            if limits.cpus:
                os.sched_setaffinity(pid, limits.cpus)
            watch = _Watch(family, gauge, limits, signals, pipes)
            os.write(opener, b"go")
            ended = watch.until_the_end(each_sample)
            was_killed_by_us = family.exit_code is None
        finally:
            family.kill()
            os.close(gate)
            os.close(opener)
        waited = watch.waits.seconds(family.cpu_seconds)
        gauge.finish(family, was_killed_by_us)
    for pipe in pipes:
        pipe.drain()
    return Usage(
        exit_code=family.exit_code or 0,
        exceeded=Status.MEMOUT if gauge.is_over else Status.TIMEOUT if watch.is_late else None,
        wall_seconds=ended - watch.started,
        started=watch.started,
        timed_seconds=ended - (watch.clock or watch.started),
        cpu_seconds=family.cpu_seconds,
        peak_memory_mb=gauge.peak_mb,
        memory_method=gauge.method,
        cpus=limits.cpus,
        waited_seconds=waited,
    )


class _Watch:
    def __init__(
        self, family: Family, gauge: Gauge, limits: Limits, signals: int, pipes: Sequence[Pipe]
    ) -> None:
        self._family, self._gauge, self._limits = family, gauge, limits
        self._signals, self._pipes = signals, pipes
        self._parent = os.getppid()
        self._pauses = PauseWatch(SAMPLE_SECONDS)
        self.waits = WaitMeter(limits.cpus, limits.cores)
        self._rest_until = 0.0
        self.is_late = False
        #: When the time limit began.
        self.clock: float | None = None
        self.started = time.monotonic()

    def until_the_end(self, each_sample: Callable[[], object]) -> float:
        """Returns the moment at which the process ended, or is to be killed."""
        family, limits = self._family, self._limits
        sample_at = self.started + SAMPLE_SECONDS
        ask_at, kill_at = self.started + STARTUP_SECONDS + _LICENCE_SECONDS, math.inf
        while True:
            caught = self._wait(min(sample_at, ask_at))
            has_ended = family.has_ended()
            now = time.monotonic()
            caught += self._wait(0.0, drain=False)
            if any(number in caught for number in _ABORT) or os.getppid() != self._parent:
                raise KeyboardInterrupt
            if limits.is_timed:
                self._pauses.check(caught)
            if CLOCK_STARTED in caught and self.clock is None:
                self.clock, ask_at = now, now + limits.seconds
                self.waits.start(family.pids)
            was_stopped = limits.is_timed and family.was_stopped
            if was_stopped and (has_ended or not family.is_stopped or now >= ask_at):
                raise Paused("the solver was stopped by a signal")
            if has_ended or now >= kill_at:
                return now
            if now >= sample_at:
                sample_at = now + SAMPLE_SECONDS
                each_sample()
                self._gauge.update(family.sample())
                self.waits.sample(family.pids)
                if self._gauge.is_over:
                    # No grace: in a few seconds more it could take the whole machine.
                    return now
            if now >= ask_at:
                if self.clock is None:
                    raise MachineFault(
                        f"the solver had not started after {now - self.started:.0f} s"
                    )
                self.is_late, ask_at, kill_at = True, math.inf, now + limits.grace_seconds
                family.send(signal.SIGTERM)

    def _wait(self, until: float, drain: bool = True) -> bytes:
        """Wait for a signal, for output or for the moment. Returns the signals' numbers."""
        now = time.monotonic()
        sources: list[int | Pipe] = [self._signals]
        if now < self._rest_until:
            until = min(until, self._rest_until)
        elif drain:
            sources += self._pipes
        ready = select.select(sources, [], [], max(0.0, until - now))[0]
        if 0 < sum(pipe.drain() for pipe in self._pipes if pipe in ready) < _TRICKLE_BYTES:
            self._rest_until = time.monotonic() + _REST_SECONDS
        return os.read(self._signals, 4096) if self._signals in ready else b""


def _be_child(target: Callable[[], object], lifeline: int, gate: int) -> NoReturn:
    code = 1
    try:
        os.setsid()
        _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        os.write(lifeline, str(os.getpid()).encode())
        os.close(lifeline)
        _default_signals()
        if os.read(gate, 2):
            target()
            code = 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        os._exit(code)


@contextmanager
def _guardian(cgroup: Cgroup | None) -> Iterator[tuple[int, int]]:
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
                heard = pipe.read()
            with suppress(ProcessLookupError):
                if heard.isdigit():
                    os.killpg(int(heard), signal.SIGKILL)
            if cgroup:
                cgroup.remove()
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
