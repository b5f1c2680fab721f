"""How `wc2club solve` shows its results and its progress."""

from __future__ import annotations

import json
import shlex
import sys
import time
from typing import Literal

from wc2club.problem import Result, Status

_COLUMNS = "{:>4}  {:>6}  {:>9}  {:>8}  {:>7}  {:>12}  {}"


class Printer:
    """Prints each result as it comes. Several make a table by `key`, and their clubs follow it."""

    def __init__(self, as_json: bool, key: Literal["t", "club"] | None) -> None:
        self._as_json, self._key = as_json, key
        self._below = ""
        self.progress = ProgressLine()
        self.results: list[Result] = []

    def add(self, result: Result) -> None:
        self.progress.reset()
        self.results.append(result)
        value = len(self.results) if self._key == "club" else result.t
        if self._as_json:
            text = json.dumps(result.to_dict() | ({"club": value} if self._key == "club" else {}))
        elif self._key is None:
            text = _describe(result)
        else:
            text = f"{_table_head(self._key)}\n" * (len(self.results) == 1)
            text += _table_row(value, result)
            self._below += _below_table(
                f"t = {value}" if self._key == "t" else f"club {value}", result
            )
        print(text, flush=True)

    def close(self) -> None:
        self.progress.reset()
        if self._below:
            print(f"\n{self._below}", end="", flush=True)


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
    return "\n".join(filter(None, (first, result.message, _members(result))))


def _table_head(key: str) -> str:
    return _COLUMNS.format(key, "size", "time (s)", "edges", "density", "least degree", "status")


def _table_row(key: int, result: Result) -> str:
    """The columns have fixed widths, so that each row can appear as soon as it is solved."""
    known = result.min_degree is not None
    shape = (result.edges, _density(result), result.min_degree) if known else ("-",) * 3
    status = f"{result.status}{_bound(result)}"
    return _COLUMNS.format(key, result.size, f"{result.seconds:.5f}", *shape, status)


def _below_table(name: str, result: Result) -> str:
    """What the result's row has no room for."""
    lines = filter(None, (result.message, _members(result)))
    return "".join(f"{name}: {line}\n" for line in lines)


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


def _members(result: Result) -> str:
    return " ".join(shlex.quote(str(vertex)) for vertex in result.vertices)


class ProgressLine:
    """A line on the terminal that appears once a solve has taken a second."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._shown = False

    def __call__(self, size: int, bound: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= 1:
            gap = f", gap {(bound - size) / size:.1%}" if size else ""
            self._show(f"{seconds:.0f} s: best club {size}, upper bound {bound}{gap}")

    def reset(self) -> None:
        if self._shown:
            self._show("")
        self._start = time.monotonic()

    def _show(self, text: str) -> None:
        sys.stderr.write(f"\r\x1b[K{text}")
        sys.stderr.flush()
        self._shown = bool(text)
