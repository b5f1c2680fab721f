"""What graph formats and graph objects say about vertices and edges: weights and attributes.

Readers build the whole graph, and pass the values lazily, so that a plain read never looks at them.
`ends` is the buffer that the graph was built from, and the edges' values come in its order.
"""

import io
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from numbers import Real
from typing import Any

from wc2club.graphs.conditions import parse_condition
from wc2club.graphs.files.text import quote
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.ties import Selection, Ties, select
from wc2club.graphs.weights import are_weights, choose_weight, no_weights
from wc2club.problem import InputError

Values = Mapping[Any, Any]
#: A source that lists both directions of each pair, even if it is symmetric.
MATRIX = "a matrix"
# These number the edges, so they are a weight only if the user says so.
_EDGE_IDS = ("id", "key", "networkx_key", "edge id", "suid")


def needs_values(reading: Reading) -> bool:
    return reading.attributes or reading.changes_edges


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
    ordered: bool = False,
) -> Graph:
    """Apply the reading to a source whose edges have named values.

    In an `ordered` source, such as a table, the first end of an edge names the other.
    """
    if reading.changes_edges:
        listed = list(paced(edges))
        keys = {str(key): key for key in dict.fromkeys(chain.from_iterable(paced(listed)))}
        numeric = (
            name
            for name, key in keys.items()
            if name.lower() not in _EDGE_IDS and are_weights(e.get(key) for e in paced(listed))
        )
        is_weighed = reading.needs_weight or reading.missing
        ties = replace(
            _ties(graph, reading, ends, first, ordered),
            names=list(keys),
            column=lambda name: [edge.get(keys[name]) for edge in paced(listed)],
            weight=choose_weight(reading, keys, numeric) if is_weighed else None,
        )
        chosen = select(graph, ties, reading)
        graph, ends, edges = chosen.graph, chosen.ends, kept_values(chosen, listed.__getitem__)
    return _with_attributes(graph, reading, ends, edges, vertices, ids, first)


def with_weights(
    graph: Graph,
    reading: Reading,
    source: str,
    ends: memoryview,
    weights: Iterable[Any] | None,
    vertices: Iterable[Values] = (),
    *,
    first: int = 0,
    ordered: bool = False,
) -> Graph:
    """The same for a source, such as "a METIS file", whose edges have one weight or none."""
    if reading.weight is not None:
        raise InputError(f"{source} has no weights to choose from; pass --min-weight alone")
    edges: Iterable[Values] = ({"weight": weight} for weight in weights or ())
    if reading.changes_edges:
        if weights is None and (reading.needs_weight or reading.missing):
            raise no_weights(reading)
        listed = list(paced(weights or ()))
        ties = _ties(graph, reading, ends, first, ordered or source == MATRIX)
        if weights is not None:
            ties = replace(ties, names=["weight"], weight="weight", column=lambda _: listed)
        noun = "cell" if source == MATRIX else "edge"
        chosen = select(graph, replace(ties, noun=noun, names_weight=False), reading)
        graph, ends = chosen.graph, chosen.ends
        edges = kept_values(chosen, lambda row: {"weight": listed[row]} if listed else {})
        if source == MATRIX and _zero_would_pass(reading):
            graph = graph.with_notes("a cell of 0 is no tie, although it would pass --where")
    return _with_attributes(graph, reading, ends, edges, vertices, None, first)


def _ties(graph: Graph, reading: Reading, ends: memoryview, first: int, ordered: bool) -> Ties:
    """One tie in each row, and no values so far."""
    reading.refuse("a source without cells of names", "split")
    if not (ordered or graph.dropped.direction):
        reading.refuse("an undirected graph", "mutual")

    def place(row: int) -> str:
        u, v = (quote(str(graph.labels[end - first])) for end in ends[2 * row :][:2])
        return f"the edge from {u} to {v}"

    rows = range(len(ends) // 2)
    return Ties(ends=ends, first=first, rows=rows, noun="edge", place=place, column=lambda _: ())


def _zero_would_pass(reading: Reading) -> bool:
    """As it does in a matrix of p-values. Under `weight!=9`, nobody expects it to."""
    conditions = list(map(parse_condition, reading.where or ()))
    is_bounded = any(condition.sign != "!=" for condition in conditions)
    return is_bounded and all(c.number is not None and c.holds(0) for c in conditions)


def kept_values(chosen: Selection, of_row: Callable[[int], Values]) -> Iterator[Values]:
    """The values of each tie that was kept. An edge of merged rows has only its weight."""
    if chosen.weights is None:
        return map(of_row, chosen.rows)
    return ({"weight": weight} for weight in chosen.weights)


def _with_attributes(
    graph: Graph,
    reading: Reading,
    ends: memoryview,
    edges: Iterable[Values],
    vertices: Iterable[Values],
    ids: Sequence[Hashable] | None,
    first: int,
) -> Graph:
    if not reading.attributes:
        return graph
    by_vertex = {v: plain for v, own in enumerate(paced(vertices)) if (plain := dict(_plain(own)))}
    by_edge = edge_attributes(ends, edges, first)
    return replace(graph, attributes=Attributes(ids, by_vertex, by_edge))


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
