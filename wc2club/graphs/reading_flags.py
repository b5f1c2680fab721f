"""A `Reading` as the flags that a user would type."""

import csv
import io
import os
import shlex
from collections.abc import Iterable
from typing import Any

from wc2club.graphs.reading import Reading, ReadingOptions


def as_flags(reading: Reading) -> str:
    """Such as `--two-mode --min-weight 2`, ready for a shell. Empty if nothing was said."""
    words = []
    for option in ReadingOptions.__annotations__:
        flag, value = f"--{option.replace('_', '-')}", getattr(reading, option)
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            for text in _texts(option, value):
                # After a blank, a value such as `-inf` would be taken for a flag.
                words.append(flag + ("=" if text.startswith("-") else " ") + shlex.quote(text))
    return " ".join(words)


def _texts(option: str, value: Any) -> list[str]:
    """One text for each time that the flag is given."""
    if isinstance(value, str | os.PathLike):
        return [os.fsdecode(value)]
    if option == "columns":
        csv.writer(line := io.StringIO(), lineterminator="").writerow(value)
        return [line.getvalue()]
    if isinstance(value, tuple):
        return list(map(str, value))
    if isinstance(value, Iterable) or hasattr(value, "columns"):
        return [f"<a {type(value).__name__}>"]
    return [str(value).removesuffix(".0")]
