"""The virtual best, intervals, tests and figures over seeds, against cases worked out on paper."""

import pytest
from report.made_up import collated, rows_of, run, sweep

from wc2club.report.analysis.significance import significance
from wc2club.report.compare import compare_sweeps
from wc2club.report.tables.heuristics import heuristics_table
from wc2club.report.tables.quality import quality_table
from wc2club.report.tables.solvers import scores_table


def timed(solver, times):
    return [
        run(f"g{i}", solver=solver, status="optimal" if seconds else "timeout", seconds=seconds)
        for i, seconds in enumerate(times)
    ]


@pytest.mark.parametrize("other", ["x", "virtual best"])
def test_the_virtual_best_takes_each_instance_s_best_solver(other):
    runs = timed("native", [1, 8, None, None]) + timed(other, [4, 2, 5, None])
    _, second, best = rows_of(scores_table(collated(runs)).to_csv())
    assert best["solver"].startswith("virtual best") and best["solver"] != second["solver"] == other
    assert (best["solved"], float(best["par2_seconds"])) == ("3", (1 + 2 + 5 + 20) / 4)
    assert second["p_value"] == second["ratio_low"] == ""


def test_six_losses_in_six_have_the_chance_of_six_equal_coins():
    runs = timed("native", [1] * 6 + [None]) + timed("x", [2, 3, 4, 5, 6, 7, None])
    _, row, _ = rows = rows_of(scores_table(collated(runs)).to_csv())
    assert float(row["p_value"]) == pytest.approx(2 / 2**6)
    assert 1 < float(row["ratio_low"]) < float(row["sgm_ratio"]) < float(row["ratio_high"]) < 7
    assert rows_of(scores_table(collated(runs)).to_csv()) == rows


def test_the_interval_is_paired_and_as_wide_as_the_normal_one():
    times = [2.0**k for k in range(8)]
    assert significance([3 * x for x in times], times)[:2] == pytest.approx((3, 3))
    assert significance(times, times) == pytest.approx((1, 1, 1))
    # The binary logarithms have mean 0 and deviation 1, so the mean of 100 has deviation 0.1.
    found = significance([2, 0.5] * 50, [1] * 100)
    assert found == pytest.approx((2**-0.196, 2**0.196, 1), rel=0.02)


def test_a_comparison_of_sweeps_has_the_interval_and_the_test():
    text, _ = compare_sweeps(sweep(timed("native", [2] * 6)), sweep(timed("native", [1] * 6)))
    assert "95% from to p" in " ".join(text.split())
    assert "native 6 2.00 2.00 2.00 0.031" in " ".join(text.split())


def test_a_heuristic_has_best_mean_worst_and_deviation_over_its_seeds():
    runs = [run(name, size=10) for name in "ab"]
    runs += [
        run(name, solver="h", status="feasible", size=size, seconds=1, repetition=number)
        for name, sizes in {"a": [10, 2, 9], "b": [8, 8, 8]}.items()
        for number, size in enumerate(sizes, 1)
    ]
    results = collated(runs, heuristics=["h"])
    row = rows_of(heuristics_table(results).to_csv())[0]
    sizes = [float(row[f"h_size{key}"]) for key in ("", "_best", "_mean", "_worst", "_deviation")]
    assert sizes == pytest.approx([9, 10, 7, 2, 19**0.5])
    row = rows_of(quality_table(results).to_csv())[1]
    keys = ("best", "best_seed_quality", "mean_quality", "worst_quality", "quality_deviation")
    assert [float(row[key]) for key in keys] == pytest.approx([1, 0.9, 0.75, 0.2, 19**0.5 / 20])
