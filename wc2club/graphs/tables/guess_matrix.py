"""Guessing whether a table is a matrix, and where its names are.

The names propose layouts, and the first by which all other cells read as numbers is taken.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile, islice

from wc2club.graphs.files.text import bad_line, date_notes, is_number, quote
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import batches
from wc2club.graphs.tables.columns import PICK, is_row_number, is_total, keyword_pair, plain
from wc2club.graphs.tables.guess_cells import refuse_shifted, without_marks, without_totals
from wc2club.graphs.tables.guess_triangle import may_be_triangle, triangle
from wc2club.graphs.tables.layout import SPACES, MatrixLayout, Row
from wc2club.graphs.tables.read_matrix import Matrix, cell_value, read_matrix
from wc2club.graphs.tables.table import HEAD_ROWS, Table
from wc2club.problem import InputError

_SQUARE = "an adjacency matrix is square, with the same names above and beside it"
#: Columns of numbers. Few edge lists have as many.
_WIDE = 8
#: The share of cells that must be like a matrix's, so that a few odd ones prove nothing.
_MOSTLY = 0.8


def guess_matrix(table: Table, reading: Reading) -> Matrix | None:
    """The matrix, or None for an edge list. A table that could be either is refused."""
    if matrix := _guess(table, reading):
        _refuse_infinite(matrix)
        return _with_notes(matrix, [*_named_like_totals(matrix), *date_notes(matrix.layout.labels)])
    return None


def _guess(table: Table, reading: Reading) -> Matrix | None:
    if reading.format == "matrix":
        if reading.columns:
            raise InputError("columns apply to a table of edges, but the format is matrix")
        return _as_told(table, reading)
    if reading.trusts_edges or reading.columns or reading.weight is not None:
        return None
    if not reading.two_mode and (half := _half(table)):
        if half.layout.named_twice or not all(map(is_number, half.layout.labels[3:])):
            return half
        cause = "the table looks like one half of a matrix"
        advice = "for a matrix, pass --format matrix; for lists of neighbours, --format adjlist"
        raise bad_line(table.rows[0].line, f"{cause}; {advice}")
    rows = _without_titles(table.rows)
    width = max((len(row.cells) for row in rows), default=0)
    if len(rows) < 3 or width < 3 or keyword_pair(rows[0].cells):
        return None
    if _has_names_above(rows):
        rows = _numbers(table, rows)[0] if len(table.rows) < HEAD_ROWS else without_marks(rows)
    start = 1 if width > 3 else 0  # names or row numbers may fill the first column
    body = [list(map(cell_value, row.cells[start:][:HEAD_ROWS])) for row in rows[1:]]
    is_numeric = _mostly([value is not None for row in body for value in row])
    if width >= len(rows) - 2 and (is_numeric or width == 3):
        whole = _without_titles(list(islice(table.all_rows(), width + HEAD_ROWS)))
        if square := _tidy_square(table, whole):
            if not _is_adjacency_matrix(square, rows[0].line):
                return None
            return _as_told(table, reading) if reading.two_mode else square
    # What is not square may still be a matrix, of two modes or with a fault.
    advice = f"if rows and columns are different sets, pass --format matrix --two-mode; {PICK}"
    is_wide = is_numeric and table.width >= max(len(rows) - 3, _WIDE)
    bits = ([value in (0, 1) for row in body for value in row[:most]] for most in (1, None))
    two_mode = None if rows[0].cells[0] else _two_mode(rows, is_told=False)
    # Beside row numbers, the columns could as well be those of an edge list.
    if two_mode and not any(map(is_number, two_mode.layout.labels)):
        if reading.two_mode:
            return _as_told(table, reading)
        advice = "for a two-mode graph, pass --format matrix"
    elif not (is_wide or (table.width > 2 and all(map(_mostly, bits)))):
        return None
    raise bad_line(rows[0].line, f"the table looks like a matrix, but {_SQUARE}; {advice}")


def _as_told(table: Table, reading: Reading) -> Matrix:
    """The table is known to be a matrix, so only its layout is open."""
    if rows := _without_titles(list(table.all_rows())):
        if not reading.two_mode and (square := _half(table) or _tidy_square(table, rows)):
            return square
        rows, notes = _numbers(table, rows)
        if two_mode := _two_mode(rows, is_told=reading.two_mode):
            if not table.grid:
                refuse_shifted(rows, table.dialect.delimiter)
            return _with_notes(two_mode, notes)
    if reading.two_mode:
        raise InputError("expected a table of numbers, with no name twice above it or beside it")
    advice = "if rows and columns are different sets, pass --two-mode"
    raise InputError(f"expected a table of numbers; {_SQUARE}; {advice}")


def _half(table: Table) -> Matrix | None:
    """A triangle, unless names on both sides already give each cell its place."""
    if not may_be_triangle(table.rows):
        return None
    half = triangle(rows := list(table.all_rows()))
    if half and half.layout.named_twice and (square := _square(_without_titles(rows))):
        # Each row of an upper half may start at the left, and not below its own name.
        is_in_place = len(rows[-1].cells) >= len(rows[-2].cells)
        return None if is_in_place and square.layout.labels == half.layout.labels else half
    return half


def _has_names_above(rows: list[Row]) -> bool:
    """In an edge list, the cells of the first row come again. So may `x`, as a name and a mark."""
    top = rows[0].cells
    below = {cell for row in rows[1:] for cell in row.cells[1:]} - {"x"}
    return not top[0] or (_distinct(top[1:]) and below.isdisjoint(top[1:3]))


def _numbers(table: Table, rows: list[Row]) -> tuple[list[Row], list[str]]:
    """The rows without totals and marks, and notes on that."""
    rows, notes = without_totals(rows)
    # Between blanks, an empty cell leaves no trace of its column.
    has_places = table.dialect.delimiter != SPACES or len({len(r.cells) for r in rows[1:]}) == 1
    return without_marks(rows) if has_places else rows, notes


def _tidy_square(table: Table, rows: list[Row]) -> Matrix | None:
    tidy, notes = _numbers(table, rows)
    square = _square(tidy)
    if notes and not (square and (square.layout.labels or len(tidy) > 3)):
        # Without names, a few sums may be chance.
        square, notes = _square(rows), []
        if square and square.layout.labels:
            return None
    if square and square.layout.named_twice and not table.grid:
        refuse_shifted(rows, table.dialect.delimiter)
    return square and _with_notes(square, notes)


def _with_notes(matrix: Matrix, notes: list[str]) -> Matrix:
    return matrix._replace(layout=replace(matrix.layout, notes=[*matrix.layout.notes, *notes]))


def _refuse_infinite(matrix: Matrix) -> None:
    """Off the diagonal, it is the strongest tie among scores, but no tie among distances."""
    for u, row in enumerate(matrix.values):
        others = row if matrix.layout.two_mode else row[:u] + row[u + 1 :]
        if math.inf in others or -math.inf in others:
            cause = f"row {u + 1} of the matrix has an infinite value off the diagonal"
            raise InputError(f"{cause}; if that means no tie, name it, as in --missing Inf")


def _named_like_totals(matrix: Matrix) -> Iterator[str]:
    """A last `Total` that holds no sums may be a firm, but not if it outweighs all other cells."""
    layout, values = matrix
    rows = (
        [[value or 0 for value in row] for row in values]
        if any(map(is_total, layout.labels))
        else []
    )
    for place, lines in ((len(values) - 1, rows), (-1, list(zip(*rows, strict=True)))):
        if lines[1:] and is_total(name := layout.labels[place]):
            tops = [max(cells) for cells in zip(*lines[:-1], strict=True)]
            if 2 * sum(a > max(b, 1) for a, b in zip(lines[-1], tops, strict=True)) >= len(tops):
                cause = f"{quote(name)} looks like totals, but does not hold the sums of the others"
                raise InputError(f"{cause}; delete it, or if it is a vertex, rename it")
            yield f"{quote(name)} is a vertex, since it does not hold the sums of the others"
            return


def _is_adjacency_matrix(square: Matrix, line: int) -> bool:
    """Three edges with weights, such as `1 2 5 / 2 3 7 / 3 4 9`, are a square of numbers too."""
    layout, values = square
    size, columns = len(values), zip(*values, strict=True)
    if layout.named_twice or size < 3:
        return layout.named_twice
    symmetric = all(row == list(next(columns)) for [row] in batches(values, 1))
    if (symmetric and (size > 3 or layout.labels)) or all({*row} <= {0, 1} for row in values):
        return True
    if symmetric or size > 4 or sum(row.count(0) for row in values) >= size:
        cause = f"this {size} by {size} table could be an adjacency matrix or an edge list"
        raise bad_line(line, f"{cause}; for a matrix, pass --format matrix; {PICK}")
    return False


def _without_titles(rows: list[Row]) -> list[Row]:
    """A title is a single cell, or a sentence that is longer than the last row."""

    def is_title(row: Row) -> bool:
        cells, last = row.cells, rows[-1].cells
        if row is rows[-1] or cells[-1] == last[0] or any(map(is_number, cells[1:])):
            return False
        # The last row of a matrix with blanks for zeros may end early.
        width = max(
            [len(last), *(len(other.cells) for other in rows[1:HEAD_ROWS] if "" in other.cells[1:])]
        )
        return len(cells) < 2 or (width + 1 < len(cells) < HEAD_ROWS and cells[0] != "")

    return list(dropwhile(is_title, rows))


def _square(rows: list[Row]) -> Matrix | None:
    return next(filter(None, (read_matrix(rows, layout) for layout in _square_layouts(rows))), None)


def _square_layouts(rows: list[Row]) -> Iterator[MatrixLayout]:
    """With names above and beside the numbers, then with none, only above, and only beside."""
    top, size = rows[0].cells, len(rows) - 1
    if len(top) < size:
        return
    corner, above = top[: len(top) - size], top[len(top) - size :]
    firsts = [row.cells[0] for row in rows]
    beside = firsts[1:]
    has_corner = corner in ([], [""]) or (len(corner) == 1 and cell_value(corner[0]) is None)
    if has_corner and _distinct(above) and _distinct(beside):
        framed = MatrixLayout(first_row=1, first_column=1, columns=range(size), labels=beside)
        for key in (str, _undo_r):
            place = {key(name): i for i, name in enumerate(above)}
            if len(place) == size and place.keys() == set(map(key, beside)):
                yield replace(framed, columns=[place[key(n)] for n in beside], named_twice=True)
        # R and pandas number whichever side has no names. A two-mode table has no even diagonal.
        diagonal = {cell_value(row.cell(i)) for i, row in enumerate(rows[1:], 1)}
        if (_is_series(above) or _is_series(beside)) and len(diagonal) == 1:
            yield replace(framed, labels=beside if _is_series(above) else above)
    for names, row, column in (([], 0, 0), (top, 1, 0), (firsts, 0, 1)):
        are_names = not any(map(is_number, names)) or (row and top[0] == "0" and _is_series(top))
        if are_names and _distinct(names) and len(names) in (0, len(rows) - row):
            yield MatrixLayout(row, column, range(len(rows) - row), names, short_rows=False)


def _two_mode(rows: list[Row], is_told: bool) -> Matrix | None:
    """Unless the user has told of two modes, the names must be there and tell them apart."""
    top, widest = rows[0].cells, max(len(row.cells) for row in rows)
    has_corner = not top[0] or len(top) < widest  # an empty one, or none as R writes it
    heads_numbers = cell_value(top[0]) is None and all(is_number(r.cells[0]) for r in rows[1:])
    has_top = has_corner or None in map(cell_value, top[1:] or top) or heads_numbers
    body = rows[1:] if has_top else rows
    beside = [row.cells[0] for row in body]
    has_side = has_corner or None in map(cell_value, beside)
    if is_told and not has_side and _distinct(beside) and len(beside) > 2 and has_top:
        others = {cell_value(cell) for row in body for cell in row.cells[1:]}
        if not (has_side := others <= {0, 1} or is_row_number(top[0])):
            cause = f"the column {quote(top[0])} could hold names or weights"
            advice = "for names, empty its heading; for weights, put a column of names before it"
            raise bad_line(rows[0].line, f"{cause}; {advice}")
    width = widest - 1 if has_side else widest
    above = top[-width:] if has_top else list(map(str, range(1, width + 1)))
    beside = beside if has_side else list(map(str, range(1, len(body) + 1)))
    if is_told:
        are_names = _distinct(above) and _distinct(beside)
    else:
        are_names = has_top and has_side and not all(map(is_number, above))
        are_names = are_names and _distinct(list(map(_undo_r, beside + above)))
    layout = MatrixLayout(int(has_top), int(has_side), range(width), beside + above, two_mode=True)
    return read_matrix(rows, layout) if are_names and len(above) == width > 0 else None


def _undo_r(name: str) -> str:
    """Above a column, R writes `2 a` as `X2.a`. Both give `2a` here."""
    return re.sub(r"^x(?=[0-9])", "", plain(name))


def _is_series(names: list[str]) -> bool:
    """Such as `0, 1, 2` from pandas, or `V1, V2, V3` from R."""
    numbers = [name.lstrip("VXvx") for name in names]
    return any(numbers == list(map(str, range(first, first + len(names)))) for first in (0, 1))


def _distinct(names: list[str]) -> bool:
    return all(names) and len(set(names)) == len(names)


def _mostly(facts: list[bool]) -> bool:
    return sum(facts) > _MOSTLY * len(facts)
