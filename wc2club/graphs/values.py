"""What graph formats and graph objects say about vertices and edges: weights and attributes.

Readers build the whole graph, and pass the values lazily, so that a plain read never looks at them.
`ends` is the buffer that the graph was built from, and the edges' values come in its order.
"""

import io
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, compress
from numbers import Real
from typing import Any

from wc2club.graphs.files.text import quote
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.weights import NO_WEIGHTS, Threshold, are_weights, choose_weight
from wc2club.problem import InputError

Values = Mapping[Any, Any]
# These number the edges, so they are a weight only if the user says so.
_EDGE_IDS = ("id", "key", "networkx_key", "edge id", "suid")


def needs_values(reading: Reading) -> bool:
    return reading.attributes or reading.min_weight is not None


def as_number(text: str) -> int | float | str:
    """The number that the text spells, or else the text."""
    try:
        number = float(text)
        # Python also reads `1_000`, and the digits of other scripts.
        if "_" in text or not text.isascii():
            return text
        return int(text) if text.lstrip("+-").isdigit() else number
    except ValueError:
        return text


def first_numbers(lines: bytes) -> Iterator[int | float | str | None]:
    """The first value on each of the lines that the compiled parser kept."""
    for line in io.BytesIO(lines):
        yield as_number(words[0]) if (words := line.decode(errors="replace").split()) else None


def add_value(values: dict[str, Any], name: str, value: object) -> None:
    """A name with several values, as in a dynamic graph, holds a list, which is no weight."""
    known = values.setdefault(name, value)
    if isinstance(known, list):
        known.append(value)
    elif known is not value and known != value:
        values[name] = [known, value]


def with_values(
    graph: Graph,
    reading: Reading,
    ends: memoryview,
    edges: Iterable[Values],
    vertices: Iterable[Values] = (),
    *,
    ids: Sequence[Hashable] | None = None,
    first: int = 0,
) -> Graph:
    """Apply the reading to a source whose edges have named values."""
    if reading.min_weight is not None:
        edges = list(paced(edges))
        keys = {str(key): key for key in dict.fromkeys(chain.from_iterable(paced(edges)))}
        numeric = (
            name
            for name, key in keys.items()
            if name.lower() not in _EDGE_IDS and are_weights(e.get(key) for e in paced(edges))
        )
        name = choose_weight(reading, keys, numeric)
        weights = (edge.get(keys[name]) for edge in edges)
        threshold = Threshold(reading.min_weight, name)
        graph, ends, keeps = _heavy(graph, ends, first, weights, threshold)
        edges = compress(edges, keeps)
    if not reading.attributes:
        return graph
    by_vertex = {v: plain for v, own in enumerate(paced(vertices)) if (plain := dict(_plain(own)))}
    by_edge = edge_attributes(ends, edges, first)
    return replace(graph, attributes=Attributes(ids, by_vertex, by_edge))


def with_weights(
    graph: Graph,
    reading: Reading,
    source: str,
    ends: memoryview,
    weights: Iterable[Any] | None,
    vertices: Iterable[Values] = (),
    *,
    first: int = 0,
) -> Graph:
    """The same for a source, such as "a METIS file", whose edges have one weight or none."""
    if reading.weight is not None:
        raise InputError(f"{source} has no weights to choose from; pass --min-weight alone")
    if reading.min_weight is not None:
        if weights is None:
            raise InputError(NO_WEIGHTS)
        weights = list(paced(weights)) if reading.attributes else weights
        graph, ends, keeps = _heavy(graph, ends, first, weights, Threshold(reading.min_weight))
        weights, reading = compress(weights, keeps), replace(reading, min_weight=None)
    edges = ({"weight": weight} for weight in weights or ())
    return with_values(graph, reading, ends, edges, vertices, first=first)


def _heavy(
    graph: Graph, ends: memoryview, first: int, weights: Iterable[Any], threshold: Threshold
) -> tuple[Graph, memoryview, bytearray]:
    """The graph of the edges that pass, their ends, and whether each edge passed."""
    keeps = bytearray()
    for weight in paced(weights):
        try:
            keeps.append(threshold.keeps(weight))
        except InputError as error:
            u, v = (quote(str(graph.labels[end - first])) for end in ends[2 * len(keeps) :][:2])
            raise InputError(f"the edge from {u} to {v}: {error}") from None
    pairs = compress(zip(ends[::2], ends[1::2], strict=True), keeps)
    ends = memoryview(array("q", chain.from_iterable(paced(pairs))))
    heavy = Graph.from_ends(ends, graph.labels, first=first)
    dropped = replace(graph.dropped, weights=True)
    return replace(heavy, dropped=dropped, notes=(*graph.notes, *threshold.notes())), ends, keeps


def edge_attributes(
    ends: memoryview, edges: Iterable[Values], first: int = 0
) -> dict[tuple[int, int], Values]:
    """Of repeated edges, the first with any values speaks for all, and gives the ends' order."""
    by_edge: dict[tuple[int, int], Values] = {}
    for u, v, values in paced(zip(ends[::2], ends[1::2], edges, strict=False)):
        if u != v and (v - first, u - first) not in by_edge and (plain := dict(_plain(values))):
            by_edge.setdefault((u - first, v - first), plain)
    return by_edge


def _plain(values: Values, prefix: str = "") -> Iterator[tuple[str, object]]:
    """Only text, numbers and booleans. `graphics [ x 1 ]` gives `graphics_x`."""
    for key, value in values.items():
        name = f"{prefix}{key}"
        plain = value.tolist() if hasattr(value, "tolist") else value  # numpy's types
        if isinstance(plain, str | int | float):
            if plain == plain:  # NaN stands for a gap
                yield name, plain
        elif isinstance(plain, Real):
            yield name, float(plain)
        elif isinstance(plain, Mapping) and not prefix:
            yield from _plain(plain, f"{name}_")
        elif plain is not None:
            yield name, str(plain)
