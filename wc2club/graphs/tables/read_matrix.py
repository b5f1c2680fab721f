"""Reading a matrix by its layout: its cells as numbers, and its numbers as a graph."""

from array import array
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, compress
from typing import NamedTuple

from wc2club.graphs.files.text import MISSING, is_number
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import as_labels, side_labels
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import checkpoint
from wc2club.graphs.tables.layout import MatrixLayout, Row
from wc2club.graphs.values import with_weights
from wc2club.graphs.weights import TRUTHS


class Matrix(NamedTuple):
    layout: MatrixLayout
    values: list[list[float | None]]


@lru_cache(maxsize=4096)  # most matrices repeat a few values
def cell_value(cell: str) -> float | None:
    """A number or a truth value, or None for a word. A missing value is no edge, like 0."""
    if is_number(cell):
        return float(cell.replace(",", "."))
    if cell.lower().lstrip("+-") in ("inf", "infinity", "\u221e"):
        return float("-inf" if cell[0] == "-" else "inf")
    return 0.0 if not cell or cell in MISSING else TRUTHS.get(cell.lower())


def read_matrix(rows: list[Row], layout: MatrixLayout) -> Matrix | None:
    """None if the rows do not fit the layout: one has a word, or the wrong length."""
    values, width = [], len(layout.columns)
    for row in rows[layout.first_row :]:
        checkpoint()
        numbers = list(map(cell_value, row.cells[layout.first_column :]))
        if layout.short_rows:
            numbers += [0.0] * (width - len(numbers))
        if len(numbers) != width or None in numbers:
            return None
        values.append(list(map(numbers.__getitem__, layout.columns)))
    return Matrix(layout, values) if values else None


def matrix_graph(matrix: Matrix, reading: Reading) -> Graph:
    layout, values = matrix
    buffer, weights = array("q"), False
    first = len(values) if layout.two_mode else 0  # the vertex of the first column
    for u, row in enumerate(values):
        checkpoint()
        weights = weights or not {*row} <= {0, 1}
        for v in compress(range(first, first + len(row)), row):
            buffer.extend((u, v))
    labels: Sequence[Hashable] = as_labels(layout.labels) or range(1, len(values) + 1)
    notes = [f"the table was read as {'a two-mode' if layout.two_mode else 'an adjacency'} matrix"]
    notes += layout.notes
    if layout.two_mode:
        labels, more = side_labels([("L" if v < first else "R", x) for v, x in enumerate(labels)])
        notes += more
    ends, directed = memoryview(buffer), False if layout.two_mode else None
    graph = Graph.from_ends(ends, labels, directed=directed, weights=weights, notes=notes)
    cells = filter(None, chain.from_iterable(values))
    return replace(with_weights(graph, reading, "a matrix", ends, cells), format="matrix")
