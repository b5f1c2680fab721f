"""Which values are numbers, gaps or codes, which is the weight, and which weights pass."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from wc2club.graphs.files.text import MISSING, bad_line, is_number, listed, quote, trim
from wc2club.graphs.graph import Graph, counted
from wc2club.graphs.reading import Reading
from wc2club.problem import InputError
from wc2club.spelling import suggest

TRUTHS = {"true": 1.0, "false": 0.0}
_INFINITE = ("inf", "infinity")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_NO_WEIGHTS = "needs weights, but the edges have none"


def as_weight(value: Any) -> float | None:
    """A number or a truth value, also as text; None if it is missing; or else a ValueError."""
    if isinstance(value, str):
        text = trim(value)
        if is_number(text) or text.lower().lstrip("+-") in _INFINITE:
            return float(text.replace(",", "."))
        if text.lower() in TRUTHS or not text or text in MISSING:
            return TRUTHS.get(text.lower())
        raise ValueError(value)
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return None
    if isinstance(value, complex):
        raise ValueError(value)
    try:
        number = float(value)
    except (TypeError, OverflowError):
        raise ValueError(value) from None
    return number if number == number else None


def is_gap(value: Any) -> bool:
    try:
        return as_weight(value) is None
    except ValueError:
        return False


def thousands(value: Any) -> int | None:
    """What a text such as `1,250` means if its comma marks thousands."""
    is_doubtful = isinstance(value, str) and _THOUSANDS.fullmatch(trim(value))
    return int(trim(value).replace(",", "")) if is_doubtful else None


def has_decimal_comma(value: Any) -> bool:
    """Whether it is a number such as `0,5`, which shows what the commas in its column mean."""
    return isinstance(value, str) and "," in value and is_number(value) and not thousands(value)


def doubtful_comma(value: str, what: str = "the weight") -> InputError:
    cause = f"the comma in {what} {quote(value)} may mark decimals or thousands"
    return InputError(f"{cause}; write decimals with a point, and thousands with nothing")


class Codes:
    """The values of `--missing`. The code 0 matches 0, 0.0, "0" and "0.0" alike."""

    def __init__(self, codes: Iterable[str] | None) -> None:
        self._texts = set(map(trim, codes or ()))
        self._numbers = {as_weight(text) for text in self._texts if is_number(text)}

    def __contains__(self, value: Any) -> bool:
        if isinstance(value, str) and not is_number(trim(value)):
            return trim(value) in self._texts
        try:
            return bool(self._numbers) and as_weight(value) in self._numbers
        except ValueError:
            return False


def are_weights(values: Iterable[Any]) -> bool:
    """Whether a column or an attribute with these values is a choice: some of them are numbers."""
    for value in values:
        try:
            if as_weight(value) is not None:
                return True
        except ValueError:
            continue
    return False


def choose_weight(reading: Reading, names: Iterable[str], numeric: Iterable[str]) -> str:
    """Of the edges' attributes: the user's, the one called `weight`, or the only numeric one."""
    names, numeric = list(names), list(numeric)
    wanted = "weight" if reading.weight is None else str(reading.weight)
    for key in (str, str.casefold):
        if found := [name for name in names if key(name) == key(wanted)]:
            return found[0]
    if reading.weight is not None:
        hint = suggest(wanted, names) if names else "they have no attributes"
        raise InputError(f"the edges have no {wanted!r} to take as their weight; {hint}")
    if len(numeric) > 1:
        choices = listed(list(map(quote, numeric)), 12)
        raise InputError(f"the weight could be any of {choices}; say which with --weight")
    if not numeric:
        raise no_weights(reading)
    return numeric[0]


def table_weight(
    reading: Reading, names: Iterable[str], numeric: Iterable[str], has_lists: bool
) -> str | None:
    """The weight of a table, if a flag looks at it. `--missing` alone does without one."""
    if reading.needs_weight or reading.weight is not None:
        return choose_weight(reading, names, numeric)
    # Beside several partners, a number is more likely the age of whoever names them.
    with suppress(InputError):
        if reading.missing:
            return choose_weight(reading, names, () if has_lists else numeric)
    return None


def no_weights(reading: Reading) -> InputError:
    if reading.repeats and reading.needs_weight:
        return InputError(f"--repeats {reading.repeats} {_NO_WEIGHTS}; count needs none")
    if reading.needs_weight:
        return InputError(f"--min-weight {_NO_WEIGHTS}; --repeats count makes them from repeats")
    return InputError(f"--missing {_NO_WEIGHTS}")


def tell_if_complete(graph: Graph, reading: Reading) -> Graph:
    """A source with a weight for every pair says nothing once the weights are dropped."""
    if not graph.dropped.weights or reading.min_weight is not None or graph.n < 3:
        return graph
    pairs = graph.n * (graph.n - 1) // 2
    if reading.two_mode and (side := graph.degree(0)):
        others = graph.n - side
        if all(graph.degree(v) == others for v in graph.neighbors(0)):
            pairs = side * others
    if graph.m < pairs:
        return graph
    note = "without its weights the graph is complete; --min-weight X keeps the heavier edges"
    return graph.with_notes(f"{note} (min_weight= in Python and in a sweep)")


class Threshold:
    """Judges the edges one by one. An edge without a weight is left out, and `notes` says so."""

    def __init__(self, least: float, name: str | None = None) -> None:
        self.least, self.name = least, name
        self.weighed = self.missing = 0
        self._has_decimal_commas = False
        self._doubtful: str | None = None

    def keeps(self, value: Any, line: int | None = None) -> bool:
        try:
            weight = as_weight(value)
        except ValueError:
            raise bad_line(line, f"the weight {quote(str(value))} is not a number") from None
        if weight is None:
            self.missing += 1
            return False
        self.weighed += 1
        if isinstance(value, str) and "," in value:
            if (large := thousands(value)) is None:
                self._has_decimal_commas = True
            elif (weight >= self.least) != (large >= self.least):
                self._doubtful = value
        return weight >= self.least

    def notes(self) -> list[str]:
        """Call this after the last edge. It refuses a source in which no edge had a weight."""
        if self.missing and not self.weighed:
            raise InputError(f"--min-weight {_NO_WEIGHTS}")
        if self._doubtful and not self._has_decimal_commas:
            raise doubtful_comma(self._doubtful)
        of = f" by {quote(self.name)}" if self.name else ""
        notes = [f"kept the edges that weigh at least {self.least:.15g}{of}"]
        if self.missing:
            notes.append(f"left out {counted(self.missing, 'edge')} without a weight")
        return notes
