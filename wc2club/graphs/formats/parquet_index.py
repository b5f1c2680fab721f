"""The index of a frame that `to_parquet` saved. It follows the columns, and may hold the ends."""

from dataclasses import replace

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.unpack import reporting_damage
from wc2club.graphs.formats.sheets import import_library
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.guess_index import SAMPLE_ROWS, Part, index_ends


def with_index_ends(content: Content, reading: Reading) -> Reading:
    """The reading, with `columns` filled in if the index holds an end."""
    if reading.columns or reading.format == "matrix":
        return reading
    import_library("parquet")
    import pyarrow.parquet

    with reporting_damage("Parquet file"):
        file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content.whole()))
        described = file.schema_arrow.pandas_metadata or {}
        # A range of row numbers is described, but not stored.
        stored = [name for name in described.get("index_columns", ()) if isinstance(name, str)]
        if not (stored and file.metadata.num_rows):
            return reading
        head = next(file.iter_batches(SAMPLE_ROWS, use_threads=False)).to_pydict()
        levels = [Part(name, head.pop(name), not name.startswith("__index_")) for name in stored]
    if levels[0].keys == set(head):  # a matrix
        return reading
    # ('weight', 'sum') is how the file spells a column of two levels.
    columns = [Part(_joined(name), values) for name, values in head.items()]
    if not (ends := index_ends(levels, columns)):
        return reading
    spelt = {_joined(name): name for name in head}
    return replace(reading, columns=[spelt.get(end, end) for end in ends])


def _joined(name: str) -> str:
    return name.removeprefix("('").removesuffix("')").replace("', '", "_").rstrip("_")
