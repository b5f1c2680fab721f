"""A run gets the threads that its record says, on cores that no other run has."""

import os
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from processes import wait_for
from sweeps import finish, prepared, run_one, script_solver, shell_solver, start_job

from wc2club.harness.process import cores
from wc2club.harness.record import Record
from wc2club.harness.running import runs_in_progress
from wc2club.machine import CpuTime, physical_cores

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
    assert run.provenance["core_kind"] in ("uniform", "performance")
    assert int(run.provenance["cores"]) >= len(CORES)
    assert int(run.provenance["memory_mb"]) > 100
    assert os.uname().release in run.provenance["system"]


def test_slow_cores_serve_only_a_run_that_the_fast_ones_cannot(tmp_path, monkeypatch):
    monkeypatch.setattr(cores, "_CPUS", tmp_path)
    monkeypatch.setattr(cores, "running_threads", lambda: 1)
    fast, every = {0: 0, 2: 2}, {0: 0, 2: 2, 4: 4, 5: 5}
    monkeypatch.setattr(cores, "_our_cores", lambda: (fast, every))
    for count, avoid, cpus in (1, [], [2]), (1, [2], [0]), (2, [2], [0, 2]):
        with cores.own_cores(count, pytest.fail, avoid) as given:
            assert given == cpus
    with cores.own_cores(3, pytest.fail) as given:
        assert given in ([0, 2, 4], [0, 2, 5])


@pytest.fixture
def eight_cores(tmp_path, monkeypatch):
    """A /sys of their own, as a container has. Returns the set of those that others keep busy."""
    every, busy = {core: core for core in range(8)}, set()
    for core in every:
        (tmp_path / f"cpu{core}").mkdir()

    def cpu_times():
        return {cpu: CpuTime(0 if cpu in busy else time.monotonic(), 0) for cpu in every}

    monkeypatch.setattr(cores, "_CPUS", tmp_path)
    monkeypatch.setattr(cores, "_our_cores", lambda: (every, every))
    monkeypatch.setattr(cores, "cpu_times", cpu_times)
    monkeypatch.setattr(cores, "siblings", lambda cpu: {cpu})
    monkeypatch.setattr(cores, "running_threads", lambda: 1 + len(busy))
    return busy


def test_a_run_keeps_off_the_cores_that_another_container_uses(eight_cores):
    def chosen():
        with cores.own_cores(1, pytest.fail) as given:
            return given[0]

    # Two that start at the same moment see an idle machine.
    assert len({chosen() for _ in range(40)}) > 3
    eight_cores.update([1, 2, 4, 5, 6, 7])
    assert [chosen() for _ in range(3)] == [3] * 3


def test_a_run_that_waits_for_cores_holds_none(eight_cores):
    def take_the_rest():
        with cores.own_cores(3, pytest.fail) as rest:
            assert sorted(rest + first) == list(range(8))
        holder.close()

    with ExitStack() as holder:
        first = holder.enter_context(cores.own_cores(5, pytest.fail))
        with cores.own_cores(4, take_the_rest) as second:
            assert len(second) == 4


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


#: Notes each try, and is busy for 0.7 s in each of its processes.
BUSY = """
with open({tries!r}, "a") as file:
    file.write(".")
end = time.monotonic() + 0.7
children = [os.fork() for _ in range({forks})]
while time.monotonic() < end:
    pass
if all(children):
    for child in children:
        os.waitpid(child, 0)
    print("size 4")
"""


def busy_run(cpus, forks=0):
    code = BUSY.format(tries=os.path.abspath("tries"), forks=forks)
    (path,) = prepared(graphs=["kite.txt"], solvers=[script_solver("x", code)])
    finish(start_job("solve", path, ["taskset", "-c", ",".join(map(str, cpus))]))
    return Record.load(path), len(Path("tries").read_text())


@pytest.fixture
def crowded_core():
    command = ["taskset", "-c", str(CORES[1]), "sh", "-c", "while :; do :; done"]
    # Linux may share a CPU among sessions, and a run is one.
    hogs = [subprocess.Popen(command, start_new_session=True) for _ in range(2)]
    yield CORES[1]
    for hog in hogs:
        hog.kill()
        hog.wait()


def test_a_run_on_a_crowded_core_is_repeated_once_and_marked(crowded_core):
    record, tries = busy_run([crowded_core])
    assert (tries, record.size) == (2, 4)
    assert 0.25 < record.waited_seconds < record.wall_seconds - 0.9 * record.cpu_seconds + 0.1
    assert "for a CPU that other programs had" in record.warning


def test_waiting_behind_its_own_processes_is_no_loss():
    record, _ = busy_run(CORES[:1], forks=2)
    # Together they queue for three times the wall time. A loaded machine may add a true wait.
    assert record.waited_seconds <= record.wall_seconds - record.cpu_seconds + 0.1
