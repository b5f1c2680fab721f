"""Graphs that are given by a word: a file, else a built-in graph, else one of the catalog."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from wc2club.graphs.graph import Graph
from wc2club.graphs.read import Columns, import_libraries, read_graph
from wc2club.problem import InputError
from wc2club.spelling import near_miss


def word_loader(word: str, format: str | None, columns: Columns | None) -> Callable[[], Graph]:
    """Download and import what the graph needs, and return the function that reads it."""
    # A folder is no graph, and `data` is a common name for one.
    if word != "-" and (os.path.isdir(word) or not os.path.lexists(word)):
        from wc2club.graphs.builtin import BUILTIN, builtin_graph
        from wc2club.graphs.catalog import CATALOG

        if word in BUILTIN or word in CATALOG:
            if format or columns:
                raise InputError(f"{word} is a named graph, so no format or columns apply")
            if word in BUILTIN:
                import_module("networkx")
                return partial(builtin_graph, word)
            from wc2club.graphs.download import catalog_loader

            return catalog_loader(word, cache_folder())
        is_bare = os.path.basename(word) == word and "." not in word and not os.path.isdir(word)
        if is_bare and (near := near_miss(word, [*BUILTIN, *CATALOG])):
            raise InputError(f"{word}: No such file or named graph; did you mean {near!r}?")
    import_libraries(word, format)
    return partial(read_graph, word, format, columns)


def cache_folder() -> Path:
    """Where downloads stay outside a sweep."""
    base = os.getenv("XDG_CACHE_HOME", "")
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return Path(base if os.path.isabs(base) else os.path.expanduser(usual), "wc2club")
