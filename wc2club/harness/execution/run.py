"""One run, from its place in the plan to its stored record."""

from collections.abc import Collection
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from wc2club.harness.adapters.base import Evidence, Launch
from wc2club.harness.disks import MachineFault
from wc2club.harness.execution.judge import judge
from wc2club.harness.execution.outputs import load_output, save_output
from wc2club.harness.execution.trust import Try, best_try
from wc2club.harness.graph_files import PreparedGraph, mend
from wc2club.harness.plan import Plan, Run
from wc2club.harness.process.cores import own_cores, pins
from wc2club.harness.process.limits import Limits
from wc2club.harness.process.streams import Log
from wc2club.harness.provenance import provenance
from wc2club.harness.record import Record, attempt_of, output_of
from wc2club.harness.running import Marker
from wc2club.harness.slots import slot_of
from wc2club.solvers.external import Task


def make_record(plan: Plan, directory: Path, path: Path) -> None:
    """Store the record that belongs at `path`. The log is standard output.

    Whatever the solver does, the outcome is a record. A fault of the machine is an OSError,
    and stores nothing. The caller has one thread and no children.
    """
    run, log = plan.run_at(path), Log(1, directory / "logs")
    with closing(Marker(directory, path)) as marker:
        if earlier := _misread(plan, directory, run, path):
            kept, old, evidence = earlier
            log.say(f"reading {kept} again; the solver is not started")
            log.write(evidence.output.encode())
            plan = replace(plan, time_limit=old.time_limit, memory_limit_mb=old.memory_limit_mb)
            origin = old.provenance
            _mend(plan, directory, run, "metis", log)
        else:
            evidence, origin = _measure(plan, directory, run, log, marker)
        record = judge(plan, run, PreparedGraph.of(directory, run.graph.id), evidence, origin)
        size = "" if record.size is None else f", size {record.size}"
        result = f"{record.status}{size}, {record.seconds:.3f} s"
        log.say("; ".join(filter(None, [result, record.message, record.warning])))
        if run.solver.adapter.reading_keys:
            save_output(output_of(directory, path), evidence)
        record.save(path)
        if earlier:
            # With it gone, deleting the new record makes a real run, as deleting any does.
            kept.unlink(missing_ok=True)


def _misread(
    plan: Plan, directory: Path, run: Run, path: Path
) -> tuple[Path, Record, Evidence] | None:
    """An earlier attempt that lacks nothing but a new reading, with its stored output."""
    slot = slot_of(plan, directory, run, below=attempt_of(path), to_run=True)
    if slot.misread is None:
        return None
    kept = output_of(directory, Path(slot.misread))
    record, evidence = Record.load(Path(slot.misread)), load_output(kept)
    return (kept, record, evidence) if record and evidence else None


def _measure(plan: Plan, directory: Path, run: Run, log: Log, marker: Marker) -> Try:
    adapter, threads = run.solver.adapter, run.solver.threads
    forked = not plan.fresh_process and adapter.preload()
    graph = PreparedGraph.of(directory, run.graph.id).path_in(adapter.format)
    task = Task(graph, run.problem, plan.time_limit, plan.memory_limit_mb, threads, run.repetition)

    def while_waiting() -> None:
        if not marker.waiting:
            log.say("waiting for cores that other runs have")
            marker.show(waiting=True)
        marker.beat()

    def make_try(avoid: Collection[int], ends_at_pause: bool) -> Try:
        with own_cores(threads, while_waiting, avoid) as cpus:
            _mend(plan, directory, run, adapter.format, log)
            origin = provenance(run.solver, plan.commit, cpus)
            marker.show(waiting=False)
            limits = Limits(
                plan.time_limit,
                plan.memory_limit_mb,
                cpus=cpus,
                cores=threads,
                ends_at_pause=ends_at_pause,
                stays_fork=forked,
            )
            evidence = adapter.run(Launch(task, limits, log, marker.beat))
        usage = replace(evidence.usage, lacked_cores=pins() and cpus is None)
        # The club is verified against the shared file, so that must be whole in any case.
        if _mend(plan, directory, run, "metis", log) and not adapter.copies_graph:
            if not ends_at_pause:
                raise MachineFault(f"{graph} keeps changing, so the run was not stored")
            usage = replace(usage, pause="the graph file changed during the run")
        return Try(replace(evidence, usage=usage), origin)

    return best_try(make_try, log.say)


def _mend(plan: Plan, directory: Path, run: Run, format: str, log: Log) -> bool:
    made = mend(plan, directory, run.graph.id, format)
    for path in made:
        log.say(f"no checksum vouched for {path}, so it was made again")
    return bool(made)
