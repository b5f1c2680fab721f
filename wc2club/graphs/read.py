"""Reading a graph file of any format.

Reading is part of a timed run, so everything that it needs is imported here and not on first use.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from wc2club.core._text import ParseError
from wc2club.graphs.columns import Columns as Columns
from wc2club.graphs.columns import input_columns as input_columns
from wc2club.graphs.detect import SUFFIXES, format_by_content, format_by_name
from wc2club.graphs.formats.dimacs import read_dimacs, read_nm
from wc2club.graphs.formats.edgelist import RaggedError, read_edgelist
from wc2club.graphs.formats.gml import read_gml
from wc2club.graphs.formats.graphml import read_graphml
from wc2club.graphs.formats.matrix import read_matrix
from wc2club.graphs.formats.metis import read_metis
from wc2club.graphs.formats.mtx import read_mtx
from wc2club.graphs.formats.pajek import read_pajek
from wc2club.graphs.graph import Graph
from wc2club.graphs.text import code_page_note, to_utf8
from wc2club.graphs.unpack import read_bytes, unpack
from wc2club.problem import InputError
from wc2club.spelling import suggest

_READERS: dict[str, Callable[[bytes], Graph]] = {
    "metis": read_metis,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "nm": read_nm,
    "edgelist": partial(read_edgelist, trusted=True),
    "csv": read_edgelist,
    "tsv": read_edgelist,
    "matrix": read_matrix,
    "mtx": read_mtx,
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_graphml,
    "pajek": read_pajek,
}
FORMATS = tuple(_READERS)


def input_format(format: str | None) -> str | None:
    """The format's own spelling, so that a wrong one can fail before any work."""
    if format is not None and format.lower() not in _READERS:
        raise InputError(f"unknown format {format!r}; {suggest(format, FORMATS)}")
    return format and format.lower()


def import_libraries(path: str, format: str | None) -> None:
    """Import now what reading this file would import later."""


def read_graph(
    path: str | os.PathLike[str], format: str | None = None, columns: Columns | None = None
) -> Graph:
    """Read a file, or standard input for "-". InputError names the file, line and cause."""
    format = input_format(format)
    path, pair = os.fspath(path), input_columns(columns)
    try:
        data, name = unpack(read_bytes(path), path, SUFFIXES)
        data = to_utf8(data)
        if not data:
            raise InputError("the file is empty")
        if pair:
            graph = read_edgelist(data, True, pair)
        else:
            graph = _READERS[format](data) if format else _read_unknown(data, name)
        if isinstance(graph.labels, list) and (note := code_page_note(data, graph.labels)):
            graph = replace(graph, notes=(*graph.notes, note))
        return graph
    except (InputError, ParseError) as error:
        raise InputError(f"{'standard input' if path == '-' else path}: {error}") from None


def _read_unknown(data: bytes, name: str) -> Graph:
    """What the content says of itself goes before the name, since names are used loosely."""
    by_name = format_by_name(name)
    not_metis = None
    if by_name in (None, "metis"):
        # METIS has no signature, but hardly any other text passes its checks.
        try:
            graph = read_metis(data)
        except ParseError as error:
            not_metis = str(error)
        else:
            if by_name or not (graph.dropped.loops or graph.dropped.repeated_edges):
                return graph
    format = format_by_content(data) or by_name or "csv"
    if format == "metis":
        raise InputError(not_metis)
    try:
        return _READERS[format](data)
    except RaggedError as error:
        if not_metis is None or "header's" in not_metis or "METIS header" in not_metis:
            raise
        raise InputError(f"read as METIS, {not_metis}. Read as an edge list, {error}") from None
