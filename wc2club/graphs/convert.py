"""Turning whatever a library user holds into a graph."""

from __future__ import annotations

import os
import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain
from typing import Any

from wc2club.graphs.columns import ColumnPair, Columns, input_columns
from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import number_labels, rank_ids
from wc2club.graphs.named import word_loader
from wc2club.graphs.read import import_libraries, input_format, read_graph
from wc2club.problem import InputError

_ACCEPTED = "a path, a networkx graph, a scipy sparse matrix, or pairs of vertices"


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
    return partial(_from_object, source, pair)


def as_graph(source: Any, format: str | None = None, columns: Columns | None = None) -> Graph:
    """A Graph, path, name, graph of another library, matrix, data frame or iterable of pairs."""
    return graph_loader(source, format, columns)()


def _from_object(source: Any, columns: ColumnPair | None) -> Graph:
    if columns:
        raise InputError(f"columns apply to a table or an array, not to {type(source).__name__}")
    if isinstance(source, Graph):
        return source
    # Whoever holds such an object has imported its library, so nothing is imported here.
    if (networkx := sys.modules.get("networkx")) and isinstance(source, networkx.Graph):
        return _from_networkx(source)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(source):
        return _from_sparse(source, sys.modules["numpy"])
    if (numpy := sys.modules.get("numpy")) and hasattr(source, "__array__"):
        return _from_array(numpy.asarray(source), numpy)
    if isinstance(source, Iterable) and not isinstance(source, bytes | dict):
        return _from_pairs(source)
    raise InputError(f"expected {_ACCEPTED}, not {type(source).__name__}")


def _from_networkx(source: Any) -> Graph:
    index = {label: v for v, label in enumerate(source)}
    ends = array("q", map(index.__getitem__, chain.from_iterable(source.edges())))
    weights = any(weight is not None for *_, weight in source.edges(data="weight"))
    return Graph.from_ends(
        memoryview(ends), list(index), directed=source.is_directed(), weights=weights
    )


def _from_sparse(source: Any, numpy: Any) -> Graph:
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"an adjacency matrix is square, but this one has shape {source.shape}")
    # Equal matrices give equal graphs, whatever zeros and partial sums they store.
    matrix = source.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    ends = numpy.column_stack(matrix.nonzero()).astype(numpy.int64).ravel()
    weights = bool((matrix.data != 1).any())
    return Graph.from_ends(ends.data, range(source.shape[0]), directed=None, weights=weights)


def _from_array(edges: Any, numpy: Any) -> Graph:
    if edges.size and (edges.ndim != 2 or edges.shape[1] != 2):
        raise InputError(
            f"an edge array has shape (m, 2), not {edges.shape}; pass just the two columns of "
            "vertices, or an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    if edges.dtype.kind in "iuf" and (abs(edges) < 2**62).all() and (edges % 1 == 0).all():
        ends = edges.astype(numpy.int64).ravel().data
        return Graph.from_ends(ends, rank_ids(ends))
    return _from_pairs(edges.tolist())


def _from_pairs(pairs: Iterable[Any]) -> Graph:
    return Graph.from_ends(*number_labels(_ends(pairs)))


def _ends(pairs: Iterable[Any]) -> Iterator[Hashable]:
    for place, pair in enumerate(pairs):
        try:
            u, v = ends = () if isinstance(pair, str | bytes | Mapping) else tuple(pair)
            hash(ends)
            # NaN differs from itself, so it would be a new vertex each time.
            valid = all(end is not None and end == end for end in ends)
        except (TypeError, ValueError):
            valid = False
        if not valid:
            raise InputError(f"edge {place} is {pair!r}, which is not a pair of vertices")
        yield from (u, v)
