"""Reading the edges of a table by its layout, in one compiled pass."""

import re
from array import array
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from wc2club.core import _text
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import (
    MISSING,
    bad_line,
    code_page_notes,
    decode,
    decode_cells,
    quote,
)
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import are_integers, as_labels, number_labels, rank_ids, side_labels
from wc2club.graphs.stopping import checkpoint, paced
from wc2club.graphs.tables.layout import Layout
from wc2club.graphs.tables.read_values import row_items
from wc2club.graphs.weights import Threshold
from wc2club.problem import InputError

_MISSING_MARK = re.compile(rf"\0({'|'.join(map(re.escape, MISSING))})(?=\0)")
_WHOLE_FLOAT = re.compile(r"(?<=\0)([LR]?-?[0-9]{1,15})\.0(?=\0)")
#: A column that no row reaches, so that the pass hands each row to Python.
_NO_COLUMN = 1 << 30
#: Characters that are searched between two checkpoints, which takes some milliseconds.
_SEARCHED_AT_ONCE = 1 << 20


class Edges:
    """One pass over a table. `scan` has its counts, and samples of the columns in `sampled`.

    `ends` are places in `names`, or the file's own integers if there are no names.
    """

    def __init__(self, content: Content, layout: Layout, sampled: tuple[int, int] = (0, 0)) -> None:
        source, target, *more_targets = (layout.margin + column for column in layout.ends)
        least = layout.min_weight
        self.threshold = None if least is None else Threshold(least, layout.weight_name)
        # The scan does not keep this function alive, so it needs a name until the pass is over.
        weighing = _weighing(self.threshold, layout) if self.threshold else None
        self.scan = scan = _text.TableScan(
            *layout.dialect,
            layout.first_edge_line,
            source,
            target,
            lists=layout.lists,
            two_sides=layout.two_mode,
            sampled=sampled,
            header=[""] * layout.margin + layout.header.cells if layout.header else [],
            missing=layout.missing,
            more_targets=more_targets,
            skips_blanks=layout.chosen_by != "position",
            threshold=weighing,
        )
        self.size, self.ends_in_mid_line = 0, False
        for piece in content.pieces():
            scan.feed(piece)
            self.size += len(piece)
            self.ends_in_mid_line = not piece.endswith((b"\n", b"\r"))
        scan.feed(b"")
        self.ends, self.raw_names = scan.ends(), scan.names()
        self._found = self.names = decode_cells(self.raw_names)
        # pandas writes whole numbers as 7.0 in a column with gaps.
        floats = 0
        if more_targets and b".0\0" in self.raw_names:
            joined, floats = _WHOLE_FLOAT.subn(r"\1", "\0".join(["", *self.names, ""]))
            self._found = self.names = joined.split("\0")[1:-1]
        may_repeat = floats or not self.raw_names.isascii()  # or two encodings spell one name
        if self.names and are_integers(self.names):
            _text.renumber(self.ends, memoryview(array("q", map(int, self.names))))
            self.names = []
        elif may_repeat:
            places, self.names = number_labels(self.names)
            _text.renumber(self.ends, places)
        #: The names with a NUL around each, to search them all at once.
        is_raw = self.names and not may_repeat
        self.joined = "\0" + (self.raw_names.decode() if is_raw else "\0".join([*self.names, ""]))

    def search(self, pattern: re.Pattern[str]) -> Iterator[str]:
        """The names that match a pattern of the form NUL, name, and a look ahead at a NUL."""
        start = 0
        while (end := self.joined.find("\0", start + _SEARCHED_AT_ONCE)) >= 0:
            checkpoint()
            yield from pattern.findall(self.joined, start, end + 1)
            start = end
        yield from pattern.findall(self.joined, start)

    @cached_property
    def missing_marks(self) -> list[str]:
        """The names, such as `NA`, that could also stand for a missing value."""
        return list(self.search(_MISSING_MARK))

    def line_of(self, name: str) -> int:
        return self.scan.name_line(self._found.index(name))


def _weighing(
    threshold: Threshold, layout: Layout
) -> tuple[int, float, Callable[[int, bytes, bytes], bool]]:
    """The pass compares plain numbers in a column itself, and asks the function about the rest."""

    def keeps(line: int, cell: bytes, text: bytes) -> bool:
        if layout.weight is None:
            return threshold.keeps(row_items(decode(text)).get(layout.weight_name), line)
        return threshold.keeps(decode(cell), line)

    column = _NO_COLUMN if layout.weight is None else layout.margin + layout.weight
    return column, threshold.least, keeps


def edges_graph(edges: Edges, layout: Layout) -> Graph:
    """This renumbers `edges.ends` in place, so call it only once for a pass."""
    scan, ends = edges.scan, edges.ends
    if short := scan.first_short:
        row = quote(decode(short[1]).strip())
        raise bad_line(short[0], f"an edge needs two vertices, but the row is {row}")
    if not ends:
        raise InputError("the file holds no edges")
    labels: Sequence[Hashable]
    first, notes = 0, list[str]()
    if layout.two_mode:
        sides = [(name[0], name[1:]) for name in paced(edges.names)]
        labels, notes = side_labels(sides, layout.marks_sides)
        labels = as_labels(list(map(str, labels)))
    elif layout.vertices:
        labels, first = layout.vertices, layout.vertices.start
    else:
        labels = edges.names or rank_ids(ends)
    graph = Graph.from_ends(
        ends, labels, first=first, directed=layout.directed, weights=layout.weighted
    )
    dropped = replace(
        graph.dropped,
        loops=graph.dropped.loops + scan.loops,
        repeated_edges=graph.dropped.repeated_edges + scan.repeats,
    )
    notes += code_page_notes(edges.raw_names, edges.names)
    if edges.threshold:
        edges.threshold.weighed += scan.weighed
        notes += edges.threshold.notes()
    return replace(graph, dropped=dropped, notes=tuple(notes))
