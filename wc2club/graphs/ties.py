"""From the ties that a source lists to the edges that the flags keep. All sources share this.

The steps are `--missing` (on the weights), `--where`, `--repeats`, `--mutual` and `--min-weight`.
They keep every vertex. Before them, `partners.py` finds the ties in the cells of a table.
"""

import math
import operator
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, compress, starmap
from typing import Any, NamedTuple, TypeVar

from wc2club.graphs.conditions import Condition, parse_condition
from wc2club.graphs.files.text import quote
from wc2club.graphs.graph import Graph, counted
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.weights import (
    Codes,
    Threshold,
    as_weight,
    doubtful_comma,
    has_decimal_comma,
    is_gap,
    no_weights,
    thousands,
)
from wc2club.problem import InputError
from wc2club.spelling import suggest

_Result = TypeVar("_Result")


@dataclass(frozen=True, kw_only=True)
class Ties:
    """What a source lists, with direction and repeats. The values belong to its rows."""

    #: u0, v0, u1, v1, ..., in which `first` is vertex 0.
    ends: memoryview
    first: int = 0
    #: The row of each tie. A row of nominations has several.
    rows: Sequence[int]
    #: What a row is called: "row", "edge" or "cell".
    noun: str
    #: Where a row stands, such as "line 5".
    place: Callable[[int], str]
    #: The names of the columns, and the function that gives a column's value in each row.
    names: Sequence[str] = ()
    column: Callable[[str], Sequence[Any]]
    #: The name of the weight, if a flag needs one, and whether there could have been another.
    weight: str | None = None
    names_weight: bool = True
    #: Whether `--missing` has already matched a partner.
    had_codes: bool = False


class Selection(NamedTuple):
    """The graph and the ties that made it, each with its row, or with its weight once merged."""

    graph: Graph
    ends: memoryview
    rows: list[int]
    weights: list[float] | None


def select(graph: Graph, ties: Ties, reading: Reading) -> Selection:
    """`graph` is that of all the ties."""
    if reading.needs_weight and ties.weight is None:
        raise no_weights(reading)
    notes: list[str] = []
    kept: Sequence[int] = range(len(ties.rows))
    if reading.missing and ties.weight is not None:
        kept = _in_rows(ties, kept, _without_codes(ties, ties.weight, reading, notes))
    if reading.missing and len(kept) == len(ties.rows) and not ties.had_codes:
        advice = "" if ties.weight else "; if it marks weights, name their column with --weight"
        notes.append(f"--missing matched nothing{advice}")
    if reading.where:
        kept = _in_rows(ties, kept, _where(ties, reading, notes))
    # Merging forgets the directions, so this comes first. The result is the same in either order.
    if reading.mutual:
        kept = _mutual(ties, kept, notes)
    weights = None
    if reading.repeats:
        kept, weights = _merged(ties, kept, reading, notes)
    if reading.min_weight is not None:
        keeps = _heavy(ties, kept, weights, reading.min_weight, notes)
        kept, weights = list(compress(kept, keeps)), weights and list(compress(weights, keeps))
    ends = memoryview(array("q", chain.from_iterable(paced(_pairs(ties, kept)))))
    chosen = Graph.from_ends(ends, graph.labels, first=ties.first, directed=True)
    dropped = graph.dropped
    if reading.mutual or reading.repeats:
        dropped = replace(dropped, repeated_edges=chosen.dropped.repeated_edges)
    if reading.repeats or reading.min_weight is not None:
        dropped = replace(dropped, weights=True)
    chosen = replace(chosen, dropped=dropped, notes=(*graph.notes, *notes))
    return Selection(chosen, ends, list(map(ties.rows.__getitem__, kept)), weights)


def find_column(name: str, names: Sequence[str]) -> str | None:
    """An exact match goes before one that ignores case. A column without a name has a number."""
    for key in (str, str.casefold):
        if found := [known for known in names if key(known) in (key(name), f"column {name}")]:
            return found[0]
    return None


