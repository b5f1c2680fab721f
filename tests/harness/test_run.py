"""Whatever a solver does becomes a record, and no club is believed unchecked."""

import hashlib
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from sweeps import (
    patch_jobs,
    patch_native,
    pending,
    plan,
    prepared,
    run_jobs,
    run_one,
    script_solver,
    start_job,
)

from wc2club import __version__
from wc2club.graphs.sources import download
from wc2club.harness import graph_files
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.snapshot import read_stored_graph
from wc2club.problem import InputError


def test_a_record_has_the_club_in_the_users_labels_and_its_provenance():
    sweep = run_jobs(graphs=["kite.txt"], t_values=[2, 3])
    (graph,), (found, none) = sweep.graphs, sweep.runs
    assert (found.status, found.size, found.upper_bound, found.verified) == ("optimal", 3, 3, True)
    assert found.vertices == ["a", "b", "c"]
    assert (none.status, none.size, none.vertices) == ("optimal", 0, [])
    assert read_stored_graph(graph).indices(found.vertices) == [0, 1, 2]
    assert (graph.n, graph.m, graph.max_degree) == (5, 5, 3)
    assert graph.sha256 == hashlib.sha256(Path(graph.path).read_bytes()).hexdigest()
    assert 0 < found.seconds < found.wall_seconds
    assert found.cpu_seconds > 0
    assert found.peak_memory_mb > 1
    assert found.provenance["host"] == socket.gethostname()
    assert found.provenance["wc2club"] == __version__


@pytest.mark.parametrize(
    ("code", "status", "size", "verified", "message"),
    [
        ("print('size 4\\nclub 1 2 3 4')", "optimal", 4, True, ""),
        ("print('size 4')", "optimal", 4, False, "unverified"),
        ("print('size 3\\nclub 1 2 5')", "wrong", 3, False, "and e have 0 common"),
        ("print('size 4\\nclub 1 2 3')", "wrong", 4, False, "lists 3 vertices"),
        ("print('size 3\\nclub 0 1 2')", "wrong", 3, False, "first_vertex"),
        ("print('hello')", "error", None, False, "no pattern"),
        ("print('size 4'); sys.exit('broken')", "error", None, False, "exit 1"),
        ("os.kill(os.getpid(), signal.SIGSEGV)", "error", None, False, "signal 11"),
        ("sys.exit('java.lang.OutOfMemoryError')", "memout", None, False, "OutOfMemory"),
    ],
)
def test_outcomes_of_an_outside_solver(code, status, size, verified, message):
    run = run_one(solvers=[script_solver("x", code)])
    assert (run.status, run.size, run.verified) == (status, size, verified)
    assert message in run.message


def stopped_shell(monkeypatch, before, after="sleep 120"):
    """Run a shell script whose time is up right after `before`, however slow the machine is."""
    patch_jobs(monkeypatch, "import wc2club.harness.adapters.outside as r; r.start_clock = int\n")
    command = ["sh", "-c", f"{before}; kill -USR1 $PPID; {after}", "{graph}"]
    return run_one(solvers=[script_solver("x", "", command=command)], time_limit=0.01)


def test_a_late_answer_is_a_timeout_that_keeps_its_club(monkeypatch):
    answer_when_asked = "trap 'echo size 3; echo club 1 2 3; exit 0' TERM"
    run = stopped_shell(monkeypatch, answer_when_asked, "while :; do sleep 0.01; done")
    assert (run.status, run.vertices, run.upper_bound) == ("timeout", ["a", "b", "c"], None)


@pytest.mark.parametrize(
    ("body", "time_limit", "status"),
    [
        ("time.sleep(0.3) or Answer(Status.OPTIMAL, (0, 1, 2, 3), 4)", 0.2, "timeout"),
        ("Answer(Status.OPTIMAL, (0, 1, 4), 3)", 60, "wrong"),
        ("Answer(Status.LICENSE_LIMIT)", 60, "license_limit"),
        ("os.abort()", 60, "error"),
        ("b'x' * 2**29 and time.sleep(120)", 60, "memout"),
    ],
)
def test_outcomes_of_a_built_in_solver(monkeypatch, body, time_limit, status):
    patch_native(monkeypatch, body)
    assert run_one(time_limit=time_limit, memory_limit_mb=200).status == status


def test_verification_is_outside_the_limits(monkeypatch):
    patch_jobs(
        monkeypatch,
        "import wc2club.solvers.run\n"
        "def large_and_slow(*_, now=time.monotonic, **__):\n"
        "    b'x' * 2**28\n"
        "    time.monotonic = lambda: now() + 7200\n"
        f"    open({str(Path('checked').absolute())!r}, 'x')\n"
        "wc2club.solvers.run.find_violation = large_and_slow\n",
    )
    run = run_one(time_limit=3600, memory_limit_mb=200)
    assert (run.status, run.size, run.verified) == ("optimal", 4, True)
    assert run.wall_seconds < 3600
    assert Path("checked").exists()


