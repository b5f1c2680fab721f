"""Time that a run loses is recorded, too much of it is marked, and a sweep always ends."""

import os
import sys
from pathlib import Path

import pytest
from processes import wait_for
from sweeps import finish, patch_jobs, prepared, run_jobs, script_solver, shell_solver, start_job

from wc2club.harness.record import Record
from wc2club.machine import cgroups
from wc2club.report.analysis.collate import Collated
from wc2club.report.runs import runs_frame
from wc2club.report.summary import caveats

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's /proc and /sys")

SLEEPER = "echo . >> $HERE/tries; sleep 0.7; echo size 4"


def sleeper_sweep():
    sweep = run_jobs(graphs=["kite.txt"], solvers=[shell_solver(SLEEPER)])
    return sweep, len(Path("tries").read_text().split())


@pytest.fixture
def cpu_group():
    """A real control group of version 1, below ours."""
    homes = [each for each in cgroups(Path("/"), "cpu") if (each / "cpu.cfs_quota_us").exists()]
    if not (homes and os.access(homes[0], os.W_OK)):
        pytest.skip("this user may not make a CPU cgroup of version 1")
    (group := homes[0] / f"wc2club-test-{os.getpid()}").mkdir()
    yield group
    wait_for(lambda: not (group / "tasks").read_text())
    group.rmdir()


def test_a_real_quota_is_recorded_and_marked(cpu_group):
    # The solver sets the quota itself, so that the job's start is not slowed too.
    code = f"""
def set_quota(microseconds):
    with open("{cpu_group}/cpu.cfs_quota_us", "w") as file:
        file.write(microseconds)
set_quota("20000")
end = time.process_time() + 0.15
while time.process_time() < end:
    pass
set_quota("200000")
print("size 4")
"""
    (cpu_group / "cpu.cfs_quota_us").write_text("200000")
    (path,) = prepared(graphs=["kite.txt"], solvers=[script_solver("x", code)])
    enter = ["sh", "-c", f'echo $$ > {cpu_group}/cgroup.procs && exec "$@"', "sh"]
    finish(start_job("solve", path, enter))
    record = Record.load(path)
    assert 0.25 < record.throttled_seconds < record.seconds - 0.14
    assert "a CPU quota held the run back" in record.warning


#: Makes the kernel's files say that half of all time is lost in one way.
HALF_IS_LOST = """
import re
from pathlib import Path
import wc2club.machine as machine
real = machine.kernel_text
def kernel_text(path):
    half = time.monotonic() / 2
    if {kind!r} == "stolen" and str(path) == "/proc/stat":
        stolen = int(half * os.sysconf("SC_CLK_TCK"))
        return re.sub(r"(?m)^(cpu\\d+( \\d+){{7}}) \\d+", rf"\\1 {{stolen}}", real(path))
    if {kind!r} == "throttled" and path.parent == Path("/box"):
        stat = f"nr_throttled 7\\nthrottled_usec {{int(half * 1e6)}}"
        return {{"cpu.max": "50000 100000", "cpu.stat": stat}}.get(path.name, "")
    return real(path)
machine.kernel_text = kernel_text
machine.cgroups = lambda root, controller: [Path("/box")]
"""


@linux_only
@pytest.mark.parametrize(("kind", "words"), [("stolen", "the host of"), ("throttled", "CPU quota")])
def test_stolen_time_and_a_quota_of_version_2_reach_the_report(monkeypatch, kind, words):
    patch_jobs(monkeypatch, HALF_IS_LOST.format(kind=kind))
    sweep, tries = sleeper_sweep()
    (row,) = runs_frame(sweep).to_dict("records")
    assert (tries, row["status"]) == (2, "optimal")
    assert row[f"{kind}_seconds"] == pytest.approx(row["seconds"] / 2, rel=0.3)
    assert words in " ".join(caveats(Collated(sweep)))


def test_of_a_machine_that_keeps_stalling_the_best_try_is_stored(monkeypatch):
    """The watcher is held up at each look, for less in the first try than in the second."""
    patch_jobs(
        monkeypatch,
        "from wc2club.harness.running import Marker\n"
        "Marker.beat = lambda _: time.sleep(0.3 if os.path.getsize('tries') < 3 else 2)\n",
    )
    Path("tries").touch()
    sweep, tries = sleeper_sweep()
    (run,) = sweep.runs
    assert (tries, run.status) == (2, "optimal")
    assert 0.25 < run.stalled_seconds < 1.5
    assert "the machine stood still for" in run.warning


def test_a_wall_clock_that_drifts_is_no_pause(monkeypatch):
    patch_jobs(
        monkeypatch,
        "vars(time).pop('CLOCK_BOOTTIME', None)\n"
        "now = time.clock_gettime\n"
        "time.clock_gettime = lambda id: now(id) * (2 if id == time.CLOCK_REALTIME else 1)\n",
    )
    sweep, _ = sleeper_sweep()
    assert "paused" not in sweep.runs[0].warning
