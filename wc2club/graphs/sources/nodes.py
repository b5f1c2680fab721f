"""`--nodes`: a table of vertices, which adds those without ties and gives them attributes."""

import os
import re
from array import array
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from wc2club.core._text import ParseError
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import lines, listed, quote
from wc2club.graphs.files.unpack import is_workbook, opened
from wc2club.graphs.formats.detect import SUFFIXES
from wc2club.graphs.formats.sheets import parquet_table, xlsx_table
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import are_integers
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables.columns import plain
from wc2club.graphs.tables.layout import SPACES, Dialect, Row
from wc2club.graphs.tables.read_edges import typed
from wc2club.graphs.tables.table import Table
from wc2club.problem import InputError

_ID_NAME = re.compile(r"(node|vertex|shared)?(id|name|label)|node|vertex")
_NODE_SHEET = re.compile("node|vert", re.IGNORECASE)
#: pandas writes whole numbers as 7.0 in a column with gaps.
_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}\.0")
#: Names that a note or an error gives as examples.
_EXAMPLES = 3


def with_nodes(graph: Graph, nodes: Any) -> Graph:
    """`nodes` is the path of a table, or a data frame. A note says how the two were matched."""
    is_file = isinstance(nodes, str | os.PathLike)
    source = os.fspath(nodes) if is_file else "nodes"
    # A file such as GraphML may know its vertices by ids as well as by labels.
    index = {str(name): v for v, name in enumerate(graph.attributes.ids or ())}
    index |= {str(name): v for v, name in enumerate(graph.labels)}
    try:
        header, rows = _file_rows(source, index) if is_file else _frame_rows(nodes)
        column = _id_column(header, rows, index)
        notes = [f"the vertices are in {_column_name(header, column)}"]
        graph = _joined(graph, index, _by_name(header, rows, column), notes)
    except (InputError, ParseError) as error:
        raise InputError(f"{source}: {error}") from None
    return graph.with_notes(f"{source}: {'; '.join(notes)}")


def _file_rows(path: str, index: dict[str, int]) -> tuple[list[str], list[Row]]:
    """The header, which is empty if there is none, and the other rows."""
    with opened(path, SUFFIXES) as content:
        table = _table(content, index)
        rows = list(table.all_rows())
    if not rows:
        raise InputError("the table is empty")
    first, *rest = rows
    if table.headed or _is_header(first, rest, index):
        return first.cells, rest
    for comment in table.tagged:  # as in `#node,group`
        names = table.dialect.split(comment.text.lstrip("#% "))
        if comment.line == first.line - 1 and len(names) == table.width:
            return names, rows
    return [], rows


def _table(content: Content, index: dict[str, int]) -> Table:
    if content.head.startswith(b"PAR1"):
        return parquet_table(content, Reading())[0]
    if is_workbook(content):
        return xlsx_table(content, Reading(), _NODE_SHEET)[0]
    table = Table(content := content.as_text())
    if table.dialect.delimiter == SPACES:
        texts = (line.text.strip() for line in lines(content.head))
        if content.name.endswith((".csv", ".tsv")) or any(" " in t and t in index for t in texts):
            table = Table(content, Dialect("\t"))  # one column of names such as `Ann Lee`
    is_tagged = any(
        _name(cell) in index for row in table.tagged for cell in row.text.split(",")[:1]
    )
    return table.with_tags_as_names() if is_tagged else table


def _is_header(first: Row, rest: Sequence[Row], index: dict[str, int]) -> bool:
    """A row is no header if it names a vertex, or has a number above a column of numbers."""
    if any(_ID_NAME.fullmatch(plain(cell)) for cell in first.cells):
        return True
    column = _id_column([], [first, *rest], index)
    name = _name(first.cell(column))
    return not (name in index or are_integers([name]))


