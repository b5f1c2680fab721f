"""A run gets the threads that its record says, on cores that no other run has."""

import os
from pathlib import Path

import pytest
from processes import wait_for
from sweeps import finish, prepared, run_one, script_solver, shell_solver, start_job

from wc2club.harness.record import Record
from wc2club.harness.running import runs_in_progress
from wc2club.machine import physical_cores

CORES = sorted(physical_cores().values()) if hasattr(os, "sched_getaffinity") else []
STATS = {"omp": r"omp (\d+)", "cpus": r"cpus (.*)"}
REPORT = """
print("size 4 omp", os.environ["OMP_NUM_THREADS"], "cpus", sorted(os.sched_getaffinity(0)))
"""

pytestmark = pytest.mark.skipif(len(CORES) < 2, reason="needs Linux and two physical cores")


@pytest.fixture(autouse=True)
def _pinning(monkeypatch):
    monkeypatch.setenv("WC2CLUB_PIN", "1")
    monkeypatch.setenv("OMP_NUM_THREADS", "7")
    monkeypatch.delenv("SLURM_JOB_ID", raising=False)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_run_has_the_threads_and_cores_of_its_record(threads):
    run = run_one(solvers=[script_solver("x", REPORT, threads=threads, stats=STATS)])
    assert run.stats == {"omp": threads, "cpus": str(run.cpus)}
    assert (len(run.cpus), run.warning) == (threads, "")


def test_runs_share_no_core_and_wait_for_one(monkeypatch):
    holder = shell_solver(
        "touch $HERE/has$2; until [ -e $HERE/go ]; do sleep 0.02; done; echo size 4"
    )
    paths = prepared(graphs=["kite.txt"], solvers=[holder], t_values=[1, 2, 3, 4])
    on_two_cores = ["taskset", "-c", f"{CORES[0]},{CORES[1]}"]
    jobs = [start_job("solve", path, on_two_cores) for path in paths[:2]]
    try:
        wait_for(lambda: Path("has1").exists() and Path("has2").exists())
        jobs.append(start_job("solve", paths[2], on_two_cores))
        wait_for(lambda: any(run.waiting for run in runs_in_progress(Path("results/s"))))
        monkeypatch.setenv("SLURM_JOB_ID", "1")
        jobs.append(start_job("solve", paths[3], on_two_cores))
        wait_for(Path("has4").exists)
        assert not Path("has3").exists()
    finally:
        Path("go").touch()
        for job in jobs:
            finish(job)
    first, second, waited, on_a_cluster = map(Record.load, paths)
    assert sorted(first.cpus + second.cpus) == CORES[:2]
    assert len(waited.cpus) == 1
    assert on_a_cluster.cpus is None
    assert "could not have physical cores of its own" in on_a_cluster.warning
