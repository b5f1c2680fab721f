"""Graphs and sparse matrices of other libraries, none of which is imported here.

`from_object` takes any Python object, and leaves tables to `frames.py`.
"""

import sys
from array import array
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain
from numbers import Real
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.graphs.labels import numbered_sides
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.graphs.sources.frames import from_array, from_frame, from_pairs
from wc2club.graphs.sources.indexed import plain_frame
from wc2club.graphs.stopping import paced
from wc2club.graphs.values import Values, with_values, with_weights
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
    if _is_a(source, "pandas", "DataFrame") or _is_a(source, "pandas", "Series"):
        source, reading = plain_frame(source, reading)
    if any(_is_a(source, *frame) for frame in _FRAMES):
        return from_frame(source, reading)
    if numpy and hasattr(source, "__array__"):
        return from_array(numpy.asarray(source), reading)
    if reading.format or reading.columns:
        raise InputError(f"columns and a format apply to a table or an array, not to {kind}")
    for (module, name), convert in _GRAPHS.items():
        if _is_a(source, module, name):
            reading.refuse(f"a graph of {module}", "two_mode")
            return convert(source, reading)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(source):
        return _from_sparse(source, numpy, reading)
    if isinstance(source, Iterable) and not isinstance(source, bytes | dict):
        return from_pairs(source, reading)
    raise InputError(f"expected {_ACCEPTED}, not {kind}")


def _is_a(source: object, module: str, name: str) -> bool:
    return isinstance(source, getattr(sys.modules.get(module), name, ()))


def _graph(
    nodes: Iterable[Any], edges: Iterable[Any], directed: bool, weights: bool
) -> tuple[Graph, memoryview]:
    """The graph and its ends. Even nodes that are indices need numbering: removals leave holes."""
    index = {node: v for v, node in enumerate(nodes)}
    ends = memoryview(array("q", map(index.__getitem__, chain.from_iterable(paced(edges)))))
    return Graph.from_ends(ends, list(index), directed=directed, weights=weights), ends


def _from_networkx(source: Any, reading: Reading) -> Graph:
    weights = any(weight is not None for *_, weight in paced(source.edges(data="weight")))
    graph, ends = _graph(source, source.edges(), source.is_directed(), weights)
    edges = (values for *_, values in source.edges(data=True))
    graph = with_values(graph, reading, ends, edges, source.nodes.values())
    if not all("bipartite" in values for values in source.nodes.values()):
        return graph
    sides = [str(side) for _, side in source.nodes(data="bipartite")]
    return replace(graph, left=bytes(side == sides[0] for side in sides))


def _from_igraph(source: Any, reading: Reading) -> Graph:
    is_named = "name" in source.vs.attributes() and _tell_apart(source.vs["name"])
    labels = source.vs["name"] if is_named else range(source.vcount())
    ends = memoryview(array("q", chain.from_iterable(paced(source.get_edgelist()))))
    directed, weights = source.is_directed(), source.is_weighted()
    graph = Graph.from_ends(ends, labels, directed=directed, weights=weights)
    edges, vertices = ((item.attributes() for item in items) for items in (source.es, source.vs))
    return with_values(graph, reading, ends, edges, vertices)


def _tell_apart(names: list[Any]) -> bool:
    try:
        return None not in names and len(set(names)) == len(names)
    except TypeError:
        return False


def _from_networkit(source: Any, reading: Reading) -> Graph:
    nodes, edges = source.iterNodes(), source.iterEdges()
    graph, ends = _graph(nodes, edges, source.isDirected(), source.isWeighted())
    weights = (weight for *_, weight in source.iterEdgesWeights()) if source.isWeighted() else None
    return with_weights(graph, reading, "a graph of NetworKit", ends, weights)


def _from_rustworkx(source: Any, reading: Reading) -> Graph:
    directed = _is_a(source, "rustworkx", "PyDiGraph")
    payloads = source.edges()
    weights = any(isinstance(p, Real) or (isinstance(p, dict) and "weight" in p) for p in payloads)
    graph, ends = _graph(source.node_indices(), source.edge_list(), directed, weights)
    edges = (_named(p, "weight" if isinstance(p, Real) else "payload") for p in payloads)
    vertices = (_named(payload, "payload") for payload in source.nodes())
    return with_values(graph, reading, ends, edges, vertices)


def _named(payload: Any, name: str) -> Values:
    return payload if isinstance(payload, Mapping) else {name: payload}


_GRAPHS = {
    ("networkx", "Graph"): _from_networkx,
    ("igraph", "Graph"): _from_igraph,
    ("networkit", "Graph"): _from_networkit,
    ("rustworkx", "PyGraph"): _from_rustworkx,
    ("rustworkx", "PyDiGraph"): _from_rustworkx,
}


def _from_sparse(source: Any, numpy: Any, reading: Reading) -> Graph:
    shape = source.shape
    if len(shape) != 2 or (shape[0] != shape[1] and not reading.two_mode):
        advice = "; if its rows and columns are different sets, pass two_mode=True"
        cause = f"an adjacency matrix is square, but this one has shape {shape}"
        raise InputError(cause + advice if len(shape) == 2 else cause)
    # Equal matrices give equal graphs, whatever zeros and partial sums they store.
    matrix = source.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    ends = numpy.column_stack(matrix.nonzero()).astype(numpy.int64).ravel()
    weights = bool((matrix.data != 1).any())
    if reading.two_mode:
        ends[1::2] += shape[0]
        labels, notes = numbered_sides(*map(range, shape))
        graph = Graph.from_ends(ends.data, labels, weights=weights, notes=notes)
    else:
        graph = Graph.from_ends(ends.data, range(shape[0]), directed=None, weights=weights)
    if matrix.dtype.kind == "c":
        reading.refuse("complex numbers, which have no order", "min_weight")
    # The float32 0.7 is less than the float 0.7, but its text is not.
    values = map(float, map(str, matrix.data)) if matrix.dtype == "float32" else iter(matrix.data)
    return with_weights(graph, reading, "a matrix", ends.data, values)
