"""Where, when and with which code a run was made."""

import os
import platform
import re
import subprocess
import sys
import time
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from pathlib import Path

import psutil

from wc2club.harness.plan import SolverSpec
from wc2club.machine import MEGABYTE, core_kind, frequency_policy, kernel_text
from wc2club.version import VERSION


def provenance(
    solver: SolverSpec, commit: str | None, cpus: Collection[int] | None = None
) -> dict[str, str | None]:
    return {
        **_machine(frozenset(cpus or ())),
        # A laptop changes these when it is unplugged.
        **frequency_policy(cpus or [0]),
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
    if sys.platform == "darwin":
        brand = _output_of("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string")
        return brand or os.uname().machine
    info = kernel_text(Path("/proc/cpuinfo"))
    # On aarch64 the kernel gives only numbers, and lscpu has the list of their names.
    names = _values("model name", info) or _values("Model name", _output_of("lscpu"))
    numbers = [
        f"{key} {'/'.join(values)}"
        for key in ("implementer", "part")
        if (values := _values(f"CPU {key}", info))
    ]
    return " + ".join(names) or ", ".join([os.uname().machine, *numbers])


def _values(key: str, text: str) -> list[str]:
    """The distinct values in lines such as `key : value`. lscpu writes `-` for none."""
    found = re.findall(rf"^[ \t]*{key}[ \t]*:[ \t]*(\w.*)", text, re.MULTILINE)
    return list(dict.fromkeys(value.strip() for value in found))


def _output_of(*command: str) -> str:
    with suppress(OSError, subprocess.SubprocessError):
        english = os.environ | {"LC_ALL": "C"}
        output = subprocess.check_output(
            command, env=english, stderr=subprocess.DEVNULL, timeout=10
        )
        return output.decode(errors="replace").strip()
    return ""
