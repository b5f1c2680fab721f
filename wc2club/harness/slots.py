"""Which record answers which planned run."""

from collections.abc import Collection, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, Run
from wc2club.harness.record import MEASURED, Record, list_attempts, output_of, record_path


class Slot(NamedTuple):
    """A planned run with its current record, or else the path that its next one gets."""

    run: Run
    path: str
    record: Record | None
    #: Whether the record, or one passed over, is from another version of the solver.
    other_version: bool
    #: Without a record: the path of one that would do, but whose output was read differently.
    misread: str | None = None


def find_slots(
    plan: Plan, directory: Path, retry: Collection[str] = (), to_run: bool = False
) -> Iterator[Slot]:
    """Match the plan's runs with the records. Those with a status in `retry` count as missing.

    A sweep that is `to_run` also reads again what an earlier release may have misjudged. A report
    shows those records as they are.
    """
    attempts = list_attempts(directory)
    checksum = cache(lambda graph_id: PreparedGraph.of(directory, graph_id).info().get("sha256"))
    for run in plan.runs():
        numbers = attempts.get(run.stem, [])
        yield _slot(plan, directory, run, numbers, checksum(run.graph.id), retry, to_run)


def slot_of(plan: Plan, directory: Path, run: Run, below: int, to_run: bool = False) -> Slot:
    """The slot of one run, going by the attempts before `below`."""
    checksum = PreparedGraph.of(directory, run.graph.id).info().get("sha256")
    return _slot(plan, directory, run, list(range(below - 1, 0, -1)), checksum, (), to_run)


def _slot(
    plan: Plan,
    directory: Path,
    run: Run,
    attempts: list[int],
    checksum: str | None,
    retry: Collection[str],
    to_run: bool,
) -> Slot:
    saw_other_version = superseded = False
    misread = None
    for attempt in attempts:
        path = record_path(directory, run.stem, attempt)
        record = Record.load(Path(path))
        if record is None or checksum not in (None, record.graph_sha256):
            continue
        other_version = record.provenance.get("solver_version") != run.solver.version
        if other_version and not plan.reuse_other_versions:
            saw_other_version = True
            continue
        # An old measurement comes back with its limits; a failure that was retried does not.
        if record.holds_under(plan) and (record.status in MEASURED or not superseded):
            if not record.was_read_as(run.solver):
                misread = misread or path
                continue
            if record.status in retry:
                break
            if to_run and record.may_read_better() and output_of(directory, Path(path)).exists():
                misread = path
                break
            return Slot(run, path, record, other_version)
        superseded = True
    path = record_path(directory, run.stem, max(attempts, default=0) + 1)
    return Slot(run, path, None, saw_other_version, misread)
