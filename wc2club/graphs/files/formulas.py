"""Keeping a spreadsheet from running the text in a CSV or TSV file."""

import re
from collections.abc import Iterable
from dataclasses import replace

from wc2club.graphs.graph import Graph

# Apostrophes that a name starts with count too, so that no two names are written alike.
_FORMULA = re.compile(r"'*\s*[=+@-].", re.DOTALL)
_NUMBER_OR_HANDLE = re.compile(r"'*\s*([+-][0-9.,]+([eE][+-]?[0-9]+)?|@[\w.@-]+)\s*")
#: How the edge tables that we write start.
_OUR_HEAD = re.compile(rb'"Source"([,\t])"Target"\1"Type"')


def _is_formula(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _NUMBER_OR_HANDLE.fullmatch(text)


def guarded(text: str) -> str:
    """With an apostrophe before a formula. Numbers and @handles stay, so that they still join."""
    return "'" + text if _is_formula(text) else text


def unguarded(cell: str) -> str:
    """The inverse of `guarded`."""
    return cell.removeprefix("'") if _is_formula(cell) else cell


def guard_notes(cells: Iterable[object]) -> list[str]:
    """What to tell the user about a file with these cells, if `guarded` changes any."""
    changed = list(dict.fromkeys(c for c in cells if isinstance(c, str) and _is_formula(c)))
    if not changed:
        return []
    more = f" and {len(changed) - 1:,} more" if len(changed) > 1 else ""
    return [
        f"an apostrophe was put before {changed[0][:60]!r}{more}, which a spreadsheet would run"
    ]


def with_exact_names(graph: Graph, head: bytes) -> Graph:
    """Undo `guarded` if `head` is the start of an edge table of ours, which gave the graph."""
    if not _OUR_HEAD.match(head):
        return graph
    labels = [unguarded(label) if isinstance(label, str) else label for label in graph.labels]
    if labels == list(graph.labels) or len(set(labels)) < len(labels):
        return graph
    note = "the apostrophes that keep a spreadsheet from running names were taken off"
    return replace(graph, labels=labels).with_notes(note)
