"""`wc2club report` and `wc2club compare`."""

from __future__ import annotations

import argparse
import gc
from pathlib import Path


def add_parsers(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    report = subparsers.add_parser(
        "report",
        help="write a sweep's tables, plots and report page",
        description="Write runs.csv, tables/, plots/ and report.html from a sweep's records, "
        "also while it is running. Exits 1, after writing them, if the cross-checks fail.",
    )
    report.add_argument("directory", metavar="DIR", type=Path, help="such as results/default")
    report.add_argument(
        "--main-solver",
        metavar="NAME",
        help="the solver that the others are compared with (default: native, else the first)",
    )
    report.add_argument("--no-fail", action="store_true", help="exit 0 even if cross-checks fail")
    report.set_defaults(run=_report)

    compare = subparsers.add_parser(
        "compare",
        help="compare two sweeps: changed sizes, then speed",
        description="Compare two sweeps on the instances that both have. "
        "Exits 1 if they contradict each other on a size.",
    )
    compare.add_argument("first", metavar="A", type=Path, help="such as results/before")
    compare.add_argument("second", metavar="B", type=Path, help="such as results/after")
    compare.set_defaults(run=_compare)


def _report(args: argparse.Namespace) -> int:
    # Imports and figures live until the end, so looking often for garbage only takes time.
    gc.set_threshold(100_000)
    from wc2club.harness.running import runs_in_progress
    from wc2club.harness.snapshot import load_sweep
    from wc2club.machine import usable_cpus
    from wc2club.report.build import write_report

    # A look at a sweep that is still running must not take the cores of its runs.
    processes = 1 if runs_in_progress(args.directory) else usable_cpus()
    sweep = load_sweep(args.directory)
    summary, verdict = write_report(sweep, args.directory, args.main_solver, processes)
    print(summary, end="")
    return 1 if verdict.findings and not args.no_fail else 0


def _compare(args: argparse.Namespace) -> int:
    from wc2club.harness.snapshot import load_sweep
    from wc2club.report.compare import compare_sweeps

    first, second = load_sweep(args.first), load_sweep(args.second)
    folders = (str(args.first), str(args.second)) if first.name == second.name else None
    text, changed = compare_sweeps(first, second, folders)
    print(text, end="")
    return 1 if changed else 0