def _pairs(ties: Ties, kept: Sequence[int]) -> Iterable[tuple[int, int]]:
    sources, targets = ties.ends[::2], ties.ends[1::2]
    if isinstance(kept, range):  # all of them
        return zip(sources, targets, strict=True)
    return zip(map(sources.__getitem__, kept), map(targets.__getitem__, kept), strict=True)


def _in_rows(ties: Ties, kept: Sequence[int], passes: Sequence[bool]) -> list[int]:
    return [tie for tie in paced(kept) if passes[ties.rows[tie]]]


def _judged(cells: Sequence[Any], judge: Callable[[Any], _Result]) -> list[_Result]:
    """Most columns repeat a few texts, so each text is judged once."""
    texts = dict.fromkeys(cell for cell in paced(cells) if type(cell) is str)
    known = {text: judge(text) for text in paced(texts)}
    return [known[cell] if type(cell) is str else judge(cell) for cell in paced(cells)]


def _row_of(cells: Sequence[Any], cell: Any) -> int:
    return next(row for row, other in enumerate(cells) if other is cell)


def _without_codes(ties: Ties, weight: str, reading: Reading, notes: list[str]) -> list[bool]:
    codes = Codes(reading.missing)
    passes = _judged(ties.column(weight), lambda cell: cell not in codes)
    if left_out := passes.count(False):
        notes.append(f"left out {counted(left_out, ties.noun)} whose {quote(weight)} is --missing")
    return passes


def _where(ties: Ties, reading: Reading, notes: list[str]) -> list[bool]:
    conditions, more = list(map(parse_condition, reading.where)), list[str]()
    verdicts = [_verdicts(ties, condition, reading, more) for condition in conditions]
    passes = list(map(all, zip(*verdicts, strict=True)))
    where = " and ".join(condition.text for condition in conditions)
    notes += [f"kept {sum(passes)} of {counted(len(passes), ties.noun)}, where {where}", *more]
    return passes


def _verdicts(ties: Ties, condition: Condition, reading: Reading, notes: list[str]) -> list[bool]:
    """Whether the condition holds in each row."""
    if (name := find_column(condition.column, ties.names)) is None:
        hint = suggest(condition.column, ties.names) if ties.names else "the edges have no values"
        if reading.repeats:
            hint += "; --min-weight tests the result of --repeats"
        raise InputError(f"--where finds no column {quote(condition.column)}; {hint}")
    cells, codes, doubtful = ties.column(name), Codes(reading.missing), []

    def holds(cell: Any) -> bool:
        try:
            verdict = condition.holds(cell)
        except ValueError as expected:
            if cell in codes:
                return False
            cause = f"{quote(str(cell))} is not {expected}, which {quote(condition.text)} needs"
            raise InputError(f"{ties.place(_row_of(cells, cell))}: {cause}") from None
        is_numeric = condition.number is not None
        if is_numeric and (large := thousands(cell)) and condition.holds(large) != verdict:
            doubtful.append(cell)
        return verdict

    verdicts = _judged(cells, holds)
    if doubtful and not any(map(has_decimal_comma, paced(cells))):
        raise doubtful_comma(doubtful[0], "the value")
    if condition.is_order and (gaps := sum(_judged(cells, is_gap))):
        notes.append(f"left out {counted(gaps, ties.noun)} without a value for {quote(name)}")
    if not condition.is_order and cells and set(verdicts) == {condition.sign == "!="}:
        hint = suggest(condition.value, list(dict.fromkeys(map(str, cells[:1000])))[:12])
        notes.append(f"no {ties.noun} has {quote(condition.value)} as its {quote(name)}; {hint}")
    return verdicts


