"""Guessing whether a table is one half of a symmetric matrix, such as `0 / 1 0 / 1 1 0`."""

from itertools import dropwhile, pairwise

from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.layout import MatrixLayout, Row
from wc2club.graphs.tables.read_matrix import Matrix, cell_value, read_matrix

#: Rows at the top that may be titles, a count or names.
_ABOVE = 4


def may_be_triangle(head: list[Row]) -> bool:
    """Whether each row is one cell longer than the one before, or each is one shorter."""
    lengths = [len(row.cells) - row.cells.count("") for row in head[_ABOVE - len(head) :]]
    if len(head) < _ABOVE + 3:
        lengths = [len(row.cells) - row.cells.count("") for row in head[-3:]]
    return len(head) > 2 and {b - a for a, b in pairwise(lengths)} in ({1}, {-1})


def triangle(rows: list[Row]) -> Matrix | None:
    """The whole matrix. The half may be the lower or the upper, with its diagonal or without."""
    return _triangle(rows, side=1) or _triangle(rows, side=0)


def _triangle(rows: list[Row], side: int) -> Matrix | None:
    """`side` is 1 if each row starts with its name."""
    halves = [list(dropwhile(lambda cell: not cell, row.cells[side:])) for row in paced(rows)]
    is_lower = len(halves[-1]) > len(halves[-2])
    first = _first_row(rows, halves, side, is_lower)
    halves, above = halves[first:], [row.cells for row in rows[:first]]
    longest = max(map(len, halves), default=0)
    if longest < 2 or min(map(len, halves)) > 1 or len(halves) < 3 or first > _ABOVE:
        return None
    top = above.pop() if above and len(above[-1]) >= longest else []
    if any(cells[1:] and None not in map(cell_value, cells) for cells in above):
        return None
    diagonal = {cell_value(half[-1 if is_lower else 0]) for half in halves if half}
    beside = [row.cells[0] for row in rows[first:]] if side else []
    names = _names(top, beside, is_lower, longest)
    are_names = top or _counts_up(beside) or all(cell_value(name) is None for name in beside)
    if names is None or not are_names:
        return None
    # A whole matrix with blanks for its zeros may slope like that too: `a,1,1, / b,1,, / c,,,`.
    if not is_lower and len({cell for half in halves for cell in half}) == 1:
        return None
    # No vertex differs from another in its tie to itself.
    size = len(names) or (longest if len(diagonal) == 1 else longest + 1)
    if size not in (longest, longest + 1):
        return None
    cells = [["0"] * size for _ in range(size)]
    for half in paced(filter(None, halves)):
        u = len(half) - 1 + size - longest if is_lower else longest - len(half)
        for v, cell in enumerate(half, 0 if is_lower else size - len(half)):
            cells[u][v] = cells[v][u] = cell
    note = f"the table was taken for the {'lower' if is_lower else 'upper'} half of a matrix"
    note += ", with its diagonal" if size == longest else ", without its diagonal"
    layout = MatrixLayout(0, 0, range(size), names, named_twice=bool(top and beside), notes=[note])
    return read_matrix([rows[0]._replace(cells=row) for row in cells], layout)


def _first_row(rows: list[Row], halves: list[list[str]], side: int, is_lower: bool) -> int:
    """From the last row upwards, as long as the rows hold numbers and keep their slope."""
    for i in reversed(range(len(rows))):
        length = len(halves[-1]) + (len(rows) - 1 - i) * (-1 if is_lower else 1)
        is_top = not is_lower and i == 0 and _counts_up(halves[i])
        if len(halves[i]) != length or None in map(cell_value, halves[i]) or is_top:
            return i + 1
        if side and not rows[i].cells[0]:
            return i + 1
    return 0


def _counts_up(cells: list[str]) -> bool:
    """Such cells number the vertices, from 0 or from 1."""
    numbers = list(map(str, range(len(cells) + 1)))
    return len(cells) > 3 and cells in (numbers[:-1], numbers[1:])


def _names(top: list[str], beside: list[str], is_lower: bool, longest: int) -> list[str] | None:
    """Those of all vertices, or None if the two sides disagree.

    Without a diagonal, each side may lack the name that has no cells, as when R prints a `dist`.
    """
    names = beside or list(filter(None, top))
    if top and beside:
        whole = [beside, top, top[1:], [*top[:1], *beside], [*top[1:2], *beside]]
        whole.append([*beside, top[-1]])
        head, tail = slice(None, -1), slice(1, None)
        of_top, of_side = (head, tail) if is_lower else (tail, head)
        fitting = (
            names
            for names in whole
            if beside in (names, names[of_side]) and all(names)
            if {(*top,), (*top[1:],)} & {(*names,), (*names[of_top],) if names[longest:] else None}
        )
        names = next(fitting, [""])
    return names if all(names) and len({*names}) == len(names) else None
