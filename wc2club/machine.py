"""Private: the CPUs and the memory that this process may really use."""

import os
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import psutil

MEGABYTE = 2**20
#: The rest is left to the system and to Snakemake.
MEMORY_SHARE = 0.9
_CPUS = "sys/devices/system/cpu"
_STAT = Path("/proc/stat")
#: A new kind of core begins where the listed speed falls below this share of the next faster one.
#: A Threadripper lists its equal cores at speeds that rise in steps of 3%, over a wide range.
_SAME_KIND = 0.85


def usable_cpus(root: Path = Path("/"), slow_too: bool = False) -> int:
    """Physical cores within our affinity and quota. Runs on sibling threads slow each other."""
    if not hasattr(os, "sched_getaffinity"):
        return int(psutil.cpu_count(logical=False) or 1)
    quotas = filter(None, map(cpu_quota, cgroups(root, "cpu")))
    return max(1, min([len(physical_cores(root, slow_too)), *map(int, quotas)]))


def cpu_quota(group: Path) -> float | None:
    """How many CPUs' worth of time the control group may use, if it has a limit."""
    first = (kernel_text(group / f"cpu.cfs_{name}_us") for name in ("quota", "period"))
    quota, _, period = (kernel_text(group / "cpu.max") or " ".join(first)).partition(" ")
    return int(quota) / int(period) if quota.isdecimal() else None


class CpuTime(NamedTuple):
    """Seconds since the machine started."""

    idle: float
    #: By the host of a virtual machine, for its other guests.
    stolen: float


def cpu_times() -> dict[int, CpuTime]:
    """By CPU. In a container, these are still the figures of the whole machine."""
    times, tick = {}, 1 / os.sysconf("SC_CLK_TCK")
    for cpu, figures in re.findall(r"^cpu(\d+) (.*)", kernel_text(_STAT), re.MULTILINE):
        _user, _nice, _system, idle, disk, _irq, _soft, stolen = map(int, figures.split()[:8])
        # A CPU that waits for a disk is free too.
        times[int(cpu)] = CpuTime(tick * (idle + disk), tick * stolen)
    return times


def running_threads() -> int:
    """Those of the whole machine that run or queue at this moment, ours included."""
    return sum(map(int, re.findall(r"^procs_running (\d+)", kernel_text(_STAT), re.MULTILINE)))


def siblings(cpu: int, root: Path = Path("/")) -> set[int]:
    """The CPUs that are threads of the same physical core, this one included."""
    return _cpu_list(root / _CPUS / f"cpu{cpu}/topology/thread_siblings_list") | {cpu}


def physical_cores(root: Path = Path("/"), slow_too: bool = False) -> dict[int, int]:
    """For each of our fastest cores, named by its first CPU, one CPU that we may use."""
    cores: dict[int, int] = {}
    ours = os.sched_getaffinity(0)
    for cpu in sorted(ours if slow_too else _fastest(ours, root)):
        cores.setdefault(min(siblings(cpu, root)), cpu)
    return cores


def core_kind(cpus: Collection[int] | None, root: Path = Path("/")) -> str | None:
    """What these CPUs, or else all ours, are among the machine's. None where it does not tell."""
    every = _cpu_list(root / _CPUS / "online")
    if not every:
        return None
    fast, used = _fastest(every, root), set(cpus or os.sched_getaffinity(0))
    if fast == every:
        return "uniform"
    return "performance" if used <= fast else "mixed" if used & fast else "efficiency"


def _fastest(cpus: set[int], root: Path) -> set[int]:
    """Intel lists its performance cores. Arm's differ in capacity, and AMD's in frequency."""
    cpus = cpus & _cpu_list(root / "sys/devices/cpu_core/cpus") or cpus
    # The CPUs that we may not use can fill the gaps between the speeds of ours.
    every = cpus | _cpu_list(root / _CPUS / "online")
    for measure in ("cpu_capacity", "cpufreq/cpuinfo_max_freq"):
        texts = {cpu: kernel_text(root / _CPUS / f"cpu{cpu}" / measure) for cpu in every}
        if all(text.isdecimal() for text in texts.values()):
            best = max(int(texts[cpu]) for cpu in cpus)
            speeds = sorted({int(text) for text in texts.values() if int(text) <= best})
            above_gaps = (high for low, high in pairwise(speeds) if low < _SAME_KIND * high)
            least = max(above_gaps, default=0)
            cpus = {cpu for cpu in cpus if int(texts[cpu]) >= least}
    return cpus


def frequency_policy(cpus: Collection[int], root: Path = Path("/")) -> dict[str, str | None]:
    """Linux's `governor` for these CPUs, and whether `turbo` is on. None where it does not tell."""
    folder = root / _CPUS
    governors = {kernel_text(folder / f"cpu{cpu}/cpufreq/scaling_governor") for cpu in cpus}
    # Intel's driver says whether it is off, and the others whether it is on.
    is_off = kernel_text(folder / "intel_pstate/no_turbo")
    is_on = kernel_text(folder / "cpufreq/boost")
    turbo = {"0": "on", "1": "off"}.get(is_off) or {"1": "on", "0": "off"}.get(is_on)
    return {"governor": ", ".join(sorted(governors - {""})) or None, "turbo": turbo}


def _cpu_list(path: Path) -> set[int]:
    spans = re.findall(r"(\d+)(?:-(\d+))?", kernel_text(path))
    return {cpu for first, last in spans for cpu in range(int(first), int(last or first) + 1)}


def usable_memory_mb(root: Path = Path("/")) -> int:
    """What the runs of a sweep may take together."""
    return int(min([psutil.virtual_memory().total, *_quotas(root)]) * MEMORY_SHARE / MEGABYTE)


def available_memory(root: Path = Path("/")) -> int:
    """The bytes that a solve can count on now. A container's quota is not in the host's figure."""
    return int(min([psutil.virtual_memory().available, *_quotas(root)]))


def _quotas(root: Path) -> Iterator[int]:
    for folder in cgroups(root, "memory"):
        limit = kernel_text(folder / "memory.max") or kernel_text(folder / "memory.limit_in_bytes")
        if limit.isdecimal():
            yield int(limit)


def cgroups(root: Path, controller: str) -> Iterator[Path]:
    """Our control group and those above it, in either version of the interface."""
    for line in kernel_text(root / "proc/self/cgroup").splitlines():
        _, controllers, name = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            for mount, top in _mounts(root, controller if controllers else None):
                # A container sees its own group at the top of the mount.
                group = Path(name).relative_to(top if Path(name).is_relative_to(top) else "/")
                yield from (mount / level for level in (group, *group.parents))


def _mounts(root: Path, controller: str | None) -> list[tuple[Path, str]]:
    """Where a version 1 controller, or else version 2, is mounted, and the group at the top."""
    mounts = []
    for line in kernel_text(root / "proc/self/mountinfo").splitlines():
        place, _, system = (half.split(" ") for half in line.partition(" - "))
        if controller is None:
            fits = system[0] == "cgroup2"
        else:
            fits = system[0] == "cgroup" and controller in system[-1].split(",")
        if fits:
            mounts.append((root / _unescaped(place[4]).lstrip("/"), _unescaped(place[3])))
    if mounts:
        return mounts
    usual = root / "sys/fs/cgroup"
    if controller is None:
        return [(usual, "/")]
    return [(each, "/") for each in usual.glob("*") if controller in each.name.split(",")]


def _unescaped(field: str) -> str:
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), field)


def kernel_text(path: Path) -> str:
    """The content of a file in /proc or /sys, which is empty where this kernel lacks it."""
    with suppress(OSError):
        return path.read_text().strip()
    return ""
