"""Check a certificate: its graph by the checksum, its club by the verifier, its bound in C++."""

import gzip
import os
import zlib
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from importlib import import_module

from wc2club.core import _check
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Model, Problem
from wc2club.verify import find_violation
from wc2club.verify.claim import ProofCheck
from wc2club.verify.note import flags_hint

_core = import_module(f"{_check.__name__}_avx2") if getattr(_check, "has_avx2", False) else _check
#: Read at a time, after unpacking, so that the size of the file does not matter.
_PIECE_BYTES = 1 << 16
#: Granted without a look at the machine, which takes longer than most checks.
_SMALL_BYTES = 64 << 20
_OTHER_GRAPH = "line 2: the certificate is for another graph"
_GZIP_ERRORS = (EOFError, zlib.error, gzip.BadGzipFile)


class _TooLarge(InputError, MemoryError):
    """The claim is neither proved nor refuted. A sweep records this as `memout`."""


def check_certificate(
    graph: Graph, path: str | os.PathLike[str], progress: Callable[[int, int], None] | None = None
) -> ProofCheck:
    """`progress` is called often, with the bytes of the file that are read and with all of them."""
    with open(path, "rb") as raw:
        file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
        done, total = 0, os.fstat(raw.fileno()).st_size
        last_pieces = deque[str](maxlen=3)

        def next_piece() -> str:
            nonlocal done
            last_pieces.append(file.read(_PIECE_BYTES).decode("latin-1"))
            done = raw.tell() if total else 0
            return last_pieces[-1]

        def checkpoint() -> None:
            if progress:
                progress(done, total)

        reader = _core.Reader(next_piece, graph.n)
        try:
            # Any call into Python also lets Ctrl-C through.
            check = _check_lines(graph, reader, checkpoint)
        except _GZIP_ERRORS as error:
            raise InputError(f"{os.fspath(path)} is a damaged gzip file: {error}") from None
        except InputError as error:
            raise InputError(f"{os.fspath(path)} is no certificate: {error}") from None
        except MemoryError:
            cause = "out of memory; a check may take half of what is available"
            raise _TooLarge(f"{os.fspath(path)}, {_place(reader)}: {cause}") from None
        if check.failure != _OTHER_GRAPH:
            return check
        with suppress(*_GZIP_ERRORS):
            while next_piece():
                checkpoint()
        return replace(check, failure=check.failure + flags_hint(graph, "".join(last_pieces)))


def _memory_limit(needed: int) -> int:
    if needed <= _SMALL_BYTES:
        return _SMALL_BYTES
    from wc2club.machine import available_memory

    # The rules may need as much again as the open nodes, for a while.
    return available_memory() // 2


def _check_lines(
    graph: Graph,
    reader: _check.Reader,
    checkpoint: Callable[[], object],
    memory_limit: Callable[[int], int] = _memory_limit,
) -> ProofCheck:
    try:
        claim = _core.read_claim(reader)
    except _core.Rejected as error:
        raise InputError(f"line {reader.line}: {error}") from None
    problem = Problem(Model(claim.question.model), claim.question.t, s=claim.question.s)
    check = ProofCheck(model=problem.model, t=problem.t, s=problem.s, upper_bound=claim.bound)
    if claim.checksum != graph.checksum():
        return replace(check, failure=_OTHER_GRAPH)
    for line, vertices in ((4, claim.containing), (5, claim.club)):
        if max(vertices, default=-1) >= graph.n:
            return replace(check, failure=f"line {line}: the graph has no such vertex")
    label = graph.labels.__getitem__
    check = replace(
        check,
        containing=tuple(map(label, claim.containing)),
        vertices=tuple(map(label, claim.club)),
    )
    if claim.club:
        if not set(claim.containing) <= set(claim.club):
            return replace(check, failure="line 5: the club lacks a required vertex")
        if violation := find_violation(graph, problem.model, problem.t, claim.club, s=problem.s):
            return replace(check, failure=f"line 5: {violation}")
    try:
        _core.check(graph.offsets, graph.targets, reader, claim, checkpoint, memory_limit)
    except _core.Rejected as error:
        return replace(check, failure=f"{_place(reader)}: {error}")
    return check


def _place(reader: _check.Reader) -> str:
    return f"line {reader.line} ({reader.word})" if reader.word else f"line {reader.line}"
