"""The values in a column of any library, and which of them can be vertices."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from operator import length_hint
from typing import Any

from wc2club.graphs.stopping import paced
from wc2club.problem import InputError


def column_values(column: Any) -> list[Any]:
    if isinstance(column, list):
        return column
    method = next(name for name in ("to_pylist", "to_list", "tolist") if hasattr(column, name))
    return list(getattr(column, method)())


def column_numbers(column: Any) -> list[Any]:
    """Values as they are shown: the float32 0.7 is less than the float 0.7, but its text is not."""
    values = column_values(column)
    if not (_is_float32(column) and (numpy := sys.modules.get("numpy"))):
        return values
    return [float(str(numpy.float32(v))) if isinstance(v, float) else v for v in paced(values)]


def _is_float32(column: Any) -> bool:
    kind = str(getattr(column, "dtype", None) or getattr(column, "type", ""))
    return kind.lower() in ("float32", "float")


def column_ids(column: Any) -> list[Any]:
    """A gap turns a column of whole numbers into floats, which are exact only up to some size."""
    values = column_values(column)
    exact = 2 ** (24 if _is_float32(column) else 53)
    for row, value in enumerate(paced(values)):
        if isinstance(value, float) and value.is_integer():
            if abs(value) > exact:
                cause = "which is too large for a float to hold exactly"
                raise InputError(f"edge {row} has the id {value!r}, {cause}; use integers or text")
            values[row] = int(value)
    return values


def is_given(value: Any) -> bool:
    """NaN differs from itself, so it would be a new vertex each time. pandas' NA has no truth."""
    try:
        return bool(value is not None and value == value and value != "")
    except TypeError:
        return False


def checked_ends(pairs: Iterable[Any]) -> Iterator[Hashable]:
    for place, pair in enumerate(pairs):
        try:
            u, v = ends = () if isinstance(pair, str | bytes | Mapping) else tuple(pair)
            hash(ends)
            valid = all(end is not None and end == end for end in ends)
        except (TypeError, ValueError):
            valid = False
        if not valid:
            hint = "; a weight after them needs min_weight=" if length_hint(pair) == 3 else ""
            raise InputError(f"edge {place} is {pair!r}, which is not a pair of vertices{hint}")
        yield from (u, v)
