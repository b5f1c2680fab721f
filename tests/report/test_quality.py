"""Heuristics are scored by the size of their clubs, against cases worked out on paper."""

import pytest
from report.made_up import collated, graph, rows_of, run, sweep

from wc2club.report.analysis.checks import cross_check
from wc2club.report.build import write_report
from wc2club.report.tables.heuristics import heuristics_table
from wc2club.report.tables.quality import quality_table
from wc2club.report.tables.solvers import scores_table


def guess(name, size, status="feasible", **fields):
    return run(name, solver="greedy", status=status, size=size, seconds=0.5, **fields)


RUNS = [
    *(run("a", size=10), guess("a", 10)),
    *(run("b", size=10), guess("b", 8, "timeout")),
    *(run("c", status="timeout", size=6, seconds=10), guess("c", 12)),
    *(run("d", size=10), guess("d", 11, "wrong")),
    *(run("e", t=9, size=0), guess("e", 0, t=9)),
]


def test_quality_is_the_share_of_the_best_known_club():
    native, greedy = rows_of(quality_table(collated(RUNS, heuristics=["greedy"])).to_csv())
    keys = ("instances", "optimum_known", "best", "mean_quality", "worst_quality")
    assert [float(native[key]) for key in keys] == pytest.approx([4, 3, 3, 3.5 / 4, 0.5])
    assert [float(greedy[key]) for key in keys] == pytest.approx([4, 3, 2, 2.8 / 4, 0])


def test_each_club_of_a_heuristic_is_listed_beside_the_best():
    rows = rows_of(heuristics_table(collated(RUNS, heuristics=["greedy"])).to_csv())
    assert [(row["best"], row["greedy_size"]) for row in rows] == [
        *[("10", "10"), ("10", "8"), (">=12", "12"), ("10", "wrong"), ("0", "0")]
    ]


def test_a_heuristic_has_no_time_score_and_is_not_the_main_solver():
    results = collated([guess("a", 4), run("a", solver="x")], heuristics=["greedy"])
    assert results.main == "x"
    assert [row["solver"] for row in rows_of(scores_table(results).to_csv())] == ["x"]


def test_only_a_larger_verified_club_of_a_heuristic_refutes_a_proof():
    def findings(heuristic):
        return cross_check(collated([run("a", size=9), heuristic], heuristics=["greedy"])).findings

    assert findings(guess("a", 5)) == findings(guess("a", 12, verified=False)) == []
    assert findings(guess("a", 12))[0].startswith("club above a bound")


def test_a_heuristic_on_its_own_is_scored_against_the_known_optima(tmp_path):
    stored = sweep([guess("karate", 9)], [graph("karate", canonical=True)], heuristics=["greedy"])
    summary, verdict = write_report(stored, tmp_path)
    assert "greedy 0 50.0% 50.0%" in " ".join(summary.split())
    assert verdict.findings == []
    assert (tmp_path / "plots" / "quality.pdf").exists()
