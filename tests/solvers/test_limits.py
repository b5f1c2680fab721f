"""Every solver written in Python stops when told to, with a valid bound, and prints nothing."""

import os
import signal
import subprocess
import sys
import threading
import time

import networkx as nx
import psutil
import pytest
from solvers.trials import ILP_SOLVERS, PYTHON_SOLVERS, attempt, convert, proved_size

from wc2club.problem import LEVEL_MODELS, Model, Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.ilp.gurobi import Gurobi
from wc2club.solvers.registry import SOLVERS, load_solver
from wc2club.solvers.run import run_solver

#: Small enough for Gurobi's free licence, and not settled without branching.
HARD = nx.gnp_random_graph(62, 0.17, seed=3)

pytestmark = pytest.mark.usefixtures("no_presolve")


class Countdown(Control):
    """Stops at the given call, so that the tests need no clock."""

    def __init__(self, calls):
        super().__init__()
        self.calls = calls

    def should_stop(self):
        self.calls -= 1
        return self.calls < 0


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_stopping_anywhere_leaves_a_valid_bound(solver, model):
    t = 2 if model is Model.CONNECTED else model.min_t
    optimum = proved_size("native", HARD, model, t)
    for calls in (0, 1, 4) if "highs" in solver else (0, 1, 4, 30, 200, 1500):
        answer = attempt(solver, HARD, model, t, control=Countdown(calls))
        assert answer.status is Status.TIMEOUT or (calls and answer.status is Status.OPTIMAL)
        assert len(answer.club) <= optimum <= answer.upper_bound


class LineClock(Control):
    """Tells time in executed lines of Python, which no load on the machine can change."""

    def __init__(self, limit):
        super().__init__()
        self.limit, self.now, self.last_look, self.longest_gap = limit, 0, 0, 0

    def should_stop(self):
        self.longest_gap = max(self.longest_gap, self.now - self.last_look)
        self.last_look = self.now
        return self.now >= self.limit

    def tick(self, *_):
        self.now += 1
        return self.tick

    def time(self, work):
        usual = sys.gettrace(), threading.gettrace()
        sys.settrace(self.tick)
        threading.settrace(self.tick)
        try:
            return work()
        finally:
            sys.settrace(usual[0])
            threading.settrace(usual[1])


def build_and_separate(backend, program):
    """All that Python does for an ILP, without the search, which executes no lines."""
    list(backend._batches(program))
    backend._inspect(program, [1] * len(program.vertices))


@pytest.mark.parametrize(
    ("solver", "model"),
    [(name, model) for name in ("reference", "gurobi-kernel") for model in SOLVERS[name].models],
)
def test_a_stop_is_prompt_wherever_it_falls(solver, model, monkeypatch):
    monkeypatch.setattr(Gurobi, "maximize", build_and_separate)
    monkeypatch.setattr(Gurobi, "_ask_licence", lambda *_: None)
    # One pass over this graph's pairs without a look at the clock would take 500,000 lines.
    graph, clock = convert(nx.gnp_random_graph(500, 0.07, seed=1)), LineClock(1_500_000)
    solve = load_solver(solver).solve
    answer = clock.time(lambda: solve(graph, Problem(model, 2), clock))
    assert answer.status is Status.TIMEOUT
    assert clock.longest_gap < 100_000
    assert clock.now - clock.limit < 100_000


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
def test_the_first_request_to_stop_is_obeyed_and_leaves_nothing_running(solver):
    control = Countdown(2 if "highs" in solver else 200)
    before = psutil.Process().children(), threading.active_count()
    graph = HARD if solver == "gurobi" else nx.gnp_random_graph(200, 0.1, seed=1)
    assert attempt(solver, graph, "hereditary", 0, control=control).status is Status.TIMEOUT
    # Gurobi calls back a few more times while it winds down.
    assert control.calls >= (-20 if solver == "gurobi" else -1)
    assert (psutil.Process().children(), threading.active_count()) == before


@pytest.mark.parametrize("solver", ["reference", "gurobi", "highs"])
def test_an_interrupted_solve_keeps_its_club(solver):
    control = Control()
    control.progress = lambda size, _: setattr(control, "interrupted", size > 0)
    answer = attempt(solver, HARD, "hereditary", 0, control=control)
    assert answer.status is Status.TIMEOUT
    assert answer.club


@pytest.mark.parametrize("solver", ["reference", "highs", "gurobi-kernel", "highs-kernel"])
def test_the_time_limit_ends_a_hopeless_solve(solver):
    graph = nx.gnp_random_graph(400, 0.08, seed=1)
    answer = attempt(solver, graph, "robust", 1, control=Control(deadline=time.monotonic() + 0.4))
    assert answer.status is Status.TIMEOUT


@pytest.mark.parametrize("solver", PYTHON_SOLVERS)
def test_too_little_memory_is_a_memout(solver):
    answer = attempt(solver, HARD, "hereditary", 0, control=Control(memory_limit=100))
    assert answer.status is Status.MEMOUT
    assert "MB" in answer.message


@pytest.mark.parametrize("solver", ["gurobi", "highs"])
def test_ctrl_c_reaches_our_handler_and_not_the_back_ends(solver, capfd):
    control = Control()
    control.progress = lambda *_: control.interrupted or os.kill(os.getpid(), signal.SIGINT)
    usual = signal.signal(signal.SIGINT, lambda *_: setattr(control, "interrupted", True))
    try:
        attempt(solver, HARD, "hereditary", 0, control=control)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert control.interrupted
    assert capfd.readouterr().out == ""


def test_back_ends_print_nothing(tmp_path):
    script = (
        "import wc2club\n"
        f"for solver in {ILP_SOLVERS}:\n"
        f"    wc2club.solve({list(HARD.edges)}, 'robust', 1, solver=solver, time_limit=0.3)\n"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("ctrl_c", [False, True])
def test_a_result_says_whether_a_signal_or_the_limit_stopped_it(ctrl_c):
    signals = [signal.SIGINT] * ctrl_c
    result = run_solver(
        lambda: convert(HARD),
        load_solver("reference"),
        "robust",
        1,
        time_limit=None if ctrl_c else 1e-9,
        progress=lambda *_: signals and signal.raise_signal(signals.pop()),
    )
    assert (result.status, result.interrupted) == (Status.TIMEOUT, ctrl_c)
    assert (result.message == "interrupted") == ctrl_c
