"""`wc2club init`, `check` and `status`: setting up a sweep, and following it."""

from __future__ import annotations

import argparse
import shlex
import sys
from collections import Counter
from pathlib import Path
from typing import Any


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
    print(f"graphs   {len(names)}: {', '.join(names[:40])}{', ...' * (len(names) > 40)}")
    print(f"models   {', '.join(plan.models)}")
    print(f"t        {', '.join(map(str, plan.t_values))}")
    if list(plan.s_values) != [2]:
        print(f"s        {', '.join(map(str, plan.s_values))}")
    print(f"solvers  {', '.join(f'{each.name} ({runs[each.name]})' for each in plan.solvers)}")
    print(f"limits   {plan.time_limit:g} s, {plan.memory_limit_mb} MB")
    for note in sweep.notes():
        print(note, file=sys.stderr)
    return 0
