"""A sweep's plan: the config with every name resolved, as jobs and reports read it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from wc2club.harness.files import read_json, write_json
from wc2club.problem import InputError, Model, Problem

PLAN_FORMAT = 1


def sweep_folder(name: str) -> Path:
    return Path("results", name)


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
    #: Of a user's own file, when the plan was made.
    source_sha256: str | None = None


@dataclass(frozen=True, kw_only=True)
class SolverSpec:
    name: str
    #: Names the solver's records. It changes with the options, threads or command.
    id: str
    base: str
    models: Sequence[str]
    version: str
    #: None for every level.
    levels: Sequence[int] | None = None
    threads: int = 1
    #: For an outside solver, the fields of `solvers.external.ExternalSolver`.
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def is_external(self) -> bool:
        return self.base == "external"

    @property
    def format(self) -> str:
        return str(self.options["format"]) if self.is_external else "metis"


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

    @cached_property
    def graph_by_id(self) -> dict[str, GraphSpec]:
        return {graph.id: graph for graph in self.graphs}

    @cached_property
    def solver_by_id(self) -> dict[str, SolverSpec]:
        return {solver.id: solver for solver in self.solvers}

    def runs(self) -> Iterator[Run]:
        """Every run, leaving out what a solver or a model does not support."""
        questions = [(each, problem) for each in self.solvers for problem in self.problems(each)]
        questions.sort(key=lambda question: self._rank(question[1]))
        for graph in self.graphs:
            for solver, problem in questions:
                for repetition in range(1, self.repetitions + 1):
                    yield Run(graph, solver, problem, repetition)

    def run_at(self, record: str | Path) -> Run:
        """The run whose record has this path; the inverse of `Run.stem`."""
        graph, solver, name = Path(record).parts[-3:]
        key, _, repetition = name.partition(".")[0].rpartition("-r")
        problem = Problem.from_key(key)
        return Run(self.graph_by_id[graph], self.solver_by_id[solver], problem, int(repetition))

    def problems(self, solver: SolverSpec) -> Iterator[Problem]:
        """What this solver is asked on each graph."""
        for value in self.t_values:
            for model in map(Model, self.models):
                t = value - 1 + model.min_t if self.align_hereditary else value
                wanted = not solver.levels or model.level(t) in solver.levels
                if wanted and t >= model.min_t and model in solver.models:
                    yield Problem(model, t)

    def _rank(self, problem: Problem) -> tuple[int, int]:
        """Runs are listed in the order of the tables: by row, then by model."""
        row = problem.level if self.align_hereditary else problem.t
        return row, self.models.index(problem.model)

    def save(self, directory: Path) -> None:
        write_json(directory / "plan.json", {"format": PLAN_FORMAT, **asdict(self)})

    @classmethod
    def load(cls, directory: Path) -> Plan:
        path = directory / "plan.json"
        if not path.is_file():
            raise InputError(f"{directory} holds no sweep (no plan.json); give results/<name>")
        try:
            content = read_json(path)
            require_format(content.pop("format"), PLAN_FORMAT, path)
            content["graphs"] = [GraphSpec(**graph) for graph in content["graphs"]]
            content["solvers"] = [SolverSpec(**solver) for solver in content["solvers"]]
            return cls(**content)
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(
                f"{path} is damaged ({error}); run the sweep again to rewrite it"
            ) from None


def require_format(found: int, newest: int, path: Path) -> None:
    if found > newest:
        raise InputError(
            f"{path} has format {found}, and this release reads up to {newest}; upgrade wc2club"
        )
