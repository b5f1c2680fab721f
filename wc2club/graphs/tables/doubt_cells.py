"""Checks for cells that are not what their column says: shifted ones, lists, and times."""

import re
import shlex
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

from wc2club.graphs.files.text import MISSING, bad_line, is_number, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.columns import is_attribute, is_time
from wc2club.graphs.tables.doubt_columns import Evidence
from wc2club.graphs.tables.guess_edges import with_value_flags
from wc2club.graphs.tables.layout import Row

#: Rows and names that are looked at in Python, so that a large graph takes no longer.
_LOOKED_AT = 5000
#: Signs that mostly separate the items of a list, and signs that are as often part of one name.
_SEPARATORS, _JOINERS = (";", "|", ","), ("/", "&", "+", " and ", " ")
_SHAPE = re.compile(r"[0-9]+[-/:][0-9]+[-/:][0-9].*|[0-9]+:[0-9]{2}")
#: A count of seconds since 1970 has 9 or 10 digits, and a date such as 20240131 has 8.
_TIMESTAMP = re.compile(r"(19|20)[0-9]{2}[01][0-9][0-3][0-9]|([6-9]|1[0-9])[0-9]{8}([0-9]{3})*")


def shifted_row(found: Evidence, graph: Graph) -> Iterator[str]:
    """`source,target,weight / Ann,Bo,5 / Ann,3 / Bo,Cy,1`

    A short row is sound if what it lacks is its last cell. Otherwise a later cell has moved left.
    """
    table, layout = found.table, found.layout
    width = max(table.width, len(layout.names) if layout.header else 0)
    full = [row for row in found.body if len(row.cells) >= width]
    if table.headed or layout.has_nominations or layout.vertices or len(full) < 2:
        return
    if found.reading.trusts_edges or max(layout.ends) >= width:
        return
    if not (short := _short_rows(found, width)):
        return
    columns = [{row.cells[i] for row in full} - MISSING - {""} for i in range(width)]
    kinds = [set(map(_kind, column)) for column in columns]
    vertices = {cell for i in layout.ends for cell in columns[i]}
    uses = Counter(row.cell(i) for row in short for i in layout.ends)
    weight = with_value_flags(found.guess).weight if found.reading.changes_edges else None
    if found.reading.where:  # a shift may start in any column before the one that is tested
        tested = [i for i in range(width) if i not in layout.ends]
    else:
        tested = [] if weight is None else [weight]
    places: dict[str, int] = {}
    for row in (row for row in short if _kind(row.cells[-1]) in kinds[-1]):
        for i in (i for i in (*layout.ends, *tested) if i < len(row.cells)):
            cell, later = row.cells[i], i + width - len(row.cells)
            is_alien = _kind(cell) in kinds[later] - kinds[i]
            if i in tested:
                has_moved = is_alien
            elif has_moved := cell not in vertices and (is_alien or cell in columns[later]):
                places = places or {str(label): v for v, label in enumerate(paced(graph.labels))}
                has_moved = cell in places and graph.degree(places[cell]) <= uses[cell]
            if has_moved:
                cause = f"the row has {len(row.cells)} cells, not {width}, and {quote(cell)} looks"
                cause += f" like a cell of column {layout.number(later)}"
                advice = "fill in the gap, or if the row is right, pass --format edgelist"
                raise bad_line(row.line, f"{cause}; {advice}")
    is_odd = len(short) == 1 and (layout.header or short[0].line > layout.first_line)
    if is_odd and not short[0].text.endswith(layout.dialect.delimiter):
        yield f"line {short[0].line} is short, and was taken to lack its last cells"


def _short_rows(found: Evidence, width: int) -> list[Row]:
    """Those near the top, and the first of each length."""
    table, layout = found.table, found.layout
    lines = [line for cells, line in found.scan.widths.items() if cells - layout.margin < width]
    if not lines and len(found.body[0].cells) >= width:
        return []
    rows = list(islice(table.all_rows(), _LOOKED_AT))
    rows += [table.row_at(line) for line in lines if line > rows[-1].line]
    return [row for row in rows if row.line >= layout.first_line and 0 < len(row.cells) < width]


def _kind(cell: str) -> str:
    if cell.isdigit():
        return f"{len(cell)} digits" if len(cell) > 2 else "small"
    return "decimal" if is_number(cell) else "time" if _SHAPE.fullmatch(cell) else "word"


