"""The checks of an edge list that has been read. Each yields notes, or raises a refusal.

No check depends on another. Their order is that of the notes, and the first refusal is told.
A check's docstring starts with a table that it catches, with " / " between the rows; a test reads
that table. `--format edgelist` waives a refusal, or turns it into a note.
"""

from collections.abc import Iterator
from itertools import chain

from wc2club.graphs.files.counts import vertex_count, wrong_count
from wc2club.graphs.files.text import bad_line, decode, is_number, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables import doubt_columns
from wc2club.graphs.tables.columns import PICK, numbered_pairs
from wc2club.graphs.tables.doubt_cells import lists_in_cells, shifted_row, time_as_weight
from wc2club.graphs.tables.doubt_columns import Evidence
from wc2club.graphs.tables.doubt_names import odd_names
from wc2club.graphs.tables.guess_edges import SAMPLED, possible_counts
from wc2club.graphs.tables.guess_header import header_or_edge
from wc2club.graphs.tables.layout import SPACES
from wc2club.problem import InputError


class RaggedError(InputError):
    """Rows of different lengths, as in a list of neighbours."""


def _titles(found: Evidence) -> Iterator[str]:
    """`Friends / source,target / a,b`"""
    for row in found.table.rows:
        if row.line < found.layout.first_line and row != found.layout.header:
            yield f"line {row.line} was skipped as a title: {quote(' '.join(row.cells))}"


def _guessed_header(found: Evidence) -> Iterator[str]:
    """`left,right / 1,2 / 2,3`"""
    layout, (row, *rest) = found.layout, found.body
    ends = "columns {} and {}".format(*map(layout.number, layout.ends))
    if layout.header and layout.chosen_by == "position":
        line = layout.header.line
        note = f"line {line} was taken for a header, and {ends} for the ends of the edges"
        if not (found.reading.two_mode or found.edges.names) and found.ends[0].shared(
            found.ends[1]
        ):
            note += "; if they number different things, such as users and films, pass --two-mode"
        yield note
    elif layout.chosen_by == "names" and len(numbered_pairs(layout.names)) > 1:
        yield f"{ends} were taken for the ends of the edges; --columns picks another pair"
    elif len(found.table.rows) == 1 and not any(map(is_number, row.cells)):
        yield "the only row was taken for an edge, not for a header"
    elif rest and row.cells[:2] == ["0", "1"] and not any({"0", "1"} & {*r.cells} for r in rest):
        yield f"line {row.line} was taken for an edge, not for a header"  # as pandas writes one


def _ratings(found: Evidence) -> Iterator[str]:
    """`1::1::5 / 1::2::3 / 2::1::4`"""
    if found.table.had_double_colons and not (found.reading.two_mode or found.edges.names):
        yield "if the columns number different things, such as users and films, pass --two-mode"


def _nominations(found: Evidence) -> Iterator[str]:
    """`name,pick1,pick2,pick3 / a,b,c,d / b,a,c,d`"""
    names = found.layout.names
    first = next((pair[0] for pair in numbered_pairs(names, series=True)), 0)
    if first and found.layout.chosen_by != "user" and found.column(0).shared(found.column(first)):
        yield f"if {quote(names[0])} names the others, pass them all as --columns A,B,C"


def _comment_like_an_edge(found: Evidence) -> Iterator[str]:
    """`a,b / #c,a / b,c`"""
    table, layout = found.table, found.layout
    start = 0 if layout.chosen_by == "position" else (layout.header or found.body[0]).line
    tagged = [(row.line, row.text) for row in table.tagged if row.line > start]
    if first := found.scan.first_tagged:
        tagged.append((first[0], decode(first[1])))
    if lines := [line for line, text in tagged if len(table.dialect.split(text)) == table.width]:
        yield f"line {lines[0]} starts with # or % and was taken for a comment"


def _missing_values(found: Evidence) -> Iterator[str]:
    """`1,2 / 2,NA / 2,3`"""
    scan = found.scan
    if scan.incomplete and found.layout.has_nominations:
        yield f"{', '.join(map(quote, found.layout.missing))} was taken for a gap"
    elif scan.incomplete:
        yield f"{scan.incomplete} of {scan.rows} rows were left out: an end is a missing value"


def _row_lengths(found: Evidence) -> Iterator[str]:
    """`source,target / Doe, Jo,Bo`

    A delimiter in a name without quotes shifts the columns. The user's columns stand all the same.
    """
    if found.reading.trusts_edges:
        return
    faults = _cut_off(found)
    if not found.table.konect_kind():
        faults = chain(
            _longer_than_header(found) if found.layout.header else _ragged(found), faults
        )
    if fault := next(faults, None):
        if found.layout.chosen_by != "user":
            raise fault
        if not isinstance(fault, RaggedError):
            yield str(fault)


def _first_lines(found: Evidence) -> dict[int, int]:
    """The first line with each number of cells, in the order of the file."""
    lines = {width - found.layout.margin: line for width, line in found.scan.widths.items()}
    first = found.body[0]
    # The first row may be a line of counts, with a width of its own.
    if found.layout.header or first.cells[-1] != str(found.scan.rows - 1):
        lines[len(first.cells)] = first.line
    return dict(sorted(lines.items(), key=lambda item: item[1]))


def _longer_than_header(found: Evidence) -> Iterator[InputError]:
    layout, dialect, named = found.layout, found.layout.dialect, len(found.layout.names)
    if layout.header and dialect.delimiter != SPACES:
        # A spreadsheet ends its header with empty cells if there are remarks beside the table.
        padded = dialect.split(f"{layout.header.text}{dialect.delimiter}x")
        named += max(len(padded) - 1 - layout.margin - len(layout.header.cells), 0)
    for width, line in _first_lines(found).items():
        if width > named and not found.table.grid:
            cause = f"the row has {width} cells, but the header has {named}"
            yield bad_line(line, f"{cause}; name every column, and quote the names")


