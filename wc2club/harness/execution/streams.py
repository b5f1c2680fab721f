"""What a run's process writes. It comes through a pipe, so no full disk can cut it short."""

from __future__ import annotations

import fcntl
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from wc2club.harness.disks import naming_disk
from wc2club.machine import MEGABYTE

#: Of a solver's output, this much of the start is logged, and this much of the end is kept.
KEPT_BYTES = 16 * MEGABYTE


class Pipe:
    """The child writes to `inlet`, and `drain` hands the bytes to the sink."""

    def __init__(self, sink: Callable[[bytes], object]) -> None:
        self._sink = sink
        self._outlet, self.inlet = os.pipe()
        os.set_blocking(self._outlet, False)
        # With a large buffer, the writer does not wait for us.
        with suppress(OSError, AttributeError):
            fcntl.fcntl(self.inlet, fcntl.F_SETPIPE_SZ, MEGABYTE)

    def fileno(self) -> int:
        return self._outlet

    def drain(self) -> int:
        """Take what is there, at most one buffer, and return its length."""
        try:
            data = os.read(self._outlet, MEGABYTE)
        except BlockingIOError:
            return 0
        self._sink(data)
        return len(data)

    def __enter__(self) -> Pipe:
        return self

    def __exit__(self, *_: object) -> None:
        os.close(self._outlet)
        os.close(self.inlet)


class Log:
    """Unbuffered, so that it can be followed and a full disk shows at once."""

    def __init__(self, descriptor: int, place: Path) -> None:
        self._descriptor, self._place = descriptor, place

    def write(self, data: bytes) -> None:
        with naming_disk(self._place):
            while data:
                data = data[os.write(self._descriptor, data) :]

    def say(self, line: str) -> None:
        self.write(f"wc2club: {line}\n".encode(errors="replace"))


@contextmanager
def open_log(path: Path | None, directory: Path) -> Iterator[Log]:
    """Without a path it is standard output, which a job has sent to the sweep's `logs`."""
    if path is None:
        yield Log(1, directory / "logs")
        return
    with naming_disk(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("wb")
    with file:
        yield Log(file.fileno(), path)


class Transcript:
    """A solver's output. A flood of it fills neither the disk nor our memory."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._end = bytearray()
        self._length = 0

    def add(self, data: bytes) -> None:
        self._log.write(data[: max(0, KEPT_BYTES - self._length)])
        self._length += len(data)
        self._end += data
        del self._end[:-KEPT_BYTES]

    def finish(self) -> str:
        """Complete the log, and return the end of the output."""
        unlogged = self._length - KEPT_BYTES
        if unlogged > KEPT_BYTES:
            self._log.write(b"\n")
            self._log.say(f"{unlogged - KEPT_BYTES} bytes of output are left out here")
        if unlogged > 0:
            self._log.write(bytes(self._end[-unlogged:]))
        return self._end.decode(errors="replace")