def lists_in_cells(found: Evidence, graph: Graph) -> Iterator[str]:
    """`source,target / Ann,Bo; Cy / Bo,Cy / Cy,Ann`

    The items of a list turn up elsewhere too. The parts of a name such as `Smith, John` do not.
    """
    names = found.edges.names
    for sign in () if found.reading.split else (*_SEPARATORS, *_JOINERS):
        if sign not in found.edges.joined:
            continue
        some = names if sign in _SEPARATORS else names[:_LOOKED_AT]
        having = islice((name for name in paced(some) if sign in name), _LOOKED_AT)
        lists = {name: items for name in having if len(items := _items(name, sign)) > 1}
        known = {item for items in lists.values() for item in items}.intersection(paced(some))
        sure = _sure_lists(lists, known, sign)
        is_sure = len(sure) > (sign == " ") and 2 * len(sure) >= len(lists)
        if sign == ";" and not is_sure and (spaced := [name for name in lists if "; " in name]):
            sure, is_sure = spaced, _is_one_sided(found, spaced)
        elif sign in _JOINERS:
            is_sure = is_sure and _is_one_sided(found, sure)
        if is_sure or (sure and sign in _SEPARATORS):
            cause = f"{quote(sure[0])} may list several vertices; if so, pass --split "
            cause += shlex.quote(sign)
            if is_sure and not found.reading.trusts_edges:
                advice = "if it is one name, pass --format edgelist"
                raise bad_line(found.edges.line_of(sure[0]), f"{cause}; {advice}")
            yield cause
            return


def _items(name: str, sign: str) -> list[str]:
    """Also of a list as Python or JSON writes it: `['Bo', 'Cy']`."""
    items = (item.strip(" '\"") for item in name.strip("[]{}").split(sign))
    return list(dict.fromkeys(filter(None, items)))


def _sure_lists(lists: dict[str, list[str]], vertices: set[str], sign: str) -> list[str]:
    """Those with items that are vertices too, or that change places in lists of several lengths."""
    free = set(vertices)
    if varies := sign in _SEPARATORS and len({*map(len, lists.values())}) > 1:
        places = defaultdict(set)
        for items in lists.values():
            for place, item in enumerate(items):
                places[item].add((place, len(items) - place))
        # `Jr.` is always last and `sp` in `sp|P04637|P53` always first, however long the name.
        free |= {i for i, at in places.items() if all(len({*n}) > 1 for n in zip(*at, strict=True))}
    enough = any if sign == ";" or (sign == "," and varies) else all
    return [name for name, items in lists.items() if enough(item in free for item in items)]


def _is_one_sided(found: Evidence, names: list[str]) -> bool:
    """Whether these names are only ever sources, or only ever targets."""
    wanted = set(names)
    places = {v for v, name in enumerate(paced(found.edges.names)) if name in wanted}
    return any(places.isdisjoint(paced(found.edges.ends[side::2])) for side in (0, 1))


def time_as_weight(found: Evidence, graph: Graph) -> Iterator[str]:
    """`time,source,target / 20,a,b / 40,a,b / 60,b,c` with a least weight

    The only numbers in a log say when two met, and the number of rows says how often.
    """
    reading = found.reading
    if not reading.needs_weight or reading.weight is not None:
        return
    if found.table.konect_kind() or (column := with_value_flags(found.guess).weight) is None:
        return
    name = "".join(found.layout.names[column : column + 1])
    cells = [row.cell(column) for row in found.body if is_number(row.cell(column))]
    times = [float(cell.replace(",", ".")) for cell in cells]
    if not times or (is_attribute(name) and not is_time(name)):
        return
    is_stamp = all(_TIMESTAMP.fullmatch(cell.partition(".")[0]) for cell in cells)
    is_year = is_time(name) and all(1000 < time < 2200 for time in times)
    least = None if reading.repeats else reading.min_weight
    if (is_stamp or is_year) and least is not None and least > min(times) / 2:
        return  # the user means the rows since then
    is_rising = times == sorted(times) and times[0] < times[-1]
    rows, pairs = found.scan.rows, graph.m + graph.dropped.loops
    if is_time(name):
        is_log = is_year or rows > 2 * pairs or (rows > pairs and (is_rising or times[0] > 1000))
    else:
        is_log = is_rising and rows > 2 * pairs and len({*times}) > 4
    if is_stamp or is_log:
        number = found.layout.number(column)
        cause = f"column {quote(name) if name else number} looks like a time, not like a weight"
        advice = "to weigh a pair by its number of rows, pass --repeats count"
        advice += f"; to test this column, pass --weight {number}"
        if not reading.trusts_edges:
            raise bad_line(found.layout.first_line, f"{cause}; {advice}")
        yield f"{cause}; {advice}"
