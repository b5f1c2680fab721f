"""Guessing which rows at the top of a table are titles, which is the header, and which are edges.

A row is no edge if the other rows do not use its names, and it is also unlike them.
"""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Literal

from wc2club.graphs.files.text import MISSING, bad_line, is_number, printable, quote
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables import columns as named
from wc2club.graphs.tables.layout import SPACES, Row
from wc2club.graphs.tables.table import Table
from wc2club.problem import InputError


def header_or_edge(row: Row, ends: Sequence[int] = (0, 1)) -> InputError:
    names = ",".join(row.cells[i] for i in ends)
    if names.count(",") != 1 or any(is_number(row.cells[i]) for i in ends):
        remedy = "put '# ' before it"
    elif len(row.cells) > 2:
        remedy = "pass its names for the two ends as --columns A,B"
    else:
        remedy = f"pass --columns {shlex.quote(printable(names, 200))}"
    cause = f"{quote(' '.join(row.cells))} could be a header or an edge"
    return bad_line(
        row.line, f"{cause}; for a header, {remedy}; for an edge, add --format edgelist"
    )


class HeaderSearch:
    """`known` are names that rows below the head are known to use."""

    def __init__(self, table: Table, reading: Reading, known: Collection[str]):
        self.table, self.rows, self.trusted = table, table.rows, reading.trusts_edges
        self.spaced = table.dialect.delimiter == SPACES
        flagged = *(named.input_columns(reading.columns) or ()), *named.input_weight(reading.weight)
        self.wanted = [column for column in flagged if isinstance(column, str)]
        if self.wanted and not any(map(self._wanted_in, self.rows)):
            self.wanted = []  # any header is still found, so that the error can list its names
        distinct = {tuple(row.cells) for row in self.rows}
        self.uses = Counter([*known, *(cell for cells in distinct for cell in set(cells))])

    def find(self) -> tuple[int, Row | None, bool]:
        """The index of the first edge, the header, and whether that edge might be a header."""
        if self.table.headed and self.rows:
            return 1, self.rows[0], False
        for index, row in enumerate(self.rows):
            if ends := self._named_ends(index):
                for above in self.rows[:index]:
                    if len(above.cells) == len(row.cells) and not self._is_foreign(above, ends):
                        raise bad_line(row.line, "the header stands below an edge; move it up")
                # A row of units, such as `(id),(id)`, shows only above three rows of numbers.
                may_have_units = len(ends) > 1 and len(self.rows) > index + 4
                has_units = may_have_units and {*ends} <= {*self._words_over_numbers(index + 1)}
                return index + (2 if has_units else 1), row, False
        first, header, role = 0, None, "edge"
        while first < len(self.rows) - 1 and (role := self._role(first)) in ("title", "header"):
            if role == "header":
                header = self.rows[first]
            first += 1
        return first, header, role == "unsure" and not header

    def lacks_corner(self, header: Row, body: list[Row]) -> bool:
        """R numbers the rows, and puts no name above the numbers: `"a" "b" / "1" "x" "y"`."""
        firsts, seconds = ([c for row in body for c in row.cells[i : i + 1]] for i in (0, 1))
        if max(len(row.cells) for row in body) != len(header.cells) + 1:
            return False
        if body[0].text.startswith('"') and header.text.startswith('"'):
            return all(map(str.isdecimal, firsts)) and len({*firsts}) == len(firsts)
        # Without quotes, this could be a path with unnamed weights.
        counts_up = firsts == list(map(str, range(1, len(body) + 1)))
        return counts_up and seconds[:-1] != firsts[1:] and not self.trusted

    def commented_header(self, first: Row) -> list[str]:
        """Of the last few comments above the table, one that has a name for each column."""
        fitting: list[list[str]] = []
        for comment in [row for row in self.table.comments if row.line < first.line][-8:]:
            cells = self.table.dialect.split(re.sub(r"^\s*[#%]+ *", "", comment.text))
            fits = len(cells) == self.table.width or (cells[self.table.width :] and not self.spaced)
            is_sentence = self.spaced and "from" in cells[1:] and not named.is_attribute(cells[0])
            if fits and not is_sentence and not any(map(is_number, cells)):
                fitting.insert(0, cells)
        return next(filter(named.named_pair, fitting), fitting[0] if fitting else [])

    def _named_ends(self, index: int) -> Sequence[int]:
        """The columns of the ends, if this row is a header that names them, as `from,to` does."""
        row, cells = self.rows[index], self.rows[index].cells
        if self.wanted:
            return self._wanted_in(row)
        if cells[0].isdigit() or (self.spaced and len(cells) > self.table.width + 1):
            return ()  # the latter may be a sentence with "from" and "to" in it
        if ends := named.keyword_pair(cells):
            if [named.plain(cells[i]) for i in ends] == ["source", "target"]:
                return ends
        elif ends := next(iter(named.numbered_pairs(cells, series=True)), None):
            # `gene1,gene2` is an edge if another row has `gene7`.
            stem = named.plain(cells[ends[0]])[:-1]
            alike = re.compile(stem + (".*" if stem[1:] else "(.|[0-9]+)")).fullmatch
            others = (c for other in self.rows if other.cells != cells for c in other.cells[:2])
            ends = None if any(alike(named.plain(cell)) for cell in others) else ends
        if not ends or any(map(is_number, cells)):
            return ()
        if self._is_foreign(row, ends) or (index == 0 and self._words_over_numbers(0)):
            return ends
        if index == 0 and not self.trusted and named.keyword_pair(cells) and cells[ends[0]][1:]:
            raise header_or_edge(row, ends)
        return ()

    def _role(self, index: int) -> Literal["title", "header", "edge", "unsure"]:
        """What a row is, in a table where no row names the ends."""
        row, below = self.rows[index], self.rows[index + 1 :]
        cells, numbers = row.cells, list(map(is_number, row.cells))
        if len(cells) - cells.count("") < 2:
            is_count = index == 0 and numbers == [True]
            return "title" if is_count or self._is_foreign(row, [len(cells) - 1]) else "edge"
        if all(numbers[:2]) and any(is_number(c) for other in below for c in other.cells[:2]):
            return "edge"
        by_pandas = cells == list(map(str, range(len(cells)))) and not self.trusted
        over_row_numbers = not cells[0] and all(other.cells[0] for other in below)
        if by_pandas or over_row_numbers or (not any(numbers) and self.lacks_corner(row, below)):
            return "header"
        over_numbers = self._words_over_numbers(index)
        if self.spaced and len(cells) != self.table.width:
            words = [i for i, number in enumerate(numbers) if not number]
            deciding = [0] if over_numbers and not numbers[0] else [0, 1, *words]
            return "title" if self._is_foreign(row, deciding) else "edge"
        is_numbered_title = self.spaced and numbers[1] and 0 in over_numbers  # such as "Graph 1"
        if is_numbered_title and not self.trusted and self._is_foreign(row, [0]):
            raise header_or_edge(row)
        if not self._is_foreign(row, [0, 1]):
            return "edge"
        if (over_numbers and not any(numbers[:2])) or any(map(named.is_attribute, cells)):
            return "header"
        is_title = len(cells) < self.table.width and self._words_over_numbers(index + 1)
        return "title" if is_title else "unsure"

    def _wanted_in(self, row: Row) -> list[int]:
        """The columns of the names that the flags give, if the row has them all."""
        places = [i for name in self.wanted if (i := named.find_name(name, row.cells)) is not None]
        return places if len(places) == len(self.wanted) else []

    def _is_foreign(self, row: Row, columns: Iterable[int]) -> bool:
        """Whether no other row uses these cells."""
        return all(self.uses[cell] == 1 for cell in map(row.cell, columns) if cell)

    def _words_over_numbers(self, index: int) -> list[int]:
        """The columns in which this row has a word, and the rows below it have numbers."""
        found = []
        for i, cell in enumerate(self.rows[index].cells):
            if cell and cell not in MISSING and not is_number(cell):
                below = (row.cell(i) for row in self.rows[index + 1 :])
                numeric = [is_number(c) for c in below if c and c not in MISSING]
                if any(numeric) and numeric == sorted(numeric):  # more titles may come first
                    found.append(i)
        return found
