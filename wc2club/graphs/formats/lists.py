"""Reading a vertex and its neighbours from each line: Cytoscape's SIF, and adjacency lists."""

import re
from dataclasses import replace
from itertools import islice

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import bad_line, date_notes, is_number, quote
from wc2club.graphs.formats.detect import refuse_multiline
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import is_attribute, keyword_pair, numbered_pairs, plain
from wc2club.graphs.tables.layout import SPACES, Dialect, Layout
from wc2club.graphs.tables.read_edges import Edges
from wc2club.graphs.tables.read_ties import read_ties
from wc2club.graphs.tables.table import HEAD_ROWS, Table

_VERTEX_NOUN = re.compile(
    "node|vertex|gene|protein|interactor|participant|partner|entity|name|regulator|source|target"
    "|^id|^tf$"
)


def is_sif(content: Content) -> bool:
    """A file with this ending is, unless it has no relations: only pairs, perhaps with decimals."""
    rows = (row.cells for row in _sif_table(content).all_rows() if row.cells[2:])
    head = list(islice(rows, HEAD_ROWS))
    if head and keyword_pair(head[0]) not in (None, (0, 2), (2, 0)):
        return False  # a header such as `source target type`
    firsts, seconds, thirds = ({cells[i] for cells in head} for i in range(3))
    has_weights = all(is_number(cell) and "." in cell for cell in thirds)
    return not (has_weights and 2 * len(firsts & seconds) >= len(seconds))


def read_sif(content: Content, reading: Reading) -> Graph:
    """`source relation target...`, or a vertex alone."""
    table = _sif_table(content)
    layout = Layout(
        dialect=table.dialect,
        ends=(0, 2),
        lists=True,
        two_mode=reading.two_mode,
        others={1: "interaction"},
        attributes=reading.attributes,
    )
    notes, is_apart = [], _stands_apart(table, layout)
    if table.rows and _is_sif_header(table, is_apart):
        top = table.rows[0]
        if not all(plain(name).startswith(plain(top.cells[2])[:-1]) for name in top.cells[3:]):
            cause = "the header has further columns, which SIF would take for targets"
            raise bad_line(top.line, f"{cause}; pass --columns 1,3 and no format")
        layout = replace(layout, first_line=top.line + 1)
        if not keyword_pair(top.cells):
            notes.append(f"line {top.line} was taken for a header")
    elif is_apart:
        advice = "if it is a header, put '# ' before it"
        notes.append(f"line {table.rows[0].line} was taken for an edge; {advice}")
    graph = read_ties(content, layout, reading)
    return graph.with_notes(*notes, *date_notes(graph.labels))


def _stands_apart(table: Table, layout: Layout) -> bool:
    """Whether the first row has words that no other row uses, while those share their names."""
    if not table.rows[1:] or len(cells := table.rows[0].cells) < 3 or any(map(is_number, cells)):
        return False
    names = {cells[0], *cells[2:]}
    if any(names.intersection(row.cells) for row in table.rows[1:]):
        return False
    below = Edges(table.content, replace(layout, first_line=table.rows[1].line, two_mode=False))
    return names.isdisjoint(below.names) and len(below.names) < len(below.ends)


def _is_sif_header(table: Table, is_apart: bool) -> bool:
    """`BRCA1 pp BRCA2` is an edge, and `protein1 pp protein2` is a header."""
    top, *rest = table.rows
    if keyword_pair(top.cells) in ((0, 2), (2, 0)):
        return True
    if not is_apart:
        return False
    source, relation = top.cells[:2]
    others = [row.cell(i) for row in rest for i in (0, 2) if row.cell(i)]
    relations = [row.cell(1) for row in rest]
    is_new = relation not in relations
    is_pair = (0, 2) in numbered_pairs(top.cells)
    is_pair = is_pair and not any(plain(name).startswith(plain(source)[:-1]) for name in others)
    if all(map(is_number, others)) or (is_new and (is_pair or is_attribute(relation))):
        return True
    has_noun = [bool(_VERTEX_NOUN.search(plain(name))) for name in (source, top.cells[2], *others)]
    if all(has_noun[:2]) and (is_pair or not any(has_noun[2:])):
        return True
    if is_new and len(relations) >= 3 * len({*relations}):
        cause = f"{quote(' '.join(top.cells))} could be a header or an edge"
        advice = "for a header, put '# ' before it; for an edge, move it down"
        raise bad_line(top.line, f"{cause}; {advice}")
    return False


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
    return read_ties(table.content, layout, reading)


def _sif_table(content: Content) -> Table:
    """With tabs between them, names may hold blanks."""
    return Table(content, Dialect("\t" if b"\t" in content.head else SPACES))
