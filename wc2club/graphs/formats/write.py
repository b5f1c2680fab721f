"""Writing a graph: numbered 1..n for solvers, or with its labels for people and Gephi."""

import os
import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from numbers import Integral, Real
from pathlib import Path
from typing import Any, BinaryIO

from wc2club.graphs.files.output import ending, writing
from wc2club.graphs.formats import markup
from wc2club.graphs.formats.detect import SUFFIXES
from wc2club.graphs.formats.markup import Columns, Labelled, Value
from wc2club.graphs.formats.rows import write_delimited
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError

# For each format with a line per edge: its header, and what opens an edge.
_EDGE_LINES = {
    "dimacs": ("p edge {n} {m}\n", "e "),
    "pace": ("p tw {n} {m}\n", ""),
    "nm": ("{n} {m}\n", "e "),
    "edgelist": ("", ""),
    "mtx": ("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n", ""),
}
NUMBERED_FORMATS = ("metis", *_EDGE_LINES)
_MARKUP = {"gml": markup.write_gml, "graphml": markup.write_graphml, "gexf": markup.write_gexf}
WRITE_FORMATS = (*NUMBERED_FORMATS, "csv", "tsv", *_MARKUP)

_SUFFIXES = {suffix: format for suffix, format in SUFFIXES.items() if format in WRITE_FORMATS}
_SUFFIXES |= dict.fromkeys((".txt", ".edges", ".edgelist"), "edgelist")
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_EDGE_HEADER, _UNDIRECTED = ("Source", "Target", "Type"), "Undirected"
#: Beside `source` and `target`, what Gephi or networkx would not take for an edge's attribute.
_EDGE_KEYS = {"gml": ("id", "directed"), "graphml": ("id",), "gexf": ("id", "key")}
#: Each type of attribute, and whether it holds a value exactly.
_TYPES: dict[type, Callable[[Any], bool]] = {
    bool: lambda x: isinstance(x, bool),
    int: lambda x: isinstance(x, Integral) and not isinstance(x, bool) and abs(int(x)) < 2**63,
    float: lambda x: (
        isinstance(x, Real)
        and not isinstance(x, bool)
        and not (isinstance(x, Integral) and abs(int(x)) > 2**53)
    ),
    str: lambda x: True,
}


def output_format(path: str | os.PathLike[str], format: str | None = None) -> str:
    """The format that `write_graph` would use, so that a bad name can fail before a solve."""
    if format is None:
        format = _SUFFIXES.get(ending(path, _SUFFIXES, ".csv"))
        if format is None:
            raise InputError(f"{path}: cannot tell the format; end it in {', '.join(_SUFFIXES)}")
    if format.lower() not in WRITE_FORMATS:
        raise InputError(f"cannot write {format!r}; choose from {', '.join(WRITE_FORMATS)}")
    return format.lower()


def write_graph(
    graph: Graph,
    path: str | os.PathLike[str],
    format: str | None = None,
    attributes: Columns | None = None,
) -> list[str]:
    """Write atomically, in the format that the file's ending names unless one is given.

    `attributes` are added to the graph's own, with a value or None for each vertex. Returns notes
    on what the format made it change or leave out.
    """
    format, notes = output_format(path, format), list[str]()
    if format not in _MARKUP:
        rows = [attributes or {}, *graph.attributes.vertices.values()]
        rows += graph.attributes.edges.values() if format in NUMBERED_FORMATS else ()
        if lost := ", ".join(dict.fromkeys(repr(key) for row in rows for key in row)):
            notes.append(f"there is no room for {lost}; .gexf, .graphml and .gml keep attributes")
    with writing(Path(path)) as file:
        if format in NUMBERED_FORMATS:
            file.writelines(map(str.encode, _numbered_lines(graph, format)))
        elif format in _MARKUP:
            _MARKUP[format](_labelled(graph, format, attributes or {}, notes), file)
        else:
            notes += _write_edge_table(_labelled(graph, format, {}, notes), file, format)
    return notes


def _numbered_lines(graph: Graph, format: str) -> Iterator[str]:
    if format == "metis":
        yield f"{graph.n} {graph.m}\n"
        for v in range(graph.n):
            yield " ".join([f"{w + 1}" for w in graph.neighbors(v)]) + "\n"
        return
    header, tag = _EDGE_LINES[format]
    yield header.format(n=graph.n, m=graph.m)
    for v in range(graph.n):
        row = graph.neighbors(v)
        middle = bisect(row, v)
        # Matrix Market stores the lower triangle.
        others = row[:middle] if format == "mtx" else row[middle:]
        start = f"{tag}{v + 1} "
        yield "".join([f"{start}{w + 1}\n" for w in others])


