"""Where, when and with which code a run was made."""

from __future__ import annotations

import os
import platform
import sys
import time
from collections.abc import Collection
from contextlib import suppress
from functools import cache

import psutil

from wc2club.harness.plan import SolverSpec
from wc2club.machine import MEGABYTE, core_kind
from wc2club.version import VERSION


def provenance(
    solver: SolverSpec, commit: str | None, cpus: Collection[int] | None = None
) -> dict[str, str | None]:
    return _machine(frozenset(cpus or ())) | {
        "wc2club": VERSION,
        # Taken anew, since the code may have changed after the plan was made.
        "solver_version": solver.adapter.version(),
        "commit": commit,
        "started": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime()),
    }


@cache
def _machine(cpus: frozenset[int]) -> dict[str, str | None]:
    cores = psutil.cpu_count(logical=False)
    return {
        "host": os.uname().nodename,
        "cpu": _cpu_model(),
        "cores": str(cores) if cores else None,
        "core_kind": core_kind(cpus),
        "memory_mb": str(psutil.virtual_memory().total // MEGABYTE),
        "system": _system(),
        "python": sys.version.split()[0],
    }


def _system() -> str:
    kernel = f"{platform.system()} {platform.release()}"
    with suppress(OSError):
        return f"{platform.freedesktop_os_release()['PRETTY_NAME']}, {kernel}"
    return kernel


def _cpu_model() -> str:
    with suppress(OSError), open("/proc/cpuinfo") as lines:
        for line in lines:
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return os.uname().machine
