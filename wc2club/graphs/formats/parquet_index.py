"""The index of a frame that `to_parquet` saved. It follows the columns, and may hold the ends."""

from dataclasses import replace
from datetime import date
from typing import Any

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.unpack import reporting_damage
from wc2club.graphs.formats.sheets import import_library
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.guess_index import SAMPLE_ROWS, Part, index_ends
from wc2club.problem import InputError


def with_index_ends(content: Content, reading: Reading) -> Reading:
    """The reading, with `columns` filled in if the index holds an end."""
    if reading.columns or reading.format == "matrix":
        return reading
    import_library("parquet")
    import pyarrow.parquet

    with reporting_damage("Parquet file"):
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content.whole()))
        index = (file.schema_arrow.pandas_metadata or {}).get("index_columns", ())
        stored = [level for level in index if isinstance(level, str)]
        # An index such as 0, 1, 2, ... is only described.
        ranges = [level for level in index if isinstance(level, dict) and level["name"]]
        if not ((stored or ranges) and file.metadata.num_rows):
            return reading
        batch = next(file.iter_batches(SAMPLE_ROWS, use_threads=False))
        head = dict(zip(batch.schema.names, map(_values, batch.columns), strict=True))
        levels = [Part(name, head.pop(name), not name.startswith("__index_")) for name in stored]
        for level in ranges:
            values = range(level["start"], level["stop"], level["step"])[:SAMPLE_ROWS]
            levels.append(Part(str(level["name"]), list(values)))
    if levels[0].keys == set(head):  # a matrix
        return reading
    # ('weight', 'sum') is how the file spells a column of two levels.
    columns = [Part(_joined(name), values) for name, values in head.items()]
    if not (ends := index_ends(levels, columns)):
        return reading
    if ranges:
        raise InputError(
            f"the index {levels[0].name!r} holds ends of the edges, but pandas stored no column "
            "for it; save the frame after reset_index()"
        )
    n = len(set().union(*(level.keys for level in levels)))
    is_stacked = len(columns) == 1 and n > 3 and file.metadata.num_rows >= n * (n - 1) // 2
    if is_stacked and len(levels) == 2 and 0 in columns[0].values and not reading.changes_edges:
        raise InputError(
            "every pair has a row, and some have a zero; say which are edges with --min-weight, "
            "or take all with --columns"
        )
    spelt = {_joined(name): name for name in head}
    return replace(reading, columns=[spelt.get(end, end) for end in ends])


def _values(column: Any) -> list[Any]:
    """Python has no type for every time, and the guess only asks whether it is one."""
    import pyarrow

    return [date.min] if pyarrow.types.is_temporal(column.type) else list(column.to_pylist())


def _joined(name: str) -> str:
    return name.removeprefix("('").removesuffix("')").replace("', '", "_").rstrip("_")
