"""Reading Pajek networks. networkx's reader drops most edges of an *Edgeslist without a word."""

import re
from array import array
from collections.abc import Hashable, Iterator, Sequence
from itertools import takewhile
from typing import Any

from wc2club.graphs.files.counts import vertex_count, whole_number
from wc2club.graphs.files.text import Line, bad_line, is_number, lines, quote
from wc2club.graphs.formats.declared import prefer_names
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import as_labels
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.values import as_number, needs_values, with_values
from wc2club.problem import InputError

_VERTEX = re.compile(r'(\S+)\s*(?:"(.*?)"(?!\S)|(\S*))')
_WORD = re.compile(r'"[^"]*"|\S+')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# A project file follows the network with values for its vertices.
_OTHER_SECTIONS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read_pajek(data: bytes, reading: Reading) -> Graph:
    sections: list[tuple[str, Line, list[Line]]] = []
    for line in lines(data):
        if line.text.startswith("*"):
            sections.append((line.text.lower().split()[0], line, []))
        elif sections and not line.text.startswith(("%", "#")):
            sections[-1][2].append(line)
    network: _Network | None = None
    previous = title = ""
    for kind, header, body in sections:
        if kind == "*vertices" and previous not in _OTHER_SECTIONS:
            if network:
                raise bad_line(header.number, "a second network starts; keep one per file")
            network = _Network(header, body, data, needs_values(reading))
        elif kind == "*vertices" and previous in ("*partition", "*vector") and network:
            network.columns.append((title, body))
        elif kind in _EDGE_SECTIONS:
            if not network:
                raise bad_line(header.number, "edges come before the line '*Vertices n'")
            network.add_section(kind, header, body)
        elif kind not in ("*network", "*vertices", *_OTHER_SECTIONS) and network:
            raise bad_line(header.number, f"unknown section {quote(header.text)}")
        previous, title = kind, header.text[len(kind) :].strip(' \t"') or kind[1:]
    if not network:
        raise InputError("the line '*Vertices n' that opens a Pajek file is missing")
    return network.finish(reading)


