"""A run that a pause has touched is timed truly or made again."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from processes import is_gone, wait_for
from sweeps import finish, prepared, run_one, shell_solver, start_job

from wc2club.harness.record import Record
from wc2club.harness.running import runs_in_progress

#: The first try waits for the file `go` and finds 3. Any later one finds 4 at once.
SCRIPT = """
if [ -e $HERE/pid ]; then echo size 4; exit; fi
echo thinking
echo $$ > $HERE/part; mv $HERE/part $HERE/pid
until [ -e $HERE/go ]; do sleep 0.02; done
echo size 3
"""


@pytest.fixture
def started():
    """The job, the pid of its solver, and the path of its record."""
    (path,) = prepared(graphs=["kite.txt"], solvers=[shell_solver(SCRIPT)])
    with open("log", "w") as log:
        job = start_job("solve", path, stdout=log, process_group=0)
    wait_for(Path("pid").exists)
    yield job, int(Path("pid").read_text()), path
    job.kill()
    job.wait()


def stop(pid):
    os.kill(pid, signal.SIGSTOP)
    wait_for(lambda: psutil.Process(pid).status() == psutil.STATUS_STOPPED)


def test_after_ctrl_z_the_run_is_watched_to_its_end(started):
    job, _, path = started
    os.killpg(job.pid, signal.SIGTSTP)
    Path("go").touch()
    wait_for(path.exists)
    os.killpg(job.pid, signal.SIGCONT)
    finish(job)
    assert Record.load(path).size == 3


def test_a_run_whose_end_nobody_saw_is_made_again(started):
    job, solver, path = started
    stop(worker := psutil.Process(solver).ppid())
    Path("go").touch()
    wait_for(lambda: is_gone(solver))
    os.kill(worker, signal.SIGCONT)
    finish(job)
    assert Record.load(path).size == 4
    assert "stopped and continued, so this try does not count" in Path("log").read_text()


def test_a_solver_that_was_stopped_is_run_again(started):
    job, solver, path = started
    stop(solver)
    os.kill(solver, signal.SIGCONT)
    finish(job)
    assert Record.load(path).size == 4


def test_a_run_shows_while_it_is_in_progress(started):
    job, _, path = started
    wait_for(lambda: "thinking" in Path("log").read_text())
    (running,) = runs_in_progress(Path("results/s"))
    assert (running.record, running.waiting) == (str(path), False)
    job.kill()
    wait_for(lambda: runs_in_progress(Path("results/s")) == [])


WATCHER = """
import os, signal, sys, time
from wc2club.harness.process import limits

def suspend():
    time.clock_gettime = lambda clock, now=time.clock_gettime: now(clock) + 60

def stop_a_child():
    if (pid := os.fork()) == 0:
        os.kill(os.getpid(), signal.SIGSTOP)
    limits.start_clock()
    os.waitpid(pid, 0)

def target():
    eval(sys.argv[1])

asked = limits.Limits(2, 500, ends_at_pause=True)
print(limits.run_limited(target, asked, each_sample=lambda: eval(sys.argv[2])).pause)
"""


@pytest.mark.parametrize(
    ("in_the_run", "in_the_watcher", "cause"),
    [
        ("time.sleep(60)", "suspend()", "the machine was suspended"),
        ("stop_a_child()", "0", "the solver was stopped"),
    ],
)
def test_pauses_that_send_us_no_signal(in_the_run, in_the_watcher, cause):
    command = [sys.executable, "-c", WATCHER, in_the_run, in_the_watcher]
    assert cause in subprocess.check_output(command, text=True, timeout=100)


def test_a_run_that_is_always_paused_is_stored_with_a_warning():
    run = run_one(solvers=[shell_solver("echo . >> $HERE/tries; kill -CONT $PPID; echo size 4")])
    assert len(Path("tries").read_text().split()) == 5
    assert (run.status, run.size) == ("optimal", 4)
    assert run.warning == "each of 5 tries was paused (the job was stopped and continued)"
