"""Names and numbers as text. A name stays a name in LaTeX and in a path."""

import math
import re
import unicodedata
from collections.abc import Sequence

from wc2club.harness.files import identifier

# Only commands that need no package and, in LaTeX's default encoding, no bitmap font.
_LATEX: dict[str, str] = {
    **{char: "\\" + char for char in "&%#_"},
    **{char: f"$\\{char}$" for char in "{}"},
    # These would form ligatures, or be read as arguments of the `\\` that ends a row.
    **{char: "{" + char + "}" for char in "[]*`'"},
    "$": r"{\char36}",
    "\\": r"$\backslash$",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "\N{EN DASH}": r"\textendash{}",
    "\N{EM DASH}": r"\textemdash{}",
    "\N{MINUS SIGN}": "$-$",
    "\N{MULTIPLICATION SIGN}": r"$\times$",
    "\N{LATIN SMALL LETTER DOTLESS I}": r"\i{}",
    "±": r"$\pm$",
    "≥": r"$\geq$",
    "∅": r"$\emptyset$",
    "†": r"$\dagger$",
    "✓": r"$\surd$",
    "…": r"\dots{}",
    "Δ": r"$\Delta$",
    **{
        char: "\\" + name + "{}"
        for char, name in zip("ßæÆœŒøØłŁ", ("ss", "ae", "AE", "oe", "OE", *"oOlL"), strict=True)
    },
}
# Unicode's combining accents, and LaTeX's command for each.
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvdc", strict=True))


def latex(text: str) -> str:
    """`text` for pdflatex. A character that its fonts lack appears as its code point."""
    escaped = "".join(map(_latex_char, unicodedata.normalize("NFC", text)))
    return re.sub("-(?=-)", "-{}", escaped)


def _latex_char(char: str) -> str:
    if char in _LATEX:
        return _LATEX[char]
    if char.isspace():
        return " "
    if char.isascii() and char.isprintable():
        return char
    decomposed = unicodedata.normalize("NFD", char)
    if decomposed[0].isascii() and decomposed[1:] in _ACCENTS:
        return f"\\{_ACCENTS[decomposed[1:]]}{{{decomposed[0]}}}"
    return f"{{[}}U+{ord(char):04X}{{]}}"


def file_stem(name: str) -> str:
    r"""A name that is safe in a path and in `\includegraphics`, and differs for other names."""
    return name if re.fullmatch(r"[A-Za-z0-9_-]{1,80}", name) else identifier(name)


def significant(value: float) -> str:
    """Three digits and no exponent, down to the 10 microseconds that a timing can resolve."""
    if value <= 0 or not math.isfinite(value):
        return f"{value:g}"
    magnitude = math.floor(math.log10(float(f"{value:.3g}")))
    return f"{max(value, 1e-5):,.{min(5, max(0, 2 - magnitude))}f}"


def duration(seconds: float) -> str:
    """A time with its unit, for prose and axes."""
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms")
    return f"{significant(seconds * scale)} {unit}"


def counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def abridged(lines: Sequence[str], most: int) -> list[str]:
    rest = [f"and {len(lines) - most:,} more"] if len(lines) > most else []
    return [*lines[:most], *rest]
