"""What GML, GraphML, GEXF and JSON share: nodes declared with an id, and edges between ids."""

import re
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field

from wc2club.graphs.files.text import bad_line, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import as_labels
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.values import Values, with_values

_SERIAL = re.compile(r"n?-?[0-9]+")


@dataclass
class DeclaredGraph:
    """Collects nodes and edges in any order. `names` holds the labels of the nodes with one."""

    index: dict[str, int] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    edges: list[tuple[str, str, int | None]] = field(default_factory=list)
    #: The label and the line of nodes that GML gives no id. Edges may name them by the label.
    without_id: list[tuple[str | None, int]] = field(default_factory=list)
    #: Whether some edges have a direction, and whether some are known to have none.
    directed: bool = False
    undirected: bool = False
    weights: bool = False
    notes: list[str] = field(default_factory=list)

    def add_node(self, node: str | None, name: str | None, line: int | None) -> str:
        if node is None:
            raise bad_line(line, "a node has no id")
        if node in self.index:
            raise bad_line(line, f"two nodes have the id {quote(node)}")
        self.index[node] = len(self.index)
        if name:
            self.names[node] = name
        return node

    def add_edge(self, source: str | None, target: str | None, line: int | None) -> None:
        if source is None or target is None:
            raise bad_line(line, "an edge lacks its source or its target")
        self.edges.append((source, target, line))

    def finish(
        self,
        reading: Reading,
        edges: Iterable[Values],
        vertices: Iterable[Values],
        has_ids: bool = True,
    ) -> Graph:
        """The values come in the order of the `add_` calls, and then of `without_id`."""
        # Ids that are more than serial numbers are the user's names already.
        by_name = all(map(_SERIAL.fullmatch, paced(self.index)))
        for place, (name, start) in enumerate(self.without_id, len(self.index) + 1):
            self.add_node(name if name and name not in self.index else f"node {place}", name, start)
        ends = array("q")
        for *pair, line in paced(self.edges):
            for node in pair:
                if node not in self.index:
                    raise bad_line(line, f"an edge names {quote(node)}, but no node has this id")
                ends.append(self.index[node])
        labels = ids = list(self.index)
        if self.names and by_name:
            labels, notes = prefer_names(ids, map(self.names.get, ids))
            self.notes += notes
        graph = Graph.from_ends(
            memoryview(ends), as_labels(labels), directed=self.directed, weights=self.weights
        ).with_notes(*self.notes)
        if self.undirected:
            reading.refuse("a graph with undirected edges", "mutual")
        own = as_labels(ids) if reading.attributes and has_ids and ids != labels else None
        return with_values(graph, reading, memoryview(ends), edges, vertices, ids=own)


def prefer_names(ids: list[str], names: Iterable[str | None]) -> tuple[list[str], list[str]]:
    """The labels and any note: the names, filled up with ids, if that tells all vertices apart."""
    labels = [name or node for node, name in zip(ids, names, strict=True)]
    if len(set(labels)) == len(labels):
        return labels, []
    return ids, ["several vertices have the same label, so all go by their ids"]
