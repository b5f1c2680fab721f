"""Reading GraphML and GEXF, which spell nodes and edges alike. expat knows the lines."""

from typing import Any
from xml.parsers import expat

from wc2club.graphs.files.content import PIECE
from wc2club.graphs.files.text import bad_line, decode, quote
from wc2club.graphs.formats.declared import DeclaredGraph
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import checkpoint, paced
from wc2club.graphs.values import add_value, as_number, needs_values

_NUMERIC = ("int", "integer", "long", "short", "byte", "float", "double", "bigdecimal")
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
# How GEXF draws a node. These become `viz_x`, `viz_size` and so on.
_DRAWN = {"position": ("x", "y", "z"), "color": ("r", "g", "b"), "size": ("value",)}


def read_graphml(data: bytes, reading: Reading) -> Graph:
    reader = (_ValueReader if needs_values(reading) else _Reader)(decode(data))
    reader.read()
    return reader.graph.finish(reading, reader.values("edge"), reader.values("node"))


class _Reader:
    def __init__(self, text: str) -> None:
        # XML allows nothing before its declaration, but editors leave blank lines there.
        self.text = text.lstrip()
        self.skipped = text.count("\n", 0, len(text) - len(self.text))
        self.parser = expat.ParserCreate()
        self.graph = DeclaredGraph()
        self.graphs = 0
        self.directs_edges = False
        self.open_tags: list[str] = []
        self.open_nodes: list[str] = []
        self.keys: dict[str | None, str] = {}
        self.name: list[str] | None = None  # the text of the label being read
        self.name_depth = 0

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped

    def values(self, kind: str) -> list[dict[str, Any]]:
        return []

    def read(self) -> None:
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters
        self.parser.EntityDeclHandler = self.refuse_entity
        try:
            for at in range(0, len(self.text), PIECE):
                checkpoint()
                self.parser.Parse(self.text[at : at + PIECE])
            self.parser.Parse("", True)
        except expat.ExpatError as error:
            cause = f"the XML is cut off or malformed: {expat.ErrorString(error.code)}"
            raise bad_line(error.lineno + self.skipped, cause) from None
        if not self.graphs:
            raise bad_line(self.line, "the file ends without a <graph>")

    def refuse_entity(self, *declaration: object) -> None:
        raise bad_line(self.line, "XML entities are not read, since they can expand without end")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, get = tag.rpartition(":")[2].lower(), attributes.get
        parent = self.open_tags[-1] if self.open_tags else None
        self.open_tags.append(tag)
        if parent is None and tag not in ("graphml", "gexf"):
            raise bad_line(self.line, f"expected <graphml> or <gexf>, found {quote(f'<{tag}>')}")
        if tag == "node" and parent in ("graph", "nodes"):
            self.open_nodes.append(self.graph.add_node(get("id"), get("label"), self.line))
        elif tag == "edge" and parent in ("graph", "edges"):
            self.graph.add_edge(get("source"), get("target"), self.line)
            is_directed = get("directed") == "true" or get("type") == "directed"
            is_not = get("directed") == "false" or get("type") in ("undirected", "mutual")
            self.graph.directed |= is_directed
            self.graph.undirected |= is_not or not (is_directed or self.directs_edges)
            self.graph.weights |= "weight" in attributes
        elif tag == "graph":
            self.graphs += parent in ("graphml", "gexf")
            self.directs_edges |= "directed" in (get("edgedefault"), get("defaultedgetype"))
            self.graph.directed |= self.directs_edges
            if self.graphs > 1:
                raise bad_line(self.line, "a second graph starts; keep one graph per file")
        elif tag == "hyperedge":
            raise bad_line(self.line, "a hyperedge cannot be read as an edge")
        elif tag == "key":
            self.keys[get("id")] = get("attr.name", "").lower()
        elif tag == "data" and parent == "edge":
            self.graph.weights |= self.keys.get(get("key")) == "weight"
        elif self.open_nodes and self.holds_label(tag, parent, get("key")):
            self.name, self.name_depth = [], len(self.open_tags)

    def holds_label(self, tag: str, parent: str | None, key: str | None) -> bool:
        is_data = tag == "data" and parent == "node" and self.keys.get(key) in ("label", "name")
        return is_data or tag == "nodelabel"  # yEd

    def characters(self, text: str) -> None:
        if self.name is not None:
            self.name.append(text)

    def end(self, tag: str) -> None:
        if self.name is not None and len(self.open_tags) == self.name_depth:
            if name := "".join(self.name).strip():
                self.graph.names.setdefault(self.open_nodes[-1], name)
            self.name = None
        if self.open_tags.pop() == "node" and self.open_tags[-1] in ("graph", "nodes"):
            self.open_nodes.pop()


