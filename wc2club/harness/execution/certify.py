"""Making and checking the certificate of one optimum, in a process under limits of its own."""

import json
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from wc2club.graphs.files.output import WriteError
from wc2club.harness.disks import MachineFault
from wc2club.harness.graph_files import PreparedGraph, mend
from wc2club.harness.plan import Plan
from wc2club.harness.process.cores import own_cores
from wc2club.harness.process.limits import Limits, run_limited, start_clock
from wc2club.harness.process.streams import Pipe
from wc2club.harness.proofs import Optimum, ProofRecord
from wc2club.harness.record import Record
from wc2club.solvers.base import Control
from wc2club.solvers.certificate import Unproved, write_certificate
from wc2club.verify.proof import check_certificate
from wc2club.version import VERSION


def certify(plan: Plan, directory: Path, optimum: Optimum) -> ProofRecord | None:
    """Store the outcome, if a run claims an optimum. A fault of the machine is an OSError.

    The caller has one thread and no children.
    """
    claim, stored = optimum.claim(), optimum.stored(plan)
    if claim is None or stored:
        return stored
    mend(plan, directory, optimum.run.graph.id)
    prepared = PreparedGraph.of(directory, optimum.run.graph.id)
    optimum.path.parent.mkdir(parents=True, exist_ok=True)
    # A process that is killed at a limit cannot clear away its half-written file.
    with tempfile.TemporaryDirectory(prefix=".", dir=optimum.path.parent) as folder:
        scratch = Path(folder, optimum.certificate.name)
        facts = _under_limits(plan, prepared, claim, scratch)
        if "fault" in facts:
            raise MachineFault(f"{optimum.certificate} was not stored: {facts['fault']}")
        optimum.path.unlink(missing_ok=True)
        optimum.certificate.unlink(missing_ok=True)
        if scratch.exists():
            facts["file_bytes"] = scratch.replace(optimum.certificate).stat().st_size
    record = ProofRecord(
        graph_sha256=claim.graph_sha256,
        size=claim.size or 0,
        time_limit=plan.proof_time_limit,
        memory_limit_mb=plan.proof_memory_mb,
        wc2club=VERSION,
        **facts,
    )
    record.save(optimum.path)
    return record


def _under_limits(plan: Plan, prepared: PreparedGraph, claim: Record, path: Path) -> dict[str, Any]:
    """The facts that `_make_and_check` tells before it ends or is stopped, with a status."""
    lines = bytearray()

    def target() -> None:
        def tell(**facts: object) -> None:
            os.write(pipe.inlet, json.dumps(facts).encode() + b"\n")

        start_clock()
        try:
            _make_and_check(prepared, claim, path, tell)
        except MemoryError:
            tell(status="memout")
        except (OSError, WriteError) as error:
            tell(fault=str(error))

    # With a core of its own, it cannot disturb the runs of another sweep.
    with own_cores(1, lambda: None) as cpus, Pipe(lines.extend) as pipe:
        limits = Limits(plan.proof_time_limit, plan.proof_memory_mb, 0, cpus)
        usage = run_limited(target, limits, [pipe])
    facts = {key: value for line in lines.splitlines() for key, value in json.loads(line).items()}
    if usage.exceeded:
        return {"status": usage.exceeded.value} | facts
    crash = f"the process ended with code {usage.exit_code}; see its log"
    return facts if "status" in facts else facts | {"status": "error", "message": crash}


def _make_and_check(
    prepared: PreparedGraph, claim: Record, path: Path, tell: Callable[..., None]
) -> None:
    graph = prepared.read()
    club, start = graph.indices(claim.vertices or ()), time.monotonic()
    try:
        write_certificate(graph, claim.problem, club, len(club), path, Control())
    except Unproved as error:
        # Without a deadline, nothing else ends the search.
        tell(status="rejected" if error.larger else "memout", message=str(error))
        return
    tell(write_seconds=time.monotonic() - start)
    start = time.monotonic()
    check = check_certificate(graph, path)
    status = "certified" if check.optimal else "rejected"
    tell(check_seconds=time.monotonic() - start, status=status, message=check.failure[:1000])
