"""The released config keys, the sweeps that the releases stored, and the folders that they made."""

import csv
import json
from pathlib import Path

import pytest
from sweeps import snakemake

from wc2club.cli import main

EVERY_KEY = r"""
name: every key
graphs:
  - karate
  - polblogs
  - walshaw
  - "ki*.txt"
  - {path: kite.txt, name: My network, format: edgelist}
  - {url: "https://example.org/get?id=7", name: seven}
  - gendreau: {n: [10, 12], a: 0.1, b: 0.2, seeds: 2, first_seed: 1}
models: [robust, hereditary, connected]
t_values: [0, 1, 2]
align_hereditary: false
solvers:
  - reference
  - {name: variant, base: native, options: {heuristic: false}, threads: 2}
  - {name: highs, models: [hereditary], levels: [1, 2]}
  - name: outside
    command: echo {graph} {model} {model_args} {t} {level} {time_limit} {memory_limit_mb}
      {threads} {workdir}
    format: nm
    models: [robust, hereditary, connected]
    model_args: {robust: -r, hereditary: [-h], connected: -c}
    size: 'size (\d+)'
    vertices: 'club (.*)'
    first_vertex: 0
    no_club: none
    seconds: 'took (\S+)'
    output_files: "*.out"
    version: "1"
time_limit: 1e3
memory_limit_mb: 512
repetitions: 2
mirror: .
known_optima: optima.csv
retry: [optimal, timeout, memout, license_limit, wrong, error]
reuse_other_versions: true
"""

KEYS_SINCE_0_1_1 = r"""
graphs:
  - {path: calls.csv, columns: [caller, callee]}
  - {path: calls.csv, name: by number, columns: "3,4"}
cases: cases.csv
s_values: [2, 3]
solvers:
  - {name: native, s_values: [3], repetitions: 2, max_parallel: 1}
  - name: outside
    command: echo {graph} {t} {s} {seed} {repetition}
    models: [robust]
    s_values: [2, 3]
    size: 'size (\d+)'
    bound: 'bound (\d+)'
    stats: {nodes: 'nodes (\d+)'}
    env: {LD_LIBRARY_PATH: "{workdir}/lib"}
    seed: 0
    exit_codes: [0, 10]
    sources: ["*.txt"]
  - {name: guess, command: "echo {graph} {t}", models: [robust], exact: false, vertices: (.*)}
runs_per_job: 2
retry: [feasible]
"""

KEYS_SINCE_0_4 = r"""
graphs:
  - {path: kite.txt, two_mode: true}
  - {url: "https://example.org/stars.xlsx", sheet: Autumn, weight: stars, min_weight: 4}
models: [vertex-triangle, edge-triangle, relative]
t_values: [1, 2]
solvers:
  - {name: native, options: {waves: [true, false]}, threads: [1, 2]}
  - name: outside
    command: echo {model} {t} {tenure}
    stdin: "{graph}"
    placeholders: {tenure: [5, 20]}
    models: [relative]
    size: 'size (\d+)'
proofs: true
proof_time_limit: 60
proof_memory_limit_mb: 512
"""

KEYS_SINCE_0_5 = """
graphs: [karate, kite.txt]
training_graphs: ["k*e"]
t_values: [1]
fresh_process: true
solvers:
  - native
  - {name: guess, command: "echo {graph} {exact_time_limit}", models: [robust], size: (.*)}
"""

every_release = pytest.mark.parametrize("release", ["0.1.0", "0.1.1", "0.4.0", "0.5.0"])


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def records():
    return {path: path.read_bytes() for path in Path("results/stored/records").rglob("*.json")}


def test_every_config_key():
    Path("optima.csv").write_text("graph,model,t,size\nkarate,robust,1,18\n")
    Path("every.yaml").write_text(EVERY_KEY)
    assert main(["check", "every.yaml"]) == 0


def test_every_later_config_key(calls_file):
    Path("cases.csv").write_text("graph,model,t,s\ncalls,robust,1,3\nby number,robust,2,2\n")
    Path("every.yaml").write_text(KEYS_SINCE_0_1_1)
    assert main(["check", "every.yaml"]) == 0


