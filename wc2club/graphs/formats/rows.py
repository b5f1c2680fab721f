"""Writing rows as CSV, TSV or an Excel workbook, in none of which a text is run as a formula."""

import codecs
import csv
import io
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from wc2club.graphs.files.formulas import guard_notes, guarded
from wc2club.graphs.files.output import WriteError, ending, writing
from wc2club.problem import InputError

Rows = Sequence[Sequence[object]]

_SUFFIXES = (".csv", ".tsv", ".xlsx")
_EXCEL_ROWS, _EXCEL_COLUMNS, _EXCEL_LETTERS = 1_048_576, 16_384, 32_767
# A workbook spells these as _xHHHH_, and so also an underscore that would start such a code.
_EXCEL_CODED = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def table_format(path: str | os.PathLike[str]) -> str:
    """The format that the suffix asks for. Call it before a long solve, to fail early."""
    if (suffix := ending(path, _SUFFIXES, ".csv")) in _SUFFIXES:
        return suffix[1:]
    raise InputError(f"cannot write a table into {path}: end its name in .csv, .tsv or .xlsx")


def write_table(rows: Rows, path: str | os.PathLike[str]) -> list[str]:
    """Write atomically, and return notes for the user. The first row is the header."""
    format = table_format(path)
    with writing(Path(path)) as file:
        if format == "xlsx":
            _check_fits_a_workbook(rows, path)
            file.write(_workbook(rows))
            return []
        return [f"{note}; .xlsx keeps names exact" for note in write_delimited(rows, file, format)]


def write_delimited(rows: Rows, file: BinaryIO, format: str, quote_all: bool = False) -> list[str]:
    """Write `csv` or `tsv`. Returns a note if a cell had to be changed."""
    dialect = csv.excel if format == "csv" else csv.excel_tab
    text = codecs.getwriter("utf-8")(file)
    writer = csv.writer(text, dialect, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows([guarded(c) if isinstance(c, str) else c for c in row] for row in rows)
    return guard_notes(cell for row in rows for cell in row)


def _check_fits_a_workbook(rows: Rows, path: str | os.PathLike[str]) -> None:
    letters = max(len(cell) for row in rows for cell in row if isinstance(cell, str))
    for count, most, what in (
        (len(rows), _EXCEL_ROWS, "rows"),
        (len(rows[0]), _EXCEL_COLUMNS, "columns"),
        (letters, _EXCEL_LETTERS, "letters in a cell"),
    ):
        if count > most:
            raise WriteError(
                f"{path}: cannot write: a workbook holds {most:,} {what}, not {count:,}; use .csv"
            )


def _workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("vertices")

    def as_text(text: str) -> object:
        cell = WriteOnlyCell(sheet, _EXCEL_CODED.sub(lambda m: f"_x{ord(m[0]):04X}_", text))
        # The format keeps it text when somebody edits it.
        cell.data_type, cell.number_format = "s", "@"
        return cell

    try:
        for row in rows:
            sheet.append([as_text(cell) if isinstance(cell, str) else cell for cell in row])
        sheet.close()
    except BaseException:
        # openpyxl streams the sheet into a temporary file. Left open, the stream would fail once
        # more when Python ends, with a traceback.
        with suppress(Exception):
            sheet.close()
        raise
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
