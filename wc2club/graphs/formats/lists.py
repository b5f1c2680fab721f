"""Reading a vertex and its neighbours from each line: Cytoscape's SIF, and adjacency lists."""

from itertools import islice

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import bad_line, is_number, quote
from wc2club.graphs.formats.detect import refuse_multiline
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import keyword_pair
from wc2club.graphs.tables.layout import SPACES, Dialect, Layout
from wc2club.graphs.tables.read_ties import read_ties
from wc2club.graphs.tables.table import HEAD_ROWS, Table


def is_sif(content: Content) -> bool:
    """A file with this ending is, unless it has no relations: only pairs, perhaps with decimals."""
    rows = (row.cells for row in _sif_table(content).all_rows() if row.cells[2:])
    head = list(islice(rows, HEAD_ROWS))
    firsts, seconds, thirds = ({cells[i] for cells in head} for i in range(3))
    has_weights = all(is_number(cell) and "." in cell for cell in thirds)
    return not (has_weights and 2 * len(firsts & seconds) >= len(seconds))


def read_sif(content: Content, reading: Reading) -> Graph:
    """`source relation target...`, or a vertex alone."""
    table = _sif_table(content)
    has_header = table.rows and keyword_pair(table.rows[0].cells) == (0, 2)
    layout = Layout(
        dialect=table.dialect,
        first_line=table.rows[0].line + 1 if has_header else 1,
        ends=(0, 2),
        lists=True,
        two_mode=reading.two_mode,
        others={1: "interaction"},
        attributes=reading.attributes,
    )
    return read_ties(content, layout, reading)


def read_adjlist(content: Content, reading: Reading) -> Graph:
    refuse_multiline(content.head)
    table = Table(content)
    top, sources = table.rows[:1], [row.cells[0] for row in table.rows[1:]]
    is_text = top and top[0].cells[1:] and not any(map(is_number, top[0].cells))
    below = {cell for row in table.rows[1:] for cell in row.cells}
    if is_text and sources[1:] and all(map(is_number, sources)) and below.isdisjoint(top[0].cells):
        cause = f"{quote(top[0].text)} is a header, which a list of neighbours does not have"
        raise bad_line(top[0].line, f"{cause}; pass --columns A,B,C,... in place of the format")
    layout = Layout(dialect=table.dialect, ends=(0, 1), lists=True, two_mode=reading.two_mode)
    return read_ties(content, layout, reading)


def _sif_table(content: Content) -> Table:
    """With tabs between them, names may hold blanks."""
    return Table(content, Dialect("\t" if b"\t" in content.head else SPACES))
