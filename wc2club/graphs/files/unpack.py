"""Getting a graph's bytes out of a file, a pipe, compression and archives."""

import bz2
import gzip
import io
import lzma
import os
import select
import stat
import sys
import tarfile
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import PurePosixPath
from typing import IO

from wc2club.graphs.files.content import AT_ONCE, PIECE, Content, join
from wc2club.graphs.stopping import checkpoint, paced
from wc2club.problem import InputError

# These limits stop an archive that was made to fill the memory or never to end.
MAX_BYTES = 16 << 30
# Real graphs shrink by a factor below 50. Up to FREE_BYTES any factor passes, for cliques.
MAX_RATIO = 200
FREE_BYTES = 128 << 20
MAX_LAYERS = 4  # a .tar.gz in a zip file has three

_STREAMS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda packed: gzip.GzipFile(fileobj=packed),
    b"\xfd7zXZ\x00": lzma.LZMAFile,
    **{b"BZh%d" % level: bz2.BZ2File for level in range(1, 10)},
}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zip")


@contextmanager
def opened(path: str, graph_suffixes: Collection[str]) -> Iterator[Content]:
    """The innermost content of a file, or of standard input for "-"."""
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            content = _outermost(path, file)
        except OSError as error:
            raise InputError(error.strerror or str(error)) from None
        yield _unpack(content, graph_suffixes)


def _outermost(path: str, file: IO[bytes]) -> Content:
    if path == "-" or not stat.S_ISREG((status := os.fstat(file.fileno())).st_mode):
        return Content.of(path, join(_limited(_from_pipe(file))))
    if 0 < status.st_size < PIECE:
        return Content.of(path, file.read())
    check_size(status.st_size)
    content = Content(path, lambda: _from_file(file))
    content.file = file
    return content


def is_workbook(content: Content) -> bool:
    """After unpacking, this is the only kind of zip file that is left."""
    return content.head.startswith(_ZIP)


def _unpack(content: Content, graph_suffixes: Collection[str]) -> Content:
    """Packing is recognised by content alone."""
    for _ in range(MAX_LAYERS + 1):
        if content.name.lower().endswith(_PACKED_SUFFIXES):
            content.name = content.name.rpartition(".")[0]
        if content.head.startswith((b"ustar\0", b"ustar  \0"), 257):
            content = _from_tar(content.seekable(), graph_suffixes)
        elif content.head.startswith(_ZIP):
            if (member := _from_zip(content.seekable(), graph_suffixes)) is None:
                return content
            content = member
        elif content.head.startswith(tuple(_STREAMS)):
            content = _from_stream(content)
        else:
            return content
    raise InputError(f"the file is packed more than {MAX_LAYERS} times over")


def size_limit(packed: int) -> int:
    """The most that this many packed bytes may become."""
    return min(MAX_BYTES, FREE_BYTES + MAX_RATIO * packed)


def check_size(size: int, packed: int | None = None) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the content is larger than the limit of {MAX_BYTES >> 30} GiB")
    if packed is not None and size > size_limit(packed):
        raise InputError(
            f"the archive unpacks to more than {MAX_RATIO} times its size, which is the "
            "limit; if it really holds a graph, unpack it first"
        )


def _limited(pieces: Iterator[bytes], consumed: Callable[[], int] | None = None) -> Iterator[bytes]:
    """The ratio is checked on the way, so that a bomb is stopped early."""
    size = 0
    for piece in pieces:
        size += len(piece)
        check_size(size, consumed() if consumed else None)
        yield piece


