"""Fetching graph files. Only a file that reads as the expected graph is ever kept."""

import hashlib
import http.client
import os
import re
import shutil
import sys
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from wc2club.graphs.files.atomic import replacing
from wc2club.graphs.files.text import quote
from wc2club.graphs.files.unpack import MAX_BYTES
from wc2club.graphs.formats.read import read_file
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.sources.catalog import CATALOG, CatalogEntry
from wc2club.graphs.stopping import checkpoint
from wc2club.problem import InputError
from wc2club.version import VERSION

MIRROR_VARIABLE = "WC2CLUB_MIRROR"
# Seconds without an answer from the server, and seconds to wait before each further attempt.
TIMEOUT = 30.0
RETRY_DELAYS = (1.0, 4.0)

_TRANSIENT_STATUSES = (408, 425, 429, 500, 502, 503, 504)  # a slow, busy or failing server
# Formats that no line marks, and the words of a server that has no file to give.
_LOOSE = ("edgelist", "csv", "tsv", "sif", "adjlist")
_FEW_EDGES = 20  # a server's message has fewer lines
_COMPLAINT = re.compile(
    r"\b(unavailable|error|forbidden|denied|unauthori[sz]ed|maintenance|exceeded|expired"
    r"|not found|try again|bad gateway|too many)\b",
    re.IGNORECASE,
)
_WEB = ("http://", "https://")


class DownloadError(InputError):
    """No source gave the graph. The message says what each did, and where to put the file."""


def fetch_catalog_graph(
    name: str, folder: str | os.PathLike[str], mirror: str | os.PathLike[str] | None = None
) -> Path:
    """The graph's file in `folder`: the one there, or else from a mirror or a public archive."""
    if name not in CATALOG:
        raise InputError(f"the catalog has no graph {name!r}")
    entry, folder = CATALOG[name], Path(folder)
    files = _file_names(entry)
    failures: list[str] = []
    present = [folder / file for file in files if (folder / file).is_file()]
    check = partial(_read_entry, entry=entry)
    for path in present:
        try:
            _read_kept(path, check)
            return path
        except InputError as error:
            failures.append(str(error))
    for source, file in _sources(entry, mirror, failures):
        # Somebody put that file there, so it is not overwritten.
        if folder / file not in present and _try(source, folder / file, check, failures):
            return folder / file
    raise _failure(name, failures, folder / files[0], files[1:])


def catalog_loader(name: str, folder: Path, reading: Reading) -> Callable[[], Graph]:
    """Fetch the graph unless `folder` has it, and return the function that reads it."""
    entry = CATALOG[name]
    present = (folder / file for file in _file_names(entry) if (folder / file).is_file())
    path = next(present, None) or fetch_catalog_graph(name, folder)

    def load() -> Graph:
        graph = _read_kept(path, partial(_read_entry, entry=entry))
        # The catalog's counts are those of the whole graph.
        return read_file(path, reading) if reading.changes_edges else graph

    return load


def fetch_url(
    url: str, folder: str | os.PathLike[str], format: str | None = None, **options: Any
) -> Path:
    """The file in `folder` for this address, downloaded unless it is there already."""
    try:
        name = urllib.parse.unquote(urllib.parse.urlsplit(url).path).rpartition("/")[2]
    except ValueError as error:
        raise InputError(f"{url} is not a valid address: {error}") from None
    # Two addresses may end in the same name.
    digest = hashlib.sha256(url.encode()).hexdigest()[:8]
    path = Path(folder) / (f"{digest}-" + re.sub(r"[^\w.-]", "_", name or "graph")[-60:])
    failures: list[str] = []
    reading = Reading(format=format, **options)
    if path.is_file():
        _read_kept(path, partial(_read_download, reading=reading, is_fresh=False))
    elif not _try(url, path, partial(_read_download, reading=reading), failures):
        raise _failure(_public(url), failures, path, [])
    return path


def _file_names(entry: CatalogEntry) -> list[str]:
    published = [url.rpartition("/")[2] for url in entry.urls]
    endings = [".txt.gz", ".txt"] if entry.group == "social" else [".graph", ".mtx"]
    return list(dict.fromkeys(published + [entry.name + ending for ending in endings]))


def _sources(
    entry: CatalogEntry, mirror: str | os.PathLike[str] | None, failures: list[str]
) -> Iterator[tuple[str | Path, str]]:
    """Each place to try, with the name of its file."""
    files = _file_names(entry)
    mirrors = os.fspath(mirror or ""), os.getenv(MIRROR_VARIABLE, "")
    for base in filter(None, dict.fromkeys(mirrors)):
        if "://" in base:
            yield from ((f"{base.rstrip('/')}/{file}", file) for file in files)
            continue
        root = Path(base).expanduser()
        found = [(root / file, file) for file in files if os.path.isfile(root / file)]
        if not found:
            cause = f"holds no {files[0]}" if os.path.isdir(root) else "is not a folder"
            failures.append(f"the mirror {root.absolute()} {cause}")
        yield from found
    yield from ((url, url.rpartition("/")[2]) for url in entry.urls)


def _try(
    source: str | Path, path: Path, check: Callable[[Path], Graph], failures: list[str]
) -> bool:
    try:
        with replacing(path) as scratch:
            if isinstance(source, Path):
                shutil.copyfile(source, scratch)
            else:
                _download(source, scratch)
            check(scratch)
    except (OSError, ValueError, http.client.HTTPException) as error:
        cause = error.reason if type(error) is urllib.error.URLError else error
        failures.append(f"{_public(str(source))}: {cause}")
        return False
    return True


