"""From a checked config to a plan. Whatever can fail before a job starts fails here."""

from __future__ import annotations

import json
import os
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path
from typing import Any

from wc2club.harness.config.graphs import resolve_graphs
from wc2club.harness.config.solvers import resolve_solver
from wc2club.harness.plan import GraphSpec, Plan, SolverSpec, sweep_folder
from wc2club.harness.provenance import PACKAGE
from wc2club.problem import InputError, Problem
from wc2club.solvers.external import ExternalSolver


def make_plan(config: Mapping[str, Any]) -> Plan:
    graphs: dict[str, GraphSpec] = {}
    for number, entry in enumerate(config["graphs"], start=1):
        with _blaming(f"graphs[{number}]"):
            for graph in resolve_graphs(entry, sweep_folder(config["name"])):
                # The same graph may come twice, as when it is listed beside its group.
                if graphs.setdefault(graph.name, graph).id != graph.id:
                    raise InputError(f"two graphs are called {graph.name!r}; give one a name")
    solvers: list[SolverSpec] = []
    for number, entry in enumerate(config["solvers"], start=1):
        with _blaming(f"solvers[{number}]"):
            solver = resolve_solver(entry)
            if any(solver.name == other.name for other in solvers):
                raise InputError(f"two solvers are called {solver.name!r}; give one another name")
            solvers.append(solver)
    _check_t_values(config["t_values"], config["align_hereditary"])
    optima = config["known_optima"] and os.path.expanduser(config["known_optima"])
    if optima and not os.path.isfile(optima):
        raise InputError(f"config key known_optima: there is no file {optima!r}")
    plan = Plan(
        name=config["name"],
        graphs=list(graphs.values()),
        solvers=solvers,
        models=config["models"],
        t_values=sorted(config["t_values"]),
        align_hereditary=config["align_hereditary"],
        repetitions=config["repetitions"],
        time_limit=float(config["time_limit"]),
        memory_limit_mb=config["memory_limit_mb"],
        reuse_other_versions=config["reuse_other_versions"],
        mirror=_mirror(config["mirror"]),
        known_optima=optima,
        commit=_commit(),
    )
    if next(plan.runs(), None) is None:
        raise InputError("config key solvers: none of them supports these models and t_values")
    for number, solver in enumerate(solvers, start=1):
        if solver.is_external:
            with _blaming(f"solvers[{number}]"):
                _check_questions_differ(plan, solver)
    return plan


def _check_questions_differ(plan: Plan, solver: SolverSpec) -> None:
    """A program that is not told the model or t would have one answer filed under several."""
    program = ExternalSolver(**solver.options)
    asked: dict[tuple[str, ...], Problem] = {}
    for problem in plan.problems(solver):
        other = asked.setdefault(tuple(program.command_line(Path(), problem, 0, 0, 0)), problem)
        # At level 1 all models are the same.
        if other != problem and max(other.level, problem.level) > 1:
            raise InputError(
                f"command: it is the same for {other.model} at t = {other.t} "
                f"and {problem.model} at t = {problem.t}; "
                "pass {t} or {level} and {model} or {model_args}, or narrow `models` and `levels`"
            )


@contextmanager
def _blaming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"config key {key}: {error}") from None


def _check_t_values(values: Sequence[int], aligned: bool) -> None:
    if aligned and 0 in values:
        raise InputError(
            "config key t_values: 1 already runs the hereditary model at t = 0; "
            "to list each model's own t, set align_hereditary: false"
        )


def _mirror(configured: str | None) -> str | None:
    mirror = configured or os.environ.get("WC2CLUB_MIRROR")
    if not mirror or "://" in mirror:
        return mirror or None
    folder = os.path.abspath(os.path.expanduser(mirror))
    if not os.path.isdir(folder):
        where = "config key mirror" if configured else "WC2CLUB_MIRROR"
        raise InputError(f"{where}: there is no folder {folder!r}")
    return folder


def _commit() -> str | None:
    """The commit of the installed code: of its checkout, or of the git URL it came from."""
    if (PACKAGE.parent / ".git").exists():
        command = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
        with suppress(OSError):
            git = subprocess.run(command, cwd=PACKAGE.parent, capture_output=True, text=True)
            return git.stdout.strip() or None
    with suppress(metadata.PackageNotFoundError, KeyError):
        origin = metadata.distribution("wc2club").read_text("direct_url.json")
        return str(json.loads(origin or "{}")["vcs_info"]["commit_id"])
    return None
