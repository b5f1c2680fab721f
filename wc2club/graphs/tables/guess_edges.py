"""Guessing the layout of an edge list: SNAP, KONECT, CSV, TSV and whatever has an edge per row.

The head of the table proposes a layout, and a pass over all rows tries it. Each function in
`_REVISIONS` then mends one thing that the head could not show. Most tables need just that one pass.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from wc2club.core import _text
from wc2club.graphs.files.text import bad_line
from wc2club.graphs.labels import are_integers
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables import columns as named
from wc2club.graphs.tables.guess_header import HeaderSearch
from wc2club.graphs.tables.layout import Layout, Row
from wc2club.graphs.tables.read_edges import Edges, row_values
from wc2club.graphs.tables.table import HASHTAG, Table
from wc2club.graphs.weights import are_weights, table_weight
from wc2club.problem import InputError

#: Columns whose values are compared. Ends stand near the left, and each column costs time.
SAMPLED = 16
#: Rows and comments that are searched for weights and direction, which only a note reports.
_GLANCED = 20
_ARROWS = {"-", "--", "->", "<->", "=>", "\u2192"}
_DIRECTED = re.compile(r"\b(?<!not )directed\b", re.IGNORECASE)


class Guess(NamedTuple):
    """A layout, and the pass over the table that tried it."""

    table: Table
    reading: Reading
    layout: Layout
    edges: Edges


def guess_edges(table: Table, reading: Reading) -> Guess:
    if reading.columns and table.rows:
        # Most rows are no comments, although a column such as a colour or a ticket starts with #.
        top = table.rows[0]
        below = (table.dialect.split(row.text) for row in table.tagged if row.line > top.line)
        if sum(len(cells) == len(top.cells) for cells in below) >= len(table.rows):
            table = table.with_tags_as_names()
    guess = _try(table, reading, _propose(table, reading))
    for revise in _REVISIONS:
        guess = revise(guess)
    return guess


def _propose(table: Table, reading: Reading, known: Collection[str] = ()) -> Layout:
    """The header, then the columns that the flags give, and then a guess of any ends left open."""
    search = HeaderSearch(table, reading, known)
    first, header, maybe_header = search.find()
    if not (body := table.rows[first:]):
        raise InputError("the file holds no edges")
    headings = header.cells if header else []
    if header and search.lacks_corner(header, body):
        headings = ["", *headings]
    names = headings or search.commented_header(body[0])
    pair, is_bipartite = named.named_pair(names), table.konect_kind() == "bip"
    layout = Layout(
        dialect=table.dialect,
        margin=table.margin,
        header=header,
        names=names,
        first_line=body[0].line,
        maybe_header=maybe_header and not pair,
        two_mode=is_bipartite,
        marks_sides=is_bipartite,
    )
    filled = {i for cells in (headings, *(r.cells for r in body)) for i, c in enumerate(cells) if c}
    if search.spaced and " {" in body[0].text:  # networkx's weights are items, and no column
        reading = replace(reading, weight=None)
    layout = named.with_column_flags(layout, reading, max(filled) + 1)
    if layout.ends:
        return layout
    free = named.vertex_columns(headings, sorted(filled - {layout.weight}))
    if not header and len(free) > 2 and all(row.cell(1) in _ARROWS for row in body):
        del free[1]
    if pair:
        rivals = [] if header and named.keyword_pair(names) else [i for i in free if i < min(pair)]
        return replace(layout, ends=pair, chosen_by="names", rivals=rivals)
    if header and len(free) < 2:
        raise bad_line(header.line, f"the header has no two columns of vertices; {named.PICK}")
    return replace(layout, ends=tuple(free[:2]) if free[1:] else (0, 1), rivals=free[2:])


def _try(table: Table, reading: Reading, layout: Layout) -> Guess:
    """Sampling a column takes time, so the pass samples only what the doubts will look at."""
    is_named = layout.header and layout.chosen_by != "position" and not layout.rivals
    start = 0 if layout.header or table.width > 2 else 2
    stop = 0 if is_named or table.konect_kind() else layout.margin + SAMPLED
    return Guess(
        table, reading, layout, Edges(table.content, layout, (layout.margin + start, stop))
    )


def _comments_are_edges(guess: Guess) -> Guess:
    """If a target anywhere is a hashtag such as `#jazz`, the line `#rock bo` is an edge too."""
    table, reading, _, edges = guess
    has_tags = (table.tagged or edges.scan.first_tagged) and "\0#" in edges.joined
    if has_tags and any(HASHTAG.fullmatch(edges.names[v]) for v in set(paced(edges.ends[1::2]))):
        table = table.with_tags_as_names()
        return _try(table, reading, _propose(table, reading))
    return guess


def _titles_are_edges(guess: Guess) -> Guess:
    """A row that was skipped as a title or a header may be an edge, if later rows use its names."""
    table, reading, layout, edges = guess
    skipped = (row for row in table.rows if row.line < layout.first_line)
    above = {cell for row in skipped for cell in row.cells[:SAMPLED] if cell}
    known = above.intersection(paced(edges.names)) if above else ()
    if known and (revised := _propose(table, reading, known)) != layout:
        return _try(table, reading, revised)
    return guess


def _names_are_missing_values(guess: Guess) -> Guess:
    """Such as `NA` among numbers, a bare `NA` among R's quoted names, or `-` below a header."""
    table, reading, layout, edges = guess
    if reading.trusts_edges or not (marks := edges.missing_marks):
        return guess
    others = (name for name in edges.names if name not in marks)
    if layout.has_nominations:
        sources = {edges.names[v] for v in set(paced(edges.ends[::2]))}
        marks = [mark for mark in marks if mark not in sources]
    elif not (len(marks) + 1 < len(edges.names) and are_integers(others)):
        is_quoted = edges.scan.has_quoted_name and not edges.scan.has_bare_name
        marks = [m for m in marks if (m == "NA" and is_quoted) or (m == "-" and layout.names)]
    if not marks:
        return guess
    layout = replace(layout, missing=marks)
    # Databases such as BioGRID name each end in several ways, and the second may have no gaps.
    if layout.chosen_by == "names" and len(pairs := named.numbered_pairs(layout.names)) > 1:
        second = _try(table, reading, replace(layout, ends=pairs[1], rivals=()))
        scan, count = second.edges.scan, len(second.edges.names or set(paced(second.edges.ends)))
        if not (scan.incomplete or scan.first_short) and count + len(marks) >= len(edges.names):
            return second
    return _try(table, reading, layout)


