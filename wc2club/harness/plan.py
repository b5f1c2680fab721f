"""A sweep's plan: the config with every name resolved, as jobs and reports read it."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Self

from wc2club.harness.adapters import adapter_for
from wc2club.harness.adapters.base import Adapter
from wc2club.harness.files import digest, is_spellable, read_json, read_versioned, write_json
from wc2club.problem import InputError, Model, Problem

#: New fields get a default and keep the format.
PLAN_FORMAT = 1


def sweep_folder(name: str) -> Path:
    """An ASCII locale cannot spell every name, but it can pass on the name's bytes in UTF-8."""
    if not is_spellable(name):
        name = os.fsdecode(name.encode())
    return Path("results", name)


def working_folder(directory: Path) -> Path:
    """Where Snakemake worked for this sweep, and where its config's relative paths start."""
    directory = directory.resolve()
    return directory.parents[1] if directory.parent.name == "results" else Path.cwd()


@dataclass(frozen=True, kw_only=True)
class GraphSpec:
    name: str
    #: Names the graph's files and records. It changes whenever the source does.
    id: str
    #: `builtin`, `catalog`, `url`, `path` or `gendreau`.
    kind: str
    #: The name, the address, the path, or the generator's parameters.
    source: Any
    format: str | None = None
    #: The columns of a table that hold the edges, by name or number.
    columns: Sequence[str | int] | None = None
    #: The other keywords for reading that the entry sets, such as `min_weight` or `nodes`.
    options: Mapping[str, Any] = field(default_factory=dict)
    #: Of a user's own file or a replaced download, when the plan was made.
    source_sha256: str | None = None
    #: Of the table of vertices, when the plan was made.
    nodes_sha256: str | None = None

    @property
    def choices(self) -> list[tuple[str, Any]]:
        """The options, for ids. Like the graph's file, `nodes` counts by its content."""
        by_content = {"nodes": self.nodes_sha256} if self.nodes_sha256 else {}
        return sorted({**self.options, **by_content}.items())

    @property
    def reading(self) -> dict[str, Any]:
        """The keywords with which its file is read."""
        return {"format": self.format, "columns": self.columns, **self.options}

    @property
    def identity(self) -> str:
        """The same for two entries that differ in name alone."""
        source = self.source
        if self.kind == "path":
            # The endings decide how the same bytes are read. The `.2` of `v1.2` is none.
            endings = [each for each in Path(source).suffixes if each[1:2].isalpha()]
            source = None if self.format else endings
        reading = (self.format, self.columns, *self.choices)
        return digest(self.kind, source, self.source_sha256, *reading)


@dataclass(frozen=True, kw_only=True)
class SolverSpec:
    name: str
    #: Names the solver's records. It changes with the options, threads or command.
    id: str
    #: A registry name such as `native` or `gurobi`, or `external`.
    base: str
    models: Sequence[str]
    version: str
    #: The strengths that it is given. None for all.
    levels: Sequence[int] | None = None
    s_values: Sequence[int] = (2,)
    threads: int = 1
    #: None for the plan's.
    repetitions: int | None = None
    #: The most runs of this solver at any one time.
    max_parallel: int | None = None
    #: For an outside solver, the fields of `solvers.external.ExternalSolver`.
    options: Mapping[str, Any] = field(default_factory=dict)
    #: For a variant of a grid: the name of its entry, and the value that it took from each list.
    grid: str | None = None
    choices: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def adapter(self) -> Adapter:
        return adapter_for(self.base, self.options)

    @property
    def exact(self) -> bool:
        return self.adapter.exact

    @property
    def identity(self) -> str:
        """The same for two entries that start the same processes."""
        return digest(self.base, self.adapter.settings, self.threads)

    def solves(self, problem: Problem) -> bool:
        at_level = not self.levels or problem.strength in self.levels
        return at_level and problem.model in self.models and problem.s in self.s_values


def objection(model: Model, t: int, s: int) -> str | None:
    """Why a point of the grid is no question; None if it is one."""
    try:
        Problem(model, t, s=s)
    except InputError as error:
        return str(error)
    return None


class Run(NamedTuple):
    graph: GraphSpec
    solver: SolverSpec
    problem: Problem
    repetition: int

    @property
    def stem(self) -> str:
        """The record's path below `records/`, but for the number of the attempt."""
        return f"{self.graph.id}/{self.solver.id}/{self.problem.key}-r{self.repetition}"


