"""Real programs that print club after club until they are stopped."""

import json
from pathlib import Path

import pytest
from sweeps import pending, plan, run_jobs, run_one, shell_solver

from wc2club.harness.snapshot import load_sweep


def heuristic(script, **keys):
    solver = shell_solver(script, exact=False, **keys)
    del solver["size"]
    return solver


@pytest.mark.parametrize("ending", ["sleep 60", "exit 0"])
def test_an_invalid_club_on_a_whole_line_is_wrong_whatever_follows(ending):
    script = f"echo club 1 2; echo club 1 2 5; echo club 1 2 3 4; {ending}"
    run = run_one(solvers=[heuristic(script)], time_limit=0.7)
    assert (run.status, run.vertices, run.verified) == ("wrong", ["a", "b", "e"], False)
    assert "have 0 common" in run.message


def test_a_list_of_edges_that_the_stop_may_have_cut_is_forgiven():
    solver = heuristic("printf '1 2\\n4 5\\n'; sleep 60", vertices=r"((?:^\d+ \d+\n)+)")
    run = run_one(solvers=[solver], time_limit=0.5)
    assert (run.status, run.size) == ("timeout", None)


def test_a_time_beside_each_club_leaves_the_trace_its_true_times():
    script = "sleep 0.2; echo t=0.2 club 1 2; sleep 0.3; echo t=0.5 club 1 2 3; sleep 0.6"
    run = run_one(solvers=[heuristic(script, seconds=r"t=([\d.]+)")])
    first, best = (next(seconds for seconds, size, _ in run.trace if size == k) for k in (2, 3))
    assert (run.clock, best) == ("own", pytest.approx(0.5, abs=1e-4))
    assert first < best < run.seconds - 0.3


@pytest.mark.parametrize(
    ("before", "on_the_signal", "size", "warning"),
    [
        ("echo club 1 2", "echo club 1 2 3; exit 0", 3, ""),
        ("echo club 1 2", "sleep 0.3; echo club 1 2 3", 2, "searched on after the time limit"),
        ("echo club 1 2", "echo club 1 2 3; sleep 0.3; echo club 1 2 3 4", 2, "club of 4 does not"),
        ("true", "sleep 0.3; echo club 1 2 3; exit 0", 3, "first club came 0."),
    ],
)
def test_a_prompt_answer_counts_and_a_later_gain_does_not(before, on_the_signal, size, warning):
    script = f"trap '{on_the_signal}' TERM; {before}; sleep 60 & wait"
    run = run_one(solvers=[heuristic(script)], time_limit=0.5)
    assert (run.status, run.size, run.trace[-1][1]) == ("timeout", size, size)
    assert warning in run.warning
    assert ("time limit" in run.warning) == bool(warning)


def test_a_fractional_limit_is_rounded_with_a_note_or_passed_as_it_is():
    rounded = heuristic("echo club 1 2", env={"LIMIT": "{time_limit}"})
    (note,) = plan(solvers=[rounded], time_limit=0.1).notes()
    assert "rounded up to 1, but the limit is 0.1 s" in note
    exact = heuristic("echo club 1 2; echo got $LIMIT", env={"LIMIT": "{exact_time_limit}"})
    keys = {"solvers": [exact | {"stats": {"got": "got (.*)"}}], "time_limit": 30.5}
    assert plan(**keys).notes() == []
    assert run_one(**keys).stats == {"got": 30.5}
    assert pending(graphs=["kite.txt"], **keys | {"time_limit": 40})


def test_the_next_sweep_reads_again_what_an_earlier_release_misjudged():
    script = "echo . >> $HERE/starts; echo club 1 2 3; echo club 1 2 5; sleep 60"
    keys = {"graphs": ["kite.txt"], "solvers": [heuristic(script)], "time_limit": 0.5}
    path = Path(run_jobs(**keys).runs[0].record)
    old = json.loads(path.read_text()) | {"status": "timeout", "verified": True}
    del old["reading"]
    path.write_text(stored := json.dumps(old))
    assert load_sweep("results/s").runs[0].status == "timeout"

    Path("results/s/outputs").rename("away")
    assert not pending(**keys)
    Path("away").rename("results/s/outputs")
    assert run_jobs(**keys).runs[0].status == "wrong"
    assert (path.read_text(), Path("starts").read_text()) == (stored, ".\n")
    assert not pending(**keys)
