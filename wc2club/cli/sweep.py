"""`wc2club init`, `check`, `status` and `rerun`: setting up a sweep, and looking into it."""

import argparse
import shlex
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from wc2club.problem import Status


def add_parsers(subparsers: Any) -> None:
    init = subparsers.add_parser("init", help="copy the Snakemake workflow into a folder")
    init.add_argument("directory", metavar="DIR", type=Path, help="created if it is missing")
    init.set_defaults(run=_init)

    check = subparsers.add_parser("check", help="check a sweep config and show what it would run")
    check.add_argument("config", metavar="CONFIG", type=Path)
    check.set_defaults(run=_check)

    status = subparsers.add_parser("status", help="show how far a sweep is, also while it runs")
    status.add_argument("directory", metavar="DIR", type=Path, help="such as results/default")
    status.set_defaults(run=_status)

    rerun = subparsers.add_parser(
        "rerun",
        help="repeat one stored run in the foreground, and store nothing",
        description="Repeat a run with its graph, seed and limits, and show the solver's output "
        "and the verdict. Exits 1 if the run ends in `wrong` or `error`.",
    )
    rerun.add_argument("record", metavar="RECORD", type=Path, help="a file below records/")
    rerun.add_argument(
        "--keep",
        metavar="FOLDER",
        type=Path,
        help="leave the solver's input there, and print an outside solver's command line for it",
    )
    rerun.set_defaults(run=_rerun)


def _rerun(args: argparse.Namespace) -> int:
    from wc2club.harness.execution.rerun import rerun
    from wc2club.harness.state.progress import describe_result

    stored, new, command_line = rerun(args.record, args.keep)
    print(f"\nstored  {describe_result(stored)}\nnow     {describe_result(new)}")
    versions = [record.provenance.get("solver_version") for record in (stored, new)]
    if versions[0] != versions[1]:
        print(f"The solver has changed since: {versions[0]} -> {versions[1]}.")
    if args.keep:
        print(f"The input is in {args.keep}.")
    if command_line:
        print(f"The solver starts in an empty folder, as:\n{command_line}")
    return 1 if new.status in (Status.WRONG, Status.ERROR) else 0


def _status(args: argparse.Namespace) -> int:
    from wc2club.harness.state.status import status_lines

    print(*status_lines(args.directory), sep="\n")
    return 0


def _init(args: argparse.Namespace) -> int:
    from wc2club.harness.scaffold import init_workflow

    for path in init_workflow(args.directory):
        print(f"kept {path}, which differs from this release's file", file=sys.stderr)
    enter = "" if args.directory.samefile(".") else f"cd {shlex.quote(str(args.directory))} && "
    print(f"The workflow is ready. Run: {enter}snakemake --cores 8")
    return 0


def _check(args: argparse.Namespace) -> int:
    from wc2club.harness.state.sweep import Sweep
    from wc2club.report.optima import read_optima

    sweep = Sweep.from_config([args.config], {})
    plan = sweep.plan
    if plan.known_optima:
        read_optima(plan.known_optima)
    runs = Counter(slot.run.solver.name for slot in sweep.slots)
    to_do = sum(slot.record is None for slot in sweep.slots)
    names = [graph.name for graph in plan.graphs]
    print(f"sweep    {plan.name}: {len(sweep.slots)} runs, {to_do} to do, in {sweep.directory}")
    more = ", ..." if len(names) > 40 else ""
    print(f"graphs   {len(names)}: {', '.join(names[:40])}{more}")
    print(f"models   {', '.join(plan.models)}")
    print(f"t        {', '.join(map(str, plan.t_values))}")
    if list(plan.s_values) != [2]:
        print(f"s        {', '.join(map(str, plan.s_values))}")
    print(f"solvers  {', '.join(f'{each.name} ({runs[each.name]})' for each in plan.solvers)}")
    print(f"limits   {plan.time_limit:g} s, {plan.memory_limit_mb} MB")
    for note in sweep.notes():
        print(note, file=sys.stderr)
    return 0