@pytest.mark.parametrize(
    ("output", "vertices", "message"),
    [
        ("size 3; echo club 1 2 3; echo size 4", ["a", "b", "c"], ""),
        ("size 4; printf 'club 1 4'", None, "may be cut off"),
    ],
)
def test_a_program_that_is_killed_while_it_prints_is_not_wrong(
    monkeypatch, output, vertices, message
):
    run = stopped_shell(monkeypatch, f"echo {output}")
    assert (run.status, run.vertices, run.size) == ("timeout", vertices, vertices and len(vertices))
    assert message in run.message


def test_a_signal_from_elsewhere_is_no_timeout(monkeypatch):
    patch_native(monkeypatch, "os.kill(os.getpid(), 15) or Answer(Status.TIMEOUT, (0, 1, 2), 5)")
    run = run_one()
    assert (run.status, run.size) == ("error", 3)
    assert "signal from outside" in run.message


def test_a_lower_limit_applies_to_the_process_of_a_program_that_times_itself():
    code = "time.sleep(0.3); print('size 4 in 0.01')"
    keys = {"graphs": ["kite.txt"], "solvers": [script_solver("x", code, seconds=r"in (\S+)")]}
    assert run_jobs(**keys).runs[0].seconds == 0.01
    assert not pending(**keys, time_limit=200)
    assert pending(**keys, time_limit=0.2)


def test_only_a_fresh_process_pays_for_its_start_as_an_outside_solver_does(monkeypatch):
    patch_jobs(monkeypatch, "time.sleep(0.2)")
    keys = {"graphs": ["kite.txt"], "solvers": ["native", script_solver("x", "print('size 4')")]}
    assert [run.forked for run in run_jobs(**keys).runs] == [sys.platform == "linux", False]
    runs = run_jobs(**keys, fresh_process=True).runs
    assert [(run.clock, run.forked) for run in runs] == [("solve", False), ("process", False)]
    assert all(run.wall_seconds > 0.2 for run in runs)
    assert runs[0].seconds < runs[0].wall_seconds - 0.2
    assert not pending(**keys)


def test_waiting_for_a_licence_is_on_no_clock(monkeypatch):
    patch_jobs(
        monkeypatch,
        "from wc2club.solvers.native import NativeSolver\n"
        "def wait(*_, now=time.monotonic):\n"
        "    time.monotonic = lambda: now() + 500\n"
        "NativeSolver.prepare = wait\n",
    )
    run = run_one(time_limit=100)
    assert run.status == "optimal"
    assert 0 < run.seconds < run.wall_seconds < 100


@pytest.mark.parametrize("method", ["prepare", "solve"])
def test_a_busy_licence_is_no_result(monkeypatch, method):
    patch_jobs(
        monkeypatch,
        "from wc2club.solvers.base import LicenceBusy\n"
        "from wc2club.solvers.native import NativeSolver\n"
        "def busy(*_): raise LicenceBusy('too many sessions')\n"
        f"NativeSolver.{method} = busy\n",
    )
    (path,) = prepared(graphs=["kite.txt"])
    job = start_job("solve", path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert "too many sessions; the run was not stored" in job.communicate(timeout=100)[0]
    assert job.returncode != 0
    assert not path.exists()


def test_a_program_must_be_told_what_differs_between_its_runs():
    blind = script_solver("x", "", command=["sh", "{graph}"], models=["robust", "connected"])
    keys = {"models": ["robust", "connected"], "t_values": [1, 2]}
    with pytest.raises(InputError, match="same for robust at t = 1 and robust at t = 2"):
        pending(solvers=[blind], **keys)
    with pytest.raises(InputError, match="same for robust at t = 2 and connected at t = 2"):
        pending(solvers=[blind | {"command": ["sh", "{graph}", "{t}"]}], **keys)
    assert pending(solvers=[blind | {"levels": [1]}], **keys) == {("florentine", "x", 1)}


def test_a_file_that_is_fetched_again_does_not_keep_the_old_labels(monkeypatch):
    sweep = plan(graphs=["http://localhost/graph.txt"])
    (graph,) = sweep.plan.graphs
    monkeypatch.setattr(download, "fetch_url", lambda *_, **__: Path("kite.txt"))
    graph_files.prepare(sweep.plan, sweep.directory, graph.id)
    Path("kite.txt").write_text("1 2\n2 3\n")
    graph_files.prepare(sweep.plan, sweep.directory, graph.id)
    assert list(PreparedGraph.of(sweep.directory, graph.id).read().labels) == [1, 2, 3]


def test_a_graph_beyond_the_memory_is_a_noted_problem(monkeypatch):
    sweep = plan(graphs=["kite.txt"])
    (graph,) = sweep.plan.graphs
    monkeypatch.setattr(graph_files, "as_graph", lambda *_, **__: bytearray(2**62))
    with pytest.raises(InputError, match="memory"):
        graph_files.prepare(sweep.plan, sweep.directory, graph.id)
    assert "memory" in PreparedGraph.of(sweep.directory, graph.id).info()["problem"]
