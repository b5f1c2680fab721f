"""Writing GEXF, GraphML and GML, which hold names and attributes.

networkx's writers would not do. They may swap the ends of an undirected edge. That for GEXF takes
attributes such as `type` and `start` for the format's own, and that for GML spells `José` with an
entity, which Gephi shows as it stands.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import BinaryIO
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

Value = str | int | float | bool
#: For each attribute, a value or None for each vertex or edge. A column has one type.
Columns = Mapping[str, Sequence[Value | None]]

_XML_TYPES = {str: "string", int: "long", float: "double", bool: "boolean"}
# A quotation mark, a line break, and an ampersand that would be taken for an entity.
_NOT_GML = re.compile(r'["\n\r\u2028\u2029]|&(?=#?\w+;)')


@dataclass(frozen=True)
class Labelled:
    """A graph as it is written."""

    names: Sequence[str]
    edges: Sequence[tuple[int, int]]
    vertex_columns: Columns
    edge_columns: Columns

    def vertex_rows(self) -> Iterator[tuple[str, dict[str, Value]]]:
        return ((name, _row(self.vertex_columns, v)) for v, name in enumerate(self.names))

    def edge_rows(self) -> Iterator[tuple[int, int, dict[str, Value]]]:
        return ((u, v, _row(self.edge_columns, i)) for i, (u, v) in enumerate(self.edges))


def _row(columns: Columns, i: int) -> dict[str, Value]:
    return {key: value for key, column in columns.items() if (value := column[i]) is not None}


def write_graphml(graph: Labelled, file: BinaryIO) -> None:
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    vertex_columns = {"label": graph.names, **graph.vertex_columns} if graph.names else {}
    ids: dict[tuple[str, str], str] = {}
    for kind, columns in (("node", vertex_columns), ("edge", graph.edge_columns)):
        for key, column in columns.items():
            ids[kind, key] = f"d{len(ids)}"
            described = {"for": kind, "attr.name": key, "attr.type": _xml_type(column)}
            SubElement(root, "key", {"id": ids[kind, key], **described})
    body = SubElement(root, "graph", edgedefault="undirected")

    def add(kind: str, fields: dict[str, str], row: Mapping[str, Value]) -> None:
        element = SubElement(body, kind, fields)
        for key, value in row.items():
            SubElement(element, "data", key=ids[kind, key]).text = _xml_value(value)

    for name, row in graph.vertex_rows():
        add("node", {"id": name}, {"label": name, **row})
    for u, v, row in graph.edge_rows():
        add("edge", {"source": graph.names[u], "target": graph.names[v]}, row)
    _write_xml(root, file)


def write_gexf(graph: Labelled, file: BinaryIO) -> None:
    root = Element("gexf", xmlns="http://www.gexf.net/1.2draft", version="1.2")
    body = SubElement(root, "graph", defaultedgetype="undirected", mode="static")
    # An edge has places of its own for these two, from which Gephi draws it.
    own = {key: key.lower() for key in graph.edge_columns if key.lower() in ("weight", "label")}
    ids: dict[tuple[str, str], str] = {}
    for kind, columns in (("node", graph.vertex_columns), ("edge", graph.edge_columns)):
        if keys := [key for key in columns if kind == "node" or own.get(key) != key]:
            declared = SubElement(body, "attributes", {"class": kind, "mode": "static"})
        for key in keys:
            ids[kind, key] = str(len(ids))
            type_ = _xml_type(columns[key])
            SubElement(declared, "attribute", id=ids[kind, key], title=key, type=type_)

    def add(parent: Element, kind: str, fields: dict[str, str], row: Mapping[str, Value]) -> None:
        element = SubElement(parent, kind, fields)
        if keys := [key for key in row if (kind, key) in ids]:
            values = SubElement(element, "attvalues")
        for key in keys:
            SubElement(values, "attvalue", {"for": ids[kind, key], "value": _xml_value(row[key])})

    nodes, edges = SubElement(body, "nodes"), SubElement(body, "edges")
    for name, row in graph.vertex_rows():
        add(nodes, "node", {"id": name, "label": name}, row)
    for i, (u, v, row) in enumerate(graph.edge_rows()):
        fields = {"id": str(i), "source": graph.names[u], "target": graph.names[v]}
        add(edges, "edge", fields | {own[k]: _xml_value(row[k]) for k in own if k in row}, row)
    _write_xml(root, file)


def _write_xml(root: Element, file: BinaryIO) -> None:
    indent(root)
    ElementTree(root).write(file, encoding="utf-8", xml_declaration=True)
    file.write(b"\n")


def _xml_type(column: Sequence[Value | None]) -> str:
    return _XML_TYPES[next((type(value) for value in column if value is not None), str)]


def _xml_value(value: Value) -> str:
    return value if isinstance(value, str) else str(value).lower().replace("inf", "INF")


def write_gml(graph: Labelled, file: BinaryIO) -> None:
    blocks = [
        _gml_block("node", {"id": v, "label": name, **row})
        for v, (name, row) in enumerate(graph.vertex_rows())
    ]
    blocks += [_gml_block("edge", {"source": u, "target": v} | r) for u, v, r in graph.edge_rows()]
    # Gephi tells the encoding from the first 4,096 bytes.
    hint = "" if all(map(str.isascii, blocks)) else '  comment "UTF-8, as in é"\n'
    file.write(f"graph [\n{hint}  directed 0\n{''.join(blocks)}]\n".encode())


def _gml_block(kind: str, row: Mapping[str, Value]) -> str:
    lines = "".join(f"    {key} {_gml_value(value)}\n" for key, value in row.items())
    return f"  {kind} [\n{lines}  ]\n"


def _gml_value(value: Value) -> str:
    if isinstance(value, str):
        return '"' + _NOT_GML.sub(lambda match: f"&#{ord(match[0])};", value) + '"'
    if isinstance(value, int):
        return str(int(value))
    # A real number needs its point.
    return re.sub(r"^(-?[0-9]+)E", r"\1.0E", repr(value).upper())
