"""From what a run left behind to its record: status, clock, and a verified club."""

from __future__ import annotations

import signal
from collections.abc import Mapping
from dataclasses import replace

from wc2club.harness.disks import check_complaints
from wc2club.harness.execution.launch import Evidence
from wc2club.harness.execution.limits import Usage
from wc2club.harness.files import sha256
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, Run
from wc2club.harness.record import Clock, Record
from wc2club.problem import Result, Status
from wc2club.solvers.base import Answer
from wc2club.solvers.external import Claim, ExternalSolver
from wc2club.solvers.run import find_fault

_OUT_OF_MEMORY = ("MemoryError", "bad_alloc", "Cannot allocate memory")
_FINISHED = (Status.OPTIMAL, Status.FEASIBLE)
#: A program's own figure may exceed its wall time by rounding: by this factor and these seconds.
_OVER_FACTOR, _OVER_SECONDS = 1.02, 0.01
#: Starting up may take seconds. Leaving out more than that, and most of the time, is suspect.
_UNCOUNTED_SECONDS, _COUNTED_SHARE = 2.0, 0.5


def judge(
    plan: Plan,
    run: Run,
    prepared: PreparedGraph,
    evidence: Evidence,
    provenance: Mapping[str, str | None],
) -> Record:
    """Raises MachineFault if the solver tells of a disk that failed it."""
    usage, seed = evidence.usage, None
    if run.solver.is_external:
        program = ExternalSolver(**run.solver.options)
        seed = program.seed_of(run.repetition)
        if usage.wall_seconds > plan.time_limit:
            usage = replace(usage, exceeded=usage.exceeded or Status.TIMEOUT)
        if usage.exceeded or usage.exit_code in program.exit_codes:
            claim = program.read_claim([evidence.output, *evidence.files], usage.exceeded)
        else:
            claim = _failure(usage, evidence.output)
        seconds, clock, doubts = outside_time(claim.seconds, usage.wall_seconds)
    elif evidence.result:
        claim = _builtin_claim(evidence.result, usage)
        # The solver's own clock says whether it answered in time; ours also counts its exit.
        if usage.exceeded is Status.TIMEOUT:
            usage = replace(usage, exceeded=None)
        seconds, clock, doubts = evidence.result.seconds, "solve", []
    else:
        claim = _failure(usage, evidence.output)
        seconds, clock, doubts = usage.timed_seconds, "solve", []
    check_complaints(f"{evidence.output}\n{claim.message}", claim.status is Status.ERROR)
    record = Record(
        graph=run.graph.name,
        graph_sha256=sha256(prepared.path),
        problem=run.problem,
        repetition=run.repetition,
        seed=seed,
        solver=run.solver.name,
        base=run.solver.base,
        options=run.solver.options,
        threads=run.solver.threads,
        cpus=usage.cpus,
        time_limit=plan.time_limit,
        memory_limit_mb=plan.memory_limit_mb,
        status=claim.status,
        size=claim.size,
        upper_bound=claim.upper_bound,
        seconds=seconds,
        clock=clock,
        reported_seconds=claim.seconds,
        wall_seconds=usage.wall_seconds,
        cpu_seconds=usage.cpu_seconds,
        peak_memory_mb=round(usage.peak_memory_mb, 1),
        memory_method=usage.memory_method,
        message=claim.message,
        warning="; ".join([*claim.warnings, *doubts]),
        stats=claim.stats,
        provenance=provenance,
    )
    may_be_cut_off = run.solver.is_external and usage.exceeded is not None
    return _verified(_within_limits(record, usage), claim, prepared, may_be_cut_off)


def outside_time(own: float | None, wall: float) -> tuple[float, Clock, list[str]]:
    """The seconds that count for an outside program, their clock, and the doubts about them."""
    if own is None:
        return wall, "process", []
    mismatch = f"the `seconds` pattern reads {own:g}, but the process took {wall:.3g} s"
    if own > _OVER_FACTOR * wall + _OVER_SECONDS:
        return wall, "process", [f"{mismatch}, which counts instead (another unit, or CPU time?)"]
    if own < min(wall - _UNCOUNTED_SECONDS, _COUNTED_SHARE * wall):
        return own, "own", [f"{mismatch} (another unit, or only a part of the work?)"]
    return min(own, wall), "own", []


def _builtin_claim(result: Result, usage: Usage) -> Claim:
    has_club = result.status is Status.OPTIMAL or result.size > 0
    status, message = result.status, result.message
    if result.interrupted and status is Status.TIMEOUT:
        # Unless the signal was ours, a timeout would charge the solver for time it never had.
        stray = (Status.ERROR, "stopped before the time limit by a signal from outside")
        status, message = (status, "") if usage.exceeded else stray
    return Claim(
        status=status,
        size=result.size if has_club else None,
        club=[int(str(number)) - 1 for number in result.vertices] if has_club else None,
        upper_bound=result.upper_bound,
        message=message,
        stats=result.stats,
    )


def _failure(usage: Usage, output: str) -> Claim:
    """Explain a process that ended without an answer."""
    if usage.exceeded:
        return Claim(status=usage.exceeded, message="killed at the limit")
    code = usage.exit_code
    how = f"killed by signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit {code}"
    ending = output.strip()[-4000:]
    status = Status.MEMOUT if any(sign in ending for sign in _OUT_OF_MEMORY) else Status.ERROR
    last_line = ending.rpartition("\n")[2][-300:]
    return Claim(status=status, message=f"{how}: {last_line}" if last_line else how)


def _within_limits(record: Record, usage: Usage) -> Record:
    """An answer from beyond a limit does not count as solved, though its club is kept."""
    late = record.seconds > record.time_limit
    status = usage.exceeded or (Status.TIMEOUT if late else None)
    # The kernel may have killed one process of the solver, and the others report an error.
    if status is Status.MEMOUT and record.status is Status.ERROR:
        return replace(record, status=status, message="killed at the limit")
    if status is None or record.status not in (*_FINISHED, Status.TIMEOUT):
        return record
    if record.status in _FINISHED:
        limit = "time" if status is Status.TIMEOUT else "memory"
        return replace(record, status=status, message=f"answered, but over the {limit} limit")
    return replace(record, status=status)


def _verified(
    record: Record, claim: Claim, prepared: PreparedGraph, may_be_cut_off: bool
) -> Record:
    """Check the club against a fresh copy of the graph, and store it in the graph's labels."""
    if claim.club is None:
        return record
    graph = prepared.read()
    answer = Answer(claim.status, tuple(claim.club), claim.upper_bound)
    fault = find_fault(graph, record.problem, answer)
    if all(0 <= v < graph.n for v in claim.club):
        labels = (graph.labels[v] for v in sorted(claim.club))
        vertices = [label if isinstance(label, int) else str(label) for label in labels]
        record = replace(record, vertices=vertices)
        if len(vertices) != claim.size:
            fault = f"the solver claims size {claim.size} but lists {len(vertices)} vertices"
    elif record.base == "external":
        fault = f"{fault}; is first_vertex right?"
    if fault is None:
        return replace(record, verified=True)
    if may_be_cut_off:
        message = f"its last club was dropped, as the output may be cut off: {fault}"
        return replace(record, size=None, vertices=None, message=message)
    return replace(record, status=Status.WRONG, message=fault)
