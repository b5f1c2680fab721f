"""The known optima that apply to a sweep."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from wc2club.harness.snapshot import StoredGraph, StoredSweep
from wc2club.problem import LEVEL_MODELS, InputError
from wc2club.report.instance import Instance
from wc2club.report.optima import read_optima, shipped_names, shipped_optima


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
    """The package's table and the user's own."""

    def __init__(self, sweep: StoredSweep) -> None:
        #: Why the user's table cannot be read.
        self.failure = ""
        #: Where a reader would expect a comparison, and none is made.
        self.notes: list[str] = []
        self._tables = [self._shipped(sweep)]
        for source, names in sweep.sources or [(sweep, {})]:
            if source.known_optima:
                try:
                    self._tables.append(self._own(source.known_optima, sweep, names))
                except InputError as error:
                    self.failure = str(error)

    def _shipped(self, sweep: StoredSweep) -> dict[Instance, Known]:
        counts = {instance.graph: row.counts for instance, row in shipped_optima().items()}
        ours: dict[str, list[str]] = defaultdict(list)
        for graph in sweep.graphs:
            if listed := _listed_name(graph, counts):
                ours[listed].append(graph.name)
            elif graph.name in counts and graph.sha256:
                self.notes.append(
                    f"The known optima of {graph.name} were not used: this graph has that name, "
                    "but other edges or another order of its vertices."
                )
        return {
            Instance(name, instance.problem): Known(row.size, "the table in wc2club", row.confirmed)
            for instance, row in shipped_optima().items()
            for name in ours.get(instance.graph, ())
        }

    def _own(
        self, path: str, sweep: StoredSweep, names: Mapping[str, str]
    ) -> dict[Instance, Known]:
        """`names` are those that the graphs of the table's own sweep have in a joint report."""
        table = read_optima(path, sweep.graphs, names)
        if {instance.graph for instance in table}.isdisjoint(graph.name for graph in sweep.graphs):
            self.notes.append(f"No row of {path} applies to a graph of this sweep.")
        return {instance: Known(size, path) for instance, size in table.items()}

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


def _listed_name(graph: StoredGraph, counts: Mapping[str, tuple[int, int] | None]) -> str | None:
    """A name alone does not show that a user's file is the graph that the table means."""
    if graph.sha256 in shipped_names():
        return shipped_names()[graph.sha256]
    if graph.name in counts and (graph.canonical or (graph.n, graph.m) == counts[graph.name]):
        return graph.name
    return None
