"""The head of a table: its first rows, split by a guessed delimiter. Guesses start from these."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from wc2club.graphs.files.content import Content
from wc2club.graphs.files.text import decode, lines
from wc2club.graphs.tables.layout import SPACES, Dialect, Row

#: Rows in the head: enough to see past titles, and few enough to look at in Python.
HEAD_ROWS = 64
HASHTAG = re.compile(r"#\w+")

_SEPARATOR_HINT = re.compile(rb'"?sep=([\t;|,])"? *[\r\n]', re.IGNORECASE)  # Excel's first line
_SPACED_EDGE = re.compile(r"[0-9]+ [ \t]*[0-9]+(\s|$)|\S+ \S+ \{")
_ENCLOSED = re.compile(r'"[^"]*"|\([^()]*\)')
_KONECT_KIND = re.compile(r"%\s*(sym|asym|bip)\b")
_KONECT_COUNTS = re.compile(r"%\s*([0-9]{1,18})\s+[0-9]+\s+[0-9]+\s*$")
_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]{1,18})\s*$")


class Table:
    """`rows` and `comments` are those of the head, and `width` is the usual length of a row.

    A `headed` table surely starts with a header, as a Parquet file does. The cells of a `grid`,
    such as a sheet, were never text, so no delimiter can have shifted them.
    """

    def __init__(
        self,
        content: Content,
        dialect: Dialect | None = None,
        *,
        headed: bool = False,
        grid: bool = False,
        keeps_strays: bool = False,
    ):
        #: Whether `::` stood between the cells, as in MovieLens. In `content`, a tab does.
        self.had_double_colons = not dialect and _has_double_colons(content.head)
        if self.had_double_colons:
            content = Content.of(content.name, content.whole().replace(b"::", b"\t"))
            dialect = Dialect("\t", keeps_strays=keeps_strays)
        self.content, self.headed, self.grid, self.margin = content, headed, grid, 0
        self._hint = _SEPARATOR_HINT.match(content.head)
        self.dialect = dialect or Dialect(
            self._hint[1].decode() if self._hint else _guess_delimiter(content.head),
            keeps_strays=keeps_strays,
        )
        self._read_head()
        # Beside a row `ann #jazz`, the line `#rock #pop` is a row too.
        seconds = [cell for row in self.tagged for cell in self.dialect.split(row.text)[1:2]]
        seconds += [row.cell(1) for row in self.rows]
        if self.tagged and any(map(HASHTAG.fullmatch, seconds)):
            self.dialect = self.dialect._replace(tags_are_names=True)
            self._read_head()
        if self.rows and not any(row.cells[0] for row in self.rows):
            self.margin = min(next(i for i, c in enumerate(row.cells) if c) for row in self.rows)
            self._read_head()
        widths = Counter(len(row.cells) for row in reversed(self.rows))
        self.width = max(widths, key=widths.__getitem__, default=0)

    def _read_head(self) -> None:
        self.comments: list[Row] = []
        self.rows = list(islice(self.all_rows(), HEAD_ROWS))
        self.tagged = [row for row in self.comments[:HEAD_ROWS] if re.match(r"\s*[#%]\w", row.text)]

    def with_tags_as_names(self) -> "Table":
        dialect = self.dialect._replace(tags_are_names=True)
        return Table(self.content, dialect, headed=self.headed, grid=self.grid)

    def all_rows(self) -> Iterator[Row]:
        for row in islice(self.dialect.rows(self.content), 1 if self._hint else 0, None):
            if row.cells:
                yield row._replace(cells=row.cells[self.margin :]) if self.margin else row
            else:
                self.comments.append(row)

    def rows_from(self, line: int) -> list[Row]:
        return [row for row in self.rows if row.line >= line]

    def row_at(self, line: int) -> Row:
        """The row on one line, without splitting those above it."""
        text, skip = b"", line - 1
        for piece in self.content.pieces():
            if (breaks := piece.count(b"\n")) < skip:
                skip -= breaks
                continue
            text, skip = text + piece.split(b"\n", skip)[-1], 0
            if b"\n" in text:
                break
        row = decode(text.partition(b"\n")[0].rstrip(b"\r"))
        return Row(line, self.dialect.split(row)[self.margin :], row)

    def konect_kind(self) -> str | None:
        """What the first comment of a KONECT file says: `sym`, `asym` or `bip`."""
        match = _KONECT_KIND.match(self.comments[0].text) if self.comments else None
        return match[1] if match else None

    def stated_edges(self) -> tuple[int, int] | None:
        """The line and the value of a SNAP or KONECT comment that gives the number of edges."""
        pattern = _KONECT_COUNTS if self.konect_kind() else _SNAP_COUNTS
        for line, _, comment in self.comments:
            if line < self.rows[0].line and (match := pattern.match(comment)):
                return line, int(match[1])
        return None


def _has_double_colons(head: bytes) -> bool:
    """Names such as `std::map` have them too, but then another sign stands on every line."""
    if b"::" not in head[:4096]:
        return False
    sample = [line.text for line in islice(lines(head), HEAD_ROWS) if line.text[0] not in "#%"]
    sample = sample[len(sample) // 4 :]  # below any titles
    if not sample or not all("::" in line for line in sample):
        return False
    has_other = any(all(mark in line for line in sample) for mark in "\t;|, ")
    return not has_other or all(re.match("[0-9]+::[0-9]+::", line) for line in sample)


def _guess_delimiter(head: bytes) -> str:
    """The sign that most lines have, outside quotes and brackets."""
    texts = (line.text for line in lines(head))
    first = list(islice(texts, HEAD_ROWS))
    bare = (text for text in chain(first, texts) if not text.startswith(("#", "%", "//")))
    sample = list(islice(bare, HEAD_ROWS)) or first
    if 2 * sum(bool(_SPACED_EDGE.match(line)) for line in sample) > len(sample):
        return SPACES
    sample = [_ENCLOSED.sub("x", line) for line in sample]
    # On a tie the earlier wins: commas also turn up in names and decimals, tabs hardly ever.
    votes = {mark: sum(mark in line.rstrip(mark) for line in sample) for mark in "\t;|,"}
    for mark in ";|":  # in `a,b,x;y` it only separates the items of a cell
        if all(line.partition(mark)[0].count(",") >= 2 for line in sample if mark in line):
            votes[mark] = 0
    best = max(votes, key=votes.__getitem__)
    spaced = sum(best not in line and SPACES in line for line in sample)
    # Titles have spaces too, but only above the table.
    return best if votes[best] and (votes[best] > spaced or best in sample[-1]) else SPACES
