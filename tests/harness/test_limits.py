"""The limits, against real processes that misbehave."""

import json
import os
import signal
import subprocess
import sys

import pytest
from processes import is_gone, wait_for

from wc2club.harness.disks import MachineFault
from wc2club.harness.process.cgroup import memory_cgroup
from wc2club.harness.process.memory import Gauge

SUPERVISOR = """
import json, os, sys
from wc2club.harness.process.limits import Limits, run_limited, start_clock

def target():
    exec(sys.argv[1], {"start_clock": start_clock})

limits = Limits(float(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]))
print(json.dumps(vars(run_limited(target, limits))))
"""

PRELUDE = """
import os, signal, sys, time
def note(name):
    with open(name + ".part", "w") as file:
        file.write(str(os.getpid()))
    os.rename(name + ".part", name)
def spawn(name, escape=False):
    if os.fork() == 0:
        if escape:
            os.setsid()
            if os.fork():
                os._exit(0)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        note(name)
        time.sleep(120)
        os._exit(0)
    while not os.path.exists(name):
        time.sleep(0.01)
"""

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's subreaper")


def start(folder, code, seconds=60, memory_mb=2000, grace=0.3):
    command = [sys.executable, "-c", SUPERVISOR, PRELUDE + code, seconds, memory_mb, grace]
    return subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.PIPE)


def run(folder, code, **limits):
    return json.loads(start(folder, code, **limits).communicate(timeout=60)[0])


def pid_in(path):
    wait_for(path.exists)
    return int(path.read_text())


def test_a_hanging_process_is_asked_first(tmp_path):
    usage = run(tmp_path, "start_clock(); time.sleep(120)", seconds=0.2, grace=30)
    assert (usage["exceeded"], usage["exit_code"]) == ("timeout", -signal.SIGTERM)
    assert usage["timed_seconds"] >= 0.2


def test_a_process_that_ignores_the_request_is_killed(tmp_path):
    code = "signal.signal(signal.SIGTERM, signal.SIG_IGN); start_clock(); time.sleep(120)"
    usage = run(tmp_path, code, seconds=0.1)
    assert (usage["exceeded"], usage["exit_code"]) == ("timeout", -signal.SIGKILL)


def test_starting_up_is_outside_the_time_limit(tmp_path):
    usage = run(tmp_path, "time.sleep(1.5); start_clock()", seconds=1.2)
    assert (usage["exceeded"], usage["exit_code"]) == (None, 0)
    assert usage["wall_seconds"] >= 1.5


@linux_only
@pytest.mark.parametrize("ending", ["time.sleep(120)", "pass"])
def test_no_descendant_outlives_the_run(tmp_path, ending):
    run(tmp_path, f"spawn('child'); spawn('daemon', True); start_clock(); {ending}", seconds=0.1)
    assert is_gone(pid_in(tmp_path / "child"))
    assert is_gone(pid_in(tmp_path / "daemon"))


@pytest.fixture(params=["cgroup", "sampling"])
def method(request, monkeypatch):
    monkeypatch.setenv("WC2CLUB_CGROUP", "1" if request.param == "cgroup" else "0")
    with memory_cgroup(100) as group:
        if request.param == "cgroup" and group is None:
            pytest.skip("this user may not have a memory cgroup")
    return request.param


def test_children_that_come_and_go_add_up(tmp_path, method):
    """The four hold their memory together for 0.15 s, and none is over the limit alone."""
    code = """
time.sleep(0.1)
ready, say = os.pipe()
wait, release = os.pipe()
for _ in range(4):
    if os.fork() == 0:
        os.close(release)
        block = b"x" * 30 * 2**20
        os.write(say, b".")
        os.read(wait, 1)
        os._exit(0)
for _ in range(4):
    os.read(ready, 1)
time.sleep(0.15)
os.close(release)
"""
    usage = run(tmp_path, code, memory_mb=80)
    assert (usage["exceeded"], usage["memory_method"]) == ("memout", method)
    assert usage["peak_memory_mb"] >= 80


@pytest.mark.parametrize("method", ["cgroup"], indirect=True)
def test_a_cgroup_counts_shared_pages_once_and_cached_files_never(tmp_path, method):
    if subprocess.run(["stat", "-fc%T", tmp_path], capture_output=True).stdout == b"tmpfs\n":
        pytest.skip("files in this temporary folder are memory")
    code = """
block = b"x" * 40 * 2**20
with open("large", "wb") as file:
    for _ in range(100):
        file.write(bytes(2**20))
os.fork(); os.fork(); time.sleep(0.2)
"""
    usage = run(tmp_path, code, memory_mb=200)
    assert usage["exceeded"] is None
    assert 40 < usage["peak_memory_mb"] < 100


