"""The bytes of a graph file, which a reader takes whole or a piece at a time."""

from __future__ import annotations

import codecs
import io
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO

from wc2club.graphs.files.text import marked_encoding, to_utf8
from wc2club.graphs.stopping import checkpoint
from wc2club.problem import InputError

# Bytes that are read between two checkpoints. The first piece is the head, on which guesses rest.
PIECE = 1 << 18
# A file below this many bytes is read in one call, which is faster but has no checkpoint.
AT_ONCE = 1 << 27


class Content:
    """`source` starts over with each call, and all its pieces but the last have PIECE bytes."""

    def __init__(self, name: str, source: Callable[[], Iterator[bytes]]) -> None:
        self.name, self._source = name, source
        rest = source()
        self.head = next(rest, b"")
        self.is_short = len(self.head) < PIECE
        self._rest: Iterator[bytes] | None = rest
        self._whole = self.head if self.is_short else None
        #: The same bytes as a stream that can seek, if there is one.
        self.file: IO[bytes] | None = None

    @classmethod
    def of(cls, name: str, data: bytes) -> Content:
        content = cls(name, lambda: _slices(data, 0) if len(data) > PIECE else iter([data]))
        content._whole = data
        return content

    def pieces(self) -> Iterator[bytes]:
        yield from filter(None, [self.head])
        if not self.is_short:
            rest, self._rest = self._rest or islice(self._source(), 1, None), None
            if self._whole:  # unpacking it again would take longer
                rest = _slices(self._whole, len(self.head))
            for piece in rest:
                checkpoint()
                yield piece

    def whole(self) -> bytes:
        if self._whole is None and self.file and self.file.seek(0, io.SEEK_END) < AT_ONCE:
            size = self.file.tell()
            self._rest, start = None, self.file.seek(PIECE - len(self.head))
            self._whole = self.file.read(size - start)
        elif self._whole is None:
            self._whole = join(self.pieces())
        return self._whole

    def seekable(self) -> IO[bytes]:
        return self.file or io.BytesIO(self.whole())

    def as_text(self) -> Content:
        """In UTF-8 or a code page, and without a byte-order mark."""
        if self.is_short or marked_encoding(self.head):
            text = to_utf8(self.whole())
            return self if text is self._whole else Content.of(self.name, text)
        to_utf8(self.head[:512])  # refuses what is not text
        if self.head.startswith(codecs.BOM_UTF8):
            self._whole = None
        self.head = self.head.removeprefix(codecs.BOM_UTF8)
        return self


def _slices(data: bytes, start: int) -> Iterator[bytes]:
    return (data[at : at + PIECE] for at in range(start, len(data), PIECE))


def join(pieces: Iterator[bytes]) -> bytes:
    """Unlike `bytes.join`, this does not hold everything twice."""
    data = io.BytesIO()
    try:
        for piece in pieces:
            checkpoint()
            data.write(piece)
        return data.getvalue()
    except MemoryError:
        raise InputError("the content does not fit in the memory available") from None
