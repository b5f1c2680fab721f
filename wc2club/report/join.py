"""Several sweeps' folders as one sweep, for one report."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from wc2club.harness.plan import SolverSpec
from wc2club.harness.snapshot import StoredGraph, StoredRun, StoredSweep, load_sweep
from wc2club.report.analysis.machines import distinct, machines_of
from wc2club.report.instance import Instance


@dataclass
class _Column:
    """The runs of one solver, from the folders in which it is the same."""

    solver: SolverSpec
    #: The name of the first of these folders.
    source: str
    runs: list[StoredRun]

    def can_take(self, other: _Column) -> bool:
        """Runs of one instance from two folders count as repetitions, so they must be alike."""
        if self._program() != other._program():
            return False
        shares_none = self._instances().isdisjoint(other._instances())
        return shares_none or self._conditions() == other._conditions()

    def _program(self) -> object:
        return self.solver.name, self.solver.identity, self.solver.exact, self.versions()

    def versions(self) -> list[str]:
        return distinct(self.runs, "solver_version")

    def _conditions(self) -> object:
        return machines_of(self.runs), {r.time_limit for r in self.runs}

    def _instances(self) -> set[Instance]:
        return {Instance(run.graph, run.problem) for run in self.runs if run.status}


def join_sweeps(folders: Sequence[Path], output: Path) -> StoredSweep:
    """Reads the folders and changes none. The runs' logs are named as seen from `output`."""
    graphs: dict[str, StoredGraph] = {}
    columns: list[_Column] = []
    sources = []
    for folder, source in zip(folders, _named_apart(folders), strict=True):
        names = _add_graphs(graphs, source)
        runs = [_moved(run, graphs[names[run.graph]], folder, output) for run in source.runs]
        for solver in source.solvers:
            new = _Column(solver, source.name, [run for run in runs if run.solver == solver.name])
            if same := next((column for column in columns if column.can_take(new)), None):
                same.runs += new.runs
            elif new.runs:
                columns.append(new)
        sources.append((source, names))
    namesakes = Counter(column.solver.name for column in columns)
    solvers, runs, notes = [], [], []
    for column in columns:
        name, grid = column.solver.name, column.solver.grid
        if namesakes[name] > 1:
            # Two versions of one grid are two grids.
            name, grid = f"{name} ({column.source})", grid and f"{grid} ({column.source})"
            notes.append(f"{name} is version {', '.join(column.versions()) or 'unknown'}.")
        solvers.append(replace(column.solver, name=name, grid=grid))
        runs += _as_repetitions(column.runs, name)
    place = {name: number for number, name in enumerate(graphs)}
    return StoredSweep(
        name=" + ".join(source.name for source, _ in sources),
        graphs=list(graphs.values()),
        solvers=solvers,
        runs=sorted(runs, key=lambda run: place[run.graph]),
        notes=[*notes, *dict.fromkeys(note for source, _ in sources for note in source.notes)],
        proofs=any(source.proofs for source, _ in sources),
        sources=sources,
    )


def _named_apart(folders: Sequence[Path]) -> list[StoredSweep]:
    """Each is called by its folder's name, or where that is not enough, by the path as given."""
    names = [folder.resolve().name for folder in folders]
    return [
        replace(load_sweep(folder), name=name if names.count(name) == 1 else str(folder))
        for folder, name in zip(folders, names, strict=True)
    ]


def _add_graphs(graphs: dict[str, StoredGraph], source: StoredSweep) -> dict[str, str]:
    """Returns the joint name of each of the source's graphs. One with known content keeps that."""
    names: dict[str, str] = {}
    # One sweep may list the same content twice, and those stay two graphs.
    unmatched: dict[str | None, list[str]] = {}
    for name in sorted(graphs):
        unmatched.setdefault(graphs[name].sha256, []).append(name)
    for graph in source.graphs:
        name = graph.name
        if graph.sha256 and (same := unmatched.get(graph.sha256)):
            name = same.pop(same.index(name) if name in same else 0)
        else:
            while name in graphs:
                name = f"{name} ({source.name})"
            graphs[name] = replace(graph, name=name)
        names[graph.name] = name
    return names


def _moved(run: StoredRun, graph: StoredGraph, folder: Path, output: Path) -> StoredRun:
    # The same content may have other labels in another folder.
    is_own_graph = graph.path is not None and Path(graph.path).parent.parent == folder
    return replace(
        run,
        graph=graph.name,
        vertices=run.vertices if is_own_graph else None,
        log=run.log and Path(os.path.relpath(folder / run.log, output)).as_posix(),
    )


def _as_repetitions(runs: Sequence[StoredRun], solver: str) -> Iterator[StoredRun]:
    """A record that was copied from folder to folder counts once."""
    by_instance: dict[Instance, list[StoredRun]] = {}
    for run in runs:
        by_instance.setdefault(Instance(run.graph, run.problem), []).append(run)
    for group in by_instance.values():
        ended = {
            (r.repetition, r.seconds, r.provenance.get("started")): r for r in group if r.status
        }
        done = {run.repetition for run in ended.values()}
        pending = {run.repetition: run for run in group if run.repetition not in done}
        for number, run in enumerate([*ended.values(), *pending.values()], start=1):
            yield replace(run, solver=solver, repetition=number)
