"""Excel workbooks and Parquet files. Libraries turn them into text, which is read as a table."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import islice
from typing import Any
from uuid import UUID

from wc2club.graphs.files.content import PIECE, Content, join
from wc2club.graphs.files.unpack import reporting_damage, size_limit
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import batches, checkpoint
from wc2club.graphs.tables.columns import named_pair, with_column_flags
from wc2club.graphs.tables.layout import Dialect, Layout
from wc2club.graphs.tables.table import HEAD_ROWS, Table
from wc2club.problem import InputError
from wc2club.spelling import suggest

_EDGE_SHEET = re.compile("edge|link", re.IGNORECASE)
LIBRARIES = {
    "xlsx": ("openpyxl",),
    "parquet": ("pyarrow.parquet", "pyarrow.csv", "pyarrow.compute"),
}
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)["']""")


def import_library(format: str) -> None:
    try:
        for module in LIBRARIES.get(format, ()):
            import_module(module)
    except ImportError:
        package = LIBRARIES[format][0].partition(".")[0]
        raise InputError(f"reading {format} needs `pip install {package}`") from None


def xlsx_table(
    content: Content, reading: Reading, titles: re.Pattern[str] = _EDGE_SHEET
) -> tuple[Table, list[str]]:
    """The sheet to read, and a note on that choice. `titles` finds it among several."""
    import_library("xlsx")
    import openpyxl

    with reporting_damage("workbook"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions that it does not keep
        book = openpyxl.load_workbook(content.seekable(), read_only=True, data_only=True)
        sheet, is_choice = _edge_sheet(book.worksheets, reading.sheet, titles)
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        for rows in batches(_unmerged(sheet), 256):
            writer.writerows(rows)
    data = text.getvalue().encode(errors="replace")
    notes = [f"read the sheet {sheet.title!r}"] if is_choice else []
    return Table(Content.of(content.name, data), Dialect(","), grid=True), notes


def _cells(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # other programs than Excel state them wrongly
    for row in sheet.iter_rows(values_only=True):
        # Excel has one kind of number, and shows 7.0 as 7.
        cells = (int(c) if isinstance(c, float) and c.is_integer() else c for c in row)
        yield ["" if cell is None else str(cell) for cell in cells]


def _unmerged(sheet: Any) -> Iterator[list[str]]:
    """A cell that is merged with those below it stands for each of their rows."""
    starts = _merged_down(sheet)
    above: dict[int, tuple[int, str]] = {}  # by column: the last row, and the value
    top = None
    for number, cells in enumerate(_cells(sheet), 1):
        for column, (last, value) in above.items():
            if number <= last and any(cells):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        top = top or (len(cells) - cells.count("") > 1 and number)
        merged = [(column, last) for column, last in starts.get(number, ()) if column < len(cells)]
        # Several tall cells in the first row are those of a header with two levels.
        if number != top or len(merged) < 2:
            above |= {column: (last, cells[column]) for column, last in merged}
        yield cells


def _merged_down(sheet: Any) -> dict[int, list[tuple[int, int]]]:
    """By their first row: the column, from 0, and the last row.

    openpyxl lists merged cells only if it holds all cells in memory, so the XML is searched.
    """
    from openpyxl.utils import range_boundaries

    ranges, text = set(), b""
    with sheet._get_source() as source:
        while piece := source.read(PIECE):
            checkpoint()
            ranges.update(_MERGED.findall(text := text[-100:] + piece))
    starts: dict[int, list[tuple[int, int]]] = {}
    for column, first, _, last in (range_boundaries(cells.decode()) for cells in ranges):
        if last > first:
            starts.setdefault(first, []).append((column - 1, last))
    return starts


def _edge_sheet(sheets: list[Any], name: str | None, titles: re.Pattern[str]) -> tuple[Any, bool]:
    """The sheet, and whether it was guessed among several."""
    if name is not None:
        for key in (str, lambda title: title.strip().casefold()):
            for sheet in (sheet for sheet in sheets if key(sheet.title) == key(name)):
                return sheet, False
        hint = suggest(name, (sheet.title for sheet in sheets))
        raise InputError(f"the workbook has no sheet {name!r}; {hint}")
    heads = {
        sheet: [row for row in islice(_cells(sheet), HEAD_ROWS) if any(row)] for sheet in sheets
    }
    filled = [sheet for sheet in sheets if heads[sheet]]
    if not filled:
        raise InputError("the workbook holds no edges")
    for found in (
        filled,
        [sheet for sheet in filled if titles.search(sheet.title)],
        [s for s in filled if any(map(named_pair, heads[s][:2]))],
    ):
        if len(found) == 1:
            return found[0], len(filled) > 1
    found_titles = ", ".join(repr(sheet.title) for sheet in filled[:8])
    raise InputError(f"the workbook has the sheets {found_titles}; say which with --sheet NAME")


def parquet_table(content: Content, reading: Reading) -> tuple[Table, list[str]]:
    import_library("parquet")
    with reporting_damage("Parquet file"):
        data = join(_parquet_text(content, reading))
    return Table(Content.of(content.name, data), Dialect(","), headed=True, grid=True), []


def _parquet_text(content: Content, reading: Reading) -> Iterator[bytes]:
    import pyarrow
    import pyarrow.csv
    import pyarrow.parquet

    file = pyarrow.parquet.ParquetFile(pyarrow.BufferReader(content.whole()))
    rows, limit, size = file.metadata.num_rows, size_limit(len(content.whole())), 0
    too_large = InputError(
        f"its {rows:,} rows take more than {limit >> 20:,} MiB as text, the limit for a Parquet "
        "file of this size; if they really are edges, save the distinct ones as CSV"
    )
    if rows * len("1,2\n") > limit:
        raise too_large
    names = file.schema_arrow.names
    used: Sequence[int | None] = range(len(names))
    if reading.columns and not reading.attributes:
        layout = with_column_flags(Layout(names=names), reading, len(names))
        used = [*layout.ends, layout.weight]
    for number, batch in enumerate(file.iter_batches(1 << 15, use_threads=False)):
        checkpoint()
        columns = [_printable(column, i in used) for i, column in enumerate(batch.columns)]
        text = io.BytesIO()
        options = pyarrow.csv.WriteOptions(include_header=number == 0)
        pyarrow.csv.write_csv(pyarrow.record_batch(columns, names), text, options)
        if (size := size + text.tell()) > limit:
            raise too_large
        yield text.getvalue().replace(b"\0", "\N{SYMBOL FOR NULL}".encode())


def _uuid_text(cell: bytes, is_uuid: bool) -> str:
    """Many programs store a UUID as 16 bytes, without saying that it is one."""
    is_text = not is_uuid and cell.isascii() and cell.decode().isprintable()
    return cell.decode() if is_text else str(UUID(bytes=cell))


def _printable(column: Any, is_used: bool) -> Any:
    """What has no text, such as a list or a shape, names no vertex, but keeps its place."""
    import pyarrow
    from pyarrow import compute, types

    if types.is_dictionary(column.type):
        column = column.dictionary_decode()
    is_uuid = getattr(column.type, "extension_name", "") == "arrow.uuid"
    if isinstance(column, pyarrow.ExtensionArray):
        column = column.storage
    kind = column.type
    is_binary = is_used and re.match("(large_|fixed_size_)?binary(?!_view)", str(kind))
    if is_binary and compute.all(compute.equal(compute.binary_length(column), 16)).as_py():
        texts = [cell and _uuid_text(cell, is_uuid) for cell in column.to_pylist()]
        return pyarrow.array(texts, pyarrow.string())
    # Arrow would write a long id as 4.917e+11. Beyond 2**53 it is no longer exact, and stays so.
    with suppress(pyarrow.ArrowException):
        if types.is_float64(kind) and 1e9 < (compute.max(compute.abs(column)).as_py() or 0) < 2**53:
            return compute.if_else(compute.is_nan(column), None, column).cast(pyarrow.int64())
    if types.is_integer(kind) or types.is_boolean(kind) or str(kind) in ("double", "float"):
        return column
    with suppress(pyarrow.ArrowException):
        if is_used or types.is_decimal(kind):
            return column.cast(pyarrow.string())
    return pyarrow.nulls(len(column), pyarrow.string())
