"""Checking the numbers of vertices and edges that a file announces."""

from wc2club.core import _text
from wc2club.graphs.files.text import bad_line, quote
from wc2club.problem import InputError

# A header may claim this many vertices beyond one for each byte of the file. They may all be
# isolated, but each takes memory.
FREE_VERTICES = 10_000_000


def whole_number(word: str, line: int, what: str) -> int:
    if not (word.isascii() and word.isdigit()) or len(word) > 30:
        raise bad_line(line, f"expected {what}, found {quote(word)}")
    return int(word)


def vertex_count(word: str, line: int, size: int) -> int:
    """A header's number of vertices, checked against the file's size before it takes memory."""
    n = whole_number(word, line, "the number of vertices")
    limit = min(_text.MAX_VERTICES, size + FREE_VERTICES)
    if n > limit:
        raise bad_line(
            line, f"the header claims {n} vertices; the limit for a file of this size is {limit}"
        )
    return n


def wrong_count(line: int, things: str, announced: int, found: int) -> InputError:
    cause = f"the header announces {announced} {things}, but the file holds {found}"
    return bad_line(line, f"{cause}; it may be cut off" if found < announced else cause)
