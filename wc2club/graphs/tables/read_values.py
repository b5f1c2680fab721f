"""Reading the columns beside the ends, which become the attributes of the files that we write."""

import re
from array import array
from collections import UserDict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import MISSING
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.labels import SIDES_NOTE, are_integers
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.layout import SPACES, Layout, Row
from wc2club.graphs.values import edge_attributes
from wc2club.graphs.weights import Threshold

_ITEM = re.compile(r"""'([^']+)': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,})]*))""")
# Longer whole numbers, and those with a leading zero, are ids.
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]+)?")


def row_items(text: str) -> dict[str, str]:
    """The dictionary that networkx writes after the ends, as in `a b {'weight': 2}`."""
    return {name: "".join(value) for name, *value in _ITEM.findall(text.partition(" {")[2])}


def row_values(layout: Layout, row: Row) -> dict[str, str]:
    cells = {name: row.cells[i] for i, name in layout.others.items() if i < len(row.cells)}
    has_items = layout.dialect.delimiter == SPACES and not layout.lists
    return cells | row_items(row.text) if has_items else cells


def with_attributes(graph: Graph, content: Content, layout: Layout) -> Graph:
    """Those of the edges; or with nominations, those of whoever makes them."""
    if not layout.attributes:
        return graph
    content = Content.of("", content.whole())  # the file is closed by the time they are read
    if layout.has_nominations:
        vertices = _Lazy(lambda: _of_vertices(graph, content, layout))
        return replace(graph, attributes=Attributes(vertices=vertices))
    edges = _Lazy(lambda: _of_edges(graph, content, layout))
    return replace(graph, attributes=Attributes(edges=edges))


def _rows(content: Content, layout: Layout) -> Iterator[Row]:
    header = layout.header.cells if layout.header else None
    for row in layout.dialect.rows(content, layout.margin):
        if row.cells and row.line >= layout.first_edge_line and row.cells != header:
            yield row


def _of_edges(graph: Graph, content: Content, layout: Layout) -> Mapping[Any, Any]:
    ends, kept, find = array("q"), [], _vertex_finder(graph)
    threshold = None if layout.min_weight is None else Threshold(layout.min_weight)
    source, target = layout.ends
    for row in _rows(content, layout):
        values = row_values(layout, row)
        if threshold and not threshold.keeps(values.get(layout.weight_name)):
            continue
        for cell in row.cells[target:] if layout.lists else [row.cell(target)]:
            if (u := find(row.cell(source), "L")) is not None and (
                v := find(cell, "R")
            ) is not None:
                ends.extend((u, v))
                kept.append(values)
    return edge_attributes(memoryview(ends), typed(kept))


def _of_vertices(graph: Graph, content: Content, layout: Layout) -> Mapping[Any, Any]:
    find = _vertex_finder(graph)
    rows = {find(row.cell(layout.ends[0]), "L"): row for row in _rows(content, layout)}
    rows.pop(None, None)
    return dict(zip(rows, typed(row_values(layout, row) for row in rows.values()), strict=True))


def _vertex_finder(graph: Graph) -> Callable[[str, str], int | None]:
    """The vertex of a cell on the side L or R."""
    index = {str(label): v for v, label in enumerate(paced(graph.labels))}
    is_marked = SIDES_NOTE in graph.notes
    return lambda cell, side: index.get(side + cell if is_marked else cell)


def typed(rows: Iterable[dict[str, str]]) -> list[dict[str, object]]:
    """A column of numbers or of truth values gets that type, and gaps are left out."""
    rows = list(paced(rows))
    columns: dict[str, set[str]] = {}
    for row in paced(rows):
        for name, cell in row.items():
            columns.setdefault(name, set()).add(cell)
    meanings = {name: _meanings(cells - {""}) for name, cells in columns.items()}
    return [
        {name: meanings[name][cell] for name, cell in row.items() if cell in meanings[name]}
        for row in paced(rows)
    ]


def _meanings(cells: set[str]) -> Mapping[str, object]:
    filled = cells - MISSING
    if are_integers(filled):
        return {cell: int(cell) for cell in filled}
    if all(map(_DECIMAL.fullmatch, filled)):
        return {cell: float(cell) for cell in filled}
    if {cell.lower() for cell in filled} <= {"true", "false"}:
        return {cell: cell.lower() == "true" for cell in filled}
    return {cell: cell for cell in cells}


class _Lazy(UserDict[Any, Any]):
    """A pass in Python takes far longer than the compiled one, and few outputs need it."""

    def __init__(self, make: Callable[[], Mapping[Any, Any]]) -> None:
        self._make = make

    @cached_property
    def data(self) -> Mapping[Any, Any]:  # type: ignore[override]
        return self._make()
