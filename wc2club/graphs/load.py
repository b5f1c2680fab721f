"""Turning whatever a user gives, a path, a name or a Python object, into a graph."""

import os
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from wc2club.graphs.builtin import BUILTIN, builtin_graph
from wc2club.graphs.formats.read import import_libraries, input_format, read_file
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.sources.catalog import CATALOG
from wc2club.graphs.sources.objects import from_object
from wc2club.graphs.tables.columns import input_columns
from wc2club.problem import InputError
from wc2club.spelling import near_miss


def graph_loader(source: Any, reading: Reading) -> Callable[[], Graph]:
    """`as_graph` in two steps: downloads and imports happen now, and reading in the call."""
    load = _loader_with_nodes(source, reading)
    if isinstance(source, Graph) and reading.nodes is None:
        return load
    noted = replace(source.reading, nodes=reading.nodes) if isinstance(source, Graph) else reading
    return lambda: replace(load(), reading=noted)


def _loader_with_nodes(source: Any, reading: Reading) -> Callable[[], Graph]:
    if reading.nodes is None:
        return _edges_loader(source, reading)
    from wc2club.graphs.sources.nodes import with_nodes

    # The table may name the vertices by the source's own ids, which are among its attributes.
    load = _edges_loader(source, replace(reading, nodes=None, attributes=True))
    return lambda: with_nodes(load(), reading.nodes)


def _edges_loader(source: Any, reading: Reading) -> Callable[[], Graph]:
    format = input_format(reading.format)
    input_columns(reading.columns)
    if isinstance(source, str):
        return _word_loader(source, reading)
    if isinstance(source, os.PathLike):
        import_libraries(os.fspath(source), format)
        return partial(read_file, source, reading)
    if format not in (None, "matrix"):
        raise InputError(
            "a format applies only to a graph that is given as a path, but for 'matrix'"
        )
    return partial(from_object, source, replace(reading, format=format))


def as_graph(source: Any, **reading: Any) -> Graph:
    """A Graph, path, name, graph of another library, matrix, data frame or iterable of pairs."""
    return graph_loader(source, Reading(**reading))()


def _word_loader(word: str, reading: Reading) -> Callable[[], Graph]:
    """A word means a file, else a built-in graph, else one of the catalog."""
    # A folder is no graph, and `data` is a common name for one.
    if word != "-" and (os.path.isdir(word) or not os.path.lexists(word)):
        if word in BUILTIN or word in CATALOG:
            if reading.format or reading.columns:
                raise InputError(f"{word} is a named graph, so no format or columns apply")
            reading.refuse(f"the named graph {word}", "sheet", "two_mode")
            if word in BUILTIN:
                import_module("networkx")
                return partial(builtin_graph, word, reading)
            # urllib is slow to import, and only a download needs it.
            from wc2club.graphs.sources.download import catalog_loader

            return catalog_loader(word, _cache_folder(), reading)
        is_bare = os.path.basename(word) == word and "." not in word and not os.path.isdir(word)
        if is_bare and (near := near_miss(word, [*BUILTIN, *CATALOG])):
            raise InputError(f"{word}: No such file or named graph; did you mean {near!r}?")
    import_libraries(word, input_format(reading.format))
    return partial(read_file, word, reading)


def _cache_folder() -> Path:
    """Where downloads stay outside a sweep."""
    base = os.getenv("XDG_CACHE_HOME", "")
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return Path(base if os.path.isabs(base) else os.path.expanduser(usual), "wc2club")
