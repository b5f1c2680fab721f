"""The real graphs that ship with networkx, which need no download."""

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.sources.objects import from_object
from wc2club.problem import InputError

_GENERATORS = {
    "karate": "karate_club_graph",
    "lesmis": "les_miserables_graph",
    "florentine": "florentine_families_graph",
    "davis": "davis_southern_women_graph",
}
BUILTIN = tuple(_GENERATORS)


def builtin_graph(name: str, reading: Reading | None = None) -> Graph:
    if name not in _GENERATORS:
        raise InputError(f"no built-in graph {name!r}; choose from {', '.join(BUILTIN)}")
    import networkx as nx

    return from_object(getattr(nx, _GENERATORS[name])(), reading or Reading())