def _first_row_is_counts(guess: Guess) -> Guess:
    """In `3 3 / 1 2 / 2 3 / 1 3`, the first row announces three vertices and three edges."""
    counts, edges = possible_counts(guess), guess.edges
    is_exact = counts and counts.m == edges.scan.rows - 1 and counts.is_odd_as_edge
    if counts and is_exact and (vertices := counts.vertices(edges)):
        edges.ends = edges.ends[2:]  # which saves another pass
        return guess._replace(layout=replace(guess.layout, vertices=vertices))
    return guess


def _has_weights_or_direction(guess: Guess) -> Guess:
    """Further numbers are weights, and the word `directed` in a cell or a comment is believed."""
    table, _, layout, _ = guess
    skipped = {*layout.ends, *(i for i, n in enumerate(layout.names) if named.is_row_number(n))}
    body = table.rows_from(layout.first_line)[1 if layout.vertices else 0 : _GLANCED]
    cells = {cell for row in body for i, cell in enumerate(row.cells) if i not in skipped}
    remarks = "\n".join([*cells, *(comment.text for comment in table.comments[:_GLANCED])])
    directed = table.konect_kind() == "asym" or bool(_DIRECTED.search(remarks))
    weighted = are_weights(cells) or any("'weight': " in row.text for row in body)
    return guess._replace(layout=replace(layout, directed=directed, weighted=weighted))