@dataclass(frozen=True, kw_only=True)
class Plan:
    name: str
    graphs: Sequence[GraphSpec]
    solvers: Sequence[SolverSpec]
    models: Sequence[str]
    t_values: Sequence[int]
    align_hereditary: bool
    repetitions: int
    time_limit: float
    memory_limit_mb: int
    reuse_other_versions: bool
    mirror: str | None
    known_optima: str | None
    commit: str | None
    s_values: Sequence[int] = (2,)
    #: For each graph's name, the keys of its problems. None for all of the grid.
    cases: Mapping[str, Sequence[str]] | None = None
    #: The names of the graphs on which a report chooses the best variant of each grid.
    training_graphs: Sequence[str] = ()
    runs_per_job: int = 1
    fresh_process: bool = False
    proofs: bool = False
    proof_time_limit: float = 3600.0
    #: None for that of the runs.
    proof_memory_limit_mb: int | None = None
    #: What the config asks for and the plan leaves out, in sentences.
    notes: Sequence[str] = ()

    @property
    def proof_memory_mb(self) -> int:
        return self.proof_memory_limit_mb or self.memory_limit_mb

    @cached_property
    def graph_by_id(self) -> dict[str, GraphSpec]:
        return {graph.id: graph for graph in self.graphs}

    @cached_property
    def solver_by_id(self) -> dict[str, SolverSpec]:
        return {solver.id: solver for solver in self.solvers}

    def grid(self) -> Iterator[tuple[Model, int, int]]:
        """Each model with its own t, and s, in the order of the tables."""
        for s in self.s_values:
            for value in self.t_values:
                for model in map(Model, self.models):
                    t = model.t_at(value) if self.align_hereditary else value
                    if t >= model.min_t:
                        yield model, t, s

    def row(self, problem: Problem) -> int:
        """The entry of `t_values` that stands for the problem."""
        return problem.strength if self.align_hereditary else problem.t

    @cached_property
    def questions(self) -> list[Problem]:
        """The points of the grid that can be solved, and are asked of some graph."""
        grid = [Problem(m, t, s=s) for m, t, s in self.grid() if not objection(m, t, s)]
        if self.cases is None:
            return grid
        listed = set().union(*self.cases.values())
        return [problem for problem in grid if problem.key in listed]

    def runs(self) -> Iterator[Run]:
        """Every run, leaving out what a solver or a model does not support."""
        pairs = [(p, each) for p in self.questions for each in self.solvers if each.solves(p)]
        for graph in self.graphs:
            for problem, solver in pairs:
                if self.cases is None or problem.key in self.cases[graph.name]:
                    for repetition in range(1, (solver.repetitions or self.repetitions) + 1):
                        yield Run(graph, solver, problem, repetition)

    def run_at(self, record: str | Path) -> Run:
        """The run whose record has this path; the inverse of `Run.stem`."""
        graph, solver, name = Path(record).parts[-3:]
        key, _, repetition = name.partition(".")[0].rpartition("-r")
        problem = Problem.from_key(key)
        return Run(self.graph_by_id[graph], self.solver_by_id[solver], problem, int(repetition))

    def save(self, directory: Path) -> None:
        ids = earlier_ids(directory) | self._identities()
        write_json(directory / "ids.json", ids)
        write_json(directory / "plan.json", {"format": PLAN_FORMAT, **asdict(self)})

    @classmethod
    def load(cls, directory: Path) -> Self:
        path = directory / "plan.json"
        if not path.is_file():
            raise InputError(f"{directory} holds no sweep (no plan.json); give results/<name>")
        content = read_versioned(path, PLAN_FORMAT)
        try:
            content["graphs"] = [GraphSpec(**graph) for graph in content["graphs"]]
            content["solvers"] = [SolverSpec(**solver) for solver in content["solvers"]]
            return cls(**content)
        except (KeyError, TypeError):
            raise InputError(f"{path} is damaged; run the sweep again to rewrite it") from None

    def _identities(self) -> dict[str, str]:
        graphs = {graph.id: graph.identity for graph in self.graphs}
        return graphs | {solver.id: solver.identity for solver in self.solvers}


def earlier_ids(directory: Path) -> dict[str, str]:
    """The identity behind each id of a graph or solver that the sweep has had."""
    with suppress(OSError, ValueError, TypeError):
        return dict(read_json(directory / "ids.json"))
    with suppress(InputError):
        return Plan.load(directory)._identities()
    return {}
