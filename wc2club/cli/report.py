"""`wc2club report`, `compare` and `archive`."""

from __future__ import annotations

import argparse
import gc
from pathlib import Path

from wc2club.problem import InputError


def add_parsers(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    report = subparsers.add_parser(
        "report",
        help="write a sweep's tables, plots and report page",
        description="Write runs.csv, tables/, plots/ and report.html from a sweep's records, "
        "also while it is running. Several sweeps make one joint report. "
        "Exits 1, after writing them, if the cross-checks fail.",
    )
    report.add_argument(
        "directories", metavar="DIR", type=Path, nargs="+", help="such as results/default"
    )
    report.add_argument(
        "--output",
        metavar="FOLDER",
        type=Path,
        help="write there, and change no sweep's folder (needed for several sweeps)",
    )
    report.add_argument(
        "--main-solver",
        metavar="NAME",
        help="the solver that the others are compared with (default: native, else the first)",
    )
    report.add_argument("--no-fail", action="store_true", help="exit 0 even if cross-checks fail")
    report.set_defaults(run=_report)

    compare = subparsers.add_parser(
        "compare",
        help="compare two sweeps: changed sizes, statuses, quality and speed",
        description="Compare two sweeps on the instances that both have. "
        "Exits 1 if they contradict each other on a size.",
    )
    compare.add_argument("first", metavar="A", type=Path, help="such as results/before")
    compare.add_argument("second", metavar="B", type=Path, help="such as results/after")
    compare.set_defaults(run=_compare)

    archive = subparsers.add_parser(
        "archive",
        help="pack a sweep into one file for a referee",
        description="Write a ZIP file with the config, the current records, the graphs, the "
        "outside solvers' files and the report. The sweep's folder stays as it is.",
    )
    archive.add_argument("directory", metavar="DIR", type=Path, help="such as results/default")
    archive.add_argument("--output", metavar="FILE", type=Path, help="default: <name>.zip")
    archive.add_argument(
        "--anonymous", action="store_true", help="leave out hosts, users and absolute paths"
    )
    archive.set_defaults(run=_archive)


def _archive(args: argparse.Namespace) -> int:
    from wc2club.report.archive import write_archive

    target = args.output or Path(f"{args.directory.resolve().name}.zip")
    if target.suffix != ".zip":
        raise InputError(f"--output: an archive is a ZIP file, so {target} must end in .zip")
    notes = write_archive(args.directory, target, args.anonymous)
    print(*notes, f"The archive is {target}.", sep="\n")
    return 0


def _report(args: argparse.Namespace) -> int:
    # Imports and figures live until the end, so looking often for garbage only takes time.
    gc.set_threshold(100_000)
    from wc2club.harness.running import runs_in_progress
    from wc2club.harness.snapshot import load_sweep
    from wc2club.machine import usable_cpus
    from wc2club.report.build import write_report
    from wc2club.report.join import join_sweeps

    folders = list({folder.resolve(): folder for folder in args.directories}.values())
    output = args.output or folders[0]
    if len(folders) == 1 and output.resolve() == folders[0].resolve():
        sweep = load_sweep(output)
    elif args.output is None:
        raise InputError("a report of several sweeps needs a folder of its own; give --output")
    elif (output / "plan.json").exists():
        raise InputError(f"--output: {output} holds a sweep, whose own report would be replaced")
    else:
        sweep = join_sweeps(folders, output)
    # A look at a sweep that is still running must not take the cores of its runs.
    processes = 1 if any(map(runs_in_progress, folders)) else usable_cpus()
    summary, verdict = write_report(sweep, output, args.main_solver, processes)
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