#: From the coarsest to the finest: which lines are rows, which rows are edges, what cells mean.
_REVISIONS = (
    _comments_are_edges,
    _titles_are_edges,
    _names_are_missing_values,
    _first_row_is_counts,
    _has_weights_or_direction,
)


class Counts(NamedTuple):
    """A first row `n m`, `n n m` (as of a square matrix), or `n m` and some third number."""

    n: int
    m: int
    is_square: bool
    has_third: bool

    @property
    def is_odd_as_edge(self) -> bool:
        """As an edge, the row would join the largest vertex to itself or to a yet larger one."""
        return self.m >= self.n or self.is_square

    def vertices(self, edges: Edges) -> range | None:
        """0..n-1 or 1..n, if the later rows name no others."""
        low, high = _text.id_range(edges.ends[2:])
        first = min(low, 1)
        covers = first >= 0 and high < first + self.n and not self.has_third
        return range(first, first + self.n) if covers else None


def possible_counts(guess: Guess) -> Counts | None:
    """The first row, if the table is one of numbers that states its counts nowhere else."""
    table, reading, layout, edges = guess
    cells = table.rows_from(layout.first_line)[0].cells
    if reading.trusts_edges or layout.header or table.konect_kind() or table.stated_edges():
        return None
    if layout.ends != (0, 1) or edges.names or edges.scan.first_short or len(edges.ends) <= 2:
        return None
    if len(cells) > 3 or not all(cell.isascii() and cell.isdigit() for cell in cells):
        return None
    n, second, *third = (int(cell[:19]) for cell in cells)
    if third and n == second:
        return Counts(n, third[0], is_square=True, has_third=False)
    return Counts(n, second, is_square=False, has_third=bool(third))


def with_value_flags(guess: Guess) -> Layout:
    """The layout with the flags for two modes, a least weight and attributes."""
    table, reading, layout, _ = guess
    named.check_weight(layout)
    layout = replace(layout, two_mode=layout.two_mode or reading.two_mode)
    if not (reading.changes_edges or reading.attributes):
        return layout
    body = table.rows_from(layout.first_edge_line)
    layout = replace(layout, others=_other_columns(layout, body), min_weight=reading.min_weight)
    # In `1 2 0.5` without a header, and in any KONECT file, the third column is the weight.
    third = None if layout.names else layout.others.get(2)
    if third and (table.konect_kind() or _numeric(layout, body) == [third]):
        layout = replace(layout, others={**layout.others, 2: "weight"})
    columns = {name: i for i, name in layout.others.items()}
    names = [*columns, *(name for row in body for name in row_values(layout, row))]
    layout = replace(layout, attributes=reading.attributes and bool(names))
    if layout.weight is not None:
        return replace(layout, weight_name=layout.others.get(layout.weight, ""))
    has_lists = layout.has_nominations or bool(reading.split)
    if (name := table_weight(reading, names, _numeric(layout, body), has_lists)) is not None:
        return replace(layout, weight=columns.get(name), weight_name=name)
    return layout


def _other_columns(layout: Layout, body: list[Row]) -> dict[int, str]:
    """The names of the columns beside the ends. One without a name of its own goes by number."""
    others: dict[int, str] = {}
    for i in range(max(len(layout.names), *(len(row.cells) for row in body))):
        name = layout.names[i] if i < len(layout.names) else ""
        is_index = i == 0 and layout.names and not name  # the row numbers of R and pandas
        if i not in layout.ends and not is_index:
            is_own = name and name not in others.values()
            others[i] = name if is_own else f"column {layout.number(i)}"
    return others


def _numeric(layout: Layout, body: list[Row]) -> list[str]:
    """The names that could be the weight, for all that these rows say."""
    rows = [row_values(layout, row) for row in body]
    names = (n for n in dict.fromkeys(n for row in rows for n in row) if not named.is_row_number(n))
    return [name for name in names if are_weights(row.get(name) for row in rows)]
