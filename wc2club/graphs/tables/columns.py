"""The names of columns: those that a user gives in flags, and what those in a header suggest."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from numbers import Integral

from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.layout import Layout
from wc2club.problem import InputError
from wc2club.spelling import suggest

#: As a user gives them: "A,B" or a sequence, of names or of numbers that count from 1.
Columns = str | Sequence[str | int]
ColumnList = tuple[str | int, ...]

PICK = "if it has one edge per row, pass the columns of the two ends as --columns A,B"

_NOUN = "(node|vertex|user)?(id|name|label)?"
_SOURCE = re.compile(f"{_NOUN}(source|src|from|origin|sender|bait|start(?=id|node)|^u$|^i$){_NOUN}")
_TARGET = re.compile(
    f"{_NOUN}(target|tgt|trg|dst|dest|destination|to|receiver|recipient|prey|end(?=id|node)"
    f"|^v$|^j$){_NOUN}"
)
_ROW_NUMBER = re.compile(r"|(edge|row)?(id|index|no|nr|key)|row|edge|suid|unnamed0|indexlevel0")
_ATTRIBUTE = re.compile(
    r"(edge|shared.)?(weights?|value|count|score|amount|strength|distance|cost|rating"
    r"|type|label|time|timestamp|date|year|interaction|relation|selected)(\W.*)?"
)
_TIME = re.compile(
    r"t|ts|when|day|year|jahr|zeit|datum|fecha|hora|tiempo|temps|heure|created(at)?"
    r"|(unix|start|end|event|contact|date)?(time(stamp|step)?|date|epoch)(s|ms|utc)?"
)
_TOTAL = re.compile(
    r"(grand|row|col|column)?(totals?|sums?)|all|margin|summe|gesamt(ergebnis)?|totale|totaal"
    r"|somme|suma|soma|totalg.n.ral|(in|out)?degree|mean|average|avg"
)
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


def input_columns(columns: object) -> ColumnList | None:
    """The columns in one form, so that a wrong one can fail before any work."""
    if columns is None:
        return None
    parts: list[object] = []
    if isinstance(columns, str):
        words = next(csv.reader(columns.splitlines()[:1], skipinitialspace=True), [])
        parts = [int(word) if word.isdecimal() else word for word in map(str.strip, words)]
    elif isinstance(columns, Iterable) and not isinstance(columns, bytes | set | dict):
        parts = [int(part) if isinstance(part, Integral) else part for part in columns]
    usable = tuple(part for part in parts if isinstance(part, str | int))
    if len(set(usable)) == len(parts) > 1:
        return usable
    raise InputError(
        f"columns takes two different names or numbers, such as source,target or 2,3, or "
        f"more for nominations; not {columns!r}"
    )


def input_weight(weight: str | int | None) -> ColumnList:
    """The column of the weight, if there is one, in the same form."""
    if weight is None:
        return ()
    return (weight if isinstance(weight, str) and not weight.isdecimal() else int(weight),)


def with_column_flags(
    layout: Layout, reading: Reading, width: int, keys: Sequence[object] = ()
) -> Layout:
    """Fill in `--weight` and `--columns`. A data frame's own `keys` go before names and numbers."""

    def find(columns: ColumnList) -> list[int]:
        if all(column in keys for column in columns):
            return list(map(keys.index, columns))
        return _find_columns(columns, layout.names, width, layout.margin)

    if weight := input_weight(reading.weight):
        layout = replace(layout, weight=find(weight)[0])
    if columns := input_columns(reading.columns):
        layout = replace(layout, ends=tuple(find(columns)), chosen_by="user")
    return layout


def check_weight(layout: Layout) -> None:
    if layout.weight in layout.ends:
        raise InputError("the column of the weight also holds ends of the edges; see --columns")


def find_name(name: str, names: Sequence[str]) -> int | None:
    """Its place in a header. An exact match goes before one that ignores case and a `#`."""
    for key in (str, lambda text: text.lstrip("#% ").casefold()):
        if key(name) in (keys := list(map(key, names))):
            return keys.index(key(name))
    return None


def _find_columns(columns: ColumnList, names: Sequence[str], width: int, margin: int) -> list[int]:
    """Their places, from 0, among the `width` columns that follow `margin` empty ones."""
    # pandas names columns 0, 1, 2, ...
    by_name = 0 in columns and "0" in names
    places = []
    for column in columns:
        is_name = by_name or (
            str(column) in names and isinstance(column, int) and column > margin + width
        )
        if isinstance(column, int) and not is_name:
            if not margin < column <= margin + width:
                span = f"{margin + 1} to {margin + width}"
                raise InputError(f"there is no column {column}; they count from {span}")
            places.append(column - margin - 1)
        elif (place := find_name(str(column), names)) is not None:
            places.append(place)
        else:
            hint = suggest(column, filter(None, names)) if names else "the table has no header"
            raise InputError(f"there is no column {column!r}; {hint}")
        if (first := places.index(places[-1])) < len(places) - 1:
            raise InputError(f"{columns[first]!r} and {column!r} are the same column")
    return places


def plain(name: str) -> str:
    """R turns blanks into dots, and people vary case and underscores."""
    return _NOT_ALPHANUMERIC.sub("", name.lower())


def is_attribute(name: str) -> bool:
    """Whether a column of this name says something about an edge other than its ends."""
    return bool(_ATTRIBUTE.fullmatch(name.lower()))


def is_time(name: str) -> bool:
    return bool(_TIME.fullmatch(plain(name)))


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(plain(name)))


def is_row_number(name: str) -> bool:
    return bool(_ROW_NUMBER.fullmatch(plain(name)))


def keyword_pair(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns with names such as `source` and `target`."""
    names = list(map(plain, header))
    source = next((i for i, name in enumerate(names) if _SOURCE.fullmatch(name)), None)
    target = next((i for i, name in enumerate(names) if _TARGET.fullmatch(name)), None)
    return None if source is None or target is None else (source, target)


def numbered_pairs(header: Sequence[str], series: bool = False) -> list[tuple[int, int]]:
    """The columns such as `node1` and `node2`, or `Gene A` and `Gene B`. A third makes a series."""
    names, pairs = list(map(plain, header[:64])), []
    for source, name in enumerate(names):
        stem, later = name[:-1], {"1": "23", "a": "bc"}.get(name[-1:], "??")
        is_pair = stem.isalpha() and stem + later[0] in names and not is_attribute(stem)
        if is_pair and (series or stem + later[1] not in names):
            pairs.append((source, names.index(stem + later[0])))
    return pairs


def named_pair(header: Sequence[str]) -> tuple[int, int] | None:
    """The ends, if the names show them."""
    return keyword_pair(header) or next(iter(numbered_pairs(header)), None)


def vertex_columns(header: Sequence[str], columns: Iterable[int]) -> list[int]:
    """Those that may hold vertices, for all that their names say."""
    kept = [i for i in columns if not any(map(is_attribute, header[i : i + 1]))]
    others = [i for i in kept if not any(map(is_row_number, header[i : i + 1]))]
    return others if len(others) > 1 else kept
