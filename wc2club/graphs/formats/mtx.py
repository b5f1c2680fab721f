"""Reading Matrix Market. Each stored entry off the diagonal is an edge, as the archives count."""

import re
from array import array
from collections.abc import Iterable, Iterator
from typing import Any

from wc2club.core import _text
from wc2club.graphs.files.counts import vertex_count, whole_number, wrong_count
from wc2club.graphs.files.text import Line, bad_line, lines, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import numbered_sides
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.values import as_number, first_numbers, needs_values, with_weights
from wc2club.problem import InputError

_HALVES = {"symmetric", "skew-symmetric", "hermitian"}
_COMMENTED_COUNTS = re.compile(r"%+\s*(([0-9]+)\s+\2\s+[0-9]+)")


def read_mtx(data: bytes, reading: Reading) -> Graph:
    banner: list[str] = []
    rest = lines(data)
    counts: Line | None = None
    for line in rest:
        if not banner and "matrixmarket" in line.text.lower():
            banner = line.text.lower().split()
        elif line.text[0].isdigit():
            break
        elif match := _COMMENTED_COUNTS.fullmatch(line.text):
            counts = line._replace(text=match[1])
    else:
        raise InputError("the line 'rows columns entries' of a Matrix Market file is missing")
    words = line.text.split()
    dense = "array" in banner
    # Some archives comment out the line of counts.
    if counts and not dense and (len(words) != 3 or words[0] != words[1]):
        line, words = counts, counts.text.split()
    if len(words) != (2 if dense else 3):
        expected = "rows columns" if dense else "rows columns entries"
        raise bad_line(line.number, f"expected '{expected}', found {quote(line.text)}")
    n = vertex_count(words[0], line.number, len(data))
    width = whole_number(words[1], line.number, "the number of columns")
    is_half = not _HALVES.isdisjoint(banner) or (dense and "general" not in banner)
    if width != n and (is_half or not reading.two_mode):
        cause = f"the matrix is {n} by {width}, but"
        if is_half:
            raise bad_line(line.number, f"{cause} a symmetric matrix is square")
        advice = "if its rows and columns are different sets, pass --two-mode"
        raise bad_line(line.number, f"{cause} an adjacency matrix is square; {advice}")
    if reading.two_mode:
        vertex_count(str(n + width), line.number, len(data))
    weights: Iterable[Any] | None
    if dense:
        ends, weights = _dense_entries(rest, line.number, n, width, banner)
    else:
        entries = whole_number(words[2], line.number, "the number of entries")
        ends, has_values, values = _text.parse_edge_lines(
            data, line.end, line.number + 1, "", "%#", 1, max(n, width), needs_values(reading)
        )
        if len(ends) != 2 * entries:
            raise wrong_count(line.number, "entries", entries, len(ends) // 2)
        weights = first_numbers(values) if has_values else None
    has_weights = weights is not None
    if "complex" in banner:
        reading.refuse("complex numbers, which have no order", "min_weight")
        weights = None
    is_skew = "skew-symmetric" in banner
    if reading.two_mode:
        if is_half:
            ends, weights = _mirrored(ends, weights if needs_values(reading) else None, is_skew)
        ends = _two_sides(ends, n, width)
        labels, notes = numbered_sides(range(1, n + 1), range(1, width + 1))
        graph = Graph.from_ends(ends, labels, first=1, weights=has_weights, notes=notes)
    else:
        directed = None if "general" in banner else False
        graph = Graph.from_ends(
            ends, range(1, n + 1), first=1, directed=directed, weights=has_weights
        )
        if (is_skew and reading.changes_edges) or (is_half and reading.selects):
            ends, weights = _mirrored(ends, weights, is_skew)
    return with_weights(graph, reading, "a matrix", ends, weights, first=1)


def _mirrored(
    ends: memoryview, weights: Iterable[Any] | None, is_skew: bool
) -> tuple[memoryview, list[Any] | None]:
    """Add the half that a symmetric file leaves out."""
    both = array("q", ends.tobytes())
    values = None if weights is None else list(paced(weights))
    for place, (i, j) in enumerate(paced(zip(ends[::2], ends[1::2], strict=True))):
        if i != j:
            both.extend((j, i))
            if values:
                value = values[place]
                if is_skew:
                    value = -value if isinstance(value, int | float) else None
                values.append(value)
    return memoryview(both), values


def _two_sides(ends: memoryview, n: int, width: int) -> memoryview:
    """Number the columns after the rows."""
    shifted = array("q")
    for i, j in paced(zip(ends[::2], ends[1::2], strict=True)):
        if i > n or j > width:
            raise InputError(f"the entry '{i} {j}' lies outside the {n} by {width} matrix")
        shifted.extend((i, n + j))
    return memoryview(shifted)


def _dense_entries(
    rest: Iterator[Line], header: int, n: int, width: int, banner: list[str]
) -> tuple[memoryview, Iterator[Any]]:
    """A dense file stores its zeros too, column by column, so only other values are edges."""
    values = [line for line in rest if not line.text.startswith("%")]
    general, skew = "general" in banner, "skew-symmetric" in banner
    entries = n * width if general else n * (n - 1 if skew else n + 1) // 2
    if len(values) != entries:
        raise wrong_count(header, "entries", entries, len(values))
    places = ((i, j) for j in range(1, width + 1) for i in range(1 if general else j + skew, n + 1))
    ends, words = array("q"), []
    for place, line in paced(zip(places, values, strict=True)):
        try:
            if any(map(float, line.text.split())):
                ends.extend(place)
                words.append(line.text)
        except ValueError:
            raise bad_line(line.number, f"expected a number, found {quote(line.text)}") from None
    return memoryview(ends), map(as_number, words)
