"""A suite's sweep config, narrowed and extended as the command line asks."""

from __future__ import annotations

import csv
import re
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from benchmarks.inputs import provide
from wc2club.harness.config.graphs import resolve_graphs
from wc2club.problem import InputError, Model

ROOT = Path(__file__).resolve().parents[1]
SUITES = {path.stem: path for path in sorted(ROOT.glob("benchmarks/suites/*.yaml"))}
SUITES["s-clubs"] = ROOT / "config" / "s-clubs.yaml"
#: Where the suites look for the graphs that no catalog has.
INPUTS = Path("results", "_inputs")


def load_suite(name: str) -> dict[str, Any]:
    """The config, with its cases named so that it runs in any folder."""
    config: dict[str, Any] = yaml.safe_load(SUITES[name].read_bytes())
    return config | {"cases": str(ROOT / config["cases"])}


def narrow(config: dict[str, Any], pattern: str, cases: Path) -> None:
    """Keep the cases whose label matches, listing them in the file `cases`, and their graphs."""
    rows = [row for row in _cases(config) if re.search(pattern, _label(row))]
    if not rows:
        raise InputError(f"--only: no case matches {pattern!r}")
    with open(cases, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    names = {row["graph"] for row in rows}
    config["cases"] = str(cases)
    config["graphs"] = [entry for entry in config["graphs"] if _name(entry) in names]


def provide_graphs(config: dict[str, Any]) -> None:
    for entry in config["graphs"]:
        if isinstance(entry, str) and Path(entry).parent == INPUTS:
            provide(Path(entry), config["mirror"])


def choose_solvers(config: dict[str, Any], names: Sequence[str]) -> None:
    entries = {entry["name"]: entry for entry in config["solvers"] if isinstance(entry, dict)}
    config["solvers"] = [entries.get(name, name) for name in names]


def add_peer(config: dict[str, Any], kind: str, command: str) -> None:
    entry = yaml.safe_load((ROOT / "benchmarks" / "peers" / f"{kind}.yaml").read_bytes())
    entry["command"] = shlex.split(command) + shlex.split(entry["command"])
    diameters = sorted({int(row.get("s", 2)) for row in _cases(config)})
    # Release 0.1.0 has no -s.
    if kind == "wc2club" and diameters != [2]:
        entry["command"] += ["-s", "{s}"]
        entry["s_values"] = diameters
    config["solvers"].append(entry)


def _cases(config: dict[str, Any]) -> list[dict[str, str]]:
    with open(config["cases"], newline="") as file:
        return list(csv.DictReader(file))


def _label(row: dict[str, str]) -> str:
    label = f"{row['graph']} {row['model']} {Model(row['model']).strength(int(row['t']))}"
    return f"{label} s{row['s']}" if "s" in row else label


def _name(entry: Any) -> str:
    return (
        resolve_graphs(entry)[0].name
        if isinstance(entry, dict)
        else Path(entry).name.partition(".")[0]
    )
