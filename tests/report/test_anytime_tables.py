"""The tables of a paper on anytime heuristics, against cases worked out on paper."""

from dataclasses import replace

import pytest
from report import made_up
from report.made_up import graph, rows_of, run, sweep

from wc2club.problem import Status
from wc2club.report.analysis.collate import Collated
from wc2club.report.compare import compare_sweeps
from wc2club.report.plots.progress import progress_plots
from wc2club.report.tables.heuristics import heuristics_table
from wc2club.report.tables.progress import progress_tables
from wc2club.report.tables.quality import further_quality_tables, quality_table
from wc2club.report.tables.solvers import outcomes_table

#: By variant, the size on the two training graphs and on the six test graphs. The optimum is 10.
SIZES = {("1", "x"): (9, 6), ("1", "y"): (8, 8), ("2", "x"): (7, 10), ("2", "y"): (6, 8)}


def name_of(a, b):
    return f"h-a={a}-b={b}"


def study(seeds=(0, 0, 0)):
    """`seeds` says by how much each seed falls short of its variant's size."""
    graphs = [graph(f"g{i}", training=i < 2, family="tiny" if i < 4 else "big") for i in range(8)]
    runs = []
    for each in graphs:
        runs.append(run(each.name, size=10, trace=[(0.5, 5, None), (1, 10, 10)]))
        runs.append(run(each.name, solver="highs", status="timeout", size=5, trace=[(1, 5, None)]))
        for values, sizes in SIZES.items():
            for number, lack in enumerate(seeds, 1):
                size = sizes[not each.training] - lack
                outcome = {"size": size, "seconds": 10, "trace": [(1, size, None)]}
                where = {"solver": name_of(*values), "status": "timeout", "repetition": number}
                runs.append(run(each.name, **where, **outcome))
    solvers = [made_up.solver(name=name, base=name) for name in ("native", "highs")]
    solvers += [
        made_up.solver(
            name=name_of(a, b), base="x", exact=False, grid="h", choices={"a": a, "b": b}
        )
        for a, b in SIZES
    ]
    return replace(sweep(runs, graphs), solvers=solvers)


def by_solver(table):
    return {row["solver"]: row for row in rows_of(table.to_csv())}


def further(name, stored):
    (table,) = [each for each in further_quality_tables(Collated(stored)) if each.name == name]
    return rows_of(table.to_csv())


def test_a_heuristic_that_uses_its_whole_limit_has_done_its_job():
    rows = by_solver(outcomes_table(Collated(study())))
    assert (rows["h-a=1-b=x"]["feasible"], rows["h-a=1-b=x"]["timeout"]) == ("24", "0")
    assert rows["highs"]["timeout"] == "8"


def test_exact_solvers_are_baselines_and_the_tests_pair_instances_and_not_seeds():
    for seeds in ((0,), (0,) * 9):
        results = Collated(study(seeds))
        quality, (progress,) = by_solver(quality_table(results)), progress_tables(results)
        assert float(quality["highs"]["mean_quality"]) == 0.5
        row = quality["h-a=1-b=y"]
        interval = [float(row[f"quality_difference{end}"]) for end in ("_low", "", "_high")]
        assert interval == pytest.approx([-0.2] * 3)
        # Eight differences of one sign: 2 of the 256 ways to sign them are as extreme.
        assert float(row["p_value"]) == pytest.approx(2 / 256)
        row = by_solver(progress)["h-a=1-b=y"]
        assert float(row["primal_integral_difference"]) == pytest.approx(1 + 9 * 0.2 - 0.75)
        assert float(row["p_value"]) == pytest.approx(2 / 256)


def test_best_found_has_one_meaning_and_captions_are_whole():
    results = Collated(study(seeds=(0, 1, 1)))
    tables = [quality_table(results), *progress_tables(results)]
    assert [by_solver(table)["h-a=2-b=x"]["best"] for table in tables] == ["6", "6"]
    more = [heuristics_table(results), *further_quality_tables(results), *progress_plots(results)]
    for each in [*tables, *more]:
        assert "The time limit is 10 s. A heuristic had 3 seeds on each instance." in each.caption


def test_quality_by_family_and_by_parameter():
    rows = [row for row in further("quality-families", study()) if row["solver"] == "h-a=1-b=x"]
    assert {row["family"]: float(row["mean_quality"]) for row in rows} == {"tiny": 0.75, "big": 0.6}
    rows = further("quality-parameters", study())
    assert {(row["parameter"], row["value"]): float(row["mean_quality"]) for row in rows} == {
        ("a", "1"): (2 * 17 + 6 * 14) / 160,
        ("a", "2"): (2 * 13 + 6 * 18) / 160,
        ("b", "x"): (2 * 16 + 6 * 16) / 160,
        ("b", "y"): (2 * 14 + 6 * 16) / 160,
    }


def test_the_variant_is_chosen_on_the_training_graphs_even_if_it_fails_the_test():
    *exact, chosen = further("tuning", study())
    assert [row["solver"] for row in exact] == ["native", "highs"]
    keys = ("solver", "instances", "training_quality", "mean_quality")
    assert [chosen[key] for key in keys] == ["h-a=1-b=x", "6", "0.9", "0.6"]


def test_a_copy_of_a_training_graph_is_no_test_graph():
    stored = study()
    graphs = [replace(g, sha256="same") if g.name in ("g0", "g7") else g for g in stored.graphs]
    assert further("tuning", replace(stored, graphs=graphs))[0]["instances"] == "5"


def test_quality_over_time_is_the_median_of_all_runs_with_a_band():
    axes = progress_plots(Collated(study()))[0].figure.axes[0]
    line, band = axes.lines[2], axes.collections[2].get_paths()[0].vertices
    assert {(x >= 1, y) for x, y in line.get_xydata()} == {(False, 0), (True, 0.6)}
    assert set(band[:, 1]) == {0, 0.6, 0.9}


def test_compare_tells_of_statuses_and_quality():
    after = study()
    is_broken = [each.solver == "h-a=1-b=y" and each.graph < "g4" for each in after.runs]
    runs = [
        replace(each, status=Status.WRONG, verified=False) if broken else each
        for each, broken in zip(after.runs, is_broken, strict=True)
    ]
    text, changed = compare_sweeps(replace(after, runs=runs), after)
    assert not changed
    assert "h-a=1-b=y: 12 runs wrong -> feasible" in text
    assert "h-a=1-b=y 8 4 0 40.0% 80.0% +40.0" in " ".join(text.split())