def test_every_config_key_of_0_4():
    Path("every.yaml").write_text(KEYS_SINCE_0_4)
    assert main(["check", "every.yaml"]) == 0


def test_every_config_key_of_0_5():
    Path("every.yaml").write_text(KEYS_SINCE_0_5)
    assert main(["check", "every.yaml"]) == 0


@every_release
def test_the_released_configs(released_folder):
    configs = sorted(Path("config").glob("*.yaml"))
    assert len(configs) >= 5
    assert [path.name for path in configs if main(["check", str(path)]) != 0] == []


@every_release
def test_the_stored_sweep_opens_whole():
    table = Path("results/stored/runs.csv")
    released, stored = rows(table), records()
    table.unlink()
    assert main(["report", "results/stored"]) == 0
    assert [{key: row[key] for key in released[0]} for row in rows(table)] == released
    files = Path("report-files.txt").read_text().split()
    assert [name for name in files if not Path("results/stored", name).is_file()] == []
    assert records() == stored


def test_the_released_folder_continues_the_stored_sweep(released_folder):
    stored = records()
    solver = {"name": "nm", "command": "echo size 3 {t} {graph}", "format": "nm"}
    solver |= {"models": ["robust"], "size": r"size (\d+)"}
    Path("optima.csv").write_text("graph,model,t,size\nkite,robust,2,3\n")
    changes = ["reuse_other_versions=true", "known_optima=optima.csv"]
    changes.append(f"solvers={json.dumps(['native', solver])}")
    output = snakemake(".", "--configfile", "stored.yaml", "--config", *changes)

    assert records().items() >= stored.items()
    assert len(records()) == len(stored) + 2
    runs = rows("results/stored/runs.csv")
    assert [run["solver"] for run in runs].count("native") == 6
    assert {(run["status"], run["size"]) for run in runs} == {("optimal", "3")}
    assert Path("results/stored/summary.txt").read_text().strip() in output


@pytest.mark.parametrize("release", ["0.1.1"])
def test_the_later_folder_continues_its_sweep_with_a_corrected_pattern(released_folder):
    stored = records()
    config = Path("stored.yaml")
    config.write_text(config.read_text().replace("{nodes:", "{branches:"))
    narrowed = ["--configfile", config, "--config", "models=robust", "runs_per_job=2"]
    warning = "2 records of native come from another version"
    assert warning in snakemake(".", "--dry-run", *narrowed)
    # The version of an outside solver covers `sh`, which differs between machines.
    snakemake(".", *narrowed, "reuse_other_versions=true", "t_values=[1, 2]")

    assert records().items() >= stored.items()
    runs = rows("results/stored/runs.csv")
    found = [(run["s"], run["t"], run["size"]) for run in runs if run["solver"] == "native"]
    assert sorted(found) == [("2", "1", "4"), ("2", "2", "3"), ("3", "1", "5"), ("3", "2", "3")]
    assert {run["host"] for run in runs if run["t"] == "1"} == {"host"}
    assert [run["stat_branches"] for run in runs if run["solver"] == "outside"] == ["7", "7"]


@pytest.mark.parametrize("release", ["0.4.0"])
def test_the_folder_of_0_4_continues_its_sweep_and_its_certificates(released_folder):
    stored = records()
    changes = ["models=robust", "t_values=[1, 2]", "solvers=native", "reuse_other_versions=true"]
    output = snakemake(".", "--configfile", "stored.yaml", "--config", *changes)

    assert "Certified: 2 of 2." in output
    assert records().items() >= stored.items()
    runs = rows("results/stored/runs.csv")
    assert [(run["size"], run["host"] == "host") for run in runs] == [
        *[("4", True)] * 2,
        *[("3", False)] * 2,
    ]


@every_release
def test_the_released_folder_runs_a_new_sweep_and_explains_a_failure(released_folder):
    Path("empty.graph").write_text("2 1\n")
    changes = ["graphs=[kite.txt, empty.graph]", "solvers=native", "t_values=1", "models=robust"]
    output = snakemake(".", "--config", *changes, succeeds=False)
    assert "Graph empty is missing" in output
    assert [run["size"] for run in rows("results/default/runs.csv") if run["size"]] == ["4"]
