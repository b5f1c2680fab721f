"""Listing the largest clubs through a callback."""

import threading
import time
from itertools import product

import networkx as nx
import pytest
from solvers.trials import convert

from wc2club.problem import Model, Problem
from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver
from wc2club.solvers.ties import LargestClubs

pytestmark = pytest.mark.parametrize("threads", [1, 3])


def cliques_of(pairs, control):
    """K(2 * pairs) without a perfect matching. A largest clique has one vertex of each pair."""
    graph = convert(nx.complete_multipartite_graph(*[2] * pairs))
    problem = Problem(Model.HEREDITARY, 2 * pairs)
    return LargestClubs(NativeSolver("native"), graph, problem, control, range(0, 2 * pairs, 2))


@pytest.mark.parametrize("eager", [False, True])
def test_each_other_club_comes_once_and_on_the_callers_thread(threads, eager, monkeypatch):
    monkeypatch.setattr(NativeSolver, "_eager", eager)
    clubs, callers = [], set()

    def visit(club):
        clubs.append(club)
        callers.add(threading.current_thread())
        return True

    assert cliques_of(13, Control(threads=threads)).for_each_other(visit)
    assert sorted(clubs) == list(product(*((v, v + 1) for v in range(0, 26, 2))))[1:]
    assert callers == {threading.current_thread()}


def test_no_club_follows_the_one_that_ends_the_list(threads):
    clubs = []
    largest = cliques_of(30, Control(threads=threads))
    assert not largest.for_each_other(lambda club: clubs.append(club) or len(clubs) < 5000)
    assert len(clubs) == 5000


def test_an_exception_in_the_callback_reaches_the_caller(threads):
    def visit(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cliques_of(30, Control(threads=threads)).for_each_other(visit)


def test_limits_are_checked_after_each_club(threads):
    control, clubs = Control(threads=threads), []

    def interrupt(club):
        clubs.append(club)
        control.interrupted = True
        return True

    assert not cliques_of(30, control).for_each_other(interrupt)
    assert len(clubs) == 1

    clubs.clear()
    control = Control(threads=threads, deadline=time.monotonic() + 0.1)
    assert not cliques_of(30, control).for_each_other(
        lambda club: clubs.append(club) or time.sleep(0.05) or True
    )
    assert len(clubs) <= 2
