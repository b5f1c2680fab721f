"""The conditions of `--where`, such as `kind=work` or `abs(weight)>=0.5`. They are only parsed."""

import operator
import re
from dataclasses import dataclass
from typing import Any

from wc2club.graphs.files.text import is_number, quote, trim
from wc2club.graphs.weights import as_weight, is_gap, thousands
from wc2club.problem import InputError

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_QUOTED = r"""(?:"[^"]*"|'[^']*'|`[^`]*`)"""
_CONDITION = re.compile(
    rf"""\s*(?P<column>{_QUOTED}|(?i:abs)\s*\(\s*{_QUOTED}\s*\)|[^<>=!\s][^<>=]*?)
    \s*(?P<sign>[<>=!]=|[<>=])
    \s*(?P<value>{_QUOTED}|[^<>="`'\s][^<>=]*?)\s*""",
    re.VERBOSE,
)
_ABS = re.compile(r"abs\s*\((.+)\)", re.IGNORECASE)
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9]{2}:[0-9]{2}.*)?")
_INTEGER = re.compile(r"[-+]?[0-9]{1,40}")


@dataclass(frozen=True)
class Condition:
    text: str
    column: str
    sign: str
    value: str
    #: None where the value is compared as text or as a date.
    number: float | None
    is_absolute: bool

    @property
    def is_order(self) -> bool:
        return self.sign in _ORDERS

    def holds(self, cell: Any) -> bool:
        """A gap has no size, so it fails `<` and `>`. A ValueError says what the cell should be."""
        if not self.is_order:
            return self._equals(cell) == (self.sign != "!=")
        if is_gap(cell):
            return False
        if self.number is not None:
            return bool(_ORDERS[self.sign](self._size(cell), self.number))
        if not _DATE.fullmatch(date := trim(str(cell))):
            raise ValueError("a date such as 2024-12-31")
        # The whole of the last day belongs to `date<=2024-12-31`.
        date = f"{date} 00:00:00"[: len(self.value)]
        return bool(_ORDERS[self.sign](date.replace("T", " "), self.value.replace("T", " ")))

    def _equals(self, cell: Any) -> bool:
        if not isinstance(cell, str) and is_gap(cell):
            return not self.value
        if self.number is None:
            return trim(str(cell)) == self.value
        try:
            return self._size(cell) == self.number
        except ValueError:
            if self.is_absolute and not is_gap(cell):
                raise
            return False  # the classes `1a` and `2` may share a column

    def _size(self, cell: Any) -> float:
        if (number := _number(cell)) is None:
            raise ValueError("a number")
        return abs(number) if self.is_absolute else number


def parse_condition(text: str) -> Condition:
    if not (match := _CONDITION.fullmatch(text)):
        raise InputError(
            f"--where takes a column, one of = != < <= > >=, and a value, as in 'kind=work' or "
            f"'abs(weight)>=0.5', not {quote(text)}; put it in quotes for the shell, and repeat "
            "--where for a second condition"
        )
    column, sign, written = match.groups()
    inner = _ABS.fullmatch(column)
    column, value = _unquoted(inner[1].strip() if inner else column), _unquoted(written)
    is_text = value != written and sign not in _ORDERS and not inner
    number = None if is_text else _number(value)
    if number is None and (inner or (sign in _ORDERS and not _DATE.fullmatch(value))):
        needs = "a number" if inner else "a number, or a date such as 2024-12-31"
        raise InputError(f"--where {quote(text)} compares sizes, so it needs {needs}")
    if number is not None and is_number(value) and thousands(value) is not None:
        cause = f"the comma in --where {quote(text)} may mark decimals or thousands"
        raise InputError(f"{cause}; write decimals with a point, and thousands with nothing")
    return Condition(text.strip(), column, sign, value, number, bool(inner))


def _unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text


def _number(value: Any) -> float | None:
    """Long ids and times in nanoseconds stay whole, since a float would round them."""
    if isinstance(value, int) or (isinstance(value, str) and _INTEGER.fullmatch(value)):
        return int(value)
    try:
        return as_weight(value)
    except ValueError:
        return None
