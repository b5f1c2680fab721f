"""Measures every figure of docs/performance.md: `python -m benchmarks.manual --help`."""

from __future__ import annotations

import argparse
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd

from benchmarks import commands, figures, suite

MEASURED = suite.ROOT / "benchmarks" / "measured"
_ILP_GRAPHS = "adjnoun|celegans_metabolic|email|football|hep-th|PGPgiantcompo|polblogs"
#: For each CSV file, the arguments of `python -m benchmarks`. A last flag takes a peer's command.
MEASUREMENTS = {
    "appendix": "appendix --proofs",
    "s-clubs": "s-clubs --proofs",
    "networks": "networks --time-limit 10 --proofs",
    "triangles": "triangles --proofs",
    "relative": "relative --proofs",
    "pairs": "pairs --time-limit 30 --repetitions 3 --peer",
    "connected": "connected --time-limit 30 --repetitions 3 --peer",
    "random": "random --time-limit 30 --peer",
    "triangle-sample": "triangle-sample --peer-ttclub",
    "s-clubs-against-ilp": "s-clubs --name benchmark-s-clubs-against-ilp --time-limit 10 "
    f"--solvers native highs-kernel --only '^({_ILP_GRAPHS}) robust 3 s[34]'",
    "diameters": "diameters --time-limit 10",
    "large-3-clubs": "large-3-clubs --time-limit 10",
    "large-diameters": "large-diameters --time-limit 10",
    "triangle-networks": "triangle-networks",
    "relative-networks": "relative-networks",
    "large": "large",
    "movielens": "movielens --time-limit 10",
    "miplib": "miplib --time-limit 10",
    "shapes": "shapes",
    "line": "line",
    "scaling": "scaling",
    "solvers": "solvers --time-limit 10",
    "threads": "threads --repetitions 3",
    "ablation": "ablation",
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.manual",
        description="Rewrites benchmarks/measured/. Stored runs are not repeated.",
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"default: {', '.join(MEASUREMENTS)}, commands")
    add("--mirror", action="append", default=[], help="a folder or URL with graphs; repeatable")
    add("--peer", metavar="COMMAND", help="WCC; without it, its comparisons are skipped")
    add("--peer-ttclub", metavar="COMMAND", help="ttclub; likewise")
    add("--cores", default="1", metavar="N", help="default: 1, one run at a time")
    args = parser.parse_args()
    if unknown := set(args.names).difference(MEASUREMENTS, ["commands"]):
        parser.error(f"there is no measurement {min(unknown)!r}")
    return args


def measure(name: str, args: argparse.Namespace) -> bool:
    """False if it failed. Its file then stays as it was."""
    if name == "commands":
        (MEASURED / "commands.txt").write_text(
            "".join(f"{line}\n" for line in commands.measure(args.mirror))
        )
        return True
    words = shlex.split(MEASUREMENTS[name])
    peers = {"--peer": args.peer, "--peer-ttclub": args.peer_ttclub}
    if words[-1] in peers:
        if not peers[words[-1]]:
            print(f"{name} is skipped, since it needs {words[-1]}", file=sys.stderr)
            return True
        words.append(peers[words[-1]])
    words += [*(f"--mirror={mirror}" for mirror in args.mirror), "--cores", args.cores]
    done = subprocess.run([sys.executable, "-m", "benchmarks", *words], stdout=subprocess.PIPE)
    if done.returncode == 0:
        (MEASURED / f"{name}.csv").write_bytes(done.stdout)
    return done.returncode == 0


def write_figures(folder: Path) -> None:
    tables = {p: pd.read_csv(path) for p in MEASUREMENTS if (path := folder / f"{p}.csv").exists()}
    sections = {name: list(figures.describe(table)) for name, table in tables.items()}
    if "ablation" in tables:
        kinds = pd.read_csv(suite.load_suite("ablation")["cases"])
        sections["ablation"] = list(figures.worth(tables["ablation"].merge(kinds)))
    if certified := [table for table in tables.values() if "proof" in table]:
        sections["all certificates"] = list(figures.certificates(pd.concat(certified)))
    blocks = ("\n  ".join([name, *lines]) + "\n" for name, lines in sections.items())
    (folder / "figures.txt").write_text("\n".join(blocks))


def main() -> int:
    args = parse_arguments()
    failed = [name for name in args.names or [*MEASUREMENTS, "commands"] if not measure(name, args)]
    write_figures(MEASURED)
    if failed:
        print(f"These measurements failed: {', '.join(failed)}", file=sys.stderr)
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
