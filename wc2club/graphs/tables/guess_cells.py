"""Guessing which cells of a matrix are no plain ties: marks such as `x`, and totals.

Each function returns the rows as they would stand in a matrix of nothing but numbers.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from wc2club.graphs.files.text import MISSING, bad_line, is_number, quote
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.columns import is_total
from wc2club.graphs.tables.layout import Row
from wc2club.graphs.tables.read_matrix import cell_value

_TIES = {*"x\u00d7\u2713\u2714\u2611\u2705\u221a\u2717\u2718\u2022\u25cf\u25a0*+yjtvo"}
_TIES |= {"yes", "ja", "oui", "si", "s\u00ed", "s\u00ec", "sim", "wahr", "vrai", "verdadero"}
_NO_TIES = {*"nf.\u00b7\u2013\u2014"}
_NO_TIES |= {"no", "nein", "nee", "non", "n\u00e3o", "falsch", "faux", "falso"}
_MARKS = dict.fromkeys(_TIES, "1") | dict.fromkeys(_NO_TIES, "0")


def without_marks(rows: list[Row]) -> list[Row]:
    """`,a,b / a,,x / b,x,` becomes `,a,b / a,,1 / b,1,`.

    One mark means a tie, so it stands beside no other such mark, and beside no number but 0.
    """
    rows = _without_diagonal_word(rows)
    cells = {cell.lower() for cell in set().union(*(row.cells[1:] for row in paced(rows[1:])))}
    others = (cell_value(cell) for cell in cells - _MARKS.keys() - {m.lower() for m in MISSING})
    if not cells & _MARKS.keys() or len(cells & _TIES) > 1:
        return rows
    if any(value is None or (value and cells & _TIES) for value in others):
        return rows

    def are_names(line: Iterable[str]) -> bool:
        return any(cell_value(cell) is None and cell.lower() not in cells for cell in line)

    top = int(are_names(rows[0].cells[1:]) or (not rows[0].cells[0] and _is_numbering(rows[0])))
    side = int(are_names(row.cells[0] for row in rows[1:]))
    width, plain = max(len(row.cells) for row in rows), rows[:top]
    for row in paced(rows[top:]):
        numbers = [_MARKS.get(cell.lower(), cell) for cell in row.cells[side:]]
        blanks = ["0"] * (width - len(row.cells))
        plain.append(row._replace(cells=row.cells[:side] + numbers + blanks))
    return plain


def _is_numbering(row: Row) -> bool:
    return all(map(is_number, row.cells[1:]))


def _without_diagonal_word(rows: list[Row]) -> list[Row]:
    """A word that fills the diagonal and nothing else, such as `self` or `#NUM!`, becomes 0."""
    words = {row.cell(i) for i, row in enumerate(rows[1:], 1)}
    if len(rows) < 4 or len(words) > 1 or cell_value(word := words.pop()) is not None:
        return rows
    if any(row.cells[1:].count(word) > 1 for row in rows[1:]):
        return rows
    return rows[:1] + [
        row._replace(cells=[*row.cells[:i], "0", *row.cells[i + 1 :]])
        for i, row in enumerate(rows[1:], 1)
    ]


def without_totals(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """A first or last row or column that holds the sums of the others is left out, with a note."""
    top, width = rows[0], max(len(row.cells) for row in rows)
    # R writes nothing above the names of the rows, not even a delimiter.
    is_short = len(top.cells) == width - 1 and top.text.rstrip('" ').endswith(top.cells[-1])
    lacks_corner = is_short and top.cells[0] != "" and _value(top.cells[0]) is None
    grid = [row.cells + [""] * (width - len(row.cells)) for row in paced(rows)]
    if lacks_corner:
        grid[0] = ["", *top.cells]
    turned = list(zip(*grid, strict=True))
    # Names may stand above the numbers, beside them, or both.
    found = [
        (list(_totals(grid, above, beside)), list(_totals(turned, beside, above)), above, beside)
        for above, beside in product((1, 0), repeat=2)
    ]
    in_rows, in_columns, above, beside = max(found, key=lambda one: len(one[0]) + len(one[1]))
    row_names = [grid[i][0] if beside else "" for i in in_rows]
    column_names = [grid[0][j] if above else "" for j in in_columns]
    # A vertex has a row and a column, and only one of them can hold sums by chance.
    for name in {*row_names} ^ {*column_names}:
        if name and name in grid[0][1:] and name in turned[0][1:]:
            if not is_total(name):
                return rows, []
            in_rows.append(turned[0].index(name, 1))
            in_columns.append(grid[0].index(name, 1))
    if not (in_rows or in_columns):
        return rows, []
    kept = []
    for i, row in enumerate(paced(rows)):
        first = int(i == 0 and lacks_corner)
        cells = [cell for j, cell in enumerate(row.cells, first) if j not in in_columns]
        while cells and not cells[-1]:
            cells.pop()
        if i not in in_rows and cells:
            kept.append(row._replace(cells=cells))
    names = [f"the row {quote(turned[0][i]) if beside else i + 1}" for i in sorted({*in_rows})]
    names += [f"the column {quote(grid[0][j]) if above else j + 1}" for j in sorted({*in_columns})]
    return kept or rows, [f"left out the sums in {' and '.join(names)}"]


def _totals(lines: Sequence[Sequence[str]], first: int, start: int) -> Iterator[int]:
    """Which of the rows, or of the columns, holds sums. Numbers begin at `lines[first][start]`."""
    if len(lines) - first < 3:
        return
    for place in (len(lines) - 1, first):
        others = [line for i, line in enumerate(lines) if i >= first and i != place]
        name = lines[place][0] if start else ""
        if not is_number(name) and _holds_sums(lines[place], others, start, is_total(name)):
            yield place
            return


def _holds_sums(
    line: Sequence[str], others: list[Sequence[str]], start: int, is_named: bool
) -> bool:
    """Without a telling name, it takes three sums of several terms to rule out chance."""
    telling = 0
    for i in paced(range(start, len(line))):
        total, values = _value(line[i]), [_value(other[i]) for other in others]
        if total is None or None in values:
            return False
        if not line[i] and i in (start, len(line) - 1):  # the grand total may be left out
            continue
        terms = [value for value in values if value and math.isfinite(value)]
        # Each cell may have been rounded to the decimals that it shows.
        decimals = max(
            len(cells[i].replace(",", ".").partition(".")[2]) for cells in (line, *others)
        )
        is_whole = all(term.is_integer() for term in terms)
        slack = 0 if is_whole else len(terms) * 10 ** -min(decimals, 5)
        is_mean = abs(total - sum(terms) / len(values)) < 10 ** -min(max(decimals, 2), 5)
        is_other_summary = is_named and (is_mean or total == len(terms))
        if abs(total - sum(terms)) > slack and not is_other_summary:
            return False
        telling += len(terms) > 1
    return telling >= (1 if is_named else 3)


def _value(cell: str) -> float | None:
    return cell_value(_MARKS.get(cell.lower(), cell))


def refuse_shifted(rows: list[Row], delimiter: str) -> None:
    """One row lacks a cell, not just its content, where all the others are written in full."""
    full = max((len(row.cells) for row in rows[1:]), default=0)
    short = [row for row in rows[1:] if len(row.cells) < full]
    if len(short) == 1 and len(rows) > 3 and not short[0].text.rstrip(" ").endswith(delimiter):
        row, gaps = short[0], any("" in row.cells[1:] for row in rows[1:])
        if not gaps and not row.text.endswith('""'):
            cause = f"the row has {len(row.cells)} cells, but the others have {full}"
            raise bad_line(row.line, f"{cause}, so its columns may have shifted; fill in the gap")
