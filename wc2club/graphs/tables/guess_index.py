"""Whether the index of a pandas frame holds ends of the edges, as it does after `groupby`.

The frame may be in memory or in a Parquet file. Either way, the guess sees its first rows.
"""

import re
from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from wc2club.graphs.files.text import listed
from wc2club.graphs.tables.columns import (
    is_attribute,
    is_row_number,
    keyword_pair,
    named_pair,
    plain,
)
from wc2club.problem import InputError

#: How many rows the guess needs.
SAMPLE_ROWS = 10_000
_EDGE_ID = re.compile(
    r"(|e|edge|link|tie|pair|interaction|relation|event|record|row|line"
    r"|call|message|transaction|transfer|payment|trade|flight|trip|route)"
    r"(id|idx|no|num|number|)"
)
_SUMMARY = re.compile(r"(.*_)?(sum|count|size|mean|median|min|max|std|var|nunique|total|n)")


class Part(NamedTuple):
    """A column, or a level of the index. A level may have no name of its own."""

    name: str
    values: list[Any]
    is_named: bool = True

    @property
    def texts(self) -> set[str]:
        return {value for value in self.values if isinstance(value, str)}

    @property
    def keys(self) -> set[str]:
        return set(map(str, self.values))


def index_ends(levels: Sequence[Part], columns: Sequence[Part]) -> tuple[str, str] | None:
    """The names of the two ends, or None if the index holds neither."""
    names = [part.name for part in (*levels, *columns)]
    if pair := keyword_pair(names) or named_pair(names):
        return (names[pair[0]], names[pair[1]]) if min(pair) < len(levels) else None
    others = list(filter(_may_hold_vertices, columns))
    held = [level for level in levels if _is_of_vertices(level, levels, columns, others)]
    if not held:
        return None
    if len(held) == 2 and not any(other.texts for other in others):
        if len(columns) < 2 or not others or held[0].texts & held[1].texts:
            return held[0].name, held[1].name
    elif len(held) == len(others) == 1:
        return held[0].name, others[0].name
    raise InputError(
        f"the index has {listed(names[: len(levels)], 12)} and the columns are "
        f"{listed(names[len(levels) :], 12)}; say which two hold the ends of the edges, as in "
        "columns=('A', 'B') or --columns A,B, or pass format='matrix'"
    )


def _may_hold_vertices(part: Part) -> bool:
    """Neither its name nor its values show a measure or a time."""
    if is_attribute(part.name) or _SUMMARY.fullmatch(part.name.lower()):
        return False
    return not any(
        isinstance(value, date | bool) or (isinstance(value, float) and value % 1 > 0)
        for value in part.values
    )


def _is_of_vertices(
    level: Part, levels: Sequence[Part], columns: Sequence[Part], others: Sequence[Part]
) -> bool:
    """Whether it is more than row numbers or an edge's id. `others` may hold vertices."""
    if any(level.texts & part.texts for part in (*levels, *others) if part is not level):
        return True
    if not level.is_named:
        return len(levels) > 1 and not any(column.texts for column in columns) and len(others) < 2
    if not _may_hold_vertices(level):
        return False
    is_unique = len(level.keys) == len(level.values)
    if is_row_number(level.name) or _EDGE_ID.fullmatch(plain(level.name)):
        return len(others) < 2 and (len(columns) < 2 or not is_unique)
    if len(others) < 2 or any(level.keys & other.keys for other in others):
        return True
    # The columns can do without it if two of them are alike, as the ends would be.
    first, second = others[:2]
    if bool(first.texts) != bool(second.texts):
        return True
    is_id = is_unique and plain(level.name).endswith("id")
    return not (is_id or (first.keys & second.keys and (first.texts or len(levels) == 1)))
