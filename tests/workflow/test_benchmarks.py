"""The benchmark suites and their command."""

import bz2
import csv
import io
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
import yaml
from shared_files import ROOT

from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph
from wc2club.harness.state.sweep import Sweep

SUITES = [*sorted(ROOT.glob("benchmarks/suites/*.yaml")), ROOT / "config" / "s-clubs.yaml"]


@pytest.mark.parametrize("suite", SUITES, ids=lambda path: path.stem)
def test_a_suite_plans_exactly_its_cases(suite):
    for folder in ("benchmarks", "config"):
        Path(folder).symlink_to(ROOT / folder)
    config = yaml.safe_load(suite.read_text())
    Path("results/_inputs").mkdir(parents=True)
    for entry in config["graphs"]:
        if "_inputs" in str(entry):
            Path(entry).touch()
    with open(config["cases"]) as file:
        listed = [
            (r["graph"], r["model"], int(r["t"]), int(r.get("s", 2))) for r in csv.DictReader(file)
        ]
    runs = Sweep.from_config([suite], {}).plan.runs()
    assert {(r.graph.name, r.problem.model, r.problem.t, r.problem.s) for r in runs} == set(listed)


def test_the_command_runs_a_narrowed_suite_beside_another_wc2club(tmp_path):
    Path("mirror").mkdir()
    write_graph(as_graph(nx.karate_club_graph()), "chess.graph")
    Path("mirror/chess.graph.bz2").write_bytes(bz2.compress(Path("chess.graph").read_bytes()))
    command = [sys.executable, "-m", "benchmarks", "networks", "--mirror", "mirror", "--cores", "2"]
    command += ["--only", "chess robust 2$", "--peer-wc2club", f"{sys.executable} -m wc2club"]
    Path("benchmarks").symlink_to(ROOT / "benchmarks")
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    assert [(row["solver"], row["status"], row["size"], row["upper_bound"]) for row in rows] == [
        ("native", "optimal", "12", "12"),
        ("other-wc2club", "optimal", "12", "12"),
    ], done.stderr
    assert all(float(row["seconds"]) > 0 and float(row["peak_memory_mb"]) > 0 for row in rows)
    assert done.returncode == 0
    assert "native: 1 of 1 proved" in done.stderr


def test_medians_and_ratios(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.figures import headlines, per_case

    runs = pd.DataFrame(
        [
            *[("a", "native", "optimal", seconds) for seconds in (9, 0.1, 0.5)],
            ("a", "peer", "optimal", 2),
            ("b", "native", "optimal", 0.1),
            ("b", "peer", "timeout", 11),
            ("c", "native", "optimal", 0.001),
            ("c", "peer", "optimal", 0.9),
            ("d", "native", "timeout", 10.2),
            ("d", "peer", "optimal", 2),
        ],
        columns=["graph", "solver", "status", "seconds"],
    )
    same = dict.fromkeys(["model", "t", "level", "s", "size", "upper_bound", "peak_memory_mb"], 2)
    table = per_case(runs.assign(time_limit=10, **same))
    assert list(table.iloc[0][["seconds", "runs"]]) == [0.5, 3]
    *_, finished, with_timeouts = headlines(table, "native")
    assert finished.endswith("1 cases, geometric mean 4.0x, least 4.0x")
    assert with_timeouts.endswith("3 cases, geometric mean 4.3x, least 0.2x")


def test_the_known_optima_are_marked_certified_exactly_where_a_measured_row_says_so():
    key = ["graph", "model", "t", "s", "size"]
    rows = pd.concat(map(pd.read_csv, ROOT.glob("benchmarks/measured/*.csv")))
    certified = set(rows.loc[rows["proof"] == "certified", key].itertuples(index=False))
    optima = pd.read_csv(ROOT / "wc2club" / "report" / "optima.csv")
    is_certified = [row in certified for row in optima[key].itertuples(index=False)]
    assert list(optima["certified"] == "yes") == is_certified
