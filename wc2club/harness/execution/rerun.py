"""Repeating one stored run, as a sweep of that one run in a temporary folder."""

import shutil
import tempfile
from contextlib import chdir, closing, suppress
from dataclasses import replace
from pathlib import Path

from wc2club.harness.disks import MachineFault
from wc2club.harness.execution.command import fork_helper
from wc2club.harness.execution.jobs import Jobs
from wc2club.harness.files import sha256
from wc2club.harness.graph_files import PreparedGraph, mend, prepare
from wc2club.harness.plan import GraphSpec, Plan, SolverSpec, working_folder
from wc2club.harness.record import Record
from wc2club.problem import InputError
from wc2club.solvers.external import Task


def rerun(path: Path, keep: Path | None = None) -> tuple[Record, Record, str | None]:
    """The stored record, the new one, and the command line for the input that is kept in `keep`.

    The solver's output goes to ours. The record says all that is needed, so it may be one that
    the sweep no longer counts.
    """
    path, keep = path.resolve(), keep and keep.absolute()
    stored = Record.load(path) if path.is_file() and len(path.parents) > 4 else None
    if stored is None or path.parents[2].name != "records":
        raise InputError(f"{path} is no record; give a file below results/<name>/records/")
    directory, (graph_id, solver_id, name) = path.parents[3], path.parts[-3:]
    temporary_folder = tempfile.TemporaryDirectory(prefix="wc2club-rerun-")
    with chdir(working_folder(directory)), temporary_folder as temporary:
        scratch = Path(temporary, "sweep")
        plan = _plan_of(stored, Plan.load(directory), graph_id, solver_id)
        graph = _copy_graph(plan, directory, scratch, stored)
        plan.save(scratch)
        output = scratch / "records" / graph_id / solver_id / name
        with closing(Jobs(plan, scratch, fork_helper)) as jobs:
            if jobs.do("solve", output, (1, 2)) != 0 or not (new := Record.load(output)):
                raise MachineFault("the run could not be made")
        return stored, new, _keep_input(graph, keep, stored) if keep else None


def _plan_of(record: Record, sweep: Plan, graph_id: str, solver_id: str) -> Plan:
    record.adapter.check()
    unplanned = GraphSpec(name=record.graph, id=graph_id, kind="path", source=None)
    solver = SolverSpec(
        name=record.solver,
        id=solver_id,
        base=record.base,
        models=[record.problem.model],
        version="",
        threads=record.threads,
        options=record.options,
    )
    return replace(
        sweep,
        graphs=[sweep.graph_by_id.get(graph_id, unplanned)],
        solvers=[solver],
        time_limit=record.time_limit,
        memory_limit_mb=record.memory_limit_mb,
        fresh_process=not record.forked,
    )


def _copy_graph(plan: Plan, directory: Path, scratch: Path, record: Record) -> Path:
    """Returns the file that the solver reads."""
    (spec,) = plan.graphs
    original, copy = PreparedGraph.of(directory, spec.id), PreparedGraph.of(scratch, spec.id)
    copy.path.parent.mkdir(parents=True)
    for source in (original.path, original.info_path, original.labels_path):
        with suppress(FileNotFoundError):
            shutil.copy(source, copy.path.parent)

    def is_right() -> bool:
        return copy.path.exists() and sha256(copy.path) == record.graph_sha256

    if not is_right() and spec.source is not None:
        prepare(plan, scratch, spec.id)
    if not is_right():
        raise InputError(
            f"the graph of this run is no longer in {original.path}, nor at its source"
        )
    mend(plan, scratch, spec.id, record.adapter.format)
    return copy.path_in(record.adapter.format)


def _keep_input(graph: Path, folder: Path, record: Record) -> str | None:
    folder.mkdir(parents=True, exist_ok=True)
    kept = Path(shutil.copy(graph, folder))
    limits = (record.time_limit, record.memory_limit_mb, record.threads)
    return record.adapter.command_line(Task(kept, record.problem, *limits, record.repetition))
