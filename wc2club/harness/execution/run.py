"""One run, from its place in the plan to its stored record."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from wc2club.harness.disks import MachineFault
from wc2club.harness.execution.cores import own_cores, pins
from wc2club.harness.execution.judge import judge
from wc2club.harness.execution.launch import Evidence, Launch
from wc2club.harness.execution.outputs import load_output, output_path, save_output
from wc2club.harness.execution.pauses import Paused
from wc2club.harness.execution.streams import Log, open_log
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, Run
from wc2club.harness.provenance import provenance
from wc2club.harness.record import Record
from wc2club.harness.running import Marker, marking
from wc2club.harness.slots import slot_of
from wc2club.solvers.external import Task

#: How often a run is started before its pauses are taken for a fault of the machine.
_TRIES = 5


def make_record(plan: Plan, directory: Path, path: Path, log: Path | None = None) -> Record:
    """Store the record that belongs at `path`. The log is standard output unless one is named.

    Whatever the solver does, the outcome is a record. A fault of the machine is an OSError,
    and stores nothing. The caller has one thread and no children.
    """
    run = plan.run_at(path)
    prepared = PreparedGraph.of(directory, run.graph.id)
    with open_log(log, directory) as out, marking(directory, path) as marker:
        earlier = _misread(plan, directory, run, path) if run.solver.is_external else None
        if earlier:
            kept, old, evidence = earlier
            out.say(f"reading {kept} again; the solver is not started")
            out.write(evidence.output.encode())
            plan = replace(plan, time_limit=old.time_limit, memory_limit_mb=old.memory_limit_mb)
            origin = old.provenance
        else:
            evidence, origin = _measure(plan, run, prepared, out, marker)
        record = judge(plan, run, prepared, evidence, origin)
        if not earlier and pins() and record.cpus is None:
            shared = "the run could not have physical cores of its own"
            record = replace(record, warning="; ".join(filter(None, [record.warning, shared])))
        out.say(_outcome(record))
        if run.solver.is_external:
            save_output(output_path(directory, path), evidence)
        record.save(path)
        if earlier:
            # With it gone, deleting the new record makes a real run, as deleting any does.
            kept.unlink(missing_ok=True)
    return record


def _misread(
    plan: Plan, directory: Path, run: Run, path: Path
) -> tuple[Path, Record, Evidence] | None:
    """An earlier attempt that lacks nothing but a new reading, with its stored output."""
    slot = slot_of(plan, directory, run, below=int(path.name.split(".")[1]))
    if slot.misread is None:
        return None
    kept = output_path(directory, Path(slot.misread))
    record, evidence = Record.load(Path(slot.misread)), load_output(kept)
    return (kept, record, evidence) if record and evidence else None


def _measure(
    plan: Plan, run: Run, prepared: PreparedGraph, log: Log, marker: Marker
) -> tuple[Evidence, Mapping[str, str | None]]:
    graph = prepared.path_in(run.solver.format)
    # A solver that finds no graph would get the blame.
    graph.open("rb").close()
    threads = run.solver.threads
    task = Task(graph, run.problem, plan.time_limit, plan.memory_limit_mb, threads, run.repetition)
    has_waited = False

    def while_waiting() -> None:
        nonlocal has_waited
        if not has_waited:
            has_waited = True
            log.say("waiting for cores that other runs have")
            marker.show(waiting=True)
        marker.beat()

    with own_cores(threads, while_waiting) as cpus:
        for _ in range(_TRIES):
            origin = provenance(run.solver, plan.commit)
            marker.show(waiting=False)
            try:
                return Launch(run.solver, task, cpus, log, marker.beat).run(), origin
            except Paused as pause:
                cause = str(pause)
                log.say(f"{cause}, so this try does not count")
    raise MachineFault(f"each of {_TRIES} tries was paused ({cause}), so the run was not stored")


def _outcome(record: Record) -> str:
    size = "" if record.size is None else f", size {record.size}"
    result = f"{record.status}{size}, {record.seconds:.3f} s"
    return "; ".join(filter(None, [result, record.message, record.warning]))
