"""Reading JSON: the node-link form of networkx and D3, Cytoscape's elements, lists of edges."""

import json
from collections.abc import Iterator
from itertools import chain, count
from typing import Any

from wc2club.graphs.files.text import bad_line, decode, quote, trim
from wc2club.graphs.formats.declared import DeclaredGraph
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import checkpoint, paced
from wc2club.graphs.tables.doubt_names import near_twins
from wc2club.graphs.values import Values
from wc2club.problem import InputError

_SHAPES = (
    'expected node-link JSON, with "nodes" and "links" or "edges", Cytoscape\'s "elements", '
    'or a list of edges with "source" and "target"'
)


def read_json(data: bytes, reading: Reading) -> Graph:
    document = _parse(data)
    nodes, edges = _parts(document)
    graph = DeclaredGraph(directed=isinstance(document, dict) and document.get("directed") is True)
    pairs = [_ends(edge) for edge in paced(edges)]
    if nodes is None:
        pairs = [[_bare_end(end, i) for end in pair] for i, pair in enumerate(paced(pairs), 1)]
        found = list(dict.fromkeys(chain.from_iterable(paced(pairs))))
        nodes = [{"id": end} for end in found]
        graph.notes += near_twins(found)
    names = [_text(node, "label", "name") for node in paced(nodes)]
    ids = [_text(node, "id", "key") for node in paced(nodes)]
    if not any(ids) and all(isinstance(end, str) for pair in pairs for end in pair):
        ids = [_text(node, "name", "label") for node in nodes]
    # D3's links may give places in the list of nodes.
    has_places = all(type(end) is int for pair in paced(pairs) for end in pair)
    has_places = has_places and all(node is None or not node.lstrip("-").isdigit() for node in ids)
    if has_places:
        names = [node or name for node, name in zip(ids, names, strict=True)]
        ids = list(map(str, range(len(nodes))))
    for node, name in paced(zip(ids, names, strict=True)):
        graph.add_node(node, name, None)
    for source, target in paced(pairs):
        graph.add_edge(_as_text(source), _as_text(target), None)
    graph.weights = any("weight" in edge or "value" in edge for edge in edges)
    of_edges, of_nodes = _values(edges, "source", "target"), _values(nodes, "id")
    return graph.finish(reading, of_edges, of_nodes, has_ids=not has_places)


def _values(items: list[dict[str, Any]], *own: str) -> Iterator[Values]:
    """graphology keeps them under "attributes", and other libraries under "data"."""
    stand_ins = {"source": "from", "target": "to", "id": "key"}
    for item in items:
        taken = [key if key in item else stand_ins[key] for key in own]
        values = {key: value for key, value in item.items() if key not in taken}
        for key in ("attributes", "data"):
            if isinstance(values.get(key), dict):
                values = values.pop(key) | values
        yield values


def _bare_end(end: Any, edge: int) -> str:
    """No list of nodes would show a stray blank, or that pandas wrote 2 as 2.0 in one column."""
    if isinstance(end, list):
        raise InputError(f"edge {edge} has the list {quote(str(end))} where one vertex belongs")
    text = _as_text(int(end) if isinstance(end, float) and end.is_integer() else end)
    if end != end or not (text := trim(text or "")):
        raise InputError(f"edge {edge} lacks its source or its target")
    return text


def _parse(data: bytes) -> Any:
    objects = count(1)

    def with_checkpoint(value: object) -> object:
        if next(objects) % 4096 == 0:
            checkpoint()
        return value

    try:
        return json.loads(decode(data), object_hook=with_checkpoint, strict=False)
    except json.JSONDecodeError as error:
        raise bad_line(error.lineno, f"the JSON is cut off or malformed: {error.msg}") from None
    except (RecursionError, ValueError) as error:
        raise InputError(f"the JSON cannot be read: {error}") from None


def _parts(document: Any) -> tuple[list[dict[str, Any]] | None, list[dict[str, Any]]]:
    """The nodes, unless only the edges name them, and the edges."""
    if isinstance(document, dict):
        document = document.get("elements", document)
    match document:
        case {"nodes": [*nodes], "links": [*edges]} | {"nodes": [*nodes], "edges": [*edges]}:
            return _fields(nodes), _fields(edges)
        case [{"source": _} | {"target": _} | {"from": _} | {"to": _}, *_]:
            return None, _fields(document)
        case [{"data": dict()}, *_]:  # Cytoscape.js mixes both in one list
            both = _fields(document)
            declared = [item for item in both if not item.keys() >= {"source", "target"}]
            return declared or None, [item for item in both if item.keys() >= {"source", "target"}]
    raise InputError(_SHAPES)


def _fields(items: list[Any]) -> list[dict[str, Any]]:
    """Cytoscape keeps an element's fields under "data"."""
    if not all(isinstance(item, dict) for item in items):
        raise InputError(f"{_SHAPES}; each node and edge is an object")
    return [
        item["data"]
        if isinstance(item.get("data"), dict) and item.keys().isdisjoint(("id", "source"))
        else item
        for item in paced(items)
    ]


def _ends(edge: dict[str, Any]) -> list[Any]:
    ends = [edge.get("source", edge.get("from")), edge.get("target", edge.get("to"))]
    # A D3 layout replaces each end by its node.
    return [end.get("id") if isinstance(end, dict) else end for end in ends]


def _text(node: dict[str, Any], *keys: str) -> str | None:
    return next((_as_text(node[key]) for key in keys if node.get(key) is not None), None)


def _as_text(value: Any) -> str | None:
    """networkx writes a tuple as a list, and Cytoscape's ids as its text."""
    if value is None:
        return None
    text = str(tuple(value) if isinstance(value, list) else value)
    return text.encode(errors="backslashreplace").decode()
