"""A table apart from its look, and its CSV and plain-text forms."""

from __future__ import annotations

import csv
import io
import itertools
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from wc2club.graphs.files.formulas import guarded
from wc2club.report.text import significant

Value = str | int | float | None
#: Stands for what is not in the sweep.
DASH = "\N{EN DASH}"


@dataclass(frozen=True)
class Mark:
    """A sign that needs a line in the legend."""

    sign: str
    meaning: str


@dataclass(frozen=True)
class Entry:
    """`value` goes to the CSV file; a reader sees `text`, with `note` in small print after it."""

    value: Value
    text: str = ""
    note: str = ""
    bold: bool = False
    marks: tuple[Mark, ...] = ()

    @property
    def fraction(self) -> str | None:
        """The decimal point and what follows it, or None if the text is no number."""
        match = re.fullmatch(r"(?:≥ ?)?[\d,]+(\.\d+)?", self.text)
        return (match[1] or "") if match else None


@dataclass(frozen=True)
class Column:
    #: The CSV header.
    key: str
    #: None keeps the column to the CSV file. Text between dollar signs is mathematics.
    heading: str | None = None
    #: A heading over this column and its neighbours.
    group: str = ""
    #: Holds names: set flush left and never padded.
    left: bool = False
    #: Shown once for a block of rows.
    once: bool = False
    #: The heading is a solver's name, to be taken literally.
    literal: bool = False


Row = Sequence[Entry]


def entry(value: Entry | Value) -> Entry:
    """A name is shown as it is, a whole number in full, and any other number with three digits."""
    if isinstance(value, Entry):
        return value
    if isinstance(value, float):
        return Entry(None) if math.isnan(value) else Entry(value, significant(value))
    return Entry(value, f"{value:,}" if isinstance(value, int) else value or "")


def row_of(*values: Entry | Value) -> list[Entry]:
    return [entry(value) for value in values]


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    caption: str
    columns: Sequence[Column]
    #: Rows, in blocks that a rule separates.
    blocks: Sequence[Sequence[Row]]
    #: Always set as a longtable, whatever its length.
    long: bool = False

    @property
    def rows(self) -> list[Row]:
        return [row for block in self.blocks for row in block]

    def legend(self) -> list[Mark]:
        marks = (mark for row in self.rows for entry in row for mark in entry.marks)
        return list(dict.fromkeys(marks))

    def shown(self) -> Table:
        """The table as a reader sees it: no CSV-only or empty columns, no repeated block labels."""
        rows = self.rows
        kept = [
            (i, column)
            for i, column in enumerate(self.columns)
            if column.heading is not None
            and (not rows or any(row[i].text not in ("", DASH) for row in rows))
        ]
        blocks = [
            [
                [Entry(None) if column.once and number else row[i] for i, column in kept]
                for number, row in enumerate(block)
            ]
            for block in self.blocks
            if block
        ]
        return replace(self, columns=[column for _, column in kept], blocks=blocks)

    def fractions(self) -> list[int]:
        """Per column, the width of the longest fraction, to which the others are padded."""
        rows = self.rows
        return [
            0 if column.left else max((len(row[i].fraction or "") for row in rows), default=0)
            for i, column in enumerate(self.columns)
        ]

    def noted(self) -> list[bool]:
        """Per column, whether any entry has a note."""
        rows = self.rows
        return [any(row[i].note for row in rows) for i in range(len(self.columns))]

    def groups(self) -> list[tuple[str, int]]:
        """Each heading over columns, and how many it spans, counting notes as columns."""
        pairs = zip(self.columns, self.noted(), strict=True)
        runs = itertools.groupby(pairs, lambda pair: pair[0].group)
        return [(group, sum(1 + note for _, note in members)) for group, members in runs]

    def to_csv(self) -> str:
        header = [column.key for column in self.columns]
        return csv_text([header, *([entry.value for entry in row] for row in self.rows)])

    def to_text(self) -> list[str]:
        """Aligned and indented lines for a terminal. A table without rows has none."""
        table = self.shown()
        lines = [[column.heading or "" for column in table.columns]]
        lines += [[f"{entry.text} {entry.note}".strip() for entry in row] for row in table.rows]
        widths = [max(map(len, texts)) for texts in zip(*lines, strict=True)]
        return [
            "".join(
                f"  {text.ljust(width) if column.left else text.rjust(width)}"
                for text, width, column in zip(line, widths, table.columns, strict=True)
            ).rstrip()
            for line in lines
            if table.rows
        ]


def padding(entry: Entry, width: int) -> str:
    """What, set invisibly after a number, puts its decimal point under the others'."""
    fraction = entry.fraction
    return "" if fraction is None else ".".ljust(width, "0")[len(fraction) : width]


def csv_text(rows: Iterable[Iterable[Value]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_csv_value, row) for row in rows)
    return out.getvalue()


def _csv_value(value: Value) -> Value:
    if isinstance(value, float):
        return f"{value:.9g}"
    return guarded(value) if isinstance(value, str) else value
