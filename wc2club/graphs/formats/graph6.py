"""Reading graph6 and sparse6, nauty's formats: six bits to each printable character."""

import re
from array import array
from collections.abc import Iterator
from itertools import islice
from math import isqrt

from wc2club.graphs.files.counts import vertex_count
from wc2club.graphs.files.text import bad_line, lines, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.problem import InputError

_GRAPH = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def graph6_kind(text: str) -> str | None:
    """Which of the two formats this line is in, as far as its length tells."""
    if not (match := _GRAPH.fullmatch(text)):
        return None
    if match[1]:
        return "sparse6"
    n = _order(match[2])
    return "graph6" if len(match[3]) == (n * (n - 1) // 2 + 5) // 6 else None


def read_graph6(data: bytes, reading: Reading) -> Graph:
    reading.refuse("graph6 and sparse6, which have none", "min_weight", "weight")
    reading.refuse("graph6 and sparse6", "missing", "split", "where", "repeats", "mutual")
    found = list(islice((line for line in lines(data) if line.text[0] not in "#%"), 2))
    if not found:
        raise InputError("the file holds no graph")
    if len(found) > 1:
        raise bad_line(found[1].number, "a second graph starts; keep one graph per file")
    [(line, text, *_)] = found
    if not (match := _GRAPH.fullmatch(text)):
        raise bad_line(line, f"expected graph6 or sparse6, found {quote(text)}")
    n = vertex_count(str(_order(match[2])), line, len(data))
    if not graph6_kind(text):
        raise bad_line(line, f"the length does not fit graph6 with {n} vertices; it may be cut off")
    bits = match[3].translate(_BITS)
    ends = array("q", _sparse_ends(bits, n) if match[1] else _dense_ends(bits, n))
    return Graph.from_ends(memoryview(ends), range(n))


def _order(text: str) -> int:
    return int(text[{1: 0, 4: 1, 8: 2}[len(text)] :].translate(_BITS), 2)


def _dense_ends(bits: str, n: int) -> Iterator[int]:
    """One bit for each pair u < v, ordered by v and then by u."""
    for one in paced(re.finditer("1", bits[: n * (n - 1) // 2])):
        v = (1 + isqrt(1 + 8 * one.start())) // 2
        yield from (one.start() - v * (v - 1) // 2, v)


def _sparse_ends(bits: str, n: int) -> Iterator[int]:
    """Each item is a bit that steps v on, and a vertex: v jumps to a higher one, or joins it."""
    size, v = 1 + max((n - 1).bit_length(), 1), 0
    for at in paced(range(0, len(bits) - size + 1, size)):
        v += bits[at] == "1"
        other = int(bits[at + 1 : at + size], 2)
        if max(v, other) >= n:
            return  # the padding
        if other > v:
            v = other
        else:
            yield from (other, v)
