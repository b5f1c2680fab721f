"""Edge lists: SNAP, KONECT, CSV, TSV and whatever else has one edge per row.

A table that could mean two different graphs is refused, unless it is `trusted`: the user has
said that it is an edge list.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import islice

from wc2club.core import _text
from wc2club.graphs.columns import ColumnPair, find_columns
from wc2club.graphs.formats import counts
from wc2club.graphs.formats.header import HEAD_ROWS, Layout, find_layout, is_row_number
from wc2club.graphs.formats.matrix import recognise_matrix
from wc2club.graphs.formats.names import check_names, check_numbers, name_notes
from wc2club.graphs.formats.rows import Row, Table, is_number, split_table
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import are_integers, number_labels, rank_ids
from wc2club.graphs.text import bad_line, decode, lines, quote, vertex_count
from wc2club.problem import InputError

_DIRECTED = re.compile(r"\b(?<!not )directed\b", re.IGNORECASE)


class RaggedError(InputError):
    """Rows of different lengths, as in a list of neighbours."""


def read_edgelist(data: bytes, trusted: bool = False, columns: ColumnPair | None = None) -> Graph:
    if columns:
        return _read_any(data, trusted, columns)
    return _read_plain(data, trusted) or _read_any(data, trusted)


def _read_plain(data: bytes, trusted: bool) -> Graph | None:
    """The fast way, for equally wide rows of numbers: judge the head, and compile the rest."""
    head = list(islice((line for line in lines(data) if line.text[0] not in "#%"), HEAD_ROWS))
    try:
        table = split_table(decode(data[: head[-1].end] if head else b""))
        if not table.rows or counts.konect_kind(table) == "bip":
            return None
        layout = find_layout(table, trusted)
        body = _edge_rows(table, layout, trusted)
    except InputError:
        return None  # the whole table may settle what its head leaves open
    start = next((line.start for line in head if line.number == body[0].line), None)
    if start is None:
        return None
    width = len(body[0].cells)
    ends = _text.parse_plain_table(
        data, start, table.delimiter, width, layout.source, layout.target
    )
    if ends is None:
        return None
    if width > 2 and (len(ends) <= 2 * width + 2 or all(row.cells[1] in "01" for row in body)):
        return None  # it may be a matrix
    return _from_numbers(data, table, layout, ends, trusted)


def _read_any(data: bytes, trusted: bool, columns: ColumnPair | None = None) -> Graph:
    table = split_table(decode(data))
    if not table.rows:
        raise InputError("the file holds no edges")
    if not trusted and (graph := recognise_matrix(table.rows)):
        return graph
    layout = find_layout(table, trusted)
    if columns:
        header = layout.header.cells if layout.header else []
        source, target = find_columns(columns, header, len(table.rows[-1].cells))
        layout = layout._replace(source=source, target=target)
    body = _edge_rows(table, layout, trusted)
    open_ended = not (data.endswith((b"\n", b"\r")) or trusted or layout.header)
    if open_ended and len(body[-1].cells) < min((len(r.cells) for r in body[:-1]), default=0):
        raise bad_line(body[-1].line, "the last row is short; the file may be cut off")
    names = [row.cells[column] for row in body for column in (layout.source, layout.target)]
    if counts.konect_kind(table) == "bip":
        names = [f"{'LR'[place % 2]}{name}" for place, name in enumerate(names)]
        table.notes.append("the two sides are numbered separately, and are named L1, R1, ...")
    ends, labels = number_labels(names)
    if are_integers(labels):
        return _from_numbers(data, table, layout, memoryview(array("q", map(int, names))), trusted)
    if not trusted:
        check_names(body, layout, labels)
    table.notes.extend(name_notes(labels))
    return _finish(table, layout, ends, labels, 0, trusted)


def _edge_rows(table: Table, layout: Layout, trusted: bool) -> list[Row]:
    body = table.rows[layout.first :]
    if header := layout.header:
        body = [row for row in body if row.cells != header.cells]  # files joined end to end
    if not body:
        raise InputError("the file holds no edges")
    if not trusted and not counts.konect_kind(table):
        _check_widths(table.delimiter, header, body)
    last = max(layout.source, layout.target)
    for line, cells in body:
        if len(cells) <= last or not cells[layout.source] or not cells[layout.target]:
            row = quote(table.delimiter.join(cells))
            raise bad_line(line, f"an edge needs two vertices, but the row is {row}")
    return body


def _check_widths(delimiter: str, header: Row | None, body: list[Row]) -> None:
    """A name with an unquoted delimiter in it shifts the columns, and so does a list."""
    if header:
        for line, cells in body:
            if len(cells) > len(header.cells):
                cause = f"the row has {len(cells)} cells, but the header has {len(header.cells)}"
                remedy = f"name every column, and quote names that hold {delimiter!r}"
                raise bad_line(line, f"{cause}; {remedy}")
        return
    # The first row may be a line of counts, with a width of its own.
    rows = body[1:] if body[1:] and body[0].cells[-1] == str(len(body) - 1) else body
    odd = next((row for row in rows if len(row.cells) != len(rows[0].cells)), None)
    if odd is None:
        return
    numbered = all(row.cells[0].isdigit() for row in rows)
    extra = [cell for row in rows for cell in row.cells[2:]]
    if numbered:
        like_vertices = all(map(str.isdigit, extra))
    else:
        like_vertices = not all(is_number(cell) or not cell for cell in extra)
    if extra and like_vertices:
        raise RaggedError(
            f"line {odd.line}: the row has {len(odd.cells)} cells, but line {rows[0].line} has "
            f"{len(rows[0].cells)}, as in lists of neighbours or with names that lack quotes; "
            "to take the first two cells of each row, pass --format edgelist"
        )


def _from_numbers(
    data: bytes, table: Table, layout: Layout, ends: memoryview, trusted: bool
) -> Graph:
    row = table.rows[layout.first]
    settled = trusted or layout.header or counts.stated_edges(table) or counts.konect_kind(table)
    if not settled and (vertices := counts.counted_vertices(row, ends[2:])):
        vertex_count(row.cells[0], row.line, data)
        table.notes.append(f"line {row.line} was taken for the numbers of vertices and edges")
        table.rows.remove(row)
        return _finish(table, layout, ends[2:], vertices, vertices.start, trusted)
    if not settled:
        check_numbers(table, layout, ends)
    return _finish(table, layout, ends, rank_ids(ends), 0, trusted)


def _finish(
    table: Table,
    layout: Layout,
    ends: memoryview,
    labels: Sequence[Hashable],
    first: int,
    trusted: bool,
) -> Graph:
    names = layout.header.cells if layout.header else []
    skipped = {layout.source, layout.target}
    skipped.update(column for column, name in enumerate(names) if is_row_number(name))
    extra = [
        cell
        for row in table.rows[layout.first : layout.first + HEAD_ROWS]
        for column, cell in enumerate(row.cells)
        if column not in skipped
    ]
    remarks = [*extra, *(comment for _, comment in table.comments[:HEAD_ROWS])]
    graph = Graph.from_ends(
        ends,
        labels,
        first=first,
        directed=counts.konect_kind(table) == "asym" or any(map(_DIRECTED.search, remarks)),
        weights=any(map(is_number, extra)),
    )
    titles = [row for row in table.rows[: layout.first] if row is not layout.header]
    notes = [
        f"line {line} was skipped as a title: {quote(' '.join(cells))}" for line, cells in titles
    ]
    notes += table.notes + counts.check_stated_edges(table, len(ends) // 2, graph, trusted)
    return replace(graph, notes=tuple(notes))
