"""The one way to write a file that a user has asked for: it ends up whole, or as it was."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from wc2club.graphs.files.atomic import replacing
from wc2club.problem import InputError

#: These end Python at once, without running any `finally`.
_FATAL_SIGNALS = (signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM)


class WriteError(InputError):
    """A file could not be written. The message names it and the cause."""


def check_destination(path: Path, *sources: object) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is no ordinary file")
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
        with (
            replacing(Path(os.path.realpath(path))) as scratch,
            _removed_on_signal(scratch),
            scratch.open("wb") as file,
        ):
            yield file
    except (OSError, UnicodeEncodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise WriteError(f"{path}: cannot write: {cause}") from error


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
