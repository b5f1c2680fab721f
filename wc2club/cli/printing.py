"""Standard output whose reader may leave, and the progress line on a terminal."""

import sys
import time
from collections.abc import Callable, Iterable
from typing import TextIO


class Printer:
    """Goes on in silence once the reader has left, as `head` does, so that files get written."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.broken = False

    def show(self, lines: Iterable[str]) -> None:
        if self.broken:
            return
        try:
            self._stream.writelines(f"{line}\n" for line in lines)
            self._stream.flush()
        except BrokenPipeError:
            self.broken = True


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"wc2club: {note}", file=sys.stderr)


class ProgressLine:
    """A line on the terminal that appears once a solve has taken a second."""

    def __init__(self) -> None:
        self._start = self._next = time.monotonic()
        self._shown = False

    def bounds(self, best: int, bound: int, text: Callable[[int, int], str]) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= 1:
            self._show(f"{seconds:.0f} s: {text(best, bound)}")

    def count(self, done: int, asked: int, things: str) -> None:
        now = time.monotonic()
        if now - self._start >= 1 and now >= self._next:
            self._next = now + 0.1
            self._show(f"{now - self._start:.0f} s: {done:,} of {asked:,} {things}")

    def reset(self) -> None:
        if self._shown:
            self._show("")
        self._start = time.monotonic()

    def _show(self, text: str) -> None:
        sys.stderr.write(f"\r\x1b[K{text}")
        sys.stderr.flush()
        self._shown = bool(text)
