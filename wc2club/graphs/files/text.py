"""Encodings and lines. Readers get UTF-8, or bytes in a code page that `decode` makes up for."""

import codecs
import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple

from wc2club.graphs.stopping import checkpoint, paced
from wc2club.problem import InputError

#: How R, pandas and databases write that a cell has no value.
MISSING = frozenset(["-", "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N"])

_NUMBER = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]+)?")
# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ANY_MARK = tuple(_MARKS)
# The same line ends as the compiled scanner's.
_LINE = re.compile(rb"([^\r\n]*)(?:\r?\r?\n|\r|\Z)")
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# Western names have scattered accents. Other code pages show as long runs or stray symbols.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{3}|^[^\x00-\x7f]{2}$|[^\x00-\x7f\xc0-\xff\xa0\xaa\xb0\xb4\xba"
    r"\u0152\u0153\u0160\u0161\u0178\u017d\u017e\u2013\u2014\u2018-\u201e\u2026\u20ac]"
)
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sept?|o[ck]t|nov|de[cz]|ene|abr|ago|set|dic)"
_DATE = re.compile(
    rf"\0([0-9]{{1,2}}(?:[-/]|\. ?){_MONTH}\.?(?:[- ][0-9]{{2,4}})?|{_MONTH}[-/ ][0-9]{{2}}"
    r"|[0-9]{4}-[01][0-9]-[0-3][0-9](?:[ T]00:00:00)?"
    r"|[0-9]{1,2}[./][0-9]{1,2}[./](?:19|20)[0-9]{2}|[0-9]{1,2}/[0-9]{1,2}/[0-9]{2})(?=\0)",
    re.IGNORECASE,
)
_DAYS = re.compile("(3[6-9]|4[0-7])[0-9]{3}")
_DATED_NAMES = 30_000  # more than a genome has genes
_AT_ONCE = 1 << 22  # bytes that are decoded between two checkpoints
_BLANKS = " \t\v\f\x1a\xa0\u200b\u202f\u3000\ufeff"


class Line(NamedTuple):
    """A line without its outer blanks, and the byte offsets of its start and of the next line."""

    number: int
    text: str
    start: int
    end: int


def bad_line(number: int | None, cause: str) -> InputError:
    """JSON and Python objects have no lines."""
    return InputError(f"line {number}: {cause}" if number else cause)


def quote(text: str) -> str:
    """A piece of the file, short and safe to print."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def printable(text: str, most: int) -> str:
    """A line of the file as it looks, short and safe to print."""
    shown = "".join(c if c.isprintable() else "?" for c in text[:most].replace("\t", "  "))
    return shown + "..." if len(text) > most else shown


def listed(items: Sequence[str], most: int) -> str:
    return ", ".join([*items[:most], "..."] if len(items) > most else items)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def trim(text: str) -> str:
    return text.strip(_BLANKS)


def to_utf8(data: bytes) -> bytes:
    """Undo whatever encoding the file marks, and refuse what is not text."""
    encoding = marked_encoding(data)
    # Editors change the encoding of XML and leave its declaration.
    if encoding and (encoding.startswith("utf") or not _is_utf8(data)):
        data = _recode(data, encoding)
    if 0 in data[:512]:
        raise InputError("the file holds NUL bytes, so it is damaged or is not text")
    # DOS ended a file with Ctrl-Z.
    return data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the start of a text shows, unless that is UTF-8."""
    head = data[:512]
    if head.startswith(_ANY_MARK):
        return next(name for mark, name in _MARKS.items() if head.startswith(mark))
    if 0 in head:
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) // 8 and min(even, odd) <= max(even, odd) // 8:
            return "utf-16-be" if even > odd else "utf-16-le"
    elif b"<?xml" in head and (declared := _XML_ENCODING.match(head)):
        encoding = declared[1].decode().lower()
        return None if encoding.startswith("utf") else encoding
    return None


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        b"a".decode(encoding, "ignore")  # refuses codecs such as zlib
        pieces = (data[at : at + (1 << 12)] for at in range(0, len(data), 1 << 12))
        return b"".join(map(str.encode, codecs.iterdecode(paced(pieces), encoding)))
    except (LookupError, UnicodeError) as error:
        raise InputError(f"the text is cut off or is not valid {encoding} ({error})") from None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def decode(data: bytes) -> str:
    """UTF-8, with Windows-1252 for the lines that are not. See `code_page_notes`."""
    try:
        return data.decode()
    except UnicodeError:
        return "".join(
            line.decode() if _is_utf8(line) else line.decode("cp1252", "replace")
            for line in paced(data.splitlines(keepends=True))
        )


def decode_cells(cells: bytes) -> list[str]:
    """Like `decode`, for cells that each end in a NUL."""
    if len(cells) > _AT_ONCE and (cut := cells.rfind(0, 0, len(cells) // 2) + 1):
        first = decode_cells(cells[:cut])
        checkpoint()
        first += decode_cells(cells[cut:])
        return first
    try:
        return cells.decode().split("\0")[:-1]
    except UnicodeError:
        return [trim(text) or text for text in map(decode, paced(cells.split(b"\0")[:-1]))]


def code_page_notes(data: bytes, labels: Sequence[Hashable]) -> list[str]:
    """Own up to a guessed code page if it shaped a label, or refuse if the guess looks wrong."""
    if data.isascii() or _is_utf8(data):
        return []
    guessed = [label for label in labels if isinstance(label, str) and not label.isascii()]
    for label in guessed:
        if _NOT_WESTERN.search(label) and label.encode() not in data:
            raise InputError(
                f"the file is not UTF-8, and its code page is unknown: Windows-1252 would give "
                f"the name {quote(label)}; save the file as UTF-8"
            )
    note = "the file is not UTF-8 and was read as Windows-1252"
    return [f"{note}, as in {quote(guessed[0])}"] if guessed else []


def dates_among(names: Sequence[Hashable]) -> list[str]:
    words = [name for name in names[:_DATED_NAMES] if isinstance(name, str)]
    # Pasted as a value, a date is its number of days since 1900.
    numbers = list(filter(str.isdigit, words))
    days = numbers if all(map(_DAYS.fullmatch, numbers)) else []
    return _DATE.findall("\0".join(["", *filterfalse(str.isalnum, words), ""])) + days


def date_notes(names: Sequence[Hashable]) -> list[str]:
    """A note on a few dates among other names. Excel makes `2-Sep` of the gene `SEPT2`."""
    dates = dates_among(names)
    if not 0 < 2 * len(dates) <= len(names):
        return []
    cause = f"the vertex {quote(dates[0])} is a date, unlike most others"
    return [f"{cause}; a spreadsheet may have made it of a name such as SEPT2 or MARCH1"]


def lines(data: bytes) -> Iterator[Line]:
    """The lines that are not blank. Lazy, so that a look at the head of a file stays cheap."""
    for number, match in enumerate(_LINE.finditer(data), 1):
        if number % 1024 == 0:
            checkpoint()
        if text := trim(decode(match[1])):
            yield Line(number, text, *match.span())
