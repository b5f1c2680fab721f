"""Reading a graph file of any format.

Reading is part of a timed run, so what it needs is imported here, or by `import_libraries`.
"""

import os
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from wc2club.core._text import ParseError
from wc2club.graphs.conditions import parse_condition
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.formulas import with_exact_names
from wc2club.graphs.files.text import code_page_notes, lines, marked_encoding, printable
from wc2club.graphs.files.unpack import is_workbook, opened
from wc2club.graphs.formats.cytoscape import read_edge_table
from wc2club.graphs.formats.detect import SUFFIXES, format_by_content, format_by_name, refuse_unread
from wc2club.graphs.formats.dimacs import read_dimacs, read_nm
from wc2club.graphs.formats.gml import read_gml
from wc2club.graphs.formats.graph6 import read_graph6
from wc2club.graphs.formats.graphml import read_graphml
from wc2club.graphs.formats.lists import is_sif, read_adjlist, read_sif
from wc2club.graphs.formats.metis import read_metis
from wc2club.graphs.formats.mtx import read_mtx
from wc2club.graphs.formats.nodelink import read_json
from wc2club.graphs.formats.pajek import read_pajek
from wc2club.graphs.formats.parquet_index import with_index_ends
from wc2club.graphs.formats.sheets import import_library, parquet_table, xlsx_table
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import input_columns
from wc2club.graphs.tables.doubts import RaggedError
from wc2club.graphs.tables.steps import read_table
from wc2club.graphs.tables.table import Table
from wc2club.graphs.weights import tell_if_complete
from wc2club.problem import InputError
from wc2club.spelling import suggest

_WHOLE: dict[str, Callable[[bytes, Reading], Graph]] = {
    "metis": read_metis,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "nm": read_nm,
    "mtx": read_mtx,
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_graphml,
    "pajek": read_pajek,
    "json": read_json,
    "graph6": read_graph6,
    "sparse6": read_graph6,
}
_LISTS = {"sif": read_sif, "adjlist": read_adjlist}
_SHEETS = {"xlsx": xlsx_table, "parquet": parquet_table}
_TABLES = ("edgelist", "csv", "tsv", "matrix", *_SHEETS)
FORMATS = (*_TABLES, *_LISTS, *_WHOLE)
_SHOWN_ROWS = 4  # below a refusal: a header and enough edges to show their pattern


def input_format(format: str | None) -> str | None:
    """The format's own spelling, so that a wrong one can fail before any work."""
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"unknown format {format!r}; {suggest(format, FORMATS)}")
    return format and format.lower()


def import_libraries(path: str, format: str | None) -> None:
    """Import now what reading this file would import later."""
    import_library(format_by_name(path) or format or "")


def read_graph(path: str | os.PathLike[str], format: str | None = None, **options: Any) -> Graph:
    return read_file(path, Reading(format=format, **options))


def read_file(path: str | os.PathLike[str], reading: Reading) -> Graph:
    """Read a file, or standard input for "-". InputError names the file, line and cause."""
    path, format = os.fspath(path), input_format(reading.format)
    if format != reading.format:
        reading = replace(reading, format=format)
    input_columns(reading.columns)
    for condition in reading.where or ():
        parse_condition(condition)
    try:
        with opened(path, SUFFIXES) as content:
            graph = with_exact_names(_read(content, reading), content.head)
            return tell_if_complete(graph, reading)
    except (InputError, ParseError) as error:
        raise InputError(f"{'standard input' if path == '-' else path}: {error}") from None


def _read(content: Content, reading: Reading) -> Graph:
    format, is_parquet = reading.format, content.head.startswith(b"PAR1\x15")
    sheet = "xlsx" if is_workbook(content) else "parquet" if is_parquet else format
    if sheet != "xlsx":
        reading.refuse("this file", "sheet")
    if sheet in _SHEETS:
        if format not in (None, *_TABLES):
            raise InputError(f"the file is {sheet}, which holds a table and not {format}")
        if sheet == "parquet":
            reading = with_index_ends(content, reading)
        keeps_columns = reading.attributes or reading.selects
        table, notes = _SHEETS[sheet](content, replace(reading, attributes=keeps_columns))
        graph = _read_table(table, reading)
        return replace(graph, format=sheet, notes=(*notes, *graph.notes))
    if format is None and 0 in content.head[:512] and not marked_encoding(content.head):
        refuse_unread(content.head[:512], "")
    content = content.as_text()
    if not content.head:
        raise InputError("the file is empty")
    is_told_edges = reading.trusts_edges and not reading.columns
    if is_told_edges and format_by_name(content.name) == "sif" and is_sif(content):
        raise InputError(
            "the second cell of a SIF row is a relation; pass --format sif, or name the columns"
        )
    return _read_text(content, format, reading) if format else _read_unknown(content, reading)


