"""Reading an edge list by its layout: the edges in one compiled pass, and attributes on demand."""

import re
from array import array
from collections import UserDict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from wc2club.core import _text
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import (
    MISSING,
    bad_line,
    code_page_notes,
    decode,
    decode_cells,
    quote,
)
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.labels import (
    SIDES_NOTE,
    are_integers,
    as_labels,
    number_labels,
    rank_ids,
    side_labels,
)
from wc2club.graphs.stopping import checkpoint, paced
from wc2club.graphs.tables.layout import SPACES, Layout, Row
from wc2club.graphs.values import edge_attributes
from wc2club.graphs.weights import Threshold
from wc2club.problem import InputError

_MISSING_MARK = re.compile(rf"\0({'|'.join(map(re.escape, MISSING))})(?=\0)")
_WHOLE_FLOAT = re.compile(r"(?<=\0)([LR]?-?[0-9]{1,15})\.0(?=\0)")
_ITEM = re.compile(r"""'([^']+)': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,})]*))""")
# Longer whole numbers, and those with a leading zero, are ids.
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]+)?")
#: A column that no row reaches, so that the pass hands each row to Python.
_NO_COLUMN = 1 << 30
#: Characters that are searched between two checkpoints, which takes some milliseconds.
_SEARCHED_AT_ONCE = 1 << 20


def read_edges(content: Content, layout: Layout) -> Graph:
    return with_attributes(edges_graph(Edges(content, layout), layout), content, layout)


class Edges:
    """One pass over a table. `scan` has its counts, and samples of the columns in `sampled`.

    `ends` are places in `names`, or the file's own integers if there are no names.
    """

    def __init__(self, content: Content, layout: Layout, sampled: tuple[int, int] = (0, 0)) -> None:
        source, target, *more_targets = (layout.margin + column for column in layout.ends)
        least = layout.min_weight
        self.threshold = None if least is None else Threshold(least, layout.weight_name)
        # The scan does not keep this function alive, so it needs a name until the pass is over.
        weighing = _weighing(self.threshold, layout) if self.threshold else None
        self.scan = scan = _text.TableScan(
            *layout.dialect,
            layout.first_edge_line,
            source,
            target,
            lists=layout.lists,
            two_sides=layout.two_mode,
            sampled=sampled,
            header=[""] * layout.margin + layout.header.cells if layout.header else [],
            missing=layout.missing,
            more_targets=more_targets,
            skips_blanks=layout.chosen_by != "position",
            threshold=weighing,
        )
        self.size, self.ends_in_mid_line = 0, False
        for piece in content.pieces():
            scan.feed(piece)
            self.size += len(piece)
            self.ends_in_mid_line = not piece.endswith((b"\n", b"\r"))
        scan.feed(b"")
        self.ends, self.raw_names = scan.ends(), scan.names()
        self._found = self.names = decode_cells(self.raw_names)
        # pandas writes whole numbers as 7.0 in a column with gaps.
        floats = 0
        if more_targets and b".0\0" in self.raw_names:
            joined, floats = _WHOLE_FLOAT.subn(r"\1", "\0".join(["", *self.names, ""]))
            self._found = self.names = joined.split("\0")[1:-1]
        may_repeat = floats or not self.raw_names.isascii()  # or two encodings spell one name
        if self.names and are_integers(self.names):
            _text.renumber(self.ends, memoryview(array("q", map(int, self.names))))
            self.names = []
        elif may_repeat:
            places, self.names = number_labels(self.names)
            _text.renumber(self.ends, places)
        #: The names with a NUL around each, to search them all at once.
        is_raw = self.names and not may_repeat
        self.joined = "\0" + (self.raw_names.decode() if is_raw else "\0".join([*self.names, ""]))

    def search(self, pattern: re.Pattern[str]) -> Iterator[str]:
        """The names that match a pattern of the form NUL, name, and a look ahead at a NUL."""
        start = 0
        while (end := self.joined.find("\0", start + _SEARCHED_AT_ONCE)) >= 0:
            checkpoint()
            yield from pattern.findall(self.joined, start, end + 1)
            start = end
        yield from pattern.findall(self.joined, start)

    @cached_property
    def missing_marks(self) -> list[str]:
        """The names, such as `NA`, that could also stand for a missing value."""
        return list(self.search(_MISSING_MARK))

    def line_of(self, name: str) -> int:
        return self.scan.name_line(self._found.index(name))


def _weighing(
    threshold: Threshold, layout: Layout
) -> tuple[int, float, Callable[[int, bytes, bytes], bool]]:
    """The pass compares plain numbers in a column itself, and asks the function about the rest."""

    def keeps(line: int, cell: bytes, text: bytes) -> bool:
        if layout.weight is None:
            return threshold.keeps(row_items(decode(text)).get(layout.weight_name), line)
        return threshold.keeps(decode(cell), line)

    column = _NO_COLUMN if layout.weight is None else layout.margin + layout.weight
    return column, threshold.least, keeps


def edges_graph(edges: Edges, layout: Layout, may_name_nobody: bool = False) -> Graph:
    """This renumbers `edges.ends` in place, so call it only once for a pass."""
    scan, ends = edges.scan, edges.ends
    if (short := scan.first_short) and not may_name_nobody:
        row = quote(decode(short[1]).strip())
        raise bad_line(short[0], f"an edge needs two vertices, but the row is {row}")
    if not ends:
        raise InputError("the file holds no edges")
    labels: Sequence[Hashable]
    first, notes = 0, list[str]()
    if layout.two_mode:
        sides = [(name[0], name[1:]) for name in paced(edges.names)]
        labels, notes = side_labels(sides, layout.marks_sides)
        labels = as_labels(list(map(str, labels)))
    elif layout.vertices:
        labels, first = layout.vertices, layout.vertices.start
    else:
        labels = edges.names or rank_ids(ends)
    graph = Graph.from_ends(
        ends, labels, first=first, directed=layout.directed, weights=layout.weighted
    )
    dropped = replace(
        graph.dropped,
        loops=graph.dropped.loops + scan.loops,
        repeated_edges=graph.dropped.repeated_edges + scan.repeats,
    )
    notes += code_page_notes(edges.raw_names, edges.names)
    if edges.threshold:
        edges.threshold.weighed += scan.weighed
        notes += edges.threshold.notes()
    return replace(graph, dropped=dropped, notes=tuple(notes))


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


def edge_rows(content: Content, layout: Layout) -> Iterator[Row]:
    header, first = layout.header.cells if layout.header else None, layout.first_edge_line
    for row in layout.dialect.rows(content, layout.margin):
        if row.cells and row.line >= first and row.cells != header:
            yield row


def _of_edges(graph: Graph, content: Content, layout: Layout) -> Mapping[Any, Any]:
    ends, kept, find = array("q"), [], _vertex_finder(graph)
    threshold = None if layout.min_weight is None else Threshold(layout.min_weight)
    source, target = layout.ends
    for row in edge_rows(content, layout):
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
    rows = {find(row.cell(layout.ends[0]), "L"): row for row in edge_rows(content, layout)}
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
