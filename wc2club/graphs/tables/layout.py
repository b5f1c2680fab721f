"""What the rows and columns of a table mean. Flags and guesses fill this in; readers obey it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal, NamedTuple

from wc2club.core import _text
from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import decode, decode_cells

#: As a delimiter, this stands for any run of blanks.
SPACES = " "


class Row(NamedTuple):
    """Trimmed cells, without the empty ones at the end. A comment has none."""

    line: int
    cells: list[str]
    text: str

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Dialect(NamedTuple):
    """How text is split into cells."""

    delimiter: str = ","
    #: Whether a line that starts with `#tag` or `%tag` is a row. Otherwise it is a comment.
    tags_are_names: bool = False
    #: Whether a stray quotation mark is an error only in the cells that are used.
    keeps_strays: bool = False

    def rows(self, content: Content, margin: int = 0) -> Iterator[Row]:
        """All rows and comments, without the first `margin` cells."""
        splitter = _text.Splitter(*self)
        for piece in chain(content.pieces(), [b""]):
            splitter.feed(piece)
            while found := splitter.rows(32):
                for line, text, cells in found:
                    yield Row(line, decode_cells(cells)[margin:], decode(text))

    def split(self, text: str) -> list[str]:
        """The cells of one line, even a tagged one, or none if it cannot be split."""
        rows = self._replace(tags_are_names=True).rows(Content.of("", text.encode()))
        try:
            return [cell for row in rows for cell in row.cells]
        except _text.ParseError:
            return []


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A table with an edge in each row. Columns count from 0, after the margin."""

    dialect: Dialect = field(default_factory=Dialect)
    margin: int = 0  # empty columns on the left
    header: Row | None = None
    names: Sequence[str] = ()  # of the columns: from the header, or from a comment in its place
    first_line: int = 1  # of the first row below the titles and the header
    maybe_header: bool = False  # that row is taken for an edge, but could be a header
    vertices: range | None = None  # if that row is no edge, but counts these vertices

    ends: tuple[int, ...] = ()  # the source, then the target; nominations have several targets
    chosen_by: Literal["user", "names", "position"] = "position"
    rivals: Sequence[int] = ()  # other columns that could have been the ends
    lists: bool = False  # all cells from the target on are targets, as in an adjacency list
    missing: Sequence[str] = ()  # cells that stand for no vertex, such as NA
    two_mode: bool = False  # sources and targets are different sets of vertices
    marks_sides: bool = False  # their labels start with L and R even if they share no name
    directed: bool = False
    weighted: bool = False

    others: Mapping[int, str] = field(default_factory=dict)  # the names of the further columns
    attributes: bool = False  # whether those are kept as attributes
    weight: int | None = None  # None also where it is an item, as in `a b {'weight': 2}`
    weight_name: str = ""
    min_weight: float | None = None

    @property
    def has_nominations(self) -> bool:
        return len(self.ends) > 2

    @property
    def first_edge_line(self) -> int:
        return self.first_line + 1 if self.vertices else self.first_line

    def number(self, column: int) -> int:
        """The column as a user counts it: from 1, with the margin."""
        return column + self.margin + 1


@dataclass(frozen=True)
class MatrixLayout:
    """A table with a cell for each pair of vertices."""

    first_row: int  # 1 below a row of names, and otherwise 0
    first_column: int  # 1 beside a column of names, and otherwise 0
    columns: Sequence[int]  # where each vertex has its column, counted from the first
    labels: list[str]  # empty without names; with two modes, the rows' and then the columns'
    two_mode: bool = False
    short_rows: bool = True  # whether a row may leave out blank cells at its end
    named_twice: bool = False  # the same names stand above the numbers and beside them
    notes: Sequence[str] = ()  # on what the guess has left out or filled in