def _read_text(content: Content, format: str, reading: Reading) -> Graph:
    if format in _TABLES:
        return _read_table(_text_table(content, reading), reading)
    if reading.columns:
        raise InputError(f"columns apply to a table of edges, but the format is {format}")
    if format in _LISTS:
        if reading.needs_weight:
            reading.refuse(f"the format {format}", "min_weight")
        return replace(_LISTS[format](content, reading), format=format)
    if format != "mtx":
        reading.refuse(f"the format {format}", "two_mode")
    data = content.whole().removesuffix(b"\x1a")
    return _finished(_WHOLE[format](data, reading), format, data)


def _text_table(content: Content, reading: Reading) -> Table:
    """In `Ada,Bo;Cy`, what `--split` names is not the delimiter, since all rows have another."""
    table = Table(content, keeps_strays=bool(reading.columns))
    if reading.split and table.dialect.delimiter == (reading.split.strip() or reading.split):
        for mark in "\t;|,".replace(table.dialect.delimiter, ""):
            if all(mark in row.text for row in table.rows):
                return Table(content, table.dialect._replace(delimiter=mark))
    return table


def _finished(graph: Graph, format: str, data: bytes) -> Graph:
    notes = code_page_notes(data, graph.labels) if isinstance(graph.labels, list) else []
    return replace(graph, format=format).with_notes(*notes)


def _read_table(table: Table, reading: Reading) -> Graph:
    """A refusal shows the first rows, since it is about what they mean."""
    try:
        may_be_cytoscape = reading.format != "matrix" and not reading.columns
        graph = (may_be_cytoscape and read_edge_table(table, reading)) or read_table(table, reading)
    except InputError as error:
        rows = sorted([*table.tagged[-1:], *table.rows[:_SHOWN_ROWS]])[:_SHOWN_ROWS]
        shown = "".join(f"\n{row.line:>5} | {printable(row.text, 100)}" for row in rows)
        raise type(error)(f"{error}{shown}") from None
    if graph.format == "matrix":
        return _finished(graph, "matrix", table.content.whole())
    return replace(graph, format={"\t": "tsv", " ": "edgelist"}.get(table.dialect.delimiter, "csv"))


def _read_unknown(content: Content, reading: Reading) -> Graph:
    """What the content says of itself goes before the name, since names are used loosely."""
    by_name = format_by_name(content.name)
    not_metis = None
    if by_name in (None, "metis") and not reading.columns:
        try:
            if graph := _try_metis(content, reading, is_named=by_name == "metis"):
                return replace(graph, format="metis")
        except ParseError as error:
            not_metis = str(error)
    format = format_by_content(content.head)
    if format is None:
        refuse_unread(content.head, content.name)
        # Other programs write pairs, or text, under these endings.
        is_other = by_name in _SHEETS or (
            by_name == "sif" and (reading.columns or not is_sif(content))
        )
        format = "csv" if by_name is None or is_other else by_name
    if format == "metis" and not_metis:
        raise InputError(not_metis)
    try:
        return _read_text(content, format, reading)
    except RaggedError as error:
        if not_metis is None or "header's" in not_metis or "METIS header" in not_metis:
            raise
        raise InputError(f"read as METIS, {not_metis}. Read as an edge list, {error}") from None


def _try_metis(content: Content, reading: Reading, is_named: bool) -> Graph | None:
    """METIS has no signature, but hardly any other text passes its checks."""
    if not (is_named or content.is_short):
        # Most other files fail in their first lines, and need not be held in memory.
        try:
            read_metis(content.head[: content.head.rfind(b"\n") + 1], Reading())
        except ParseError as error:
            if "cut off" not in str(error):
                raise
    graph = read_metis(data := content.whole().removesuffix(b"\x1a"), Reading())
    if not is_named and (graph.dropped.loops or graph.dropped.repeated_edges):
        header = next(line.text for line in lines(data) if line.text[0] not in "%#")
        if header.split()[2:] != ["100"]:
            return None
    # Only now may an option be refused, since the file could have been a table.
    return graph if reading == Reading() else _read_text(content, "metis", reading)
