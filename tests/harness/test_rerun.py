"""`wc2club rerun`, as a real command."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import run_jobs, shell_solver

from wc2club.report.analysis.checks import cross_check
from wc2club.report.analysis.collate import Collated


def rerun(*words, code=0, cwd=None):
    command = [sys.executable, "-P", "-m", "wc2club", "rerun", *words]
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=100)
    assert done.returncode == code, done.stderr
    return done.stdout + done.stderr


def contents():
    return {path: path.read_bytes() for path in Path("results").rglob("*") if path.is_file()}


def test_a_finding_names_the_command_that_repeats_its_run_and_stores_nothing(tmp_path):
    script = 'echo "told $SEED $LIMIT, $(head -n 1 "$1")"; echo size 3; echo club 1 2 5'
    told = {"SEED": "{seed}", "LIMIT": "{time_limit} s"}
    solver = shell_solver(script, env=told, seed=40, format="dimacs")
    sweep = run_jobs(graphs=["kite.txt"], solvers=[solver], repetitions=2, time_limit=77)
    finding = cross_check(Collated(sweep)).findings[1]
    *_, record = shlex.split(finding.partition("(to repeat: wc2club rerun ")[2][:-1])
    # The run keeps its own limit, whatever the sweep has now.
    run_jobs(graphs=["kite.txt"], time_limit=5)
    before = contents()

    (elsewhere := tmp_path / "else where").mkdir()
    output = rerun(os.path.abspath(record), "--keep", "bug", code=1, cwd=elsewhere)
    assert "told 41 77 s, p edge 5 5" in output
    assert "now     wrong, size 3" in output
    assert contents() == before
    by_hand = subprocess.check_output(output.splitlines()[-1], shell=True, cwd="/", text=True)
    assert by_hand.startswith("told 41 77 s, p edge 5 5")
    assert [path.suffix for path in (elsewhere / "bug").iterdir()] == [".dimacs"]

    shell_solver("echo size 4; echo club 1 2 3 4")
    output = rerun(record)
    assert "stored  wrong, size 3" in output
    assert "now     optimal, size 4" in output
    assert "The solver has changed since" in output


def test_a_deleted_graph_is_made_again_unless_its_source_has_changed():
    (run,) = run_jobs(graphs=["kite.txt"]).runs
    shutil.rmtree("results/s/graphs")
    assert "now     optimal, size 4" in rerun(run.record)
    assert not Path("results/s/graphs").exists()
    Path("kite.txt").write_text("a b\n")
    assert "kite.txt changed" in rerun(run.record, code=2)


@pytest.mark.parametrize("release", ["0.1.0", "0.4.0"])
def test_records_of_earlier_releases(release):
    shutil.copytree(ROOT / "tests/release" / release / "stored", "old")
    record = min(Path("old").glob("results/stored/records/*/native-*/robust-*"))
    assert "now     optimal" in rerun(record)


@pytest.mark.parametrize("path", ["kite.txt", "results/s/plan.json", "results/s", "missing"])
def test_what_is_no_record_is_refused(path):
    run_jobs()
    assert "is no record" in rerun(path, code=2)
