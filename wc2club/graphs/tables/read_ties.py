"""Reading an edge list in Python, for the flags that the compiled pass does not know."""

import re
from array import array
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from operator import itemgetter

from wc2club.core import _text
from wc2club.graphs.conditions import parse_condition
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import MISSING, bad_line, code_page_notes, quote
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.labels import are_integers, as_labels, rank_ids, side_labels
from wc2club.graphs.partners import Partners, find_partners
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.layout import SPACES, Layout
from wc2club.graphs.tables.read_edges import edge_rows, read_edges, row_items, row_values, typed
from wc2club.graphs.ties import Ties, find_column, select
from wc2club.graphs.values import edge_attributes, kept_values
from wc2club.graphs.weights import are_weights
from wc2club.problem import InputError

#: Rows that are searched for the names of networkx's items, as in `a b {'weight': 2}`.
_ROWS_FOR_ITEMS = 1000
_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}\.0")


def read_ties(content: Content, layout: Layout, reading: Reading) -> Graph:
    if not reading.selects:
        return read_edges(content, layout)
    if reading.mutual and layout.two_mode:
        reading.refuse("a two-mode graph", "mutual")
    rows = _Rows(content, layout, reading)
    found = find_partners(rows, replace(reading, two_mode=layout.two_mode), rows.name, rows.place)
    if not found.vertices:
        raise InputError("the file holds no edges")
    whole, vertex_of = _whole_graph(found, layout)
    if not all(str(name).isascii() for name in paced(whole.labels)):
        whole = whole.with_notes(*code_page_notes(content.whole(), whole.labels))
    ties = Ties(
        ends=found.ends,
        rows=found.rows,
        noun="row",
        place=rows.place,
        names=rows.names,
        column=rows.cells.__getitem__,
        weight=layout.weight_name or None,
        had_codes=found.had_codes,
    )
    chosen = select(whole, ties, reading)
    if not reading.attributes:
        return chosen.graph
    values: list[dict[str, object]] = []
    if layout.has_nominations or not reading.repeats:
        values = typed(row_values(layout, row) for row in edge_rows(content, layout))
    of_vertices = {}
    if layout.has_nominations:  # the further columns are about whoever makes them
        names = (rows.name(row.cell(layout.ends[0])) for row in edge_rows(content, layout))
        sources = (vertex_of.get(("L", name)) for name in names)
        of_vertices = {v: own for v, own in zip(sources, values, strict=True) if v is not None}
    edges = kept_values(chosen, lambda row: {} if layout.has_nominations else values[row])
    attributes = Attributes(vertices=of_vertices, edges=edge_attributes(chosen.ends, edges))
    return replace(chosen.graph, attributes=attributes)


class _Rows:
    """Yields the ends in each row, and keeps its line and the cells that the flags test."""

    def __init__(self, content: Content, layout: Layout, reading: Reading) -> None:
        self._content, self._layout, self._reading = content, layout, reading
        self._has_lists = layout.has_nominations or bool(reading.split)
        self._gaps = {""}
        if reading.split and not reading.trusts_edges:  # whoever has a row is somebody, even NA
            self._gaps |= MISSING - {row.cell(layout.ends[0]) for row in edge_rows(content, layout)}
        own = dict(enumerate(layout.names))
        columns = {own.get(i) or f"column {layout.number(i)}": i for i in layout.ends}
        if not layout.names:  # even the one that is taken for the weight goes by its number
            columns |= {f"column {layout.number(i)}": i for i in layout.others}
        columns |= {name: i for i, name in layout.others.items()}
        head = islice(edge_rows(content, layout), _ROWS_FOR_ITEMS)
        self._items = {name for row in head for name in row_values(layout, row)} - columns.keys()
        self.names = [*sorted(columns, key=columns.__getitem__), *sorted(self._items)]
        wanted = [parse_condition(text).column for text in reading.where or ()]
        found = (find_column(name, self.names) for name in (*wanted, layout.weight_name))
        self.cells: dict[str, list[str]] = {name: [] for name in found if name}
        self._kept = [(name, columns.get(name), cells) for name, cells in self.cells.items()]
        self._lines = array("q")

    def __iter__(self) -> Iterator[Sequence[str]]:
        layout, (source, target, *_) = self._layout, self._layout.ends
        may_name_nobody = self._has_lists or layout.lists or self._reading.missing
        pick, blanks = itemgetter(*layout.ends), [""] * (max(layout.ends) + 1)
        for row in edge_rows(self._content, layout):
            cells = row.cells
            ends = (cells[source], *cells[target:]) if layout.lists else pick(cells + blanks)
            if "" in ends and any(ends) and not (ends[0] and may_name_nobody):
                cause = f"an edge needs two vertices, but the row is {quote(row.text.strip())}"
                raise bad_line(row.line, cause)
            if self._reading.split:
                self._check_quotes(row.line, cells)
            if layout.missing:  # in quotes, NA is a name
                ends = ["" if c in layout.missing and f'"{c}"' not in row.text else c for c in ends]
            self._lines.append(row.line)
            for name, i, kept in self._kept:
                kept.append(row_items(row.text).get(name, "") if i is None else row.cell(i))
            yield ends

    def _check_quotes(self, line: int, cells: list[str]) -> None:
        """A list without quotes falls apart into cells if the table's delimiter is in it."""
        layout, delimiter = self._layout, self._layout.dialect.delimiter
        width = len(layout.names) or max(layout.ends) + 1
        may_fall_apart = delimiter == SPACES or delimiter in str(self._reading.split)
        if may_fall_apart and len(cells) > width and not (layout.lists or self._items):
            is_weighted = not layout.names and len(cells) == width + 1 and are_weights(cells[-1:])
            if not is_weighted or delimiter in str(self._reading.split):
                cause = f"the row has {len(cells)} cells where {width} were expected"
                raise bad_line(line, f"{cause}; quote the lists, or pass --format adjlist")

    def name(self, cell: str) -> str | None:
        if cell in self._gaps:
            return None
        # pandas writes whole numbers as 7.0 in a column with gaps.
        return cell[:-2] if self._has_lists and _WHOLE_FLOAT.fullmatch(cell) else cell

    def place(self, row: int) -> str:
        return f"line {self._lines[row]}"


def _whole_graph(found: Partners, layout: Layout) -> tuple[Graph, dict[Hashable, int]]:
    """Of all ties, labelled as by the compiled pass, and the vertex of each name on its side.

    This renumbers `found.ends` in place.
    """
    names, notes = [str(name) for _, name in found.vertices], found.notes
    labels: Sequence[Hashable] = names
    vertices = memoryview(array("q", range(len(names))))
    if layout.two_mode:
        labels, more = side_labels(found.vertices, layout.marks_sides)
        labels, notes = as_labels(list(map(str, labels))), [*notes, *more]
    elif are_integers(names):
        # A line of counts also declares the vertices that no row names.
        vertices = memoryview(array("q", [*map(int, paced(names)), *(layout.vertices or ())]))
        labels = rank_ids(vertices)
        _text.renumber(found.ends, vertices)
    graph = Graph.from_ends(
        found.ends, labels, directed=layout.directed, weights=layout.weighted, notes=notes
    )
    return graph, dict(zip(found.vertices, vertices, strict=False))
