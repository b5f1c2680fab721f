"""Private: names that a user has misspelt, or that the locale cannot spell."""

import io
import sys
from collections.abc import Iterable


def near_miss(word: object, known: Iterable[str]) -> str | None:
    # Only a failing command pays for this import.
    from difflib import get_close_matches

    names = {name.lower(): name for name in known}
    typed = str(word).lower()
    near = [name for name in names if name.startswith(f"{typed}_")]
    near += get_close_matches(typed, names, n=1)
    return names[near[0]] if near else None


def suggest(word: object, known: Iterable[str]) -> str:
    """The near miss, or else the choices."""
    names = list(dict.fromkeys(known))
    if near := near_miss(word, names):
        return f"did you mean {near!r}?"
    return f"choose from {', '.join(names)}"


def print_any_text() -> None:
    """A name that the locale cannot spell must not cost the result."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
