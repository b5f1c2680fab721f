"""Check a certificate: its graph by the checksum, its club by the verifier, its bound in C++."""

from __future__ import annotations

import gzip
import os
import zlib
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from wc2club.core import _check
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Model, Problem
from wc2club.verify import find_violation
from wc2club.verify.claim import ProofCheck

_core = import_module(f"{_check.__name__}_avx2") if getattr(_check, "has_avx2", False) else _check
_PIECE_BYTES = 1 << 16


def check_certificate(
    graph: Graph, path: str | os.PathLike[str], progress: Callable[[int, int], None] | None = None
) -> ProofCheck:
    """`progress` is called often, with the bytes of the file that are read and with all of them."""
    with open(path, "rb") as raw:
        file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
        done, total = 0, os.fstat(raw.fileno()).st_size

        def more() -> str:
            nonlocal done
            piece = file.read(_PIECE_BYTES)
            done = raw.tell() if total else 0
            return piece.decode("latin-1")

        try:
            # Any call into Python also lets Ctrl-C through.
            return _follow(graph, _core.Reader(more), lambda: progress and progress(done, total))
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{os.fspath(path)} is a damaged gzip file: {error}") from None
        except InputError as error:
            raise InputError(f"{os.fspath(path)} is no certificate: {error}") from None


def _follow(graph: Graph, reader: _check.Reader, tick: Callable[[], object]) -> ProofCheck:
    try:
        claim = _core.read_claim(reader)
    except _core.Rejected as error:
        raise InputError(f"line {reader.line}: {error}") from None
    problem = Problem(Model(claim.model), claim.t, s=claim.s)
    check = ProofCheck(model=problem.model, t=problem.t, s=problem.s, upper_bound=claim.bound)
    if claim.checksum != graph.checksum():
        return replace(check, failure="line 2: the certificate is for another graph")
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
        _core.check(graph.offsets, graph.targets, reader, claim, tick)
    except _core.Rejected as error:
        step = f" ({reader.word})" * bool(reader.word)
        return replace(check, failure=f"line {reader.line}{step}: {error}")
    return check
