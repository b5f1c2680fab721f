"""The formulations, Gurobi's licence, and the process that HiGHS runs in."""

import itertools
import mmap
import os
import signal
import time

import networkx as nx
import oracle
import psutil
import pytest
from solvers.trials import attempt, convert, proved_size, two_cliques_on_a_cut

from wc2club.problem import LEVEL_MODELS, Problem, Status
from wc2club.solvers.base import Control
from wc2club.solvers.ilp.child import run_in_child
from wc2club.solvers.ilp.formulation import Formulation, row_count
from wc2club.solvers.tracker import Tracker, outcome_of


def formulate(graph, model, t):
    needs = Problem(model, t).requirements
    return Formulation([set(graph[v]) for v in sorted(graph)], needs, check=lambda: None)


def holds(row, chosen):
    terms = zip(row.variables(), row.coefficients(), strict=True)
    return sum(coefficient for v, coefficient in terms if v in chosen) <= row.upper


def test_the_hereditary_model_is_exactly_the_papers():
    graph, t = nx.karate_club_graph(), 2
    expected = [
        ({u: t + 1, w: t + 1} | dict.fromkeys(nx.common_neighbors(graph, u, w), -1), t + 1)
        for u, w in itertools.combinations(graph, 2)
        if not graph.has_edge(u, w)
    ]
    assert expected == [
        (dict(zip(row.variables(), row.coefficients(), strict=True)), row.upper)
        for row in formulate(graph, "hereditary", t).rows()
    ]


@pytest.mark.parametrize("model", LEVEL_MODELS)
@pytest.mark.parametrize("t", [1, 2, 3])
def test_the_rows_admit_the_clubs_and_nothing_else(model, t):
    for graph in (two_cliques_on_a_cut(3, t - 1), nx.gnp_random_graph(8, 0.6, seed=t)):
        formulation = formulate(graph, model, t)
        rows = list(formulation.rows())
        assert len(rows) == row_count(convert(graph), formulation.needs)
        subsets = [set(s) for k in range(len(graph) + 1) for s in itertools.combinations(graph, k)]
        for chosen in subsets:
            rows += formulation.violated_separator_rows(chosen)
        for chosen in subsets:
            is_club = not chosen or oracle.is_club(graph, chosen, model, t)
            assert all(holds(row, chosen) for row in rows) == is_club


def test_a_refused_model_is_never_built():
    if attempt("gurobi", nx.star_graph(70), "hereditary", 0).status is Status.OPTIMAL:
        pytest.skip("this Gurobi licence has no size limit")
    # The refusal comes first, even with no time and no memory to build anything.
    control = Control(deadline=0, memory_limit=1)
    answer = attempt("gurobi", nx.path_graph(20_000), "hereditary", 1, control=control)
    assert answer.status is Status.LICENSE_LIMIT
    assert "20,000 variables and 199,970,001 constraints" in answer.message
    assert "rows" not in answer.stats


def test_the_largest_model_of_the_free_licence_is_solved():
    graph = nx.star_graph(64)
    graph.add_edges_from((1, v) for v in range(2, 18))
    answer = attempt("gurobi", graph, "hereditary", 0)
    assert (answer.status, answer.stats["rows"]) == (Status.OPTIMAL, 2000)


@pytest.mark.parametrize("solver", ["gurobi", "gurobi-kernel"])
def test_an_unusable_licence_is_a_licence_limit(solver, tmp_path, monkeypatch):
    (tmp_path / "gurobi.lic").write_text("# no licence here\n")
    monkeypatch.setenv("GRB_LICENSE_FILE", str(tmp_path / "gurobi.lic"))
    assert attempt(solver, nx.path_graph(3), "robust", 1).status is Status.LICENSE_LIMIT


def test_a_model_beyond_the_machines_memory_is_never_built():
    answer = attempt("highs", nx.empty_graph(200_000), "hereditary", 1)
    assert answer.status is Status.MEMOUT
    assert "19,999,900,000 constraints" in answer.message
    assert "rows" not in answer.stats


def test_highs_can_change_its_thread_count_within_one_process():
    for threads in (1, 2, 1):
        control = Control(threads=threads)
        assert proved_size("highs", nx.karate_club_graph(), "robust", 2, control=control) == 12


def test_a_stuck_child_is_killed_and_its_club_and_bound_are_kept():
    control = Control()
    control.progress = lambda _, bound: setattr(control, "interrupted", bound == 5)
    tracker, before = Tracker(control, 9), psutil.Process().children()

    def work():
        tracker.offer([1, 2])
        tracker.tighten(5)
        time.sleep(600)

    assert outcome_of(lambda: run_in_child(work, tracker)) == (Status.TIMEOUT, "")
    assert (tracker.club, tracker.upper_bound) == ((1, 2), 5)
    assert psutil.Process().children() == before


def hoard():
    held = b"x" * 2**27
    time.sleep(60)
    return held


@pytest.mark.parametrize(
    ("work", "status", "message"),
    [
        (lambda: 1 / 0, Status.ERROR, "ZeroDivisionError"),
        (lambda: os._exit(3), Status.ERROR, "exit code 3"),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), Status.MEMOUT, "exit code -9"),
        (hoard, Status.MEMOUT, "32 MB are available"),
    ],
)
def test_a_failing_child_becomes_a_status(work, status, message, tmp_path):
    tracker = Tracker(Control(memory_limit=2**25), 9)
    with open(tmp_path / "library", "w+b") as file:
        file.truncate(2**27)
        # Like a large library, this is resident in the parent alone, and must not hide any growth.
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as library:
            assert not any(library[:: mmap.PAGESIZE])
            outcome = outcome_of(lambda: run_in_child(work, tracker))
    assert outcome[0] is status
    assert message in outcome[1]
