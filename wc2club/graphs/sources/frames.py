"""Data frames, arrays and pairs. None of their libraries is imported here.

Like a file, a frame or an array gets a `Layout` from the flags and a guess, and is read by it.
"""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import chain
from operator import length_hint
from typing import Any

from wc2club.graphs.files.text import listed
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import pairs_graph, rank_ids, side_labels
from wc2club.graphs.reading import Reading
from wc2club.graphs.sources.selected import from_tuples, selected_graph
from wc2club.graphs.sources.series import (
    checked_ends,
    column_ids,
    column_numbers,
    column_values,
    is_given,
)
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables import columns as named
from wc2club.graphs.tables.layout import Layout
from wc2club.graphs.tables.table import HEAD_ROWS
from wc2club.graphs.values import (
    needs_values,
    with_values,
    with_weights,
)
from wc2club.graphs.weights import are_weights
from wc2club.problem import InputError


def from_frame(frame: Any, reading: Reading) -> Graph:
    keys = list(frame.column_names if hasattr(frame, "num_rows") else frame.columns)
    names, index = list(map(str, keys)), list(getattr(frame, "index", ())[: len(keys) + 1])
    is_square = len(keys) > 2 and keys == index and not named.keyword_pair(names)
    if reading.format == "matrix" or (is_square and not reading.columns):
        return _from_matrix_frame(frame, keys, reading)
    layout = named.with_column_flags(Layout(names=names), reading, len(keys), keys)
    if not keys:
        return from_pairs([], reading)
    layout = replace(layout, ends=layout.ends or _guess_ends(layout, reading))
    get = frame.column if hasattr(frame, "num_rows") else getattr(frame, "to_series", None)
    series = [frame.iloc[:, i] if hasattr(frame, "iloc") else get(i) for i in range(len(keys))]  # type: ignore[misc]
    graph = _from_columns(series, layout, reading)
    return replace(graph, columns=tuple(names[i] for i in layout.ends))


def _guess_ends(layout: Layout, reading: Reading) -> tuple[int, ...]:
    """The columns whose names show the ends, or the only two that there can be."""
    names = layout.names
    free = [i for i in range(len(names)) if i != layout.weight]
    if len(free) == 2:
        return (reading.two_mode and named.keyword_pair(names)) or tuple(free)
    if len(ends := named.named_pair(names) or named.vertex_columns(names, free)) != 2:
        raise InputError(
            f"the data frame has the columns {listed(names, 12)}; say which two hold the ends of "
            "the edges, as in columns=('A', 'B'), or pass format='matrix'"
        )
    return tuple(ends)


def from_array(table: Any, reading: Reading) -> Graph:
    columns, is_weighed = named.input_columns(reading.columns), reading.changes_edges
    height, width = table.shape if table.ndim == 2 else (0, 0)
    is_square = height == width > 3 and table.dtype.kind in "biuf" and not columns
    if reading.format == "matrix" or (is_square and is_weighed and _is_symmetric(table)):
        return _from_matrix(
            _numbers(table, table.dtype == "float32"), range(height), range(width), reading
        )
    if not table.size:
        return from_pairs([], reading)
    if not width or not (columns or width == 2 or (width == 3 and is_weighed)):
        raise InputError(
            f"an edge array has shape (m, 2), or (m, 3) with min_weight=, not {table.shape}; name "
            "the two columns of vertices with columns=, or pass format='matrix' for a matrix"
        )
    layout = named.with_column_flags(Layout(), reading, width)
    free = [i for i in range(width) if i != layout.weight]
    names = [f"column {i + 1}" for i in range(width)]
    layout = replace(layout, names=names, ends=layout.ends or (*free, 1)[:2])
    return _from_columns(list(table.T), layout, reading)


