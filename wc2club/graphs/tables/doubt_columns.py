"""What the values of the whole table say against the columns that were guessed for the ends.

Each doubt yields its cause, if it has one. Its docstring starts with a table that it catches, with
" / " between the rows, and a test reads that table.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Self

from wc2club.graphs.files.text import MISSING, decode_cells, is_number, listed, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.tables.columns import PICK
from wc2club.graphs.tables.guess_edges import SAMPLED, Guess

_DECIMAL = re.compile(r"-?[0-9]+[.,][0-9]+([eE][-+]?[0-9]+)?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}\b.*|[0-9]{1,2}(/[0-9]{1,2}/|:)[0-9]{2}.*")
_WEIGHT_OR_TIME = "a column that would hold vertices looks like a weight or a time"
#: Distinct values per row from which a column is a key, if their number is only estimated.
_NEARLY_ALL = 0.85
#: Vertices per row from which hardly a name comes twice. With none twice, there are 2.
_UNRELATED = 1.8


class _Column:
    """`head` has its first cells, and `values` one in 2**level of all its distinct values."""

    def __init__(self, head: list[str], level: int, values: bytes) -> None:
        self.head = head = [cell for cell in head if cell and cell not in MISSING]
        self.level, self.values = level, set(decode_cells(values)) - MISSING
        self.distinct = len(self.values) << level
        self.is_numeric = all(map(is_number, head))
        self.is_decimal = self.is_numeric and any(map(_DECIMAL.fullmatch, head))
        self.is_time = bool(head) and all(map(_DATE.fullmatch, head))
        self.is_measure = self.is_decimal or self.is_time
        counting = list(map(str, range(len(head) + 1)))
        self.counts_up = len(head) > 5 and head in (counting[1:], counting[:-1])
        #: The usual length of its numbers, or 0 for words.
        self.digits = sorted(map(len, head or [""]))[len(head) // 2] if self.is_numeric else 0

    def shared(self, other: Self) -> int:
        """The estimated number of values that both columns have."""
        both = len(self.values & other.values) << max(self.level, other.level)
        return min(both, self.distinct, other.distinct)

    def likeness(self, other: Self) -> float:
        """The Jaccard index of their values: 0 if they share none, and 1 if they share all."""
        return (both := self.shared(other)) / max(self.distinct + other.distinct - both, 1)


class Evidence:
    """What the checks look at: a guess, the first rows below the header, and sampled columns."""

    def __init__(self, guess: Guess) -> None:
        self.guess, self.scan = guess, guess.edges.scan
        self.table, self.reading, self.layout, self.edges = guess
        self.body = self.table.rows_from(self.layout.first_line)
        self._columns: dict[int, _Column] = {}

    def column(self, i: int) -> _Column:
        if i not in self._columns:
            head = [row.cell(i) for row in self.body]
            self._columns[i] = _Column(head, *self.scan.sample(i + self.layout.margin))
        return self._columns[i]

    @property
    def ends(self) -> list[_Column]:
        return list(map(self.column, self.layout.ends[:2]))

    @property
    def rivals(self) -> list[_Column]:
        return list(map(self.column, self.layout.rivals[:SAMPLED]))

    def source_is_key(self, graph: Graph) -> bool:
        """Whether each row has another source."""
        source = self.ends[0]
        least = (_NEARLY_ALL if source.level else 1) * self.scan.sampled
        return graph.n >= self.scan.rows > 2 and source.distinct >= least


def causes(found: Evidence, graph: Graph) -> Iterator[str]:
    """Why the two columns may not be the ends of edges, the clearest cause first."""
    for doubt in OF_ANY_ENDS:
        yield from doubt(found, graph)
    if found.layout.chosen_by == "position":
        for doubt in OF_UNNAMED_ENDS:
            yield from (f"{cause}; {_pick(found)}" for cause in doubt(found, graph))


def _pick(found: Evidence) -> str:
    """The advice that suggests no columns, but lists them."""
    names = found.layout.names if found.layout.header else []
    columns = [f"{found.layout.number(i)} {quote(name)}" for i, name in enumerate(names) if name]
    more = " (A,B,C,... joins A to each of the others)" if len(columns) > 2 else ""
    return f"{PICK}{more}; the columns are {listed(columns, 24)}" if columns else PICK


def _all_pairs(found: Evidence, graph: Graph) -> Iterator[str]:
    """`a,b,1 / a,c,0 / a,d,0 / b,c,1 / b,d,0 / c,d,1`"""
    is_complete = graph.n > 3 and graph.m >= graph.n * (graph.n - 1) // 2
    is_told = found.reading.min_weight is not None or found.reading.missing or found.reading.where
    if is_complete and len(found.body[0].cells) > 2 and not is_told:
        zeros = [row.cells[-1].lower() in ("0", "0.0", "false") for row in found.body]
        if len(zeros) < 4 * sum(zeros) and not all(zeros):
            yield "every pair has a row, and many have a zero; pass --min-weight to drop those"


def _rival_columns(found: Evidence, graph: Graph) -> Iterator[str]:
    """`Ann,likes,Bo / Bo,likes,Cy / Cy,knows,Ann`

    The two ends are drawn from one set of names, unless the graph is two-mode.
    """
    layout, likelier = found.layout, []
    if not layout.rivals:
        return
    for i, j in combinations(sorted([*layout.ends, *layout.rivals[: SAMPLED - 2]]), 2):
        a, b, has_end = found.column(i), found.column(j), i in layout.ends or j in layout.ends
        if _are_likelier_ends(found, a, b, has_end):
            likelier.append((has_end, a.shared(b), i, j))
    if not likelier:
        return
    *_, i, j = max(likelier, key=lambda pair: pair[:2])
    a, b = found.column(i), found.column(j)
    # Small ids share values with counts by chance, and two properties with each other.
    are_long = min(a.digits, b.digits) > 2 and a.likeness(b) >= 0.25
    are_alike = are_long or not (a.digits or b.digits)
    cause = "share more values than columns {} and {}".format(*map(layout.number, layout.ends))
    if are_alike and sum(has_end for has_end, *_ in likelier) == 1:
        i, j = layout.number(i), layout.number(j)
        advice = f"if they hold the ends of the edges, pass --columns {i},{j}"
        yield f"columns {i} and {j} {cause}; {advice}"
    else:
        yield f"other columns {cause}; {_pick(found)}"


def _are_likelier_ends(found: Evidence, a: _Column, b: _Column, has_end: bool) -> bool:
    """`has_end` says that one of the two columns is a proposed end."""
    s, t = found.ends
    if a.is_measure or b.is_measure or (a is s and s.counts_up):
        return False
    clearly = a.likeness(b) >= max(0.5, 2 * s.likeness(t)) and a.shared(b) > 2
    # Small numbers are ids in one column and weights in another, and meet by chance.
    if b.digits == 1 and t.digits:
        clearly &= a is t and not s.shared(t) and s.distinct > 1 and s.digits != 1
    elif has_end and not s.shared(t):
        clearly |= not (b.digits and t.digits) or (a is t and min(a.digits, b.digits) > 2)
    clearly &= has_end or a.distinct > max(t.distinct, 4)
    return clearly and a.shared(b) > s.shared(t)


OF_ANY_ENDS = (_all_pairs, _rival_columns)


def _weight_as_end(found: Evidence, graph: Graph) -> Iterator[str]:
    """`1,0.5 / 2,0.7 / 1,0.9`"""
    s, t = found.ends
    if s.is_decimal != t.is_decimal:
        yield _WEIGHT_OR_TIME


def _time_as_end(found: Evidence, graph: Graph) -> Iterator[str]:
    """`1020,1,5 / 1040,1,6 / 1040,2,6`"""
    s, t = found.ends
    # Sensors log at a fixed step, such as every 20 seconds.
    is_clock = s.digits > 3 and s.distinct > 1 and all(cell[-1] == "0" for cell in s.head)
    if found.rivals and (s.is_time or t.is_time or (is_clock and not s.shared(t))):
        yield _WEIGHT_OR_TIME


def _sources_with_colons(found: Evidence, graph: Graph) -> Iterator[str]:
    """`1: 2 / 2: 3 / 3: 1`"""
    sources = found.ends[0].head
    if sources and all(cell.endswith(":") for cell in sources):
        yield "the rows look like lists of neighbours"


def _unrelated_rows(found: Evidence, graph: Graph) -> Iterator[str]:
    """`person,age / Ann,31 / Bo,45 / Cy,27`"""
    rows = found.scan.rows
    if found.layout.header and rows > 2 and (not graph.m or graph.n > _UNRELATED * rows):
        yield "hardly two rows share a name, as in a table of vertices or records"


def _keyed_records(found: Evidence, graph: Graph) -> Iterator[str]:
    """`person,town,age / Ann,Rome,31 / Bo,Rome,45 / Cy,Oslo,27 / Di,Oslo,52`"""
    (s, t), layout = found.ends, found.layout
    names = [name.lower() for name in layout.names] if layout.header else []
    is_index = s.digits and names[layout.ends[0] :][:1] == [""]
    has_ids = is_index or "id" in names or "label" in names
    if found.source_is_key(graph) and not s.shared(t) and (has_ids or (found.rivals and names)):
        yield "each row has a key of its own, as in a table of vertices or records"


def _columns_all_alike(found: Evidence, graph: Graph) -> Iterator[str]:
    """`1,2,3,1,2 / 2,3,1,3,1 / 3,1,2,2,3`"""
    s, t = found.ends
    numeric = (c for c in found.rivals if c.is_numeric)
    alike = sum(2 * max(c.likeness(s), c.likeness(t)) >= s.likeness(t) for c in numeric)
    is_wide = alike > (1 if graph.dropped.loops > 1 + found.scan.rows / 10 else 2)
    if is_wide and (s.shared(t) or s.is_decimal):
        yield "all columns hold the same kind of numbers, as in a matrix"


def _row_numbers(found: Evidence, graph: Graph) -> Iterator[str]:
    """`0,5,6 / 1,6,7 / 2,5,7 / 3,7,8 / 4,8,9 / 5,9,5`"""
    s, t = found.ends
    has_whole_third = any(c.digits and not c.is_decimal for c in found.rivals[:1])
    # A path or a cycle with weights counts up too.
    is_path = t.head[:-1] == s.head[1:] or t.head[1:] == s.head[:-1]
    if found.source_is_key(graph) and s.counts_up and has_whole_third and not is_path:
        yield "the first column counts up, like row numbers or the owners of lists"


def _property_as_end(found: Evidence, graph: Graph) -> Iterator[str]:
    """`Ann,likes,tea / Ann,likes,jazz / Bo,likes,tea / Bo,hates,golf`

    A two-mode graph is believed only if no other column could be one of its sides.
    """
    s, t = found.ends
    numbers_fit = s.digits and not t.digits  # as in `7 likes 8`
    rich = [c for c in found.rivals if not c.is_measure and (not c.digits or numbers_fit)]
    if not rich or s.shared(t):
        return
    if found.source_is_key(graph) or rich[0].distinct > t.distinct <= max(s.distinct, 3):
        yield "the second column is more like a property or a relation than like vertices"


def _second_like_third(found: Evidence, graph: Graph) -> Iterator[str]:
    """`7,101,201 / 7,102,202 / 8,101,203 / 8,103,201`"""
    s, t = found.ends
    if not found.rivals or s.shared(t):
        return
    third = found.rivals[0]
    is_twin = s.digits != t.digits == third.digits not in (1, 2) and not third.is_measure
    if is_twin and 2 * third.distinct > max(t.distinct, 4):
        yield "the second column is more like the third than like the first"


#: About ends that only their position has chosen: weights, times, relations and keys are none.
OF_UNNAMED_ENDS = (
    _weight_as_end,
    _time_as_end,
    _sources_with_colons,
    _unrelated_rows,
    _keyed_records,
    _columns_all_alike,
    _row_numbers,
    _property_as_end,
    _second_like_third,
)
