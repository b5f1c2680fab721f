"""The work of each kind of job."""

import sys
from pathlib import Path

from wc2club.harness.disks import naming_disk
from wc2club.harness.execution.certify import certify
from wc2club.harness.execution.run import make_record
from wc2club.harness.graph_files import convert, mend, prepare
from wc2club.harness.plan import Plan
from wc2club.harness.proofs import find_optima
from wc2club.harness.record import attempt_of
from wc2club.harness.slots import slot_of
from wc2club.harness.state.bundles import records_of
from wc2club.harness.state.outcome import objections
from wc2club.problem import InputError


def perform(step: str, plan: Plan, directory: Path, output: Path) -> int:
    """Do the step in this process, for the sweep in `directory`. Returns the job's exit code."""
    try:
        with naming_disk(directory):
            match step:
                case "prepare":
                    prepare(plan, directory, output.stem)
                case "convert":
                    mend(plan, directory, output.stem)
                    convert(output)
                case "solve":
                    make_record(plan, directory, output)
                case "prove":
                    _prove(plan, directory, output)
                case "check":
                    if found := list(objections(plan, directory)):
                        raise InputError("\n".join(found))
                    output.touch()
                case _:
                    raise KeyError(step)
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


def _prove(plan: Plan, directory: Path, output: Path) -> None:
    slots = (
        slot_of(plan, directory, plan.run_at(path), below=attempt_of(path) + 1)
        for path in records_of(output)
    )
    for optimum in find_optima(directory, slots):
        print(f"{optimum.name}: ", end="", flush=True)
        proof = certify(plan, directory, optimum)
        print(f"{proof.status} {proof.message}" if proof else "no run has an optimum and its club")
    output.touch()
