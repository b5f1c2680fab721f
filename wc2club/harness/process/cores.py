"""Physical cores for one run alone, also among the runs of other sweeps and other users.

A core is claimed by a lock on its folder in /sys. That needs no disk and no rights, and ends with
the process, however that ends.
"""

from __future__ import annotations

import fcntl
import os
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

from wc2club.machine import physical_cores

_CPUS = Path("/sys/devices/system/cpu")
_POLL_SECONDS = 0.05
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
    # The first core is the likeliest to serve interrupts, so it goes last.
    order = sorted(cores, key=lambda core: (core not in fast, cores[core] in avoid, -core))
    # A cluster has decided who runs where, and would charge the wait to the job's time.
    may_wait = not on_cluster()

    def waited() -> bool:
        if may_wait:
            while_waiting()
            time.sleep(_POLL_SECONDS)
        return may_wait

    def gather(held: ExitStack) -> list[int] | None:
        mine: set[int] = set()
        with ExitStack() as turn:
            # One run gathers at a time, or two could each hold half of what they need.
            while may_wait and not _lock(_CPUS / f"cpu{min(every)}" / "topology", turn):
                waited()
            while True:
                for core in [core for core in order if core not in mine]:
                    if len(mine) < count and _lock(_CPUS / f"cpu{core}", held):
                        mine.add(core)
                if len(mine) == count:
                    return sorted(cores[core] for core in mine)
                if not waited():
                    return None

    with ExitStack() as held:
        yield gather(held) if count <= len(cores) else None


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
