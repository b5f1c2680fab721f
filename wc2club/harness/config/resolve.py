"""From a checked config to a plan. Whatever can fail before a job starts fails here."""

import fnmatch
import json
import os
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from importlib import metadata
from typing import Any, TypeVar

from wc2club.harness.config.graphs import as_downloaded, resolve_graphs
from wc2club.harness.config.grid import variants
from wc2club.harness.config.questions import left_out, with_cases
from wc2club.harness.config.solvers import resolve_solver
from wc2club.harness.files import PACKAGE
from wc2club.harness.plan import GraphSpec, Plan, SolverSpec, earlier_ids, sweep_folder
from wc2club.problem import InputError

_Spec = TypeVar("_Spec", GraphSpec, SolverSpec)


def make_plan(config: Mapping[str, Any]) -> Plan:
    directory = sweep_folder(config["name"])
    earlier = earlier_ids(directory)
    graphs = _with_earlier_ids(_graphs(config["graphs"]), earlier)
    # Whether a download was replaced shows only under the id that its files have.
    graphs = _with_earlier_ids([as_downloaded(graph, directory) for graph in graphs], earlier)
    t_values = sorted(config["t_values"] or ())
    if config["align_hereditary"] and 0 in t_values:
        raise InputError(
            "config key t_values: 1 already runs the hereditary model at t = 0; "
            "to list each model's own t, set align_hereditary: false"
        )
    optima = config["known_optima"] and os.path.expanduser(config["known_optima"])
    if optima and not os.path.isfile(optima):
        raise InputError(f"config key known_optima: there is no file {optima!r}")
    plan = Plan(
        name=config["name"],
        graphs=graphs,
        solvers=[],
        models=config["models"],
        t_values=t_values,
        s_values=sorted(config["s_values"] or [2]),
        align_hereditary=config["align_hereditary"],
        repetitions=config["repetitions"],
        time_limit=float(config["time_limit"]),
        memory_limit_mb=config["memory_limit_mb"],
        reuse_other_versions=config["reuse_other_versions"],
        mirror=_mirror(config["mirror"]),
        known_optima=optima,
        commit=_commit(),
        runs_per_job=config["runs_per_job"],
        fresh_process=config["fresh_process"],
        proofs=config["proofs"],
        proof_time_limit=float(config["proof_time_limit"]),
        proof_memory_limit_mb=config["proof_memory_limit_mb"],
    )
    if config["cases"]:
        with _naming_key("cases"):
            plan = with_cases(plan, config)
    plan = _with_training_graphs(plan, config["training_graphs"] or ())
    solvers, entry_of = _solvers(config["solvers"], plan.s_values)
    plan = replace(plan, solvers=_with_earlier_ids(solvers, earlier))
    plan = replace(plan, notes=[*plan.notes, *left_out(plan)])
    if next(plan.runs(), None) is None:
        cause = "config key solvers: none of them supports these models, t_values and s_values"
        raise InputError("\n".join([cause, *plan.notes]))
    for solver in plan.solvers:
        with _naming_key(entry_of[solver.name]):
            solver.adapter.check_problems(filter(solver.solves, plan.questions))
    return plan


def _with_earlier_ids(specs: Sequence[_Spec], earlier: Mapping[str, str]) -> list[_Spec]:
    """A renamed graph or solver keeps the id of its records. `earlier` maps ids to identities."""
    taken = {spec.id for spec in specs}
    unused: dict[str, list[str]] = {}
    for old_id, identity in earlier.items():
        if old_id not in taken:
            unused.setdefault(identity, []).append(old_id)
    return [
        replace(spec, id=ids.pop(0))
        if spec.id not in earlier and (ids := unused.get(spec.identity))
        else spec
        for spec in specs
    ]


def _graphs(entries: Sequence[Any]) -> list[GraphSpec]:
    graphs: dict[str, GraphSpec] = {}
    for number, entry in enumerate(entries, start=1):
        with _naming_key(f"graphs[{number}]"):
            for graph in resolve_graphs(entry):
                # The same graph may come twice, as when it is listed beside its group.
                if graphs.setdefault(graph.name, graph).id != graph.id:
                    raise InputError(f"two graphs are called {graph.name!r}; give one a name")
    return list(graphs.values())


def _with_training_graphs(plan: Plan, patterns: Sequence[str]) -> Plan:
    """A pattern without a graph is no error, since `--config graphs=...` may have left it out."""
    names = [graph.name for graph in plan.graphs]
    found = {each: [each] if each in names else fnmatch.filter(names, each) for each in patterns}
    training = sorted(set().union(*found.values()))
    notes = [f"training_graphs: no graph is called {each!r}." for each in found if not found[each]]
    if len(training) == len(names):
        notes.append("training_graphs: it covers all graphs, so none is left to test on.")
    return replace(plan, training_graphs=training, notes=[*plan.notes, *notes])


def _solvers(
    entries: Sequence[Any], s_values: Sequence[int]
) -> tuple[list[SolverSpec], dict[str, str]]:
    """The solvers, and for each name the config key of its entry."""
    solvers, entry_of = [], {}
    for number, entry in enumerate(entries, start=1):
        with _naming_key(key := f"solvers[{number}]"):
            for variant in variants(entry):
                if (name := variant["name"]) in entry_of:
                    raise InputError(f"two solvers are called {name!r}; give one another name")
                solvers.append(resolve_solver(variant, s_values))
                entry_of[name] = key
    return solvers, entry_of


@contextmanager
def _naming_key(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"config key {key}: {error}") from None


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
