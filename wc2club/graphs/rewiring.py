"""Random copies of a graph that keep each vertex's degree, and the sides of a bipartite graph."""

from wc2club.core import _rewire
from wc2club.graphs.graph import Graph
from wc2club.graphs.sides import left_side
from wc2club.graphs.stopping import checkpoint

#: The swaps that a walk tries for each edge. docs/chance.md has the measurements behind it.
_STEPS_PER_EDGE = 10
#: A tiny graph refuses most swaps, and more of them cost nothing.
_LEAST_STEPS = 1000


class Rewiring:
    """One walk of edge swaps leads away from the graph, and each copy's walk starts at its end.

    A walk is as likely backwards as forwards. So a graph that is itself random is just one more
    copy, and a p-value is valid even if the walks are too short to mix (Besag and Clifford, 1989).
    """

    def __init__(self, graph: Graph, seed: int) -> None:
        self._seed, self._left = seed, left_side(graph) or b""
        self.keeps_sides = bool(self._left and graph.m)
        self.steps = max(_STEPS_PER_EDGE * graph.m, _LEAST_STEPS)
        self._start = self._walk(graph, stream=0)

    def copy(self, index: int) -> Graph:
        """It depends only on the graph, the seed and the index, which counts from 0."""
        return self._walk(self._start, stream=index + 1)

    def _walk(self, graph: Graph, stream: int) -> Graph:
        targets = _rewire.rewire(
            graph.offsets, graph.targets, self._left, self.steps, self._seed, stream, checkpoint
        )
        return Graph(graph.offsets, memoryview(targets).cast("i"), graph.labels)