def _ragged(found: Evidence) -> Iterator[InputError]:
    """Rows of different lengths, whose cells after the second look like vertices."""
    lines, layout = _first_lines(found), found.layout
    if len(lines) < 2 or (widest := max(lines)) < 3:
        return
    if layout.chosen_by == "names" and widest <= len(layout.names):
        return
    further = {value for i in range(2, min(widest, SAMPLED)) for value in found.column(i).values}
    if found.column(0).is_numeric:
        if not all(map(str.isdigit, further)):
            return
    elif all(map(is_number, further)):
        return
    firsts, seconds = found.column(0).head, found.column(1).head
    is_varied = len(lines) > 2 or min(lines) < 3
    if 2 * len({*seconds}) <= len(seconds) and {*seconds}.isdisjoint([*firsts, *further]):
        advice = "if the second cell names a relation, as in SIF, pass --format sif"
    elif len({*firsts}) == len(firsts) > 3 and is_varied and further & {*firsts, *seconds}:
        advice = "if each row is a vertex and its neighbours, pass --format adjlist"
    elif layout.chosen_by != "user":
        advice = f"names with blanks may lack quotes; or else, {PICK}"
    else:
        return
    (width, line), (other, other_line), *_ = lines.items()
    cause = f"the row has {other} cells, but line {line} has {width}"
    yield RaggedError(f"line {other_line}: {cause}; {advice}")


def _cut_off(found: Evidence) -> Iterator[InputError]:
    """The last row has no line end, and is the shortest of all."""
    scan = found.scan
    if found.edges.ends_in_mid_line and not (found.layout.header or scan.first_short):
        is_new = scan.widths.get(scan.last_width) == scan.last_line
        if is_new and scan.last_width == min(scan.widths) < len(found.body[0].cells):
            yield bad_line(scan.last_line, "the last row is short; the file may be cut off")


def _line_of_counts(found: Evidence) -> Iterator[str]:
    """`5 4 / 1 2 / 1 3 / 2 3 / 3 4`

    A first row that only nearly fits as counts is refused.
    """
    row, edges, rows = found.body[0], found.edges, found.scan.rows - 1

    def refusal(n: int, m: int, flag: str = "") -> InputError:
        cause = f"could be an edge, or announce {n} vertices and {m} edges ({rows} follow)"
        advice = f"for an edge, pass --format edgelist; for counts, {flag}put '# ' before them"
        return bad_line(row.line, f"{quote(' '.join(row.cells))} {cause}; {advice}")

    if found.layout.vertices:
        vertex_count(row.cells[0], row.line, edges.size)
        yield f"line {row.line} was taken for the numbers of vertices and edges"
    elif counts := possible_counts(found.guess):
        n, m = counts.n, counts.m
        nearly_fits = rows in (m, 2 * m) or (counts.is_odd_as_edge and rows > 4 and m > n + 1)
        if nearly_fits and counts.vertices(edges):
            raise refusal(
                n, m, "pass --format nm or " if m == rows and not counts.is_square else ""
            )
        # Counts in the other order, with a third number, or over ids that are not 1..n.
        for vertices, announced in ((n, m), (m, n)):
            if announced == rows > 3:
                ids = set(paced(edges.ends[2:]))
                if len(ids) == vertices and not {n, m} <= ids:
                    raise refusal(vertices, announced)


#: These run before the graph is built, since they can say why a row lacks an end.
ABOUT_ROWS = (
    _titles,
    _guessed_header,
    _ratings,
    _nominations,
    _comment_like_an_edge,
    _missing_values,
    _row_lengths,
    _line_of_counts,
)


def _wrong_columns(found: Evidence, graph: Graph) -> Iterator[str]:
    """`Ann,likes,Bo / Bo,likes,Cy / Cy,knows,Ann`"""
    table, layout = found.table, found.layout
    if layout.chosen_by == "user" or layout.vertices or table.konect_kind() or table.stated_edges():
        return
    if cause := next(doubt_columns.causes(found, graph), None):
        if not found.reading.trusts_edges:
            raise bad_line(layout.first_line, cause)
        yield cause


def _unknown_header(found: Evidence, graph: Graph) -> Iterator[str]:
    """`Character,Friend / Ann,Bo / Bo,Cy`"""
    row, ends = found.body[0], found.layout.ends[:2]
    if found.layout.maybe_header and max(map(graph.degree, found.edges.ends[:2])) == 1:
        has_weight = any(map(is_number, row.cells[max(ends) + 1 :]))
        # Where no name comes twice, names that come once do not set the first row apart.
        if not (found.reading.trusts_edges or has_weight or graph.n == 2 * graph.m):
            raise header_or_edge(row, ends)
        yield f"line {row.line} was taken for an edge, not for a header"


def _stated_edges(found: Evidence, graph: Graph) -> Iterator[str]:
    """`# Nodes: 3 Edges: 3 / 1 2 / 2 3`"""
    stated, rows = found.table.stated_edges(), found.scan.rows
    if stated and stated[1] not in (rows, graph.m, graph.m + graph.dropped.loops):
        mismatch = wrong_count(stated[0], "edges", stated[1], rows)
        if rows < stated[1] and not found.reading.trusts_edges:
            raise InputError(f"{mismatch}; to read it as it is, pass --format edgelist")
        yield str(mismatch)


ABOUT_GRAPH = (
    lists_in_cells,
    _wrong_columns,
    _unknown_header,
    odd_names,
    shifted_row,
    time_as_weight,
    _stated_edges,
)
