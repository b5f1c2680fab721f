"""Random networks of millions of edges, from NetworKit's generators."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError


def _power_law(models: Any, n: int) -> Any:
    sequence = models.PowerlawDegreeSequence(4, n // 50, -2.2)
    sequence.run()
    return models.ChungLuGenerator(sequence.getDegreeSequence(n))


#: For each kind, its generator for n vertices. R-MAT needs a power of two.
NETWORKS: dict[str, Callable[[Any, int], Any]] = {
    "rmat": lambda models, n: models.RmatGenerator(n.bit_length() - 1, 12, 0.57, 0.19, 0.19, 0.05),
    "ba": lambda models, n: models.BarabasiAlbertGenerator(10, n),
    "chunglu": _power_law,
    "hyperbolic": lambda models, n: models.HyperbolicGenerator(n, 20, 2.7, 0),
}


def network(kind: str, n: int) -> Graph:
    try:
        import networkit
    except ImportError:
        raise InputError(f"the {kind} graph needs NetworKit: pip install networkit") from None
    # With more threads, the graph would depend on their number.
    networkit.setNumberOfThreads(1)
    networkit.setSeed(1, False)
    drawn = NETWORKS[kind](networkit.generators, n).generate()
    return Graph.from_edges(n, drawn.iterEdges())
