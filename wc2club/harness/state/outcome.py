"""What a sweep says at its end, and the verdict on its runs."""

import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from wc2club.harness.disks import MachineFault, check_disk
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan
from wc2club.harness.record import log_of
from wc2club.harness.slots import Slot, find_slots
from wc2club.problem import Status

#: So many messages of failed jobs are shown, which about fill a terminal.
_MOST_CAUSES = 5


def objections(plan: Plan, directory: Path) -> Iterator[str]:
    """Why a sweep whose tables are written has failed all the same."""
    if findings := (directory / "checks.txt").read_text(encoding="utf-8").strip():
        yield f"the cross-checks failed:\n{findings}"
    by_solver: dict[str, list[Slot]] = {}
    for slot in find_slots(plan, directory):
        by_solver.setdefault(slot.run.solver.name, []).append(slot)
    for name, slots in by_solver.items():
        records = [slot.record for slot in slots if slot.record]
        if len(records) < len(slots):
            yield (
                f"some runs of {name} are left out of the tables, because the solver or a "
                f"file in {directory}/graphs changed during the sweep; start it again"
            )
        elif all(record.status is Status.ERROR for record in records):
            yield (
                f"every run of {name} ended in error, the first with: {records[0].message}\n"
                f"Its log is {log_of(directory, Path(slots[0].path))}. Once the cause is mended, "
                "repeat these runs by adding to the command: --config retry=error"
            )


def summary(plan: Plan, directory: Path) -> str:
    """What reading the user's own graphs guessed or dropped, and the report's summary."""
    lines = []
    for graph in plan.graphs:
        if graph.kind in ("path", "url"):
            info = PreparedGraph.of(directory, graph.id).info()
            lines += [f"Graph {graph.name}: {note}" for note in info.get("notes", ())]
            if dropped := info.get("dropped"):
                lines.append(f"Graph {graph.name}: dropped {dropped}")
    return "\n".join([*lines, _text(directory / "summary.txt")]).rstrip()


def explain_failure(
    plan: Plan, directory: Path, failures: Mapping[str, tuple[Sequence[str], str]]
) -> str:
    """Say why the sweep failed. `failures` has the logs and message of each failed job's output."""
    # A full disk cannot hold the log that would name it.
    if fault := disk_fault(directory, Path(tempfile.gettempdir())):
        return f"The sweep failed: {fault}\nThe same command continues it."

    causes, failures = [], dict(failures)
    for graph in plan.graphs:
        prepared = PreparedGraph.of(directory, graph.id)
        if problem := prepared.info().get("problem"):
            causes.append(f"Graph {graph.name} is missing: {problem}")
            failures.pop(str(prepared.path), None)
    reported = bool(causes)
    if reported:
        # Snakemake has left the report out, but the other graphs deserve theirs.
        command = [sys.executable, "-P", "-m", "wc2club", "report", str(directory), "--no-fail"]
        subprocess.run(command, stdout=subprocess.DEVNULL)
    if verdict := _text(directory / "logs" / "check.log"):
        return "\n".join([summary(plan, directory), "", "The sweep failed.", *causes, verdict])

    causes += _failed_jobs(failures.values())
    if not causes:
        return "The sweep did not finish. The same command continues it."
    head = [summary(plan, directory), ""] if reported else []
    return "\n".join([*head, "The sweep failed.", *causes, "The same command continues it."])


def _failed_jobs(failures: Iterable[tuple[Sequence[str], str]]) -> Iterator[str]:
    """The ends of their logs. Jobs that say the same are named once."""
    alike: dict[str, list[str]] = {}
    for logs, message in failures:
        said = [line for log in logs[:1] for line in _text(Path(log)).splitlines()[-3:]]
        cause = "\n  ".join(said or message.strip().splitlines())
        alike.setdefault(cause, []).append(", ".join(logs))
    for cause in sorted(alike, key=lambda cause: not cause)[:_MOST_CAUSES]:
        jobs = "A job" if len(alike[cause]) == 1 else f"{len(alike[cause])} jobs"
        how = f":\n  {cause}" if cause else " without a message."
        yield f"{jobs} failed (see {alike[cause][0]}){how}"
    if len(alike) > _MOST_CAUSES:
        yield f"Further jobs failed, with {len(alike) - _MOST_CAUSES} other messages."


def disk_fault(*folders: Path) -> str | None:
    """The message for the first of these folders that cannot be written."""
    try:
        for folder in folders:
            check_disk(folder)
    except MachineFault as fault:
        return str(fault)
    return None


def _text(path: Path) -> str:
    with suppress(OSError):
        return path.read_text("utf-8", "replace").strip()
    return ""