def from_pairs(pairs: Iterable[Any], reading: Reading) -> Graph:
    """With a least weight, each pair is followed by its weight or by a mapping that holds it."""
    if not reading.changes_edges:
        return pairs_graph(checked_ends(pairs), reading.two_mode)[0]
    triples = list(paced(pairs))
    if reading.selects:
        return from_tuples(triples, reading)
    for place, triple in enumerate(paced(triples)):
        if isinstance(triple, str | bytes | Mapping) or length_hint(triple) != 3:
            raise InputError(f"min_weight needs weights, but edge {place} is {triple!r}")
    graph, ends = pairs_graph(checked_ends((u, v) for u, v, _ in triples), reading.two_mode)
    thirds = [third for _, _, third in triples]
    if all(isinstance(third, Mapping) for third in thirds) and thirds:
        return with_values(graph, reading, ends, thirds)
    return with_weights(graph, reading, "a list of triples", ends, iter(thirds))


def _from_columns(series: list[Any], layout: Layout, reading: Reading) -> Graph:
    named.check_weight(layout)
    if reading.selects:
        return selected_graph(series, layout, reading)
    names, ends, weight = layout.names, layout.ends, layout.weight
    others = [i for i in range(len(series)) if i not in ends]
    rows: Sequence[int] = range(len(series[0]))
    if layout.has_nominations:
        sources = column_ids(series[ends[0]])
        nominees = zip(*(column_ids(series[i]) for i in ends[1:]), strict=True)
        found = [(row, v) for row, some in enumerate(paced(nominees)) for v in some if is_given(v)]
        pairs = checked_ends((sources[row], v) for row, v in found)
        graph, places = pairs_graph(pairs, reading.two_mode, filter(is_given, sources))
        rows = [row for row, _ in found]
    elif not reading.two_mode and (whole := _whole_numbers([series[i] for i in ends])):
        graph, places = Graph.from_ends(whole, rank_ids(whole)), whole
    else:
        pairs = checked_ends(zip(*(column_ids(series[i]) for i in ends), strict=True))
        graph, places = pairs_graph(pairs, reading.two_mode)
    numeric = [
        names[i]
        for i in others
        if not named.is_row_number(names[i]) and are_weights(column_values(series[i][:HEAD_ROWS]))
    ]
    graph = replace(graph, dropped=replace(graph.dropped, weights=bool(numeric)))
    if reading.needs_weight and weight is None and len(numeric) == 1:
        _refuse_time_as_weight(graph, numeric[0])
    if not needs_values(reading):
        return graph
    if weight is not None:
        reading = replace(reading, weight=names[weight])
        others = others if reading.attributes else [weight]
    cells = {names[i]: column_numbers(series[i]) for i in others}
    values = ({name: column[row] for name, column in cells.items()} for row in rows)
    return with_values(graph, reading, places, values)


def _refuse_time_as_weight(graph: Graph, name: str) -> None:
    """The only numbers in a log say when two met, and the number of rows says how often."""
    if named.is_time(name) and graph.dropped.repeated_edges > graph.m:
        raise InputError(
            f"the column {name!r} looks like a time, not like a weight; to weigh a pair by its "
            f"number of rows, pass repeats='count', and to test this column, weight={name!r}"
        )


def _whole_numbers(pair: list[Any]) -> memoryview | None:
    """The ends, if int64 holds them. Stacked as they are, int64 and uint64 would become floats."""
    if not (numpy := sys.modules.get("numpy")):
        return None
    arrays = [numpy.asarray(column) for column in pair]
    for values in arrays:
        if values.dtype.kind not in "iuf" or values.ndim != 1:
            return None
        bits = numpy.finfo(values.dtype).nmant if values.dtype.kind == "f" else 62
        if not ((abs(values) < 2**bits).all() and (values % 1 == 0).all()):
            return None
    return memoryview(numpy.column_stack([a.astype(numpy.int64) for a in arrays]).ravel())