def _frame_rows(frame: Any) -> tuple[list[str], list[Row]]:
    """As text, so that a frame gives what its CSV file would."""
    import pandas as pd

    if isinstance(frame, pd.Series):
        frame = frame.to_frame()
    frame = frame.to_pandas() if hasattr(frame, "to_pandas") else frame
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"expected a path or a data frame, not {type(frame).__name__}")
    if frame.index.name is not None or not isinstance(frame.index, pd.RangeIndex):
        frame = frame.reset_index(allow_duplicates=True)
    texts = frame.astype(object).where(frame.notna(), "").map(str).itertuples(index=False)
    rows = [Row(line, [cell.strip() for cell in cells], "") for line, cells in enumerate(texts, 1)]
    return list(map(str, frame.columns)), rows


def _name(cell: str) -> str:
    return cell[:-2] if _WHOLE_FLOAT.fullmatch(cell) else cell


def _id_column(header: Sequence[str], rows: Sequence[Row], index: dict[str, int]) -> int:
    """The column that names the most vertices. One called `id` needs only half as many."""
    columns = range(max((len(row.cells) for row in rows), default=1))
    found = [len(index.keys() & {_name(row.cell(i)) for row in rows}) for i in columns]
    if index and not any(found):
        examples = listed(list(map(quote, index)), _EXAMPLES)
        raise InputError(f"no column names a vertex of the graph, whose vertices are {examples}")
    names = dict(enumerate(map(plain, header)))
    named = [i for i in columns if _ID_NAME.fullmatch(names.get(i, ""))]
    named = [i for i in named if 2 * found[i] >= max(found)]
    # On a tie, a column without a name holds row numbers.
    return max(named or columns, key=lambda i: (found[i], names.get(i) not in ("", "index")))


def _column_name(header: Sequence[str], column: int) -> str:
    name = header[column] if column < len(header) else ""
    if name:
        return f"the column {name!r}"
    return f"column {column + 1}" if header else f"column {column + 1}, and there is no header"


def _by_name(
    header: Sequence[str], rows: Sequence[Row], column: int
) -> dict[str, dict[str, object]]:
    """Each vertex's values. A vertex may be listed again, but only with the same ones."""
    keys = dict(enumerate(header))
    first: dict[str, Row] = {}
    for row in rows:
        if header and len(row.cells) > len(header):
            raise InputError(f"row {row.line} has more cells than the header")
        if not (name := _name(row.cell(column))):
            raise InputError(f"row {row.line} has no vertex in {_column_name(header, column)}")
        if first.setdefault(name, row).cells != row.cells:
            raise InputError(
                f"rows {first[name].line} and {row.line} say different things about {quote(name)}"
            )
    values = (
        {keys.get(i) or f"column_{i + 1}": cell for i, cell in enumerate(row.cells) if i != column}
        for row in first.values()
    )
    return dict(zip(first, typed(values), strict=True))


def _joined(
    graph: Graph, index: dict[str, int], table: dict[str, dict[str, object]], notes: list[str]
) -> Graph:
    """The new vertices come last. The table's values go before the graph's own."""
    new = [name for name in table if name not in index]
    place = index | {name: v for v, name in enumerate(new, graph.n)}
    values = dict(graph.attributes.vertices)
    for name, row in table.items():
        values[place[name]] = {**values.get(place[name], {}), **row}
    listed_vertices = {place[name] for name in table}
    absent = [str(label) for v, label in enumerate(graph.labels) if v not in listed_vertices]
    for what, names in (("added without ties", new), ("not in the table", absent)):
        if names:
            notes.append(f"{len(names):,} {what}: {listed(list(map(quote, names)), _EXAMPLES)}")

    is_numbered = all(isinstance(label, int) for label in graph.labels)
    labels: list[Hashable] = [int(n) if is_numbered and are_integers([n]) else n for n in new]
    offsets = array("q", graph.offsets.tobytes())
    offsets.extend([offsets[-1]] * len(new))
    attributes = replace(
        graph.attributes,
        ids=graph.attributes.ids and [*graph.attributes.ids, *labels],
        vertices=values,
        table_columns=tuple(dict.fromkeys(key for row in table.values() for key in row)),
    )
    return replace(
        graph, offsets=memoryview(offsets), labels=[*graph.labels, *labels], attributes=attributes
    )
