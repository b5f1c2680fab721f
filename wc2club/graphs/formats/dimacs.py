"""Reading edges under a line of counts: DIMACS, PACE, and the 2-club literature's `n m` form."""

import re
from collections.abc import Iterator
from itertools import islice

from wc2club.core import _text
from wc2club.graphs.files.counts import vertex_count, whole_number, wrong_count
from wc2club.graphs.files.text import Line, bad_line, lines, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.values import Values, as_number, first_numbers, needs_values, with_weights
from wc2club.problem import InputError

_COMMENTS = "cC%#"
# Vertex weights, how a geometric instance was made, and a solution with its bound and colours.
_OTHER_LINES = "nNvVdDxXsSbBlL"
_VERTEX_WEIGHT = re.compile(rb"[\r\n][ \t]*[nN][ \t]+([0-9]{1,18})[ \t]+([-+.0-9eE]+)")


def read_dimacs(data: bytes, reading: Reading) -> Graph:
    """`p edge n m` and `e u v` lines. PACE has another word after `p` and leaves out the `e`."""
    rest = lines(data)
    for line in rest:
        words = line.text.lower().split()
        if words[:1] == ["p"]:
            if len(words) < 4 or words[1] in ("cnf", "wcnf", "hs"):
                raise bad_line(line.number, f"expected 'p edge n m', found {quote(line.text)}")
            if words[1] == "ocr" and len(words) > 4:
                # PACE 2024 counts two sides. After a cutwidth comes a line for each vertex.
                n = sum(vertex_count(word, line.number, len(data)) for word in words[2:4])
                *_, last = line, *islice(rest, n if len(words) > 5 else 0)
                return _read_edges(data, reading, last, str(n), words[4], low=1, directed=False)
            directed = words[1] == "sp"  # shortest paths
            return _read_edges(data, reading, line, words[2], words[3], low=1, directed=directed)
        if len(words) > 1 and words[0] in ("e", "a") and words[1].isdigit():
            raise bad_line(line.number, "an edge comes before the line 'p edge n m'")
    raise InputError("the line 'p edge n m' that opens a DIMACS or PACE file is missing")


def read_nm(data: bytes, reading: Reading) -> Graph:
    """`n m`, then `e u v` or `u v` lines. Vertices count from 0 if there is a vertex 0."""
    for line in lines(data):
        if line.text[0].isdigit() or line.text.lower().startswith(("e ", "e\t")):
            words = line.text.split()
            if len(words) != 2:
                raise bad_line(line.number, f"expected the counts 'n m', found {quote(line.text)}")
            return _read_edges(data, reading, line, words[0], words[1], low=0, directed=False)
    raise InputError("the first line 'n m' is missing")


def _read_edges(
    data: bytes, reading: Reading, header: Line, n_word: str, m_word: str, low: int, directed: bool
) -> Graph:
    n = vertex_count(n_word, header.number, len(data))
    m = whole_number(m_word, header.number, "the number of edges")

    def parse(low: int, high: int) -> tuple[memoryview, bool, bytes]:
        skipped = _COMMENTS + _OTHER_LINES
        return _text.parse_edge_lines(
            data, header.end, header.number + 1, "eEaA", skipped, low, high, needs_values(reading)
        )

    ends, has_values, values = parse(low, n)
    first = 1
    if low == 0 and ends and (used := _text.id_range(ends))[0] == 0:
        first = 0
        if used[1] == n:
            parse(0, n - 1)  # fails at the line that is out of range
    weights = has_values or data.startswith((b"n ", b"N "), header.end)
    labels = range(first, first + n)
    graph = Graph.from_ends(ends, labels, first=first, directed=directed, weights=weights)
    # Files that list each edge in both directions count either the lines or the edges.
    if m != len(ends) // 2 and not (m == graph.m == graph.dropped.repeated_edges):
        raise wrong_count(header.number, "edges", m, len(ends) // 2)
    numbers = first_numbers(values) if has_values else None
    vertices = _vertex_values(data, labels)
    return with_weights(graph, reading, "this format", ends, numbers, vertices, first=first)


def _vertex_values(data: bytes, labels: range) -> Iterator[Values]:
    found = {int(v): as_number(weight.decode()) for v, weight in _VERTEX_WEIGHT.findall(data)}
    yield from ({"weight": found.get(v)} for v in labels if found)
