"""Running a function in a session of its own, under limits that are enforced from outside."""

import math
import os
import select
import signal
import socket
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NoReturn

from wc2club.harness.disks import MachineFault
from wc2club.harness.process.cgroup import Cgroup, memory_cgroup
from wc2club.harness.process.family import Family
from wc2club.harness.process.losses import LossMeter
from wc2club.harness.process.memory import Gauge
from wc2club.harness.process.pauses import PauseMeter
from wc2club.harness.process.streams import Pipe
from wc2club.harness.process.system import (
    adopt_orphans,
    default_signals,
    end_with_parent,
    signal_pipe,
)
from wc2club.problem import Status

#: Between two looks at a run's memory. A look takes CPU time, and a rarer one misses peaks.
SAMPLE_SECONDS = 0.05
#: For importing a back end, which is outside the time limit.
STARTUP_SECONDS = 300
#: A solver may wait so long for a licence that others are using.
_LICENCE_SECONDS = 600
#: After a trickle of output the pipes rest, or each line would wake us at the writer's cost.
_TRICKLE_BYTES, _REST_SECONDS = 2**14, 0.005

_ABORT = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
CLOCK_STARTED = signal.SIGUSR1
_WATCHED = (*_ABORT, CLOCK_STARTED, signal.SIGCHLD, signal.SIGCONT)
_INSIDE_CGROUP, _OUTSIDE_CGROUP = b"+", b"-"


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
    #: Whether to end the run at its first pause, as when another try will follow.
    ends_at_pause: bool = False
    #: Whether the process goes on in our Python. If not, it starts another program.
    stays_fork: bool = False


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
    #: Whether the process went on in our Python.
    forked: bool = False
    #: How much of `timed_seconds` other programs, a CPU quota and the host took, if known.
    waited_seconds: float | None = None
    throttled_seconds: float | None = None
    stolen_seconds: float | None = None
    #: How long the machine stood still without a known cause.
    stalled_seconds: float | None = None
    #: Why time went by in which the run was not running, or not watched. Empty if none did.
    pause: str = ""
    #: Whether it ran unpinned on a machine where runs are pinned.
    lacked_cores: bool = False


def start_clock() -> None:
    """Called by the limited function when its time limit is to begin."""
    os.kill(os.getppid(), CLOCK_STARTED)


def run_limited(
    target: Callable[[], object],
    limits: Limits,
    pipes: Sequence[Pipe] = (),
    each_sample: Callable[[], object] = lambda: None,
    set_up: Callable[[], object] = lambda: None,
) -> Usage:
    """Fork, call `set_up` and `target`, drain the pipes meanwhile, and leave no descendant behind.

    The wall time begins after `set_up`. The caller has one thread and no other children. Raises
    KeyboardInterrupt if it is interrupted, terminated or orphaned meanwhile.
    """
    adopt_orphans()
    sys.stdout.flush()
    sys.stderr.flush()
    with signal_pipe(_WATCHED) as signals, memory_cgroup(limits.memory_mb) as cgroup:
        gate, childs_gate = socket.socketpair()
        pid = os.fork()
        if pid == 0:
            gate.close()
            _be_child(set_up, target, limits, cgroup, childs_gate)
        childs_gate.close()
        family = Family(pid)
        try:
            joined = None if gate.recv(1) == _OUTSIDE_CGROUP else cgroup
            gauge = Gauge(limits.memory_mb, joined, limits.stays_fork)
            watch = _Watch(family, gauge, limits, signals, pipes)
            gate.close()
            ended = watch.until_the_end(each_sample)
            was_killed_by_us = family.exit_code is None
        finally:
            family.kill()
            gate.close()
        losses = watch.losses.finish(family.cpu_seconds)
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
        forked=limits.stays_fork,
        waited_seconds=losses.waited,
        throttled_seconds=losses.throttled,
        stolen_seconds=losses.stolen,
        stalled_seconds=round(watch.pauses.stalled_seconds, 3),
        pause=watch.pauses.cause,
    )


class _Watch:
    def __init__(
        self, family: Family, gauge: Gauge, limits: Limits, signals: int, pipes: Sequence[Pipe]
    ) -> None:
        self._family, self._gauge, self._limits = family, gauge, limits
        self._signals, self._pipes = signals, pipes
        self._parent = os.getppid()
        self.pauses = PauseMeter(SAMPLE_SECONDS)
        self.losses = LossMeter(limits.cpus, limits.cores)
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
            self.pauses.look(caught)
            if CLOCK_STARTED in caught and self.clock is None:
                self.clock, ask_at = now, now + limits.seconds
                self.losses.start(family.pids)
            # A solver that is still stopped would be stopped again in a new try.
            if family.was_stopped and (has_ended or not family.is_stopped or now >= ask_at):
                self.pauses.note("the solver was stopped by a signal")
            if has_ended or now >= kill_at or (limits.ends_at_pause and self.pauses.cause):
                return now
            if now >= sample_at:
                sample_at = now + SAMPLE_SECONDS
                each_sample()
                self._gauge.update(family.sample())
                self.losses.sample(family.pids)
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


def _be_child(
    set_up: Callable[[], object],
    target: Callable[[], object],
    limits: Limits,
    cgroup: Cgroup | None,
    gate: socket.socket,
) -> NoReturn:
    code, watcher = 1, os.getppid()
    try:
        os.setsid()
        end_with_parent(signal.SIGKILL)
        default_signals((*_WATCHED, signal.SIGPIPE))
        if limits.cpus:
            os.sched_setaffinity(0, limits.cpus)
        has_joined = cgroup is not None and cgroup.join()
        set_up()
        # The watcher starts its clock, and then closes the gate's other end.
        with gate:
            gate.send(_INSIDE_CGROUP if has_joined else _OUTSIDE_CGROUP)
            gate.recv(1)
        if os.getppid() == watcher:
            target()
            code = 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        os._exit(code)
