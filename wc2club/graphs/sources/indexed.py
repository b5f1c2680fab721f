"""Turning a pandas object whose index means something into a frame that `frames.py` reads."""

import sys
from dataclasses import replace
from typing import Any

from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import find_name, input_columns
from wc2club.graphs.tables.guess_index import SAMPLE_ROWS, Part, index_ends
from wc2club.problem import InputError


def plain_frame(source: Any, reading: Reading) -> tuple[Any, Reading]:
    """A matrix, or edges with both ends among the columns. `source` is a frame or a Series."""
    if (source.ndim == 1 or source.shape[1] == 1) and not reading.columns:
        series = source if source.ndim == 1 else source.iloc[:, 0]
        if _is_stacked_matrix(series):
            # A matrix has no name for its values.
            weight = None if reading.weight in (series.name, "weight") else reading.weight
            return _unstacked(series, reading), replace(reading, format="matrix", weight=weight)
    if source.ndim == 1:
        if source.index.nlevels == 1 and source.index.name is None and source.dtype.kind != "O":
            raise InputError("a Series of numbers needs both ends of the edges in its index")
        if source.dtype == bool and reading.min_weight is None and not source.all():
            raise InputError("the Series has pairs that are False; min_weight=1 leaves them out")
        source = source.to_frame("weight" if source.name is None else source.name)
    if not reading.columns and _has_rows_as_columns(source):
        return _with_rows_as_columns(source, reading), reading
    if reading.format == "matrix" or source.empty:
        return source, reading
    return _with_index_as_columns(source, reading)


def _is_stacked_matrix(series: Any) -> bool:
    """Whether it has a number for every pair, as `stack` gives, and some of them mean no edge."""
    index = series.index
    if index.nlevels != 2 or series.dtype.kind not in "biuf" or not index.is_unique:
        return False
    if series.fillna(0).all():
        return False
    rows, columns = (set(index.unique(level)) for level in (0, 1))
    n = len(rows | columns)
    pairs = min(n * (n - 1) // 2, len(rows) * len(columns))
    return min(len(rows), len(columns)) > 1 and len(series) >= pairs


def _unstacked(series: Any, reading: Reading) -> Any:
    rows, columns = (series.index.unique(level) for level in (0, 1))
    if not (reading.two_mode or set(rows).isdisjoint(columns)):
        rows = columns = rows.append(columns).unique()
    return series.rename_axis([None, None]).unstack().reindex(index=rows, columns=columns)


def _has_rows_as_columns(frame: Any) -> bool:
    """`read_csv(index_col=0)` gives the rows 1, 2, 3 and the columns "1", "2", "3"."""
    height, width = frame.shape
    return bool(height == width and set(map(str, frame.index)) == set(map(str, frame.columns)))


def _with_rows_as_columns(frame: Any, reading: Reading) -> Any:
    rows = list(frame.index)
    # Such rows are taken for row numbers, and the columns name the vertices.
    if reading.format == "matrix" and rows == list(range(len(rows))):
        return frame
    if not (frame.index.is_unique and frame.columns.is_unique) or rows == list(frame.columns):
        return frame
    place = {str(key): i for i, key in enumerate(frame.columns)}
    return frame.iloc[:, [place[str(row)] for row in rows]].set_axis(frame.index, axis=1)


def _with_index_as_columns(frame: Any, reading: Reading) -> tuple[Any, Reading]:
    """The levels go last, so that the columns keep their numbers."""
    if frame.columns.nlevels > 1:
        joined = ["_".join(filter(None, map(str, key))) for key in frame.columns]
        frame = frame.set_axis(joined, axis=1)
    names, head = list(map(str, frame.columns)), frame.iloc[:SAMPLE_ROWS]
    columns = [Part(name, head.iloc[:, i].tolist()) for i, name in enumerate(names)]
    levels: dict[int, Part] = {}
    for i, name in enumerate(frame.index.names):
        values = head.index.get_level_values(i).tolist()
        # `set_index(drop=False)` leaves a copy among the columns.
        if Part(str(name), values) not in columns:
            is_named = name is not None and str(name) not in names
            names.append(str(name) if is_named else f"level_{i}")
            levels[i] = Part(names[-1], values, name is not None)
    if wanted := input_columns(reading.columns):
        own = names[: len(columns)]
        if all(isinstance(c, int) or find_name(c, own) is not None for c in wanted):
            return frame, reading
    elif ends := index_ends(list(levels.values()), columns):
        reading = replace(reading, columns=ends)
    else:
        return frame, reading
    added = {level.name: frame.index.get_level_values(i) for i, level in levels.items()}
    pandas = sys.modules["pandas"]
    return pandas.concat([frame.reset_index(drop=True), pandas.DataFrame(added)], axis=1), reading