class _ValueReader(_Reader):
    """Also collects GraphML's <data> and GEXF's <attvalue>, with their types and defaults."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        # All three are by the kind of element, "node" or "edge".
        self.elements: dict[str, list[dict[str, Any]]] = {"node": [], "edge": []}
        self.defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self.declared: dict[tuple[str, str], tuple[str, str]] = {}  # each key's name and type
        self.gexf_class = "node"
        self.gexf_weights = False
        # For each open tag: its XML attributes, and the kind and values of the element it is in.
        self.open: list[tuple[dict[str, str], str, dict[str, Any]]] = [({}, "", {})]
        self.pieces: list[str] | None = None  # the text of the open tag, until it has a child

    def values(self, kind: str) -> list[dict[str, Any]]:
        # GEXF's default weight is 1, which Gephi does not write.
        defaults = {"weight": 1.0} if kind == "edge" and self.gexf_weights else {}
        defaults |= self.defaults[kind]
        return [defaults | values for values in paced(self.elements[kind])]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        super().start(tag, attributes)
        parent, tag = ["", *self.open_tags[-2:]][-2:]
        _, kind, values = self.open[-1]
        get = attributes.get
        if tag in self.elements and parent in ("graph", f"{tag}s"):
            kind, values = tag, {key: get(key) for key in ("label", "kind") if key in attributes}
            self.elements[kind].append(values)
            if kind == "edge" and "weight" in attributes:
                values["weight"], self.gexf_weights = _typed(attributes["weight"], "double"), True
        elif tag == "attributes":
            self.gexf_class = get("class", "node").lower()
        elif tag in ("key", "attribute"):
            key = get("id", "")
            name = get("attr.name") or get("title") or key
            type = get("attr.type") or get("type", "")
            for owner in self.owners(tag, attributes):
                self.declared[owner, key] = name, type.lower()
        elif tag == "attvalue":
            self.add(kind, values, get("for") or get("id", ""), get("value", ""))
        elif tag in _DRAWN and parent == "node":
            for key in filter(get, _DRAWN[tag]):
                drawn = values.setdefault("viz", {})
                drawn[tag if key == "value" else key] = as_number(attributes[key])
        self.open.append((attributes, kind, values))
        self.pieces = []

    def owners(self, tag: str, attributes: dict[str, str]) -> list[str]:
        owner = attributes.get("for", "all") if tag == "key" else self.gexf_class
        return [kind for kind in self.elements if owner in (kind, "all")]

    def add(self, kind: str, values: dict[str, Any], key: str, text: str) -> None:
        name, type = self.declared.get((kind, key), (key, ""))
        if text.strip():
            add_value(values, name, _typed(text, type))

    def characters(self, text: str) -> None:
        super().characters(text)
        if self.pieces is not None:
            self.pieces.append(text)

    def end(self, tag: str) -> None:
        attributes, kind, values = self.open.pop()
        parent, own = ["", *self.open_tags[-2:]][-2:]
        text, self.pieces = "".join(self.pieces or ()), None
        if own == "data" and parent == kind:
            self.add(kind, values, attributes.get("key", ""), text)
        elif own == "nodelabel" and text.strip():  # yEd
            values.setdefault("label", text.strip())
        elif own == "default" and parent in ("key", "attribute"):
            declaration = self.open[-1][0]
            for owner in self.owners(parent, declaration):
                self.add(owner, self.defaults[owner], declaration.get("id", ""), text)
        super().end(tag)


def _typed(text: str, type: str) -> object:
    """A value that does not fit its type stays text."""
    if type == "boolean":
        return _TRUTHS.get(text.strip().lower(), text)
    if type not in _NUMERIC:
        return text
    number = as_number(text.strip())
    return float(text) if type in ("float", "double") and isinstance(number, int) else number