def _read(path: Path, reading: Reading) -> Graph:
    try:
        return read_file(path, reading)
    except InputError as error:
        raise InputError(str(error).removeprefix(f"{path}: ")) from None


def _read_kept(path: Path, read: Callable[[Path], Graph]) -> Graph:
    try:
        return read(path)
    except InputError as error:
        raise InputError(f"{path}: {error}; replace or delete this file") from None


def _read_download(path: Path, reading: Reading, is_fresh: bool = True) -> Graph:
    """Any few words pass for an edge list, and a server may send them in place of the file."""
    graph = _read(path, reading)
    is_prose = isinstance(graph.labels, list) and graph.format in _LOOSE and graph.m < _FEW_EDGES
    has_header = any(isinstance(column, str) for column in graph.columns)
    if not is_prose or has_header or reading.changes_edges:
        return graph
    words = " ".join(map(str, graph.labels))
    joined = sum(graph.degree(u) + graph.degree(v) > 2 for u, v in graph.edges())
    if _COMPLAINT.search(words) or (is_fresh and 2 * joined <= graph.m):
        raise InputError(f"the answer reads like a message, not a graph: {quote(words)}")
    return graph


def _read_entry(path: Path, entry: CatalogEntry) -> Graph:
    graph = _read(path, Reading())
    if (graph.n, graph.m) != (entry.n, entry.m):
        raise InputError(
            f"it has {graph.n} vertices and {graph.m} edges, "
            f"but {entry.name} has {entry.n} and {entry.m}"
        )
    return graph


def _download(url: str, path: Path) -> None:
    for delay in RETRY_DELAYS:
        try:
            return _download_once(url, path)
        except (OSError, http.client.HTTPException) as error:
            if not _is_transient(error):
                raise
        time.sleep(delay)
    return _download_once(url, path)


def _is_transient(error: BaseException | str) -> bool:
    """Whether another attempt could succeed. An unknown host or a missing file stays so."""
    if isinstance(error, urllib.error.HTTPError):
        return error.code in _TRANSIENT_STATUSES
    if isinstance(error, urllib.error.URLError):
        return _is_transient(error.reason)
    if isinstance(error, ConnectionRefusedError):
        return False
    return isinstance(error, TimeoutError | ConnectionError | http.client.IncompleteRead)


def _download_once(url: str, path: Path) -> None:
    if not url.lower().startswith((*_WEB, "file://")):
        raise InputError("only http, https and file addresses can be fetched")
    if "@" in urllib.parse.urlsplit(url).netloc:
        raise InputError("an address with a user name or password cannot be fetched")
    request = urllib.request.Request(
        urllib.parse.quote(url, safe="%/:=&?~#+!$,;'@()*[]"),
        headers={"User-Agent": f"wc2club/{VERSION}"},
    )
    with (
        urllib.request.urlopen(request, timeout=TIMEOUT) as response,
        path.open("wb") as file,
        _progress(url) as show,
    ):
        length = response.headers.get("Content-Length", "")
        # The first read fills its buffer, so that the start of a web page is seen whole.
        while chunk := (response.read1(1 << 20) if file.tell() else response.read(1024)):
            checkpoint()
            if file.tell() == 0 and _is_web_page(chunk, response.headers.get_content_type()):
                raise InputError("the server sent a web page, not a graph")
            file.write(chunk)
            show(file.tell(), int(length) if length.isdigit() else None)
            if file.tell() > MAX_BYTES:
                raise InputError(f"the file is larger than the limit of {MAX_BYTES >> 30} GiB")
        # Reading in chunks ends quietly when the connection does.
        if length.isdigit() and file.tell() < int(length):
            raise ConnectionError(f"cut off after {file.tell()} of {length} bytes")


@contextmanager
def _progress(url: str) -> Iterator[Callable[[int, int | None], None]]:
    """On a terminal, a line that counts the megabytes. Elsewhere it only names the address."""
    due = 0.0
    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    name = _public(url).rpartition("/")[2][-40:]

    def show(done: int, total: int | None) -> None:
        nonlocal due
        if is_terminal and time.monotonic() >= due:
            whole = f" of {total / 1e6:.1f}" if total else ""
            line = f"\r\x1b[K{name}: {done / 1e6:.1f}{whole} MB"
            print(line, end="", file=sys.stderr, flush=True)
            due = time.monotonic() + 0.1

    print(f"wc2club: downloading {_public(url)}", file=sys.stderr, flush=True)
    try:
        yield show
    finally:
        if due:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def _is_web_page(start: bytes, content_type: str) -> bool:
    """Some servers call everything HTML, so the type alone does not tell."""
    head = start[:1024].lstrip().lower()
    is_graph = b"<graphml" in head or b"<gexf" in head
    return content_type == "text/html" and head.startswith(b"<") and not is_graph


def _public(url: str) -> str:
    """Without the password or the signed query that a private address may hold."""
    return re.sub(r"(?<=://)[^/]*@|\?.*", "", url) if url.lower().startswith(_WEB) else url


def _failure(what: str, failures: list[str], path: Path, other_names: list[str]) -> DownloadError:
    tried = "".join(f"\n  {failure}" for failure in failures)
    others = f" (or beside it as {', '.join(other_names)})" if other_names else ""
    remedy = f"Get the file by hand and save it as {path.absolute()}{others}"
    return DownloadError(f"could not get {what}:{tried}\n{remedy}")