class _Network:
    def __init__(self, header: Line, body: list[Line], data: bytes, keeps_values: bool) -> None:
        words = [*header.text.split(), ""]
        self.n = vertex_count(words[1], header.number, len(data))
        # In a two-mode network, the size of the first mode.
        self.first_mode = self.vertex(words[2], header) if words[2][:1] in set("123456789") else 0
        self.last_line = (body or [header])[-1].number
        self.names: dict[int, str] = {}
        self.ends = array("q")
        self.body, self.keeps_values = body, keeps_values
        self.edge_values: list[dict[str, Any]] = []
        self.columns: list[tuple[str, list[Line]]] = []  # partitions and vectors, with their titles
        self.directed = self.undirected = self.weights = self.has_edge_section = False
        for line in paced(body):
            match = _VERTEX.match(line.text)
            if match is None or (match[3] or "").startswith('"'):
                raise bad_line(line.number, f"expected 'number \"label\"' in {quote(line.text)}")
            vertex = self.vertex(match[1], line)
            if vertex in self.names:
                raise bad_line(line.number, f"vertex {vertex} is listed twice")
            self.names[vertex] = match[2] or match[3] or ""

    def vertex(self, word: str, line: Line) -> int:
        vertex = whole_number(word, line.number, "a vertex number")
        if not 1 <= vertex <= self.n:
            raise bad_line(line.number, f"vertex {vertex} is out of range 1..{self.n}")
        return vertex

    def add_section(self, kind: str, header: Line, body: list[Line]) -> None:
        self.has_edge_section = True
        self.directed |= bool(body) and kind in ("*arcs", "*arcslist", "*matrix")
        self.undirected |= bool(body) and kind in ("*edges", "*edgeslist")
        if kind == "*matrix":
            self.add_matrix(header, body)
            return
        for line in paced(body):
            words = line.text.split()
            if words[1:] and words[0].endswith(":"):  # the relation that the edge belongs to
                del words[0]
            if kind in ("*edges", "*arcs"):
                if len(words) < 2:
                    raise bad_line(line.number, "the edge lacks its second vertex")
                self.weights |= len(words) > 2
                if self.keeps_values:
                    self.edge_values.append(_edge_values(" ".join(words[2:])))
                del words[2:]
            elif self.keeps_values:
                self.edge_values += [{}] * len(words[1:])
            for word in words[1:]:
                self.ends.extend((self.vertex(words[0], line), self.vertex(word, line)))

    def add_matrix(self, header: Line, body: list[Line]) -> None:
        rows, columns = self.first_mode or self.n, self.n - self.first_mode
        values = [(word, line.number) for line in paced(body) for word in line.text.split()]
        if len(values) != rows * columns:
            cause = f"a {rows} by {columns} matrix should follow, but {len(values)} values do"
            raise bad_line(header.number, cause)
        for place, (word, number) in enumerate(paced(values)):
            if not is_number(word):
                raise bad_line(number, f"expected a number, found {quote(word)}")
            if value := float(word.replace(",", ".")):
                self.ends.extend((place // columns + 1, place % columns + self.first_mode + 1))
                self.weights |= value != 1
                if self.keeps_values:
                    self.edge_values.append({"weight": value})

    def vertex_values(self) -> Iterator[dict[str, Any]]:
        """After the label come coordinates, a shape, and pairs of a key and a value."""
        found: dict[int, dict[str, Any]] = {}
        for line in paced(self.body):
            number, *words = _WORD.findall(line.text)
            place = list(map(as_number, takewhile(is_number, words[1:4])))
            rest = words[1 + len(place) :]
            values: dict[str, Any] = {"label": words[0].strip('"')} if words else {}
            values |= zip("xyz", place, strict=False)
            if len(rest) % 2:
                values["shape"] = rest.pop(0).strip('"')
            found[self.vertex(number, line)] = values | _pairs(rest)
        for title, body in self.columns:
            for vertex, line in enumerate(body if len(body) == self.n else (), 1):
                found.setdefault(vertex, {})[title] = as_number(line.text)
        yield from (found.get(vertex, {}) for vertex in range(1, self.n + 1))

    def finish(self, reading: Reading) -> Graph:
        if self.n and not self.has_edge_section:
            raise bad_line(self.last_line, "the file is cut off before its *Edges or *Arcs")
        vertices = range(1, self.n + 1)
        labels: Sequence[Hashable] = vertices
        ends, notes = memoryview(self.ends), list[str]()
        if self.names:
            names, notes = prefer_names(list(map(str, vertices)), map(self.names.get, vertices))
            labels = as_labels(names)
        graph = Graph.from_ends(
            ends, labels, first=1, directed=self.directed, weights=self.weights, notes=notes
        )
        # Pajek's default weight is 1.
        default = {"weight": 1} if any("weight" in edge for edge in self.edge_values) else {}
        edges = (default | edge for edge in self.edge_values)
        if self.undirected:
            reading.refuse("a graph with undirected edges", "mutual")
        ids = vertices if reading.attributes and list(labels) != list(vertices) else None
        return with_values(graph, reading, ends, edges, self.vertex_values(), ids=ids, first=1)


def _edge_values(text: str) -> dict[str, Any]:
    """A weight, then pairs of a key and a value, such as `c Blue`. Either may be left out."""
    words = _WORD.findall(text)
    if words and (len(words) % 2 or is_number(words[0])):
        return _pairs(words[1:]) | {"weight": as_number(words[0])}
    return _pairs(words)


def _pairs(words: list[str]) -> dict[str, Any]:
    return {
        key.strip('"'): word.strip('"') if word.startswith('"') else as_number(word)
        for key, word in zip(words[::2], words[1::2], strict=False)
    }
