"""From what a question says about the vertices to a table of them, or to a subgraph."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from wc2club.graphs.graph import Attributes, Graph
from wc2club.problem import InputError, Result


class Column(NamedTuple):
    """The values of some vertices, by index, and the value of all others."""

    values: dict[int, Any]
    rest: Any = None

    def of(self, v: int) -> Any:
        return self.values.get(v, self.rest)


Columns = dict[str, Column]


def members(graph: Graph, sets: Iterable[Sequence[Hashable]]) -> list[list[int]]:
    """The indices of each set of labels, for one pass over the graph's."""
    sets = list(sets)
    indices = iter(graph.indices(label for labels in sets for label in labels))
    return [list(islice(indices, len(labels))) for labels in sets]


def club_column(graph: Graph, results: Sequence[Result]) -> Columns:
    """The number of each vertex's club, from 1."""
    numbers: dict[int, int] = {}
    for number, club in enumerate(members(graph, (each.vertices for each in results)), 1):
        for v in club:
            if numbers.setdefault(v, number) != number:
                raise InputError(
                    f"vertex {graph.labels[v]!r} is in clubs {numbers[v]} and {number}; "
                    "only disjoint clubs, or those of solve_all or solve_groups, "
                    "can be written together"
                )
    return {"club": Column(numbers, 0)}


def vertex_table(graph: Graph, columns: Columns) -> list[Sequence[object]]:
    """A header and a row for each vertex. Those with a value of their own come first."""
    header, row = _describer(graph, columns)
    return [header, *map(row, dict.fromkeys([*_marked(columns), *range(graph.n)]))]


def member_table(
    graph: Graph, clubs: Iterable[Sequence[int]], columns: Columns
) -> list[Sequence[object]]:
    """A header and a row for each club and member. The clubs count from 1."""
    header, row = _describer(graph, columns, taken=["club"])
    rows = [(number, *row(v)) for number, club in enumerate(clubs, 1) for v in club]
    return [("club", *header), *rows]


def _describer(
    graph: Graph, columns: Columns, taken: Sequence[str] = ()
) -> tuple[Sequence[object], Callable[[int], Sequence[object]]]:
    """The header, and what gives a vertex's row: its names, the columns and those of `--nodes`."""
    from wc2club.graphs.formats.write import distinct_names

    names = distinct_names(graph)
    ids = names if graph.attributes.ids is None else list(map(str, graph.attributes.ids))
    columns = columns | _node_columns(graph, taken=("id", "label", *taken, *columns))

    def row(v: int) -> Sequence[object]:
        return (ids[v], names[v], *(column.of(v) for column in columns.values()))

    return ("Id", "Label", *columns), row


def _node_columns(graph: Graph, taken: Sequence[str]) -> Columns:
    """Those of `--nodes`. One that is called like a column of ours becomes `original_club`."""
    columns: Columns = {}
    for key in graph.attributes.table_columns:
        name = key
        while name.lower() in taken or name in columns:
            name = f"original_{name}"
        columns[name] = Column(graph.values(key))
    return columns


def marked_subgraph(graph: Graph, columns: Columns) -> tuple[Graph, dict[str, list[Any]]]:
    """The subgraph on the vertices with a value of their own, and its share of the columns."""
    kept = _marked(columns)
    subgraph, source = graph.subgraph(kept), graph.attributes
    ends = {(u, v): (kept[u], kept[v]) for u in range(subgraph.n) for v in subgraph.neighbors(u)}
    attributes = Attributes(
        ids=None if source.ids is None else [source.ids[v] for v in kept],
        vertices={i: source.vertices[v] for i, v in enumerate(kept) if v in source.vertices},
        edges={edge: source.edges[old] for edge, old in ends.items() if old in source.edges},
    )
    added = {name: list(map(column.of, kept)) for name, column in columns.items()}
    return replace(subgraph, attributes=attributes), added


def _marked(columns: Columns) -> list[int]:
    return list(dict.fromkeys(v for column in columns.values() for v in column.values))
