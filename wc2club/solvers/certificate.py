"""Writes a certificate: its head here, and its steps by a second run of the native search."""

import gzip
import json
from collections.abc import Sequence
from pathlib import Path

from wc2club.graphs.files.output import writing
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading_flags import as_flags
from wc2club.problem import InputError, Problem
from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver

_FORMAT = 1
_MOST_DIGITS = 18
#: Higher levels would take longer than the search.
_GZIP_LEVEL = 1


class Unproved(Exception):
    """Why no certificate was written. `larger` is a club that refutes the bound, if one was met."""

    def __init__(self, reason: str, larger: Sequence[int] = ()) -> None:
        super().__init__(reason)
        self.larger = larger


def check_question(problem: Problem) -> None:
    if max(problem.t, problem.s) >= 10**_MOST_DIGITS:
        raise InputError(f"a certificate's t and s have at most {_MOST_DIGITS} digits")


def write_certificate(
    graph: Graph,
    problem: Problem,
    club: Sequence[int],
    bound: int,
    path: Path,
    control: Control,
) -> None:
    """The file is compressed if its name ends in `.gz`. Only a pipe gets an unfinished proof."""
    check_question(problem)
    head = [
        ("wc2club-proof", _FORMAT),
        (graph.checksum(),),
        (problem.model, problem.t, problem.s),
        ("containing", *problem.containing),
        ("club", *sorted(club)),
        ("bound", bound),
    ]
    with writing(path) as raw:
        is_packed = path.suffix.lower() == ".gz"
        with gzip.GzipFile("", "wb", _GZIP_LEVEL, raw, mtime=0) if is_packed else raw as file:
            file.write("".join(" ".join(map(str, line)) + "\n" for line in head).encode())
            outcome = NativeSolver("native").prove(graph, problem, bound, control, file.write)
            # A checker ignores what follows a finished proof, so format 1 has room for this note.
            if outcome.is_complete and (flags := as_flags(graph.reading)):
                file.write(f"read-with {json.dumps(flags)}\n".encode())
        if outcome.club:
            raise Unproved(f"a club of {len(outcome.club)} exceeds the bound {bound}", outcome.club)
        if outcome.out_of_memory:
            raise Unproved("the memory ran out")
        if not outcome.is_complete:
            raise Unproved("interrupted" if control.interrupted else "the time ran out")
