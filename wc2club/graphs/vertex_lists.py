"""The vertices that a user lists: by name, or on the command line as `@file`."""

import os
import re
import shlex
from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from wc2club.graphs.files.text import decode, to_utf8
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError


class Word(str):
    """A vertex as it stands on the command line. Only such a one can name a file."""

    __slots__ = ()


def expanded(graph: Graph, names: Iterable[Hashable]) -> Iterator[Hashable]:
    """With the names in the file in place of each `@file`. A vertex called `@ann` goes first."""
    for name in names:
        is_file = isinstance(name, Word) and name.startswith("@") and os.path.exists(name[1:])
        if is_file and name not in graph.index:
            yield from _listed_in(graph, Path(str(name)[1:]))
        else:
            yield name


def _listed_in(graph: Graph, path: Path) -> list[str]:
    try:
        text = decode(to_utf8(path.read_bytes()))
    except (OSError, InputError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    names = [name for line in text.splitlines() for name in _in_line(graph, line.strip())]
    if not names:
        raise InputError(f"{path}: the file lists no vertex")
    return names


def _in_line(graph: Graph, line: str) -> list[str]:
    """One name, such as `Ann Lee`; or several, if that makes most of them vertices."""
    if line in graph.index:
        return [line]
    if not line or line.startswith("# "):
        return []
    readings = [[cell.strip().strip('"') for cell in re.split("[,;\t]", line) if cell.strip()]]
    with suppress(ValueError):
        readings.append(shlex.split(line))  # as `wc2club solve` prints a club
    for names in readings:
        if 2 * sum(name in graph.index for name in names) > len(names):
            return names
    return [line]
