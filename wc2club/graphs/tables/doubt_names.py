"""Checks of the vertices' names, for signs that some are not meant as they stand."""

import re
from collections.abc import Iterator
from unicodedata import is_normalized, normalize

from wc2club.graphs.files.text import bad_line, date_notes, dates_among, is_number, quote
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import paced
from wc2club.graphs.tables.doubt_columns import Evidence
from wc2club.graphs.tables.read_edges import Edges

#: Names that are looked at for a mere note, so that it costs a large graph next to no time.
_NOTED_NAMES = 20_000
#: Each date has one of these, or starts as a number of days since 1900 does.
_DATE_SIGNS = (*"-/. ", "\0" + "3", "\0" + "4")
_SHEET_ERROR = re.compile(r"\0(#(?:N/A|NAME\?|REF!|VALUE!|DIV/0!|NUM!|NULL!))\0")
_NUMBER_LIKE = re.compile(r"\0([0-9]++[.,'eE \xa0\u202f][-+0-9.,'eE \xa0\u202f]*+)(?=\0)")
_ROUNDED = re.compile(r"[1-9][.,][0-9]+[eE]\+(1[5-9]|[2-9][0-9])")  # Excel keeps 15 digits
_THOUSANDS = re.compile(r"[0-9]{1,3}([.,' \xa0\u202f][0-9]{3})+")


def odd_names(found: Evidence, graph: Graph) -> Iterator[str]:
    """`source,target / 1,2.0 / 2,3.0`

    What a program has spoilt is refused. What may be a slip of the keyboard gets a note.
    """
    names, some = found.edges.names, found.edges.names[:_NOTED_NAMES]
    if names and not found.reading.trusts_edges:
        for name, cause in _spoilt(found.edges, graph):
            advice = "correct the cell, or if it is a vertex, pass --format edgelist"
            raise bad_line(found.edges.line_of(name), f"{quote(name)} {cause}; {advice}")
    yield from near_twins(some)
    # A whole column of dates is one side of a two-mode graph.
    may_have_dates = any(sign in found.edges.joined for sign in _DATE_SIGNS)
    if may_have_dates and (dates := set(dates_among(names))):
        sides = (paced(found.edges.ends[side::2]) for side in (0, 1))
        if not any(all(names[v] in dates for v in side) for side in sides):
            yield from date_notes(names)
    if 10 * sum(map(str.isdigit, some)) >= 9 * len(some):
        if word := next((name for name in paced(names) if not name.isdigit()), None):
            yield f"{quote(word)} is a vertex, although most others are numbers"
    elif marks := found.edges.missing_marks:
        yield f"{quote(marks[0])} is a vertex; if it stands for none, delete its rows"


def near_twins(names: list[str]) -> Iterator[str]:
    """A note on two names that differ only in case or the like, such as `Ann` and `ann.`."""
    some = [name for name in names[:_NOTED_NAMES] if "\0" not in name]
    folded = normalize("NFKC", "\0".join([*some, ""])).lower().replace(".\0", "\0")
    if twins := _twins(some, folded.split("\0")[:-1]):
        yield f"{quote(twins[0])} and {quote(twins[1])} are two different vertices"


def _spoilt(edges: Edges, graph: Graph) -> Iterator[tuple[str, str]]:
    names, joined, known = edges.names, edges.joined, set[str]()
    for name in (name for name in names if "\n" in name) if "\n" in joined else ():
        yield name, "spans lines, so a quotation mark may be stray"
    if "#" in joined and (match := _SHEET_ERROR.search(joined)):
        yield match[1], "is a spreadsheet's error value"
    if names[last := edges.ends[-2]].lower().rstrip(":") in ("total", "sum") and (
        graph.degree(last) == 1 or edges.line_of(names[last]) == edges.scan.last_line
    ):
        yield names[last], "looks like a summary row"
    for name in paced(edges.search(_NUMBER_LIKE)):
        if _ROUNDED.fullmatch(name):
            yield name, "is a long number that has lost digits, so ids may have merged"
        numbers = ["".join(filter(str.isdigit, name))] if _THOUSANDS.fullmatch(name) else []
        if is_number(name) and (value := float(name.replace(",", "."))).is_integer():
            numbers.append(str(int(value)))
        if numbers and (found := (known := known or set(paced(names))).intersection(numbers)):
            yield name, f"stands beside {quote(found.pop())} and may mean the same"
    keys = [] if is_normalized("NFC", joined) else [normalize("NFC", n) for n in paced(names)]
    if twins := _twins(names, keys):
        yield twins[1], "is also written with its accents encoded in another way"


def _twins(names: list[str], keys: list[str]) -> tuple[str, str] | None:
    seen: dict[str, str] = {}
    pairs = paced(zip(keys, names, strict=True)) if len(set(keys)) < len(keys) else ()
    return next(((seen[key], n) for key, n in pairs if seen.setdefault(key, n) != n), None)
