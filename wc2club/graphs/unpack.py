"""Getting a graph's bytes out of a file, a pipe, compression and archives."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import os
import stat
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Collection
from pathlib import PurePosixPath
from typing import IO

from wc2club.graphs.stopping import checkpoint
from wc2club.problem import InputError

MAX_BYTES = 16 << 30
# Real graphs shrink by a factor below 50. Up to FREE_BYTES any factor passes, for cliques.
MAX_RATIO = 200
FREE_BYTES = 128 << 20
MAX_LAYERS = 4

_STREAMS: dict[bytes, Callable[[io.BytesIO], io.BufferedIOBase]] = {
    b"\x1f\x8b": lambda packed: gzip.GzipFile(fileobj=packed),
    b"\xfd7zXZ\x00": lzma.LZMAFile,
    **{b"BZh%d" % level: bz2.BZ2File for level in range(1, 10)},
}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_PACKED = (*_STREAMS, *_ZIP)
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zip")
_DAMAGE = (
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
)


def read_bytes(path: str) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if path == "-":
            return _drain(sys.stdin.buffer)
        with open(path, "rb", buffering=0) as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                return _drain(file)
            _check_size(status.st_size)
            return file.readall()
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def unpack(data: bytes, name: str, graph_suffixes: Collection[str]) -> tuple[bytes, str]:
    """The innermost content and its file name. Packing is recognised by content alone."""
    for _ in range(MAX_LAYERS + 1):
        if name.lower().endswith(_PACKED_SUFFIXES):
            name = name.rpartition(".")[0]
        is_tar = data.startswith((b"ustar\0", b"ustar  \0"), 257)
        if not is_tar and not data.startswith(_PACKED):
            return data, name
        try:
            if is_tar:
                data, name = _from_tar(data, graph_suffixes)
            elif data.startswith(_ZIP):
                data, name = _from_zip(data, graph_suffixes)
            else:
                data = _from_stream(data)
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(f"the archive is cut off or damaged ({error})") from None
    raise InputError(f"the file is packed more than {MAX_LAYERS} times over")


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the content is larger than the limit of {MAX_BYTES >> 30} GiB")


def _drain(
    stream: IO[bytes] | io.BufferedIOBase, consumed: Callable[[], int] | None = None
) -> bytes:
    """Read to the end. The ratio is checked on the way, so that a bomb is stopped early."""
    content = io.BytesIO()
    try:
        while chunk := stream.read(1 << 20):
            checkpoint()
            content.write(chunk)
            _check_size(content.tell())
            if consumed and content.tell() > FREE_BYTES + MAX_RATIO * consumed():
                raise InputError(
                    f"the archive unpacks to more than {MAX_RATIO} times its size, which is the "
                    "limit; if it really holds a graph, unpack it first"
                )
        return content.getvalue()
    except MemoryError:
        raise InputError("the content does not fit in the memory available") from None


def _from_stream(data: bytes) -> bytes:
    packed = io.BytesIO(data)
    opener = next(opener for magic, opener in _STREAMS.items() if data.startswith(magic))
    with opener(packed) as stream:
        return _drain(stream, packed.tell)


def _from_tar(data: bytes, graph_suffixes: Collection[str]) -> tuple[bytes, str]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        name = _choose([member.name for member in archive if member.isfile()], graph_suffixes)
        member = archive.getmember(name)
        stream = archive.extractfile(member) if member.isfile() else None
        if stream is None or member.issparse():
            raise InputError(f"the archive's {name} is not a plain file")
        return _drain(stream), name


def _from_zip(data: bytes, graph_suffixes: Collection[str]) -> tuple[bytes, str]:
    packed = io.BytesIO(data)
    with zipfile.ZipFile(packed) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if "xl/workbook.xml" in names or {"mimetype", "content.xml"} <= set(names):
            raise InputError("this is a spreadsheet workbook; save the sheet of edges as CSV")
        member = archive.getinfo(_choose(names, graph_suffixes))
        if member.flag_bits & 1:
            raise InputError("the archive is protected by a password; unpack it first")
        # zipfile puts no bound on what one read of the other methods unpacks.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the zip archive uses a method other than deflate; unpack it first")
        with archive.open(member) as stream:
            return _drain(stream, lambda: packed.tell() - member.header_offset), member.filename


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
