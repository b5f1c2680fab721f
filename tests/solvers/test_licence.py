"""A Gurobi licence whose sessions are all taken. A stand-in plays the licence server."""

import os
import re
import socket
import subprocess
import sys
import time
from types import SimpleNamespace

import gurobipy as gp
import networkx as nx
import pytest
from solvers.trials import climb, convert

from wc2club.problem import Status
from wc2club.solvers import run
from wc2club.solvers.base import LicenceBusy
from wc2club.solvers.ilp import licence
from wc2club.solvers.ilp.gurobi import Gurobi
from wc2club.solvers.registry import load_solver

KARATE = convert(nx.karate_club_graph())


def refuse(*_):
    raise gp.GurobiError(10030, "Too many sessions, 5 active sessions for a baseline of 2")


@pytest.fixture
def server(monkeypatch):
    """It refuses `refusals` times. Each request moves the clock of the run on by an hour."""
    server = SimpleNamespace(refusals=0, requests=0, sessions=0, refuse=refuse)

    class Env(gp.Env):
        has_session = False

        def start(self):
            server.requests += 1
            if server.requests <= server.refusals:
                server.refuse()
            server.sessions += 1
            self.has_session = True
            return super().start()

        def dispose(self):
            server.sessions -= self.has_session
            self.has_session = False
            super().dispose()

    monkeypatch.setattr(licence, "gp", SimpleNamespace(Env=Env, GurobiError=gp.GurobiError))
    monkeypatch.setattr(licence, "_FIRST_PAUSE_SECONDS", 0.001)
    clock = SimpleNamespace(monotonic=lambda: time.monotonic() + 3600 * server.requests)
    monkeypatch.setattr(run, "time", clock)
    return server


def solve(solver="gurobi", ts=(2,), **settings):
    solver = load_solver(solver) if isinstance(solver, str) else solver
    return climb(lambda: KARATE, solver, ts, **settings)


@pytest.mark.parametrize("solver", ["gurobi", "gurobi-kernel"])
def test_waiting_and_opening_are_off_the_clock_and_one_session_serves_a_range(
    server, solver, caplog
):
    server.refusals = 3
    results = solve(solver, [2, 3])
    assert [(result.status, result.size) for result in results] == [("optimal", 12), ("optimal", 6)]
    assert all(result.seconds < 3600 for result in results)
    assert (server.requests, server.sessions) == (4, 0)
    assert caplog.text.count("waiting for a Gurobi session") == 1


@pytest.mark.parametrize(
    ("message", "status", "requests"),
    [
        ("Request denied: use limit (2) exceeded", "optimal", 3),
        ("Single-use license. Another Gurobi process with pid 7 running.", "optimal", 3),
        ("No token server specified in license file.", "license_limit", 1),
        ("No Gurobi license found", "license_limit", 1),
    ],
)
def test_a_busy_token_server_is_told_from_a_missing_licence(server, message, status, requests):
    def deny():
        raise gp.GurobiError(10009, message)

    server.refusals, server.refuse = 2, deny
    assert (solve()[0].status, server.requests) == (status, requests)


def test_a_token_server_that_is_down_is_no_result(tmp_path):
    """The real Gurobi asks at a port of ours, on which nobody listens."""
    code = "from wc2club.solvers.ilp import licence as l; l._PATIENCE_SECONDS = 0"
    code += "; l.open_licence(l.Control())"
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        (tmp_path / "lic").write_text(f"TOKENSERVER=127.0.0.1\nPORT={silent.getsockname()[1]}\n")
        environment = os.environ | {"GRB_LICENSE_FILE": str(tmp_path / "lic")}
        done = subprocess.run(
            [sys.executable, "-c", code], env=environment, capture_output=True, timeout=100
        )
    assert re.search(rb"LicenceBusy: .*token server", done.stderr), done.stderr


def test_a_prepared_solver_asks_no_second_time(server):
    solver = load_solver("gurobi")
    solver.prepare()
    assert server.sessions == 1
    assert solve(solver)[0].size == 12
    assert (server.requests, server.sessions) == (1, 0)


def test_a_licence_that_stays_busy_is_no_result_for_a_sweep(server, monkeypatch):
    server.refusals = 10**9
    monkeypatch.setattr(licence, "_PATIENCE_SECONDS", 0.01)
    with pytest.raises(LicenceBusy, match="no free session: Too many sessions"):
        load_solver("gurobi").prepare()
    with pytest.raises(LicenceBusy):
        solve(raise_busy=True)


def test_a_single_solve_waits_no_longer_than_its_time_limit(server):
    server.refusals = 10**9
    [result] = solve(time_limit=0.01)
    assert (result.status, result.seconds) == (Status.ERROR, 0)
    assert "no free session" in result.message


def test_a_session_lost_during_the_solve_is_no_result_either(server, monkeypatch):
    monkeypatch.setattr(Gurobi, "_optimize", refuse)
    with pytest.raises(LicenceBusy):
        solve(raise_busy=True)
    assert server.sessions == 0
