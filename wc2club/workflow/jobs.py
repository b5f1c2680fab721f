"""The workflow's jobs: `WC2CLUB_SWEEP=results/NAME python -m wc2club.rules STEP OUTPUT`."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from wc2club.harness.disks import naming_disk
from wc2club.harness.plan import Plan
from wc2club.problem import InputError


# Each step imports its own modules: there are thousands of jobs, and most take milliseconds.
def _prepare(directory: Path, output: Path) -> None:
    from wc2club.harness.graph_files import prepare

    prepare(Plan.load(directory), directory, output.stem)


def _convert(directory: Path, output: Path) -> None:
    from wc2club.harness.graph_files import convert, mend

    mend(Plan.load(directory), directory, output.stem)
    convert(output)


def _solve(directory: Path, output: Path) -> None:
    from wc2club.harness.execution.run import make_record

    make_record(Plan.load(directory), directory, output)


def _bundle(directory: Path, output: Path) -> None:
    from wc2club.harness.execution.run import make_record
    from wc2club.harness.record import log_of
    from wc2club.workflow.bundles import records_of

    plan = Plan.load(directory)
    for record in records_of(output):
        # A job that the cluster lost is submitted again, and goes on where it was.
        if not record.exists():
            log = log_of(directory, record)
            log.parent.mkdir(parents=True, exist_ok=True)
            record.parent.mkdir(parents=True, exist_ok=True)
            make_record(plan, directory, record, log=log)
    output.touch()


def _prove(directory: Path, output: Path) -> None:
    from wc2club.harness.execution.certify import certify
    from wc2club.harness.proofs import find_optima
    from wc2club.harness.slots import find_slots
    from wc2club.workflow.bundles import records_of

    plan = Plan.load(directory)
    asked = {(run.graph.id, run.problem) for run in map(plan.run_at, records_of(output))}
    runs = (run for run in plan.runs() if (run.graph.id, run.problem) in asked)
    for optimum in find_optima(directory, find_slots(plan, directory, runs=runs)):
        print(f"{optimum.name}: ", end="", flush=True)
        proof = certify(plan, directory, optimum)
        print(f"{proof.status} {proof.message}" if proof else "no run has an optimum and its club")
    output.touch()


def _check(directory: Path, output: Path) -> None:
    from wc2club.workflow.outcome import objections

    if found := list(objections(directory)):
        raise InputError("\n".join(found))
    output.touch()


_STEPS = {
    "prepare": _prepare,
    "convert": _convert,
    "solve": _solve,
    "bundle": _bundle,
    "prove": _prove,
    "check": _check,
}


def main(step: str, output: str) -> int:
    directory = Path(os.environ["WC2CLUB_SWEEP"])
    try:
        with naming_disk(directory):
            _STEPS[step](directory, Path(output))
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
