"""The one way to write a file that a user has asked for: it ends up whole, or as it was.

A stream is the exception. It is a pipe, a device such as `/dev/null`, or an open descriptor such as
`/dev/stdout`. It cannot be replaced, so it gets the bytes as they come.
"""

import fcntl
import os
import signal
import sys
import threading
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from wc2club.graphs.files.atomic import replacing
from wc2club.problem import InputError

#: These end Python at once, without running any `finally`.
_FATAL_SIGNALS = (signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM)
_STANDARD_OUTPUT = 1
#: As many as Linux follows.
_MOST_LINKS = 40


class WriteError(InputError):
    """A file could not be written. The message names it and the cause."""


class ReaderLeft(WriteError, BrokenPipeError):
    """The reader of a pipe has closed it, as `head` does."""


def ending(path: str | os.PathLike[str], known: Container[str], default: str) -> str:
    """The ending that chooses the format. A pipe from `mktemp`, such as `tmp.x4Tq`, has none."""
    path = Path(path)
    suffix = path.suffix.lower()
    # Whoever writes `-` does not mean a file of that name.
    if suffix in known or str(path) == "-":
        return suffix
    return default if not suffix or _is_stream(path) else suffix


def is_standard_output(path: Path) -> bool:
    """By any name, such as that of the file which the shell has redirected it to."""
    with suppress(OSError):
        if not path.is_char_device() and os.path.samestat(path.stat(), os.fstat(_STANDARD_OUTPUT)):
            return True
    return _descriptor(path) == _STANDARD_OUTPUT


def are_different(paths: Sequence[Path]) -> bool:
    """Whether no two files would end up in one place. `/dev/null` takes any number."""
    places = [place for place in map(os.path.realpath, paths) if place != os.devnull]
    return len(set(places)) == len(places)


def _descriptor(path: Path) -> int | None:
    """The open descriptor that the path names, as `/dev/fd/63` does, or links to."""
    for _ in range(_MOST_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) == os.path.realpath("/dev/fd"):
            return int(path.name)
        if not os.path.islink(path):
            break
        path = path.parent / path.readlink()
    return None


def _is_stream(path: Path) -> bool:
    return path.is_fifo() or path.is_char_device() or _descriptor(path) is not None


def _is_writable(descriptor: int) -> bool:
    try:
        return fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE != os.O_RDONLY
    except (OSError, OverflowError):
        return False


def check_destination(path: Path, *sources: object) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if path.exists() and not (path.is_file() or _is_stream(path)):
        raise InputError(f"cannot write {path}: it is no ordinary file or pipe")
    if (descriptor := _descriptor(path)) is not None and not _is_writable(descriptor):
        raise InputError(f"cannot write {path}: it is not open for writing")
    refuse_overwrite(path, *sources)


def refuse_overwrite(path: Path, *sources: object) -> None:
    """The sources are what a graph is read from. One from `wc2club.read` remembers its own."""
    for source in sources:
        refuse_overwrite(path, *getattr(source, "_read_from", ()))
        if not isinstance(source, str | os.PathLike):
            continue
        if os.path.exists(source) and path.exists() and path.samefile(source):
            raise InputError(
                f"cannot write {path}: it is the input graph, or its table of vertices"
            )


@contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """Yield a file that becomes `path` unless the block fails. A link is followed."""
    try:
        is_stream = _is_stream(path) or is_standard_output(path)
        with _open_stream(path) if is_stream else _replacement(path) as file:
            yield file
    except BrokenPipeError as error:
        raise ReaderLeft(f"{path}: cannot write: its reader has left") from error
    except (OSError, UnicodeEncodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise WriteError(f"{path}: cannot write: {cause}") from error


def _open_stream(path: Path) -> BinaryIO:
    descriptor = _STANDARD_OUTPUT if is_standard_output(path) else _descriptor(path)
    if descriptor is None:
        return path.open("wb")
    # What the program has printed goes first.
    with suppress(AttributeError, ValueError, OSError):
        sys.stdout.flush()
    # Opening it again by name would empty a file that the shell has opened with `>>`.
    return open(descriptor, "wb", closefd=False)


@contextmanager
def _replacement(path: Path) -> Iterator[BinaryIO]:
    with (
        replacing(Path(os.path.realpath(path))) as scratch,
        _removed_on_signal(scratch),
        scratch.open("wb") as file,
    ):
        yield file


@contextmanager
def _removed_on_signal(scratch: Path) -> Iterator[None]:
    """Leave no partial file if the terminal closes. A program's own handlers stay in place."""

    def remove_and_die(number: int, _: object) -> None:
        scratch.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    unhandled = []
    if threading.current_thread() is threading.main_thread():
        unhandled = [each for each in _FATAL_SIGNALS if signal.getsignal(each) == signal.SIG_DFL]
    for number in unhandled:
        signal.signal(number, remove_and_die)
    try:
        yield
    finally:
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)
