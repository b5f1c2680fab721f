"""Faults of the machine, above all of its disks. None may be stored as a solver's result."""

import errno
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_STATES = {
    errno.ENOSPC: "is full",
    errno.EDQUOT: "is full (your quota is used up)",
    errno.EROFS: "is read-only",
    errno.EIO: "has failed (input/output error)",
}
#: With more free bytes than this, a disk is taken to have room without a trial.
_ROOM = 2**20


class MachineFault(OSError):
    """The machine kept a job from doing its work. The message is ready to print."""


@contextmanager
def naming_disk(path: Path) -> Iterator[None]:
    """Turn a full, read-only or failing disk under `path` into a fault that names it."""
    try:
        yield
    except OSError as error:
        if error.errno not in _STATES:
            raise
        raise _fault(path, error.errno) from None


def check_disk(folder: Path) -> None:
    """Raise MachineFault unless a file can be written in the folder, which need not exist yet."""
    folder = folder.absolute()
    existing = next(each for each in (folder, *folder.parents) if each.is_dir())
    with naming_disk(folder), tempfile.TemporaryFile(dir=existing) as trial:
        trial.write(bytes(4096))


def watch_disk(folder: Path) -> None:
    """Like `check_disk`, but cheap enough to repeat while a run is timed."""
    free = os.statvfs(folder)
    if free.f_bavail * free.f_frsize < _ROOM or (free.f_files and not free.f_favail):
        check_disk(folder)


def check_complaints(output: str, failed: bool) -> None:
    """Believe a program that says a disk was full. The room may be back by the time we look."""
    # A program may try a read-only place and do well without it.
    for number in _STATES if failed else (errno.ENOSPC, errno.EDQUOT):
        if (at := output.find(os.strerror(number))) >= 0:
            line = output[max(0, at - 200) : at].rpartition("\n")[2] + os.strerror(number)
            raise MachineFault(
                f"a disk that the solver uses {_STATES[number]}, so the run was not stored; "
                f"it printed: {line} (temporary files go to {tempfile.gettempdir()})"
            )


def _fault(path: Path, number: int) -> MachineFault:
    path = path.resolve()
    mount = next(each for each in (path, *path.parents) if os.path.ismount(each))
    return MachineFault(f"cannot write {path}: the disk mounted at {mount} {_STATES[number]}")
