"""Reading a graph once, for many calls."""

import os
from dataclasses import dataclass, fields
from typing import Any, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.info import as_text
from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.questions.library import with_warnings


def read(source: Any, **reading: Unpack[ReadingOptions]) -> Graph:
    """Read a graph, with its attributes. Every function of the library takes it as its `graph`.

    It has `n` vertices with the `labels`, and `m` edges. It prints as `wc2club info` does.

    Args:
        source: A path, a name or a Python object, like the `graph` of `solve`.
        **reading: How it is read, as in `solve`.
    """
    graph = with_warnings(as_graph(source, attributes=True, **reading), source)
    sources = (source, reading.get("nodes"))
    files = [os.path.abspath(each) for each in sources if isinstance(each, str | os.PathLike)]
    values = {field.name: getattr(graph, field.name) for field in fields(Graph)}
    return _ReadGraph(**values, _read_from=(*getattr(source, "_read_from", ()), *files))


@dataclass(frozen=True, eq=False, repr=False)
class _ReadGraph(Graph):
    #: No writer may replace these files.
    _read_from: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return as_text(self, no_format="built in, or a Python object")
