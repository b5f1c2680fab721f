"""Telling what kind of Python object a source is."""

import sys
from collections.abc import Iterable
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.graphs.sources.frames import from_array, from_frame, from_pairs
from wc2club.graphs.sources.networks import GRAPHS, from_sparse, is_a
from wc2club.graphs.weights import tell_if_complete
from wc2club.problem import InputError

_ACCEPTED = "a path, a name, a graph, a scipy sparse matrix, a data frame, or pairs of vertices"
_FRAMES = (("pandas", "DataFrame"), ("polars", "DataFrame"), ("pyarrow", "Table"))


def from_object(source: Any, reading: Reading) -> Graph:
    if isinstance(source, Graph):
        reading.refuse("a graph that has been read", *ReadingOptions.__annotations__)
        return source
    return tell_if_complete(_convert(source, reading), reading)


def _convert(source: Any, reading: Reading) -> Graph:
    numpy, kind = sys.modules.get("numpy"), type(source).__name__
    reading.refuse(kind, "sheet")
    if any(is_a(source, *frame) for frame in _FRAMES):
        return from_frame(source, reading)
    if numpy and hasattr(source, "__array__"):
        return from_array(numpy.asarray(source), reading)
    if reading.format or reading.columns:
        raise InputError(f"columns and a format apply to a table or an array, not to {kind}")
    for (module, name), convert in GRAPHS.items():
        if is_a(source, module, name):
            reading.refuse(f"a graph of {module}", "two_mode")
            return convert(source, reading)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(source):
        return from_sparse(source, numpy, reading)
    if isinstance(source, Iterable) and not isinstance(source, bytes | dict):
        return from_pairs(source, reading)
    raise InputError(f"expected {_ACCEPTED}, not {kind}")
