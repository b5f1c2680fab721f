"""Times that stand side by side come from one clock, which is named."""

from dataclasses import replace

import pytest
from report.made_up import collated, rows_of, run, sweep

from wc2club.report.compare import compare_sweeps
from wc2club.report.summary import caveats
from wc2club.report.tables.paper import paper_tables
from wc2club.report.tables.paper_files import paper_files
from wc2club.report.tables.solvers import scores_table

NATIVE = run(seconds=0.001, wall_seconds=0.099)
WRAPPER = run(solver="hkn", seconds=0.109, wall_seconds=0.109, clock="process")


def table(results, name):
    return next(each for each in paper_tables(results) if each.name == name)


def test_beside_a_program_without_a_solve_time_everybody_is_timed_as_a_process():
    results = collated([NATIVE, WRAPPER])
    scores = scores_table(results)
    native, wrapper, _ = rows_of(scores.to_csv())
    assert (native["clock"], float(native["par2_seconds"])) == ("process", 0.099)
    assert float(wrapper["sgm_ratio"]) == pytest.approx(0.109 / 0.099)
    side_by_side = table(results, "two-club")
    assert side_by_side.to_csv().endswith(",0.099,0.109\n")
    assert all("Process time runs from" in each.caption for each in (scores, side_by_side))
    assert paper_files(results)["compare-2-clubs.csv"].endswith(";0.099000;0.109000;\n")
    assert caveats(results)[0].startswith("There are no solve times for hkn.")


def test_process_times_without_the_start_of_python_are_pointed_out():
    (_, note) = caveats(collated([replace(NATIVE, forked=True), WRAPPER]))
    assert note.startswith("The process times of native lack the start of Python")
    assert len(caveats(collated([NATIVE, WRAPPER]))) == 1
    assert caveats(collated([replace(NATIVE, forked=True)])) == []


def test_forks_and_fresh_processes_are_never_mixed_in_silence():
    (note,) = caveats(collated([NATIVE, run(t=2, forked=True)]))
    assert note.startswith("Runs of native were forks, and runs of native fresh processes.")
    text, _ = compare_sweeps(sweep([NATIVE]), sweep([replace(NATIVE, forked=True)]))
    assert "The starts of built-in solvers differ: fresh process -> fork." in text


def test_tables_without_that_program_keep_the_finer_clock():
    results = collated([NATIVE, WRAPPER, run(model="connected", t=2, seconds=0.002)])
    without = table(results, "biconnected")
    assert rows_of(without.to_csv())[0]["native_seconds"] == "0.002"
    assert "Solve time runs from" in without.caption


def test_a_stored_time_of_zero_enters_no_score_but_stays_in_the_paper_s_files():
    results = collated([NATIVE, run(solver="hkn", seconds=0.0, wall_seconds=0.99, clock="own")])
    _, zero, _ = rows_of(scores_table(results).to_csv())
    assert (zero["clock"], zero["par2_seconds"], zero["sgm_ratio"]) == ("process", "0.99", "10")
    assert "1 run of hkn printed a time that is rounded to zero" in " ".join(caveats(results))
    assert paper_files(results)["compare-2-clubs.csv"].endswith(";0.001000;0.000001;\n")


def test_a_program_s_own_figure_is_a_solve_time_even_if_a_killed_run_printed_none():
    runs = [NATIVE, run(solver="x", seconds=0.003, wall_seconds=0.2, clock="own")]
    runs.append(run(t=2, solver="x", status="timeout", seconds=10, clock="process"))
    rows = rows_of(scores_table(collated(runs)).to_csv())
    assert [(r["clock"], r["par2_seconds"]) for r in rows[:2]] == [
        ("solve", "0.001"),
        ("solve", "0.003"),
    ]


def test_two_sweeps_are_compared_on_one_clock():
    text, _ = compare_sweeps(sweep([WRAPPER]), sweep([NATIVE]))
    assert "hkn -> native 1 1.10 1.10 1.10 0.109 0.0990 process" in " ".join(text.split())
