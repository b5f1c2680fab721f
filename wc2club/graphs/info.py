"""How a graph was read, as `wc2club info` and a graph from `wc2club.read` show it."""

import shlex
from dataclasses import asdict
from itertools import islice
from typing import Any

from wc2club.graphs.files.text import printable
from wc2club.graphs.graph import Graph

_SHOWN_EDGES = 3
#: Letters of a name that are shown.
_NAME_LENGTH = 60


def facts(graph: Graph) -> dict[str, Any]:
    degrees = list(map(graph.degree, range(graph.n)))
    return {
        "n": graph.n,
        "m": graph.m,
        "max_degree": max(degrees, default=0),
        "isolated": degrees.count(0),
        "dropped": asdict(graph.dropped),
        "format": graph.format,
        "columns": graph.columns or None,
        "edges": [[graph.labels[v] for v in edge] for edge in islice(graph.edges(), _SHOWN_EDGES)],
    }


def as_text(graph: Graph, no_format: str) -> str:
    """A line for each fact. `no_format` says what a graph is that came from no file."""
    found = facts(graph)
    edges = ", ".join(f"{_word(u)} -- {_word(v)}" for u, v in found["edges"])
    found |= {
        "dropped": graph.dropped.describe() or "nothing",
        "format": graph.format or no_format,
        "columns": ", ".join(map(_word, graph.columns)),
        "edges": f"{edges}, ..." if graph.m > _SHOWN_EDGES else edges,
    }
    return "\n".join(f"{name:<11} {value}" for name, value in found.items() if value != "")


def _word(name: object) -> str:
    return shlex.quote(printable(str(name), _NAME_LENGTH))