def _mutual(ties: Ties, kept: Sequence[int], notes: list[str]) -> list[int]:
    named = {(u, v) for u, v in paced(_pairs(ties, kept)) if u != v}
    returned = sum((v, u) in named for u, v in paced(named)) // 2
    notes.append(f"kept {returned} of {counted(len(named) - returned, 'pair')} as mutual")
    return list(compress(kept, ((v, u) in named for u, v in paced(_pairs(ties, kept)))))


def _merged(
    ties: Ties, kept: Sequence[int], reading: Reading, notes: list[str]
) -> tuple[list[int], list[float]]:
    """The first tie of each pair, and the pair's weight."""
    kept = list(compress(kept, starmap(operator.ne, _pairs(ties, kept))))
    numbers: list[Any] = []
    how = "their number"
    if reading.needs_weight and ties.weight is not None:
        by_row = _numbers(ties, ties.weight, kept)
        weighed = [tie for tie in paced(kept) if by_row[ties.rows[tie]] is not None]
        if kept and not weighed:
            raise no_weights(reading)
        if gaps := len(kept) - len(weighed):
            notes.append(f"left out {counted(gaps, 'tie')} without a weight")
        kept, numbers = weighed, [by_row[ties.rows[tie]] for tie in paced(weighed)]
        how = f"the {reading.repeats} of {quote(ties.weight)}"
    pairs = [u << 32 | v if u < v else v << 32 | u for u, v in _pairs(ties, kept)]
    firsts = dict(zip(reversed(pairs), reversed(kept), strict=True))
    weights: dict[int, Any] = Counter(paced(pairs))
    if numbers:
        groups = defaultdict(list)
        for pair, number in paced(zip(pairs, numbers, strict=True)):
            groups[pair].append(number)
        weights = {pair: _merge(group, reading.repeats) for pair, group in paced(groups.items())}
    merged = f"merged {counted(len(kept), 'tie')} into {counted(len(weights), 'edge')}"
    notes.append(f"{merged}, with {how} as the weight")
    return list(map(firsts.__getitem__, weights)), list(weights.values())


def _numbers(ties: Ties, name: str, kept: list[int]) -> list[float | None]:
    """The weight in each row that is still needed."""
    needed = set(map(ties.rows.__getitem__, kept))
    cells = [cell if row in needed else None for row, cell in enumerate(paced(ties.column(name)))]

    def number(cell: Any) -> float | None:
        try:
            return as_weight(cell)
        except ValueError:
            cause = f"the weight {quote(str(cell))} is not a number"
            raise InputError(f"{ties.place(_row_of(cells, cell))}: {cause}") from None

    commas = (cell for cell in paced(cells) if type(cell) is str and "," in cell)
    doubtful = next(filter(thousands, commas), None)
    if doubtful and not any(map(has_decimal_comma, paced(ties.column(name)))):
        raise doubtful_comma(doubtful)
    return _judged(cells, number)


def _merge(numbers: list[float], how: str | None) -> float:
    if how == "max" or len(numbers) == 1:
        return max(numbers)
    total = float(sum(numbers))
    with suppress(ValueError, OverflowError):  # such as of inf and -inf
        total = math.fsum(numbers)
    merged = total / len(numbers) if how == "mean" else total
    # 0.7 + 0.1 is just below 0.8 in binary, and would fail `--min-weight 0.8`.
    return merged if merged.is_integer() else float(f"{merged:.15g}")


def _heavy(
    ties: Ties, kept: Sequence[int], merged: list[float] | None, least: float, notes: list[str]
) -> Sequence[int]:
    """Whether each tie weighs enough."""
    if merged is not None:
        notes += Threshold(least).notes()
        return [weight >= least for weight in merged]
    threshold = Threshold(least, ties.weight if ties.names_weight else None)
    cells, keeps = ties.column(str(ties.weight)), bytearray()
    for row in paced(map(ties.rows.__getitem__, kept)):
        try:
            keeps.append(threshold.keeps(cells[row]))
        except InputError as error:
            raise InputError(f"{ties.place(row)}: {error}") from None
    notes += threshold.notes()
    return keeps
