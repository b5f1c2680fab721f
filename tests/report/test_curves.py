"""Progress over time and the speed-up over threads, against figures worked out on paper."""

from dataclasses import replace

import pytest
from report import made_up
from report.made_up import collated, rows_of, run, sweep

from wc2club.report.analysis.collate import Collated
from wc2club.report.build import write_report
from wc2club.report.plots.progress import progress_plots
from wc2club.report.runs import runs_csv
from wc2club.report.tables.progress import progress_tables
from wc2club.report.tables.quality import quality_table
from wc2club.report.tables.solvers import scores_table
from wc2club.report.tables.threads import threads_tables

NATIVE = run(size=10, seconds=4, wall_seconds=5, trace=[(1, 5, 30), (3, 10, 12), (4, 10, 10)])


def figures(tables, *keys):
    (table,) = tables
    return {row["solver"]: [float(row[key]) for key in keys] for row in rows_of(table.to_csv())}


def progress(*runs):
    keys = ("instances", "best", "mean_seconds_to_best", "mean_primal_integral")
    return figures(progress_tables(collated(runs)), *keys)


def test_the_gap_is_integrated_up_to_the_limit():
    short = run(solver="short", status="timeout", size=8, seconds=11, trace=[(2, 8, None)])
    late = run(solver="late", status="timeout", size=10, seconds=11, trace=[(10.5, 10, None)])
    wrong = run(solver="wrong", status="wrong", size=10, seconds=1, trace=[(0.5, 10, None)])
    assert progress(NATIVE, short, late, wrong) == {
        "native": [1, 1, 3, 1 + 2 * 0.5],
        "short": [1, 0, 10, pytest.approx(2 + 8 * 0.2)],
        "late": [1, 1, 10, 10],
        "wrong": [1, 0, 10, 10],
    }
    rows = rows_of(runs_csv(sweep([NATIVE, short, wrong])))
    assert [row["seconds_to_best"] for row in rows] == ["3", "2", ""]


def test_one_clock_serves_all_and_no_solver_pays_for_the_start_of_the_harness():
    times = {"seconds": 10, "wall_seconds": 10, "clock": "process", "trace": [(2, 10, None)]}
    own = {"seconds": 3, "wall_seconds": 4, "clock": "own", "trace": [(1, 10, None)]}
    runs = [NATIVE, run(solver="x", status="timeout", size=10, **times)]
    runs.append(run(solver="y", status="feasible", size=10, **own))
    coarse = run(solver="exact", size=10, seconds=1, wall_seconds=1, clock="process")
    for more, clock, start in ([], "solve", 0), ([coarse], "process", 1):
        results = collated(runs + more, heuristics=["x", "y"])
        tables = [*progress_tables(results), quality_table(results), scores_table(results)]
        assert {row["clock"] for table in tables for row in rows_of(table.to_csv())} == {clock}
        found = figures(tables[:1], "mean_seconds_to_best", "mean_primal_integral")
        assert found == {"native": [3, 2], "x": [2, 2], "y": [1 + start] * 2}
        assert ("counts from its process's start" in tables[0].caption) == (clock == "solve")


def test_a_lone_bound_neither_looks_like_a_club_nor_sets_the_axis():
    bound = run(
        solver="highs", status="timeout", upper_bound=500, seconds=9, trace=[(9, None, 500)]
    )
    (plot,) = progress_plots(collated([NATIVE, bound]))
    clubs, _, lone = plot.figure.axes[0].lines
    assert lone.get_marker() not in "os^Dv" and lone.get_linestyle() != clubs.get_linestyle()
    assert 10 < plot.figure.axes[0].get_ylim()[1] < 13


def test_a_record_without_a_trace_is_not_scored_as_slow():
    assert progress(NATIVE, run("old"), run(solver="old", size=10)) == {"native": [1, 1, 3, 2]}


def test_progress_comes_and_goes_with_something_to_show(tmp_path):
    def written(*runs):
        write_report(sweep(runs), tmp_path)
        return {path.name for name in ("progress*", "threads*") for path in tmp_path.rglob(name)}

    assert written(NATIVE) == {"progress.csv", "progress.tex", "progress-g.pdf", "progress-g.svg"}
    assert written(run(seconds=0.01, trace=[(0.001, 4, None), (0.01, 5, 5)])) == set()


def test_speed_up_is_over_the_same_options_and_the_instances_that_all_solved():
    times = {"four": (2, 1, 1), "one": (8, 1, None), "other": (1, 1, 1)}
    runs = [
        run(f"g{i}", solver=name, status="timeout" if each is None else "optimal", seconds=each)
        for name, own in times.items()
        for i, each in enumerate(own)
    ]
    solvers = [
        made_up.solver(name="four", base="native", threads=4),
        made_up.solver(name="one", base="native"),
        made_up.solver(name="other", base="native", threads=2, options={"heuristic": False}),
    ]
    tables = threads_tables(Collated(replace(sweep(runs), solvers=solvers)))
    keys = ("solved", "instances", "speedup_total", "speedup_geometric_mean", "efficiency")
    assert figures(tables, *keys) == {"one": [2, 2, 1, 1, 1], "four": [3, 2, 3, 2, 0.75]}
