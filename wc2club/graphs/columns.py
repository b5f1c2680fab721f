"""The two columns of a table that a user names as the ends of the edges."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Sequence
from numbers import Integral

from wc2club.problem import InputError
from wc2club.spelling import suggest

#: As a user gives them: "A,B" or a pair, of names or of numbers that count from 1.
Columns = str | Sequence[str | int]
ColumnPair = tuple[str | int, str | int]


def input_columns(columns: object) -> ColumnPair | None:
    """The pair in one form, so that a wrong one can fail before any work."""
    if columns is None:
        return None
    parts: list[object] = []
    if isinstance(columns, str):
        words = next(csv.reader(columns.splitlines()[:1], skipinitialspace=True), [])
        parts = [int(word) if word.isdecimal() else word for word in map(str.strip, words)]
    elif isinstance(columns, Iterable) and not isinstance(columns, bytes | set | dict):
        parts = [int(part) if isinstance(part, Integral) else part for part in columns]
    match parts:
        case [str() | int() as source, str() | int() as target] if source != target:
            return source, target
    raise InputError(
        f"columns takes two different names or numbers, such as source,target or 2,3; "
        f"not {columns!r}"
    )


def find_name(name: str, names: Sequence[str]) -> int | None:
    """Its place in a header. An exact match goes before one that ignores case and a `#`."""
    for key in (str, lambda text: text.lstrip("#% ").casefold()):
        if key(name) in (keys := list(map(key, names))):
            return keys.index(key(name))
    return None


def find_columns(columns: ColumnPair, names: Sequence[str], width: int) -> tuple[int, int]:
    """Their places, from 0, in a table of this width. `names` is its header, if it has one."""
    # pandas names columns 0, 1, 2, ...
    by_name = 0 in columns and "0" in names
    places = []
    for column in columns:
        if isinstance(column, int) and not by_name:
            if not 1 <= column <= width:
                raise InputError(f"there is no column {column}; they count from 1 to {width}")
            places.append(column - 1)
        elif (place := find_name(str(column), names)) is not None:
            places.append(place)
        else:
            hint = suggest(column, filter(None, names)) if names else "the table has no header"
            raise InputError(f"there is no column {column!r}; {hint}")
    if places[0] == places[1]:
        raise InputError(f"{columns[0]!r} and {columns[1]!r} are the same column")
    return places[0], places[1]