@contextmanager
def reporting_damage(kind: str = "archive") -> Iterator[None]:
    """The libraries raise all kinds of errors on a damaged file."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"the {kind} is cut off or damaged ({error})") from None


def _pieces(stream: IO[bytes] | io.BufferedIOBase) -> Iterator[bytes]:
    return iter(lambda: stream.read(PIECE), b"")


def _from_file(file: IO[bytes]) -> Iterator[bytes]:
    """Each piece is read at its own place, since others move about in the file meanwhile."""
    for start in count(0, PIECE):
        file.seek(start)
        if not (piece := file.read(PIECE)):
            return
        yield piece


def _from_pipe(file: IO[bytes]) -> Iterator[bytes]:
    """A pipe may stay silent for ever, so the wait has checkpoints."""
    read = getattr(file, "read1", file.read)
    while True:
        checkpoint()
        # A stream without a descriptor is in memory.
        with suppress(OSError, ValueError):
            if not select.select([file], [], [], 0.05)[0]:
                continue
        if not (piece := read(PIECE)):
            return
        yield piece


def _from_stream(content: Content) -> Content:
    packed = content.seekable()
    opener = next(opener for magic, opener in _STREAMS.items() if content.head.startswith(magic))

    def pieces() -> Iterator[bytes]:
        packed.seek(0)
        with reporting_damage(), opener(packed) as stream:
            yield from _limited(_pieces(stream), packed.tell)

    return Content(content.name, pieces)


@reporting_damage()
def _from_tar(packed: IO[bytes], graph_suffixes: Collection[str]) -> Content:
    packed.seek(0)
    with tarfile.open(fileobj=packed, mode="r:") as archive:
        names = [member.name for member in paced(archive) if member.isfile()]
        name = _choose(names, graph_suffixes)
        member = archive.getmember(name)
        if not member.isfile() or member.issparse():
            raise InputError(f"the archive's {name} is not a plain file")
    # Listing the members has shown that the archive is long enough.
    start, end = packed.seek(member.offset_data), member.offset_data + member.size
    step = AT_ONCE if member.size < AT_ONCE else PIECE
    pieces = (packed.read(min(step, end - at)) for at in range(start, end, step))
    return Content.of(name, next(pieces, b"") if step == AT_ONCE else join(pieces))


@reporting_damage()
def _from_zip(packed: IO[bytes], graph_suffixes: Collection[str]) -> Content | None:
    """The member that is the graph, or None for an Excel workbook."""
    archive = zipfile.ZipFile(packed)
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if {"mimetype", "content.xml"} <= set(names) or "xl/workbook.bin" in names:
        raise InputError("this kind of workbook is not read; save it as .xlsx or CSV")
    is_excel = "xl/workbook.xml" in names
    members = archive.infolist() if is_excel else [archive.getinfo(_choose(names, graph_suffixes))]
    for member in members:
        if member.flag_bits & 1:
            raise InputError("the archive is protected by a password; unpack it first")
        # zipfile puts no bound on what one read of the other methods unpacks.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the zip archive uses a method other than deflate; unpack it first")
    if is_excel:
        check_size(sum(member.file_size for member in members), packed.seek(0, os.SEEK_END))
        return None

    def pieces() -> Iterator[bytes]:
        with reporting_damage(), archive.open(member) as stream:
            yield from _limited(_pieces(stream), lambda: packed.tell() - member.header_offset)

    return Content(member.filename, pieces)


def _choose(names: list[str], graph_suffixes: Collection[str]) -> str:
    """The one member that is the graph."""
    paths = {
        name: path
        for name in names
        if "__MACOSX" not in (path := PurePosixPath(name)).parts
        and not path.name.lower().startswith((".", "readme", "license", "licence"))
    }
    tests: list[Callable[[PurePosixPath], bool]] = [
        lambda path: True,
        lambda path: path.name == f"{path.parent.name}.mtx",  # SuiteSparse
        lambda path: path.name.startswith("out."),  # KONECT
        lambda path: path.suffix.lower() in graph_suffixes,
        lambda path: "edges" in path.name.lower(),  # beside a table of nodes
    ]
    for test in tests:
        found = [name for name, path in paths.items() if test(path)]
        if len(found) == 1:
            return found[0]
    if not paths:
        raise InputError("the archive holds no graph file")
    listed = ", ".join(sorted(paths)[:8])
    raise InputError(f"the archive holds {len(paths)} files ({listed}); unpack the one you mean")