def distinct_names(graph: Graph) -> list[str]:
    names = [str(label) for label in graph.labels]
    for name, uses in Counter(names).most_common(1):
        if uses > 1:
            raise InputError(f"{uses} vertices would be written as {name!r}")
    return names


def _labelled(graph: Graph, format: str, added: Columns, notes: list[str]) -> Labelled:
    names, source = distinct_names(graph), graph.attributes
    edges = [source.oriented(u, v) for u, v in graph.edges()]
    for name in filter(_NOT_XML.search, names):
        raise InputError(f"the label {name!r} holds a character that cannot be written")
    of_vertices: Columns = {}
    if format in _MARKUP:
        found = _columns([source.vertices.get(v, {}) for v in range(graph.n)], notes)
        ours: Columns = {"id": names, "label": names, **added}
        if source.ids is not None:
            ours = {**ours, "original_id": (ids := list(map(str, source.ids)))}
            added = {**added, "original_id": ids}
        of_vertices = {**added, **_renamed(found, ours, format, "vertex", notes)}
    found = _columns([source.edges.get(edge, {}) for edge in edges], notes)
    ours = dict.fromkeys(("source", "target", *_EDGE_KEYS.get(format, ())), ())
    if format not in _MARKUP:
        ours["type"] = [_UNDIRECTED] * len(edges)
    for key, column in found.items():
        if key.lower() == "weight" and format in _MARKUP and {*map(type, column)} & {str, bool}:
            ours["weight"] = ()  # Gephi wants a number there.
        is_weight = key.lower() == "weight" or (key, format) == ("value", "gml")
        if is_weight and any(map(_is_zero, column)):
            ours[key.lower()] = ()
            notes.append(f"Gephi would drop the edges whose {key!r} is 0")
    return Labelled(names, edges, of_vertices, _renamed(found, ours, format, "edge", notes))


def _is_zero(weight: Value | None) -> bool:
    """To Gephi, which may read a weight in single precision, so that a p-value of 1e-50 is 0."""
    try:
        return weight is not None and abs(float(weight)) < 1e-45
    except ValueError:
        return False


def _columns(rows: Sequence[Mapping[str, object]], notes: list[str]) -> Columns:
    """The attributes that have a value, each in the narrowest type that holds all of them."""
    columns: dict[str, Sequence[Value | None]] = {}
    for key in dict.fromkeys(key for row in rows for key in row):
        # NaN, the gap of a data frame, differs from itself.
        cells: list[Any] = [cell if (cell := row.get(key)) == cell else None for row in rows]
        if not (values := [cell for cell in cells if cell is not None]):
            continue
        kind = next(kind for kind, holds in _TYPES.items() if all(map(holds, values)))
        if kind is str and any(_NOT_XML.search(str(value)) for value in values):
            cells = [None if c is None else _NOT_XML.sub("\ufffd", str(c)) for c in cells]
            notes.append(f"characters that cannot be written were replaced in {key!r}")
        columns[key] = [None if cell is None else kind(cell) for cell in cells]
    return columns


def _renamed(found: Columns, ours: Columns, format: str, kind: str, notes: list[str]) -> Columns:
    """The source's attributes, under names that the format allows and that we do not use.

    Case makes no difference, as in Gephi. One that only repeats ours is left out.
    """
    kept: dict[str, Sequence[Value | None]] = {}
    for key, column in found.items():
        if list(map(str, ours.get(key.lower(), ()))) == list(map(str, column)):
            continue
        name = _NOT_XML.sub("_", key)
        if format == "gml":
            name = re.sub(r"\W", "_", name, flags=re.ASCII)
            name = name if name[:1].isalpha() else f"original_{name}"
        while name.lower() in ours or name in kept or (name != key and name in found):
            name = f"original_{name}"
        if name != key:
            notes.append(f"the source's {kind} attribute {key!r} is written as {name!r}")
        kept[name] = column
    return kept


def _write_edge_table(graph: Labelled, file: BinaryIO, format: str) -> list[str]:
    names, keys = graph.names, list(graph.edge_columns)
    rows: list[Sequence[Value | None]] = [(*_EDGE_HEADER, *keys)]
    rows += [(names[u], names[v], _UNDIRECTED, *map(r.get, keys)) for u, v, r in graph.edge_rows()]
    # Quotes keep a name that starts with # from being taken for a comment.
    return write_delimited(rows, file, format, quote_all=True)
