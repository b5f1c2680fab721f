"""Data frames, arrays and tuples under the flags that choose among their ties."""

from array import array
from collections import deque
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from operator import length_hint
from typing import Any

from wc2club.core import _text
from wc2club.graphs.files.text import MISSING
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.labels import are_integers, rank_ids, side_labels
from wc2club.graphs.partners import find_partners
from wc2club.graphs.reading import Reading
from wc2club.graphs.sources.series import (
    checked_ends,
    column_ids,
    column_numbers,
    column_values,
    is_given,
)
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables import columns as named
from wc2club.graphs.tables.layout import Layout
from wc2club.graphs.tables.table import HEAD_ROWS
from wc2club.graphs.ties import Ties, select
from wc2club.graphs.values import edge_attributes, kept_values
from wc2club.graphs.weights import are_weights, table_weight
from wc2club.problem import InputError


def from_tuples(edges: list[Any], reading: Reading) -> Graph:
    """Pairs or triples, as the columns of a table."""
    for place, edge in enumerate(paced(edges)):
        if isinstance(edge, str | bytes | Mapping) or length_hint(edge) not in (2, 3):
            raise InputError(f"edge {place} is {edge!r}, which is not a pair of vertices")
    rows = list(map(tuple, paced(edges)))
    values = [
        {} if not rest else rest[0] if isinstance(rest[0], Mapping) else {"weight": rest[0]}
        for _, _, *rest in paced(rows)
    ]
    keys = list(dict.fromkeys(chain.from_iterable(values)))
    series = [[row[i] for row in rows] for i in (0, 1)]
    series += [[own.get(key) for own in values] for key in keys]
    layout = Layout(names=["column 1", "column 2", *map(str, keys)], ends=(0, 1))
    return selected_graph(series, layout, reading)


def selected_graph(series: list[Any], layout: Layout, reading: Reading) -> Graph:
    """A table under the flags that choose among its ties."""
    names, ends = layout.names, [column_ids(series[i]) for i in layout.ends]
    if separator := reading.split:
        ends[1:] = [[_joined(cell, separator) for cell in paced(cells)] for cells in ends[1:]]
    has_lists = layout.has_nominations or bool(reading.split)
    if not (has_lists or reading.missing):
        deque(checked_ends(paced(zip(*ends, strict=True))), 0)  # refuses a gap
    name_of = _piece_namer(ends[0]) if reading.split else lambda cell: cell
    place = "row {}".format
    found = find_partners(
        zip(*ends, strict=True),
        reading,
        lambda cell: name_of(cell) if is_given(cell) else None,
        place,
    )
    labels: Sequence[Hashable] = [name for _, name in found.vertices]
    notes = found.notes
    if reading.two_mode:
        labels, more = side_labels(found.vertices)
        notes += more
    elif not has_lists and (whole := _int64(labels)):
        labels = rank_ids(whole)
        _text.renumber(found.ends, whole)
    others = {name: series[i] for i, name in enumerate(names) if i not in layout.ends}
    heads = (
        (n, column_values(c[:HEAD_ROWS])) for n, c in others.items() if not named.is_row_number(n)
    )
    numeric = [name for name, head in heads if are_weights(head)]
    if layout.weight is not None:
        reading = replace(reading, weight=names[layout.weight])
    ties = Ties(
        ends=found.ends,
        rows=found.rows,
        noun="row",
        place=place,
        names=names,
        column=lambda name: column_numbers(series[names.index(name)]),
        weight=table_weight(reading, others, numeric, has_lists),
        had_codes=found.had_codes,
    )
    graph = Graph.from_ends(found.ends, labels, weights=bool(numeric), notes=notes)
    chosen = select(graph, ties, reading)
    if not reading.attributes:
        return chosen.graph
    cells = {name: column_values(column) for name, column in others.items()}
    values = kept_values(chosen, lambda row: {name: own[row] for name, own in cells.items()})
    return replace(chosen.graph, attributes=Attributes(edges=edge_attributes(chosen.ends, values)))


def _joined(cell: Any, separator: str) -> Any:
    """A cell may hold its partners as a list already."""
    is_list = isinstance(cell, list) or getattr(cell, "ndim", 0) == 1
    return separator.join(map(str, cell)) if is_list else cell


def _piece_namer(sources: list[Any]) -> Callable[[Any], Any]:
    """The pieces of `"102; 103"` are text, but stand for the numbers in the column of sources."""
    known = {str(source): source for source in paced(sources) if is_given(source)}
    are_numbers = all(type(source) is int for source in known.values())

    def name_of(piece: Any) -> Any:
        if (text := str(piece)) in known or text in MISSING:
            return known.get(text)
        return int(text) if are_numbers and are_integers([text]) else piece

    return name_of


def _int64(labels: Sequence[Any]) -> memoryview | None:
    is_whole = all(type(label) is int and abs(label) < 2**62 for label in paced(labels))
    return memoryview(array("q", labels)) if is_whole else None
