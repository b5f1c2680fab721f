"""How `wc2club solve` shows its results and its progress."""

from __future__ import annotations

import json
import shlex
import sys
import time
from collections.abc import Hashable, Iterable
from typing import Literal

from wc2club.problem import Result, Status

_COLUMNS = "{:>4}  {:>6}  {:>9}  {:>8}  {:>7}  {:>12}  {}"


class Printer:
    """Prints each result as it comes. Several make a table by `key`, and their clubs follow it."""

    def __init__(self, as_json: bool, key: Literal["t", "club", "vertex"] | None) -> None:
        self._as_json, self._key = as_json, key
        self._below: list[str] = []
        #: With `--each`, the number of each different club, by the identity of its vertices.
        self._numbers: dict[int, int] = {}
        self.progress = ProgressLine()
        self.results: list[Result] = []
        #: For below the clubs, in text.
        self.last_line = ""
        #: Set once the reader of standard output has left.
        self.broken: BrokenPipeError | None = None

    def add(self, result: Result) -> None:
        self.progress.reset()
        self.results.append(result)
        number = len(self.results)
        if self._as_json:
            self.show(
                json.dumps(result.to_dict() | ({"club": number} if self._key == "club" else {}))
            )
        elif self._key is None:
            self.show(_describe(result))
        else:
            if number == 1:
                self.show(*_required(result), _table_head(self._key))
            self.show(self._row(number, result))

    def _row(self, number: int, result: Result) -> str:
        """What the row has no room for is kept for below the table."""
        lines = [*_notes(result), _words(result.vertices)] if self._key != "vertex" else []
        if self._key == "t":
            value, name = result.t, f"t = {result.t}"
        elif self._key == "club":
            value, name = number, f"club {number}"
        else:
            if result.size and id(result.vertices) not in self._numbers:
                self._numbers[id(result.vertices)] = len(self._numbers) + 1
                lines = [_words(result.vertices)]
            value = self._numbers.get(id(result.vertices), 0)
            name = f"club {value}"
        self._below += (f"{name}: {line}" for line in lines if line)
        row = _table_row(value, result)
        return row if self._key != "vertex" else f"{row:<64}  {_words([result.vertex])}"

    def show(self, *lines: str) -> None:
        try:
            if not self.broken:
                print(*lines, sep="\n", flush=True)
        except BrokenPipeError as error:
            self.broken = error

    def close(self) -> None:
        self.progress.reset()
        if self._below:
            self.show("", *self._below)
        if self.last_line and not self._as_json:
            self.show(self.last_line)


def headline(result: Result) -> str:
    kind = result.problem.name
    size = f"{result.size} {'vertex' if result.size == 1 else 'vertices'}"
    if result.status is Status.OPTIMAL:
        return f"largest {kind}: {size}" if result.size else f"no {kind} exists"
    return f"best {kind} found: {size}{_bound(result)}"


def _describe(result: Result) -> str:
    """The last line is the club, ready to be pasted into `verify`."""
    first = f"{headline(result)} ({result.status}, {result.solver}, {result.seconds:.3g} s)"
    if result.min_degree is not None and result.density is not None:
        edges = f"{result.edges} edge{'s' * (result.edges != 1)}"
        first += f"; {edges}, density {_density(result)}, least degree {result.min_degree}"
    proof = f"certificate: {result.proof}" if result.proof else ""
    lines = (first, *_required(result), *_notes(result), proof, _words(result.vertices))
    return "\n".join(filter(None, lines))


def _required(result: Result) -> list[str]:
    return [f"containing: {_words(result.containing)}"] if result.containing else []


def _notes(result: Result) -> list[str]:
    if result.always is None or result.sometimes is None or result.undecided is None:
        return [result.message]
    if result.status is not Status.OPTIMAL:
        return [result.message, "ties are undecided, since no club is proved largest"]
    if not (result.sometimes or result.undecided):
        return [result.message, "no other club is as large" * bool(result.size)]
    kinds = {
        "in every largest club": result.always,
        "in some but not all": result.sometimes,
        **({"undecided when the search stopped": result.undecided} if result.undecided else {}),
    }
    lines = (f"{kind} ({len(them)}): {_words(them)}".rstrip() for kind, them in kinds.items())
    return [result.message, *lines]


def _table_head(key: str) -> str:
    first = "club" if key == "vertex" else key
    head = _COLUMNS.format(first, "size", "time (s)", "edges", "density", "least degree", "status")
    return f"{head:<64}  vertex" if key == "vertex" else head


def _table_row(key: int, result: Result) -> str:
    """The columns have fixed widths, so that each row can appear as soon as it is solved."""
    known = result.min_degree is not None
    shape = (result.edges, _density(result), result.min_degree) if known else ("-",) * 3
    status = f"{result.status}{_bound(result)}"
    return _COLUMNS.format(key, result.size, f"{result.seconds:.5f}", *shape, status)


def _bound(result: Result) -> str:
    has_gap = result.upper_bound is not None and result.status is not Status.OPTIMAL
    return f", upper bound {result.upper_bound}" * has_gap


def _density(result: Result) -> str:
    density = result.density
    if density is None:
        return "-"
    # Only a clique reads 1.00, and a large star does not read 0.00.
    return (
        f"{density:.2g}" if density < 0.01 else f"{1 if density == 1 else min(density, 0.99):.2f}"
    )


def _words(vertices: Iterable[Hashable]) -> str:
    # A number needs no quotes, and asking takes most of the time in a club of a million.
    return " ".join([str(v) if type(v) is int else shlex.quote(str(v)) for v in vertices])


class ProgressLine:
    """A line on the terminal that appears once a solve has taken a second."""

    def __init__(self) -> None:
        self._start = self._next = time.monotonic()
        self._shown = False

    def __call__(self, size: int, bound: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= 1:
            gap = f", gap {(bound - size) / size:.1%}" if size else ""
            self._show(f"{seconds:.0f} s: best club {size}, upper bound {bound}{gap}")

    def count(self, done: int, asked: int, things: str = "vertices") -> None:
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
