"""The workflow's jobs: `WC2CLUB_SWEEP=results/NAME python -m wc2club.rules STEP OUTPUT`."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from wc2club.harness.plan import Plan
from wc2club.problem import InputError


# Each step imports its own modules: there are thousands of jobs, and most take milliseconds.
def _prepare(directory: Path, output: Path) -> None:
    from wc2club.harness.graph_files import prepare

    prepare(Plan.load(directory), directory, output.stem)


def _convert(_: Path, output: Path) -> None:
    from wc2club.harness.graph_files import convert

    convert(output)


def _solve(directory: Path, output: Path) -> None:
    from wc2club.harness.execution.run import execute

    plan = Plan.load(directory)
    execute(plan, directory, plan.run_at(output)).save(output)


def _check(directory: Path, output: Path) -> None:
    from wc2club.harness.slots import find_slots

    if findings := (directory / "checks.txt").read_text(encoding="utf-8").strip():
        raise InputError(f"the cross-checks failed:\n{findings}")
    slots = find_slots(Plan.load(directory), directory)
    if stale := sorted({slot.run.solver.name for slot in slots if slot.record is None}):
        raise InputError(
            f"some runs of {', '.join(stale)} are left out of the tables, because the solver or a "
            f"file in {directory}/graphs changed during the sweep; start it again"
        )
    output.touch()


def main(step: str, output: str) -> int:
    steps = {"prepare": _prepare, "convert": _convert, "solve": _solve, "check": _check}
    try:
        steps[step](Path(os.environ["WC2CLUB_SWEEP"]), Path(output))
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
