"""The limits, against real processes that misbehave."""

import json
import os
import signal
import subprocess
import sys

import pytest
from processes import is_gone, wait_for

SUPERVISOR = """
import json, os, sys
from wc2club.harness.execution.limits import Limits, run_limited, start_clock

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


def test_memory_of_grandchildren_adds_up(tmp_path):
    code = "os.fork(); os.fork(); block = b'x' * 70 * 2**20; time.sleep(120)"
    usage = run(tmp_path, code, memory_mb=250)
    assert usage["exceeded"] == "memout"
    assert usage["peak_memory_mb"] >= 250


def test_a_short_peak_of_memory_counts(tmp_path):
    assert run(tmp_path, "b'x' * 80 * 2**20", memory_mb=70)["exceeded"] == "memout"


def test_address_space_that_is_never_touched_does_not_count(tmp_path):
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


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_ending_the_supervisor_ends_the_run(tmp_path, number):
    supervisor = start(tmp_path, "spawn('child'); note('main'); time.sleep(120)")
    pids = [pid_in(tmp_path / name) for name in ("main", "child")]
    os.kill(supervisor.pid, number)
    assert supervisor.communicate(timeout=60)[0] == b""
    wait_for(lambda: all(map(is_gone, pids)))
