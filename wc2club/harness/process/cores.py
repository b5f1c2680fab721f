"""Physical cores for one run alone, also among the runs of other sweeps and other users.

A core is claimed by a lock on its folder in /sys. That needs no disk and no rights, and ends with
the process, however that ends. Another container has a /sys of its own and sees no such lock, so a
run also prefers the cores that are idle.
"""

import fcntl
import os
import random
import time
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import islice
from pathlib import Path

from wc2club.machine import cpu_times, physical_cores, running_threads, siblings

_CPUS = Path("/sys/devices/system/cpu")
#: Between two tries for cores that other runs have. So long at most, a freed core stays idle.
_POLL_SECONDS = 0.05
#: Three ticks of the kernel's counters, which tell a busy core from an idle one.
_LOOK_SECONDS = 0.03
#: The libraries that size their thread pools by a variable. Snakemake sets these from --cores.
_THREAD_VARIABLES = (
    *("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "MKL_NUM_THREADS"),
    *("VECLIB_MAXIMUM_THREADS", "NUMEXPR_NUM_THREADS"),
)


def thread_variables(threads: int) -> dict[str, str]:
    return dict.fromkeys(_THREAD_VARIABLES, str(threads))


def on_cluster() -> bool:
    return "SLURM_JOB_ID" in os.environ


def pins() -> bool:
    """Whether runs are pinned here."""
    return os.environ.get("WC2CLUB_PIN") != "0" and bool(_our_cores()[1])


@cache
def _our_cores() -> tuple[dict[int, int], dict[int, int]]:
    """The fast ones and all, as `physical_cores` gives them. None where nothing can be pinned."""
    if not (hasattr(os, "sched_setaffinity") and any(_CPUS.glob("cpu[0-9]*"))):
        return {}, {}
    return physical_cores(), physical_cores(slow_too=True)


@contextmanager
def own_cores(
    count: int, while_waiting: Callable[[], object], avoid: Collection[int] = ()
) -> Iterator[list[int] | None]:
    """Yield one CPU on each of `count` cores, or None where a run cannot have its own.

    Slow cores are taken only if the fast ones are too few, and those to `avoid` only if no
    other is free.
    """
    fast, every = _our_cores() if pins() else ({}, {})
    cores = fast if count <= len(fast) else every
    if count > len(cores):
        yield None
        return
    # At random, so that two containers which start together seldom choose alike.
    shuffled = random.sample(list(cores), len(cores))
    with ExitStack() as held:
        while True:
            with _turn():
                free = [core for core in shuffled if _is_free(core)]
            # Beside us and one thread on each claimed core, does anything else run?
            is_crowded = len(free) > count and running_threads() > 1 + len(cores) - len(free)
            busy = _busy_cores(free) if is_crowded else set()
            # The first core is the likeliest to serve interrupts.
            free.sort(
                key=lambda core: (core not in fast, cores[core] in avoid, core in busy, not core)
            )
            mine = _claim(free, count, held)
            # A cluster has decided who runs where, and would charge the wait to the job's time.
            if mine or on_cluster():
                break
            while_waiting()
            time.sleep(_POLL_SECONDS)
        yield sorted(cores[core] for core in mine) or None


def _claim(cores: Iterable[int], count: int, held: ExitStack) -> list[int]:
    """All or none, or two runs could each hold half of what they need, and wait for ever."""
    with _turn(), ExitStack() as locks:
        mine = list(islice((core for core in cores if _lock(_CPUS / f"cpu{core}", locks)), count))
        if len(mine) < count:
            return []
        held.enter_context(locks.pop_all())
    return mine


def _is_free(core: int) -> bool:
    with ExitStack() as probe:
        return _lock(_CPUS / f"cpu{core}", probe)


@contextmanager
def _turn() -> Iterator[None]:
    """One run tries the locks at a time, so that none mistakes another's try for a claim."""
    # A process that is stopped in its turn must not hold up the others.
    give_up = time.monotonic() + _POLL_SECONDS
    with ExitStack() as turn:
        while not _lock(_CPUS, turn) and time.monotonic() < give_up:
            time.sleep(0.001)
        yield


def _busy_cores(cores: Iterable[int]) -> set[int]:
    """Those with a CPU that works for most of a short look."""
    before = cpu_times()
    time.sleep(_LOOK_SECONDS)
    busy = {
        cpu
        for cpu, now in cpu_times().items()
        if now.idle - before.get(cpu, now).idle < _LOOK_SECONDS / 2
    }
    return {core for core in cores if siblings(core) & busy}


def _lock(path: Path, held: ExitStack) -> bool:
    """False if somebody else has the lock. Where the system has none, nobody has."""
    try:
        file = os.open(path, os.O_RDONLY)
    except OSError:
        return True
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        os.close(file)
        return not isinstance(error, BlockingIOError)
    held.callback(os.close, file)
    return True
