"""The compiled text parser. `ends` is a flat int64 buffer u0, v0, u1, v1, ..."""

from collections.abc import Callable
from typing import Final

MAX_VERTICES: Final[int]

class ParseError(ValueError):
    """The message gives the line and the cause."""

def set_checkpoint(function: Callable[[], None], /) -> None:
    """Long calls run this, and the signal handlers, every 25 ms. Either may raise."""

def induced(
    offsets: memoryview, targets: memoryview, vertices: memoryview, /
) -> tuple[memoryview, memoryview]:
    """Offsets and targets of the subgraph on these distinct vertices, in the order given."""

def parse_metis(data: bytes, /) -> tuple[memoryview, memoryview, int, int, bool]:
    """Offsets, targets, loops, repeated edges, and whether there were weights."""

def parse_edge_lines(
    data: bytes, start: int, line: int, tags: str, skipped: str, low: int, high: int
) -> tuple[memoryview, bool]:
    """The ends of the `[tag] u v` lines from byte `start`, and whether values followed them."""

def parse_plain_table(
    data: bytes, start: int, delimiter: str, width: int, source: int, target: int, /
) -> memoryview | None:
    """The ends of a table of equally wide rows with plain numbers as ends; else None."""

def build_csr(
    ends: memoryview, n: int, first: int, /
) -> tuple[memoryview, memoryview, int, int, int]:
    """Offsets, targets, loops, pairs repeated in one direction, edges given in both."""

def rank_ids(ends: memoryview, /) -> memoryview:
    """Replace each id by its rank, and return the distinct ids in ascending order."""

def id_range(ends: memoryview, /) -> tuple[int, int]:
    """The least and the greatest id, or zeros if there are none."""