@pytest.mark.parametrize(
    ("name", "own_limit", "is_made"),
    [
        ("memory.max", "max", True),
        ("cpu.max", "max 100000", True),
        ("memory.swap.max", "0", True),
        ("hugetlb.2MB.max", "9223372036854771712", True),
        ("memory.max", "1000000", False),
        ("cpu.max", "50000 100000", False),
        ("pids.max", "512", False),
        ("io.max", "259:0 rbps=max wbps=1048576 riops=max wiops=max", False),
        ("cpuset.mems", "0", False),
    ],
)
def test_a_version_2_group_lies_beside_ours_unless_that_escapes_a_limit(
    tmp_path, monkeypatch, name, own_limit, is_made
):
    monkeypatch.delenv("SLURM_JOB_ID", raising=False)
    (tmp_path / "proc/self").mkdir(parents=True)
    (tmp_path / "proc/self/cgroup").write_text("0::/apps/terminal\n")
    apps = tmp_path / "sys/fs/cgroup/apps"
    (apps / "terminal").mkdir(parents=True)
    (apps / "terminal" / name).write_text(own_limit)
    (apps / "cgroup.subtree_control").write_text("memory pids\n")
    with memory_cgroup(64, tmp_path) as group:
        assert (group is not None) == is_made
        if group:
            assert group.folder.parent == apps
            assert group.join()
            assert (group.folder / "memory.max").read_text() == str(2**26)
            assert Gauge(64, group).method == "cgroup_sampling"
            (group.folder / "memory.peak").write_text(str(50 * 2**20))
            assert Gauge(64, group).method == "cgroup"
            (group.folder / "memory.stat").write_text(f"file {30 * 2**20}\nshmem {10 * 2**20}\n")
            (group.folder / "memory.events").write_text("oom 0\noom_kill 1\n")
            assert group.peak_mb() == 30
            with pytest.raises(MachineFault, match="the machine ran out of memory"):
                Gauge(64, group).update(0)


def test_the_supervisors_own_size_is_not_the_runs(tmp_path, method):
    code = "import os; os.execvp('true', ['true'])"
    supervisor = "ballast = b'x' * 90 * 2**20" + SUPERVISOR
    command = [sys.executable, "-c", supervisor, code, "60", "80", "1"]
    assert json.loads(subprocess.check_output(command, timeout=60))["exceeded"] is None


def test_memory_of_grandchildren_adds_up(tmp_path, method):
    code = "os.fork(); os.fork(); block = b'x' * 70 * 2**20; time.sleep(120)"
    usage = run(tmp_path, code, memory_mb=250)
    assert usage["exceeded"] == "memout"
    assert usage["peak_memory_mb"] >= 250


def test_a_short_peak_of_memory_counts(tmp_path, method):
    assert run(tmp_path, "b'x' * 80 * 2**20", memory_mb=70)["exceeded"] == "memout"


def test_address_space_that_is_never_touched_does_not_count(tmp_path, method):
    code = "import mmap; block = mmap.mmap(-1, 2**30); time.sleep(0.2)"
    assert run(tmp_path, code, memory_mb=200)["exceeded"] is None


def test_a_crash_is_reported_by_its_signal(tmp_path):
    usage = run(tmp_path, "import ctypes; ctypes.string_at(0)")
    assert (usage["exceeded"], usage["exit_code"]) == (None, -signal.SIGSEGV)


@linux_only
def test_cpu_time_includes_children_that_nobody_waited_for(tmp_path):
    code = """
if os.fork() == 0:
    while time.process_time() < 0.3:
        pass
    note("done")
    time.sleep(120)
while not os.path.exists("done"):
    time.sleep(0.05)
"""
    assert run(tmp_path, code)["cpu_seconds"] >= 0.29


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ending_the_supervisor_ends_the_run(tmp_path, number):
    supervisor = start(tmp_path, "spawn('child'); note('main'); time.sleep(120)")
    pids = [pid_in(tmp_path / name) for name in ("main", "child")]
    os.kill(supervisor.pid, number)
    assert supervisor.communicate(timeout=60)[0] == b""
    wait_for(lambda: all(map(is_gone, pids)))
