"""The keys of an outside solver's entry, with real programs."""

import shutil
from pathlib import Path

import pytest
from sweeps import pending, prepared, run_jobs, run_one, shell_solver

from wc2club.harness.adapters.outside_reading import outside_time

KITE = {"graphs": ["kite.txt"]}


@pytest.mark.parametrize(
    ("club", "status", "verified"), [("1 2 3", "feasible", True), ("1 2 5", "wrong", False)]
)
def test_a_heuristics_club_is_verified_and_proves_nothing(club, status, verified):
    run = run_one(solvers=[shell_solver(f"echo size 3; echo club {club}", exact=False)])
    assert (run.status, run.size, run.upper_bound, run.verified) == (status, 3, None, verified)


def test_a_heuristic_that_is_told_the_limit_is_repeated_under_another():
    blind = shell_solver("echo size 3; echo club 1 2 3", exact=False)
    solvers = [blind, blind | {"name": "told", "env": {"BUDGET": "{time_limit}"}}]
    run_jobs(**KITE, solvers=solvers, time_limit=100)
    assert pending(**KITE, solvers=solvers, time_limit=200) == {("kite", "told", 1)}


def test_seeds_repetitions_and_variables_reach_the_program():
    env = {"SEED": "{seed}", "NOTE": "a b {repetition}"}
    keys = {"env": env, "seed": 40, "stats": {"got": "got (.*)"}}
    solver = shell_solver('echo size 4; echo "got $SEED $NOTE"', **keys)
    runs = run_jobs(**KITE, solvers=[solver], repetitions=2).runs
    assert [(run.seed, run.stats["got"]) for run in runs] == [(40, "40 a b 1"), (41, "41 a b 2")]
    assert pending(**KITE, solvers=[solver | {"seed": 7}])
    assert pending(**KITE, solvers=[solver | {"env": env | {"MORE": "1"}}])


@pytest.mark.parametrize(("code", "status"), [(10, "optimal"), (0, "error")])
def test_only_the_listed_exit_codes_are_answers(code, status):
    solver = shell_solver(f"echo size 4; exit {code}", exit_codes=[10, 20])
    assert run_one(solvers=[solver]).status == status


def test_a_program_that_gives_up_with_a_gap_claims_no_optimum():
    solver = shell_solver("echo size 3; echo club 1 2 3; echo bound 4.5", bound=r"bound (\S+)")
    run = run_one(solvers=[solver])
    assert (run.status, run.size, run.upper_bound, run.verified) == ("timeout", 3, 4, True)


def test_a_changed_source_file_makes_the_records_stale():
    Path("src/__pycache__").mkdir(parents=True)
    Path("src/helper.py").write_text("one")
    keys = KITE | {"solvers": [shell_solver("echo size 4", sources="src/**")]}
    run_jobs(**keys)
    Path("src/__pycache__/helper.pyc").touch()
    assert not pending(**keys)
    Path("src/helper.py").write_text("two")
    assert pending(**keys)


@pytest.mark.parametrize(
    ("pattern", "warning"),
    [(r"took (\d+) ms", "reads 35000, but the process took"), (r"(\d+) s$", "matches nothing")],
)
def test_a_time_that_cannot_be_true_gives_way_to_the_wall_time(pattern, warning):
    solver = shell_solver("echo size 4 took 35000 ms", seconds=pattern)
    run = run_one(solvers=[solver], time_limit=100)
    assert (run.status, run.clock, run.seconds) == ("optimal", "process", run.wall_seconds)
    assert warning in run.warning


@pytest.mark.parametrize(
    ("own", "wall", "seconds", "clock", "doubted"),
    [
        (0.01, 1.5, 0.01, "own", False),
        (0.06, 0.056, 0.056, "own", False),
        (2.0, 120, 2.0, "own", True),
        (240, 120, 120, "process", True),
    ],
)
def test_a_programs_own_figure_is_held_against_its_process(own, wall, seconds, clock, doubted):
    *counted, doubts = outside_time(own, wall)
    assert (*counted, bool(doubts)) == (seconds, clock, doubted)


def test_a_corrected_entry_reads_the_stored_output_again():
    script = "echo . >> $HERE/starts; echo Size: 4 nodes 9; echo club 0 1 2 3 > out; exit 10"
    solver = shell_solver(script, output_files="out")

    def starts():
        return len(Path("starts").read_text().split())

    first = run_one(solvers=[solver])
    assert (first.status, first.message) == ("error", "exit 10: Size: 4 nodes 9")
    solver |= {"exit_codes": 10, "size": r"Size: (\d+)"}
    assert run_one(solvers=[solver]).status == "wrong"
    solver |= {"name": "renamed", "first_vertex": 0, "stats": {"nodes": r"nodes (\d+)"}}
    run = run_one(solvers=[solver])
    assert (run.status, run.vertices, run.stats) == ("optimal", list("abcd"), {"nodes": 9})
    assert (run.wall_seconds, run.provenance) == (first.wall_seconds, first.provenance)
    assert starts() == 1
    assert not prepared(**KITE, solvers=[solver])

    run_one(solvers=[solver], retry="optimal")
    assert starts() == 2
    shutil.rmtree("results/s/outputs")
    assert run_one(solvers=[solver | {"stats": {}}]).status == "optimal"
    assert starts() == 3


def test_the_output_of_another_version_is_not_read_again():
    run_one(solvers=[shell_solver("echo Size 3")])
    assert run_one(solvers=[shell_solver("echo Size 4", size=r"Size (\d+)")]).size == 4
