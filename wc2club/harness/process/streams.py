"""What a run's process writes. It comes through a pipe, so no full disk can cut it short."""

import fcntl
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from wc2club.harness.disks import naming_disk
from wc2club.machine import MEGABYTE

#: Of a solver's output, this much of the start is logged, and this much of the end is kept.
KEPT_BYTES = 16 * MEGABYTE
#: Of standard error, this much of the end is kept apart to explain a failure.
_COMPLAINT_BYTES = 2**14
#: Lines share a time of arrival if they are apart by less than this share of the run so far.
_SAME_MOMENT = 0.001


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

    def __enter__(self) -> Self:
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


class Transcript:
    """A solver's two streams, joined by whole lines. A flood fills neither disk nor memory."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._end = bytearray()
        self._length = 0
        self._opened = time.monotonic()
        #: The length that the whole lines had reached, and when.
        self._marks: list[tuple[int, float]] = []
        self._open_output, self._open_error = bytearray(), bytearray()
        self._complaint = b""

    @contextmanager
    def pipes(self) -> Iterator[tuple[Pipe, Pipe]]:
        """For standard output and standard error."""

        def on_error(data: bytes) -> None:
            self._complaint = (self._complaint + data)[-_COMPLAINT_BYTES:]
            self._take(self._open_error, data)

        def on_output(data: bytes) -> None:
            # Two pipes keep no order. An answer must not overtake the progress before it.
            error.drain()
            self._take(self._open_output, data)

        with Pipe(on_error) as error, Pipe(on_output) as output:
            yield output, error

    @property
    def complaint(self) -> str:
        """The end of standard error."""
        return self._complaint.decode(errors="replace")

    def _take(self, line: bytearray, data: bytes) -> None:
        """`line` is the stream's unfinished line."""
        cut = data.rfind(b"\n") + 1
        if not cut and len(line) > KEPT_BYTES:
            cut = len(data)
        if cut:
            self._add(bytes(line) + data[:cut])
            line.clear()
            now = time.monotonic()
            if self._marks and now - self._marks[-1][1] < _SAME_MOMENT * (now - self._opened):
                now = self._marks.pop()[1]
            self._marks.append((self._length, now))
        line += data[cut:]

    def _add(self, data: bytes) -> None:
        self._log.write(data[: max(0, KEPT_BYTES - self._length)])
        self._length += len(data)
        self._end += data
        del self._end[:-KEPT_BYTES]

    def finish(self, started: float) -> tuple[str, list[tuple[int, float]]]:
        """Complete the log. Returns the end of the output, and `Evidence.arrivals` for it."""
        self._add(b"\n".join(filter(None, [self._open_error, self._open_output])))
        unlogged = self._length - KEPT_BYTES
        if unlogged > KEPT_BYTES:
            self._log.write(b"\n")
            self._log.say(f"{unlogged - KEPT_BYTES} bytes of output are left out here")
        if unlogged > 0:
            self._log.write(bytes(self._end[-unlogged:]))
        pieces, arrivals, done, characters = [], [], 0, 0
        for length, moment in self._marks:
            if (end := length - max(0, unlogged)) > 0:
                pieces.append(_text(self._end[done:end]))
                done, characters = end, characters + len(pieces[-1])
                arrivals.append((characters, round(moment - started, 6)))
        return "".join([*pieces, _text(self._end[done:])]), arrivals


def _text(data: bytearray) -> str:
    return data.decode(errors="replace").replace("\r\n", "\n")
