"""Runs a suite as a sweep, and prints its figures: `python -m benchmarks --help`."""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import yaml

import wc2club
from benchmarks import figures, suite
from benchmarks.inputs import merge_mirrors
from wc2club.harness.plan import sweep_folder


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Prints a CSV row for each case and solver. Stored runs are not repeated.",
    )
    add = parser.add_argument
    add("suite", choices=suite.SUITES)
    add("--mirror", action="append", default=[], help="a folder or URL with graphs; repeatable")
    add("--only", default="", type=re.compile, metavar="REGEX", help="on 'GRAPH MODEL LEVEL [sS]'")
    add("--time-limit", type=float, metavar="S", help="default: the suite's")
    add("--repetitions", type=int, metavar="N", help="default: the suite's")
    add("--solvers", nargs="+", metavar="NAME", help="default: the suite's")
    add("--peer", metavar="COMMAND", help="add WCC, such as 'java -jar wc2club.jar'")
    add("--peer-ttclub", metavar="COMMAND", help="add ttclub, such as 'java -jar ttclub.jar'")
    add("--peer-wc2club", metavar="COMMAND", help="add another installation's wc2club")
    add("--proofs", action="store_true", help="certify each optimum, within ten minutes")
    add("--cores", type=int, default=1, metavar="N", help="default: 1, one run at a time")
    add("--name", help="the sweep's folder in results/ (default: the suite's own)")
    add("--again", action="store_true", help="repeat the stored runs too")
    return parser.parse_args()


def write_config(args: argparse.Namespace) -> Path:
    config = suite.load_suite(args.suite)
    chosen = {"name": args.name, "time_limit": args.time_limit, "repetitions": args.repetitions}
    config |= {key: value for key, value in chosen.items() if value is not None}
    config["mirror"] = merge_mirrors(args.mirror, suite.INPUTS)
    path = suite.INPUTS / f"{config['name']}.yaml"
    suite.narrow(config, args.only.pattern, path.with_suffix(".csv"))
    if args.solvers:
        suite.choose_solvers(config, args.solvers)
    peers = {"wcc": args.peer, "ttclub": args.peer_ttclub, "wc2club": args.peer_wc2club}
    for kind, command in peers.items():
        if command:
            suite.add_peer(config, kind, command)
    if args.proofs:
        config |= {"proofs": True, "proof_time_limit": 600}
    if args.again:
        config["retry"] = [status.value for status in wc2club.Status]
    # The memory for building a graph is given back before any run starts.
    with ProcessPoolExecutor(1) as builder:
        builder.submit(suite.provide_graphs, config).result()
    path.write_text(yaml.safe_dump(config, sort_keys=False))
    return path


def main() -> int:
    args = parse_arguments()
    try:
        path = write_config(args)
        command = [str(Path(sys.executable).with_name("snakemake")), "--cores", str(args.cores)]
        command += ["--snakefile", str(suite.ROOT / "Snakefile"), "--configfile", str(path)]
        code = subprocess.run(command, stdout=sys.stderr).returncode
        plan = sweep_folder(path.stem) / "plan.json"
        # A sweep that never started has left the folder as an earlier one made it.
        if code and not (plan.exists() and plan.stat().st_mtime >= path.stat().st_mtime):
            return 2
        runs = wc2club.read_runs(plan.parent)
    except wc2club.InputError as error:
        print(f"benchmarks: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    table = figures.per_case(runs)
    table.to_csv(sys.stdout, index=False, lineterminator="\n")
    print(*figures.headlines(table, main=runs["solver"].iloc[0]), sep="\n", file=sys.stderr)
    return int(code != 0 or runs["status"].isin(["wrong", "error"]).any())


if __name__ == "__main__":
    sys.exit(main())
