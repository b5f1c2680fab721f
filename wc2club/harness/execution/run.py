"""One run: solve in a limited process, then verify outside it and write the record."""

from __future__ import annotations

import os
import pickle
import signal
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NoReturn

from wc2club.graphs.atomic import replacing
from wc2club.graphs.read import read_graph
from wc2club.harness.execution.limits import Limits, Usage, run_limited, start_clock
from wc2club.harness.files import sha256
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, Run
from wc2club.harness.provenance import provenance
from wc2club.harness.record import Record
from wc2club.machine import MEGABYTE
from wc2club.problem import Result, Status
from wc2club.solvers.base import Answer
from wc2club.solvers.external import Claim, ExternalSolver
from wc2club.solvers.registry import load_solver
from wc2club.solvers.run import find_fault, run_solver

_OUT_OF_MEMORY = ("MemoryError", "bad_alloc", "Cannot allocate memory")


def execute(plan: Plan, directory: Path, run: Run) -> Record:
    """Whatever the solver does, the outcome is a record. Its output goes to ours, the log."""
    prepared = PreparedGraph.of(directory, run.graph.id)
    origin = provenance(run.solver, plan.commit)
    attempt = _run_external if run.solver.is_external else _run_builtin
    with tempfile.TemporaryDirectory(prefix="wc2club-") as scratch:
        claim, usage = attempt(plan, run, prepared.path_in(run.solver.format), Path(scratch))
    record = Record(
        graph=run.graph.name,
        graph_sha256=sha256(prepared.path),
        problem=run.problem,
        repetition=run.repetition,
        solver=run.solver.name,
        base=run.solver.base,
        options=run.solver.options,
        threads=run.solver.threads,
        time_limit=plan.time_limit,
        memory_limit_mb=plan.memory_limit_mb,
        status=claim.status,
        size=claim.size,
        upper_bound=claim.upper_bound,
        seconds=usage.timed_seconds if claim.seconds is None else claim.seconds,
        wall_seconds=usage.wall_seconds,
        cpu_seconds=usage.cpu_seconds,
        peak_memory_mb=round(usage.peak_memory_mb, 1),
        message=claim.message,
        stats=claim.stats,
        provenance=origin,
    )
    return _verified(_within_limits(record, usage), claim, run, prepared)


def _run_builtin(plan: Plan, run: Run, graph: Path, scratch: Path) -> tuple[Claim, Usage]:
    answer, output = scratch / "answer", scratch / "output"

    def hand_over(result: Result) -> NoReturn:
        # Leaving here keeps verification out of the measured time and memory.
        with replacing(answer) as part:
            part.write_bytes(pickle.dumps(replace(result, stats=dict(result.stats))))
        os._exit(0)

    def solve() -> None:
        _redirect(output)
        solver = load_solver(run.solver.base, run.solver.options, run.solver.name)
        # The solver stops at its own deadline; our request must not kill it while it answers.
        signal.signal(signal.SIGTERM, lambda *_: None)
        start_clock()
        result = run_solver(
            partial(read_graph, graph, "metis"),
            solver,
            run.problem.model,
            run.problem.t,
            time_limit=plan.time_limit,
            threads=run.solver.threads,
            memory_limit=plan.memory_limit_mb * MEGABYTE,
            on_answer=hand_over,
        )
        hand_over(result)

    usage = run_limited(solve, Limits(plan.time_limit, plan.memory_limit_mb))
    text = _logged(output)
    if not answer.exists():
        return _failure(usage, text), usage
    result: Result = pickle.loads(answer.read_bytes())
    has_club = result.status is Status.OPTIMAL or result.size > 0
    status, message = result.status, result.message
    if result.interrupted and status is Status.TIMEOUT:
        # Unless the signal was ours, a timeout would charge the solver for time it never had.
        stray = (Status.ERROR, "stopped before the time limit by a signal from outside")
        status, message = (status, "") if usage.exceeded else stray
    claim = Claim(
        status=status,
        size=result.size if has_club else None,
        club=[int(str(number)) - 1 for number in result.vertices] if has_club else None,
        upper_bound=result.upper_bound,
        seconds=result.seconds,
        message=message,
        stats=result.stats,
    )
    # The solver's own clock says whether it answered in time; ours also counts its exit.
    return claim, replace(usage, exceeded=None) if usage.exceeded is Status.TIMEOUT else usage


def _run_external(plan: Plan, run: Run, graph: Path, scratch: Path) -> tuple[Claim, Usage]:
    solver = ExternalSolver(**run.solver.options)
    command = solver.command_line(
        graph, run.problem, plan.time_limit, plan.memory_limit_mb, run.solver.threads
    )
    output, folder = scratch / "output", scratch / "cwd"
    folder.mkdir()
    print(command)

    def start() -> None:
        _redirect(output)
        os.chdir(folder)
        start_clock()
        os.execvp(command[0], command)

    usage = run_limited(start, Limits(plan.time_limit, plan.memory_limit_mb))
    if usage.timed_seconds > plan.time_limit:
        usage = replace(usage, exceeded=usage.exceeded or Status.TIMEOUT)
    text = _logged(output)
    if usage.exit_code and not usage.exceeded:
        return _failure(usage, text), usage
    claim = solver.read_claim(text, folder)
    if usage.exceeded:
        # A program that is stopped prints its best club so far, which proves no bound. The last
        # size that it printed may be that of a club it no longer got to list.
        size = len(claim.club) if claim.club else claim.size or None
        claim = Claim(status=usage.exceeded, size=size, club=claim.club)
    return claim, usage


def _redirect(output: Path) -> None:
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    file = os.open(output, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    os.dup2(file, 1)
    os.dup2(file, 2)


def _logged(output: Path, most: int = 16 * MEGABYTE) -> str:
    """Copy the end of the solver's output to the log, and return it."""
    with output.open("a+b") as file:
        file.seek(max(0, file.tell() - most))
        text = file.read().decode(errors="replace")
    print(text, end="")
    return text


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
    if status is None or record.status not in (Status.OPTIMAL, Status.TIMEOUT):
        return record
    if record.status is Status.OPTIMAL:
        limit = "time" if status is Status.TIMEOUT else "memory"
        return replace(record, status=status, message=f"answered, but over the {limit} limit")
    return replace(record, status=status)


def _verified(record: Record, claim: Claim, run: Run, prepared: PreparedGraph) -> Record:
    """Check the club against a fresh copy of the graph, and store it in the graph's labels."""
    if claim.club is None:
        return record
    graph = prepared.read()
    fault = find_fault(graph, run.problem, Answer(claim.status, (*claim.club,), claim.upper_bound))
    if all(0 <= v < graph.n for v in claim.club):
        labels = (graph.labels[v] for v in sorted(claim.club))
        vertices = [label if isinstance(label, int) else str(label) for label in labels]
        record = replace(record, vertices=vertices)
        if len(vertices) != claim.size:
            fault = f"the solver claims size {claim.size} but lists {len(vertices)} vertices"
    elif run.solver.is_external:
        fault = f"{fault}; is first_vertex right?"
    if fault is None:
        return replace(record, verified=True)
    if run.solver.is_external and claim.status is not Status.OPTIMAL:
        message = f"its last club was dropped, as the output may be cut off: {fault}"
        return replace(record, size=None, vertices=None, message=message)
    return replace(record, status=Status.WRONG, message=fault)
