"""The timed path: limits that fall into the reading, and what a result says of its club."""

import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from solvers.trials import climb, convert

from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.stopping import checkpoint
from wc2club.problem import InputError, Status
from wc2club.solvers.registry import load_solver

KARATE = nx.karate_club_graph()


def solve(load, ts=(2,), **settings):
    return climb(load, load_solver("native"), ts, **settings)


def assert_unread(result):
    assert (result.status, result.size, result.upper_bound) == (Status.TIMEOUT, 0, None)
    assert result.message == "the time ran out while the graph was read"
    assert not result.interrupted


def test_the_limit_ends_the_reading_of_a_silent_pipe_for_every_t(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    pipe, reads = os.open(tmp_path / "pipe", os.O_RDWR), []
    os.write(pipe, b"1 2\n")
    try:
        results = solve(
            lambda: reads.append(1) or read_graph(tmp_path / "pipe"), [1, 2], time_limit=0.01
        )
    finally:
        os.close(pipe)
    assert [result.t for result in results] == [1, 2]
    assert reads == [1]
    for result in results:
        assert_unread(result)


def test_the_limit_ends_a_reader_without_checkpoints_and_leaves_no_timer():
    def load():
        try:
            time.sleep(60)
        except Exception as error:
            raise InputError("a broken file") from error

    assert_unread(*solve(load, time_limit=0.01))
    assert signal.getsignal(signal.SIGALRM) is signal.SIG_DFL
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def read_for_a_minute():
    for _ in range(6000):
        checkpoint()
        time.sleep(0.01)


def test_the_limit_ends_reading_in_any_thread():
    with ThreadPoolExecutor(1) as pool:
        assert_unread(*pool.submit(solve, read_for_a_minute, time_limit=0.01).result())


def test_the_callers_own_alarm_is_left_alone():
    signal.signal(signal.SIGALRM, print)
    signal.alarm(1000)
    try:
        assert_unread(*solve(read_for_a_minute, time_limit=0.01))
        assert signal.getsignal(signal.SIGALRM) is print
    finally:
        left = signal.alarm(0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
    assert left > 0


def test_an_import_is_never_cut_short(tmp_path, monkeypatch):
    (tmp_path / "slow_import.py").write_text("import time\ntime.sleep(0.3)\ndone = True\n")
    monkeypatch.syspath_prepend(tmp_path)

    def load():
        __import__("slow_import")
        time.sleep(60)

    assert_unread(*solve(load, time_limit=0.01))
    assert "slow_import" in sys.modules


@pytest.mark.parametrize("limit", [1e300, float("inf")])
def test_a_limit_may_be_huge(limit):
    assert solve(lambda: convert(KARATE), time_limit=limit)[0].size == 12


def test_ctrl_c_during_verification_is_not_lost():
    results = solve(
        lambda: convert(KARATE), [2, 3], on_answer=lambda _: signal.raise_signal(signal.SIGINT)
    )
    assert [(result.status, result.interrupted) for result in results] == [("optimal", True)]


def test_a_result_describes_its_club():
    found, none = solve(lambda: convert(KARATE), [2, 9])
    club = KARATE.subgraph(found.vertices)
    assert found.edges == club.number_of_edges()
    assert found.density == pytest.approx(nx.density(club))
    assert found.min_degree == min(degree for _, degree in club.degree)
    assert repr(found).startswith("<Result optimal: 12 vertices, 2-robust 2-club, ")
    assert (none.edges, none.density, none.min_degree) == (0, None, None)
