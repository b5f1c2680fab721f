"""Turning whatever a library user holds into a graph."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from typing import Any

from wc2club.graphs.columns import (
    Columns,
    input_columns,
)
from wc2club.graphs.graph import Graph
from wc2club.graphs.named import word_loader
from wc2club.graphs.objects import from_object
from wc2club.graphs.read import import_libraries, input_format, read_graph
from wc2club.problem import InputError


def graph_loader(
    source: Any, format: str | None = None, columns: Columns | None = None
) -> Callable[[], Graph]:
    """`as_graph` in two steps: downloads and imports happen now, and reading in the call."""
    format, pair = input_format(format), input_columns(columns)
    if isinstance(source, str):
        return word_loader(source, format, pair)
    if isinstance(source, os.PathLike):
        import_libraries(os.fspath(source), format)
        return partial(read_graph, source, format, pair)
    if format is not None:
        raise InputError("a format applies only to a graph that is given as a path")
    return partial(from_object, source, pair)


def as_graph(source: Any, format: str | None = None, columns: Columns | None = None) -> Graph:
    """A Graph, path, name, graph of another library, matrix, data frame or iterable of pairs."""
    return graph_loader(source, format, columns)()
