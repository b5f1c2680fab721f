"""A memory control group for one run, where the user may have one."""

import errno
import os
import re
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from wc2club.machine import MEGABYTE, cgroups, kernel_text

_PREFIX = "wc2club-run-"
#: An empty group of this age was left by a job that was killed together with its helper.
_ABANDONED_SECONDS = 60
#: A limit is a number, first or as a device's `key=`. None is `max`, or a number of 19 digits.
_LIMIT = re.compile(r"^\d{1,18}\b(?!:)|=\d")


class _Files(NamedTuple):
    limit: str
    usage: str
    peak: str
    events: str
    #: The entries of memory.stat for the page cache, and for the part of it that is no cache.
    cache: str
    shared: str
    #: Moving a process makes the kernel wait for some 15 ms. Version 1 moves a thread at once.
    members: str


_VERSION_1 = _Files(
    *("memory.limit_in_bytes", "memory.usage_in_bytes", "memory.max_usage_in_bytes"),
    *("memory.oom_control", "total_cache", "total_shmem", "tasks"),
)
_VERSION_2 = _Files(
    *("memory.max", "memory.current", "memory.peak"),
    *("memory.events", "file", "shmem", "cgroup.procs"),
)


class Cgroup:
    def __init__(self, folder: Path, files: _Files, limit: int) -> None:
        self.folder, self._files, self._limit = folder, files, limit
        self._most_used = self._most_cached = 0

    @property
    def method(self) -> str:
        """Before Linux 5.19, version 2 keeps no peak, and only our samples tell it."""
        return "cgroup" if (self.folder / self._files.peak).exists() else "cgroup_sampling"

    def join(self) -> bool:
        """Limit the group and move this process into it. False if the system does not allow that.

        The process must have one thread.
        """
        try:
            (self.folder / self._files.limit).write_text(str(self._limit))
            # Swapping would let a run pass the limit, slowly.
            no_swap = {"swap.max": 0, "swappiness": 0, "memsw.limit_in_bytes": self._limit}
            for name, value in no_swap.items():
                if (path := self.folder / f"memory.{name}").exists():
                    path.write_text(str(value))
            (self.folder / self._files.members).write_text("0")
        except OSError:
            return False
        return True

    def peak_mb(self) -> float:
        """Without cached files, which the kernel counts but gives up when memory is short."""
        stat = self._table("memory.stat")
        cached = stat.get(self._files.cache, 0) - stat.get(self._files.shared, 0)
        self._most_cached = max(self._most_cached, cached)
        self._most_used = max(self._most_used, self._number(self._files.usage) - cached)
        peak = max(self._most_used, self._number(self._files.peak) - self._most_cached)
        return min(peak, self._limit) / MEGABYTE

    def had_kill(self) -> bool:
        """Whether the kernel has killed a member for want of memory, ours or the machine's."""
        return self._table(self._files.events).get("oom_kill", 0) > 0

    def hit_limit(self) -> bool:
        if self._files is _VERSION_2:
            return self._table(self._files.events).get("oom", 0) > 0
        return self._number(self._files.peak) >= 0.98 * self._limit

    def remove(self) -> None:
        """Kill whatever is still inside. Dying takes a moment."""
        deadline = time.monotonic() + 10
        while time.monotonic() < deadline:
            try:
                return self.folder.rmdir()
            except OSError as error:
                if error.errno != errno.EBUSY:
                    return None
            for pid in map(int, kernel_text(self.folder / "cgroup.procs").split()):
                # Version 2 lists a process of another namespace as 0.
                with suppress(OSError):
                    if pid:
                        os.kill(pid, signal.SIGKILL)
            time.sleep(0.01)
        return None

    def _number(self, name: str) -> int:
        return int(kernel_text(self.folder / name) or 0)

    def _table(self, name: str) -> dict[str, int]:
        rows = (line.split() for line in kernel_text(self.folder / name).splitlines())
        return {row[0]: int(row[1]) for row in rows}


@contextmanager
def memory_cgroup(limit_mb: float, root: Path = Path("/")) -> Iterator[Cgroup | None]:
    group = None
    if os.environ.get("WC2CLUB_CGROUP") != "0" and (found := _parent_group(root)):
        parent, files = found
        with suppress(OSError):
            (folder := parent / f"{_PREFIX}{os.getpid()}-{os.urandom(6).hex()}").mkdir()
            group = Cgroup(folder, files, int(limit_mb * MEGABYTE))
    try:
        yield group
    finally:
        if group:
            group.remove()


@cache
def _parent_group(root: Path) -> tuple[Path, _Files] | None:
    """Where a new group gets the memory controller, and escapes none of our own limits."""
    for folder in cgroups(root, "memory"):
        if (folder / _VERSION_1.limit).exists():
            return folder, _VERSION_1
        if "memory" in kernel_text(folder / "cgroup.subtree_control").split():
            return folder, _VERSION_2
        # In version 2 a group with processes hands no controller down, so we look beside ours.
        if _has_limit(folder):
            return None
        # A batch system finds a job's processes by their group.
        if (folder / "cgroup.controllers").exists() and "SLURM_JOB_ID" in os.environ:
            return None
    return None


def _has_limit(folder: Path) -> bool:
    """Whether a version 2 group limits anything but swap, of which a run gets none."""
    limits = (path for end in ("max", "high") for path in folder.glob(f"*.{end}"))
    is_confined = any(kernel_text(folder / f"cpuset.{kind}") for kind in ("cpus", "mems"))
    return is_confined or any(
        _LIMIT.search(kernel_text(path)) for path in limits if "swap" not in path.name
    )


def remove_abandoned(maker: int | None = None) -> None:
    """Remove the empty groups that are old, or that this process made before it was killed."""
    found = _parent_group(Path("/"))
    for folder in found[0].glob(f"{_PREFIX}*") if found else ():
        # The kernel refuses to remove a group that has a process.
        with suppress(OSError):
            is_old = time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS
            if is_old or folder.name.startswith(f"{_PREFIX}{maker}-"):
                folder.rmdir()
