"""Reading Cytoscape's table of edges, whose ends stand only inside names such as `A (pp) B`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from wc2club.graphs.files.text import bad_line, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import as_labels, pairs_graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import keyword_pair
from wc2club.graphs.tables.layout import Row
from wc2club.graphs.tables.read_edges import typed
from wc2club.graphs.tables.table import Table
from wc2club.graphs.values import needs_values, with_values
from wc2club.graphs.weights import are_weights


def read_edge_table(table: Table, reading: Reading) -> Graph | None:
    """The graph, or None if the table is another one."""
    header = table.rows[0].cells if table.rows[1:] else []
    for names in (("name", "interaction"), ("shared name", "shared interaction")):
        if {*names} <= {*header} and not keyword_pair(header):
            columns = [header.index(name) for name in names]
            if len(_split(table.rows[1], columns)) == 2:
                return replace(_read(table, columns, reading), columns=names[:1])
    return None


def _read(table: Table, columns: list[int], reading: Reading) -> Graph:
    graph, ends = pairs_graph(_ends(table, columns), reading.two_mode)
    header, first = (row.cells for row in table.rows[:2])
    values = (c for name, c in zip(header, first, strict=False) if name not in ("SUID", "selected"))
    dropped = replace(graph.dropped, weights=are_weights(values))
    graph = replace(graph, labels=as_labels(list(map(str, graph.labels))), dropped=dropped)
    if not needs_values(reading):
        return graph
    rows = (dict(zip(header, row.cells, strict=False)) for row in islice(table.all_rows(), 1, None))
    return with_values(graph, reading, ends, typed(rows), ordered=True)


def _split(row: Row, columns: list[int]) -> list[str]:
    name, relation = map(row.cell, columns)
    return name.split(f" ({relation}) ")


def _ends(table: Table, columns: list[int]) -> Iterator[str]:
    for row in islice(table.all_rows(), 1, None):
        if len(ends := _split(row, columns)) != 2:
            cause = f"expected a name such as 'A (interaction) B' in {quote(row.text)}"
            raise bad_line(row.line, f"{cause}; export the network as SIF instead")
        yield from ends