def _from_matrix_frame(frame: Any, keys: list[Hashable], reading: Reading) -> Graph:
    is_pandas = hasattr(frame, "iloc")
    rows = list(frame.index) if is_pandas else list(range(len(frame)))
    try:
        cells = frame.astype(object).where(frame.notna(), 0) if is_pandas else frame
        matrix = _numbers(cells, is_pandas and set(map(str, frame.dtypes)) == {"float32"})
    except InputError:
        if reading.format:
            raise
        matrix = None
    # Without names, three edges with weights are square too.
    is_unnamed = keys == list(range(len(keys))) and not reading.format
    if matrix is None or (is_unnamed and not _is_symmetric(matrix)):
        raise InputError(
            "this square data frame could be edges or an adjacency matrix; for edges, pass "
            "columns=, and for a matrix, format='matrix'"
        )
    if not reading.two_mode and len(rows) == len(keys):
        if rows == list(range(len(rows))) and set(rows) != set(keys):
            rows = keys
        elif set(rows) == set(keys):
            place = {key: i for i, key in enumerate(keys)}
            matrix, keys = matrix[:, [place[row] for row in rows]], rows
    return _from_matrix(matrix, rows, keys, reading)


def _numbers(table: Any, is_single: bool) -> Any:
    try:
        return import_module("numpy").asarray(table, "float32" if is_single else float)
    except (TypeError, ValueError) as error:
        raise InputError(f"a matrix holds only numbers ({error})") from None


def _is_symmetric(matrix: Any) -> bool:
    """Correlations are so only up to rounding."""
    matrix = matrix.astype(float, copy=False)
    return bool(sys.modules["numpy"].allclose(matrix, matrix.T, 1e-12, 0, equal_nan=True))


def _ends_in_sums(matrix: Any, names: Sequence[Hashable]) -> bool:
    """Whether the last row has a name and holds the sums of the others, as `margins=True` gives.

    Without a telling name, it takes three sums of several terms to rule out chance.
    """
    numpy = sys.modules["numpy"]
    if len(names) < 3 or not isinstance(names[-1], str):
        return False
    terms, sums = numpy.nan_to_num(matrix[:-1]), numpy.nan_to_num(matrix[-1])
    telling = ((terms != 0).sum(axis=0) > 1).sum()
    needed = 1 if named.is_total(names[-1]) else 3
    return bool(telling >= needed and numpy.allclose(terms.sum(axis=0), sums))


def _from_matrix(
    matrix: Any, rows: Sequence[Hashable], columns: Sequence[Hashable], reading: Reading
) -> Graph:
    numpy = sys.modules["numpy"]
    reading.refuse("a matrix", "columns")
    if matrix.ndim != 2 or len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise InputError("a matrix has two dimensions, and no name twice along one")
    notes: list[str] = []
    has_row, has_column = _ends_in_sums(matrix, rows), _ends_in_sums(matrix.T, columns)
    # A vertex has a row and a column, and only one of them can hold sums by chance.
    if has_row != has_column and rows[-1] == columns[-1]:
        has_row = has_column = named.is_total(str(rows[-1]))
    if has_row:
        notes.append(f"left out the sums in the row {rows[-1]!r}")
        matrix, rows = matrix[:-1], rows[:-1]
    if has_column:
        notes.append(f"left out the sums in the column {columns[-1]!r}")
        matrix, columns = matrix[:, :-1], columns[:-1]
    labels, two_mode = rows, reading.two_mode or list(rows) != list(columns)
    if two_mode:
        if not (reading.two_mode or set(rows).isdisjoint(columns)):
            raise InputError(
                "an adjacency matrix is square, with the same names for its rows and its "
                "columns; if they are different sets, pass two_mode=True"
            )
        sides = chain((("L", row) for row in rows), (("R", column) for column in columns))
        labels, more = side_labels(list(sides))
        notes += more
    first = len(rows) if two_mode else 0  # the vertex of the first column
    us, vs = ((matrix != 0) & (matrix == matrix)).nonzero()
    ends = numpy.column_stack([us, vs + first]).astype(numpy.int64).ravel().data
    weights, directed = matrix[us, vs], False if two_mode else None
    has_weights = bool((weights != 1).any())
    graph = Graph.from_ends(ends, labels, directed=directed, weights=has_weights, notes=notes)
    # The float32 0.7 is less than the float 0.7, but its text is not.
    values = map(float, map(str, weights) if matrix.dtype == "float32" else weights)
    return with_weights(graph, reading, "a matrix", ends, values)
