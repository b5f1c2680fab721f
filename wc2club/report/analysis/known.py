"""The known optima that apply to a sweep."""

from __future__ import annotations

from typing import NamedTuple

from wc2club.harness.snapshot import StoredGraph, StoredSweep
from wc2club.problem import LEVEL_MODELS, InputError
from wc2club.report.instance import Instance
from wc2club.report.optima import read_optima, shipped_optima


class Known(NamedTuple):
    size: int
    #: The table that lists it.
    table: str
    #: Whether a second solver has proved it too. None where the table does not say.
    confirmed: bool | None = None

    def __str__(self) -> str:
        remarks = {True: ", which a second solver confirmed", False: ", from one solver", None: ""}
        return f"{self.table} lists {self.size}{remarks[self.confirmed]}"


class KnownOptima:
    """The package's table and the user's own. `failure` says why the latter cannot be read."""

    def __init__(self, sweep: StoredSweep) -> None:
        graphs = {graph.name: graph for graph in sweep.graphs}
        self._tables = [
            {
                instance: Known(row.size, "the table in wc2club", row.confirmed)
                for instance, row in shipped_optima().items()
                if _is_listed(graphs.get(instance.graph), row.counts)
            }
        ]
        self.failure = ""
        if path := sweep.known_optima:
            try:
                self._tables.append({i: Known(size, path) for i, size in read_optima(path).items()})
            except InputError as error:
                self.failure = str(error)

    def of(self, instance: Instance) -> list[Known]:
        """What each table lists for the instance."""
        graph, problem = instance
        # At level 1 the models differ only on whether a lone vertex is a club.
        alike = [
            Instance.at_level(graph, m, 1, problem.s) for m in LEVEL_MODELS if problem.level == 1
        ]
        found = []
        for table in self._tables:
            others = (table[each] for each in alike if each in table and table[each].size > 1)
            if known := table.get(instance) or next(others, None):
                found.append(known)
        return found


def _is_listed(graph: StoredGraph | None, counts: tuple[int, int] | None) -> bool:
    """A name alone does not show that a user's file is the graph that the table means."""
    return graph is not None and (graph.canonical or (graph.n, graph.m) == counts)
