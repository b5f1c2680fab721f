"""Tables and plots by s."""

from report.made_up import collated, rows_of, run, sweep

from wc2club.report.build import write_tables
from wc2club.report.plots.diameters import diameter_plots
from wc2club.report.plots.models import model_plots
from wc2club.report.plots.solvers import solver_plots
from wc2club.report.runs import runs_csv

PLAIN = [run(size=8, seconds=1), run(t=2, size=5, seconds=2)]
WIDER = [run(s=3, size=9, seconds=3), run(t=2, s=3, size=7, seconds=4), run(s=5, size=10)]
# The robust model has no level 2 at s = 5.
WIDER.append(run(model="connected", t=2, s=5, size=9))


def written(runs, folder):
    write_tables(collated(runs), folder)
    return {str(p.relative_to(folder)): p.read_text() for p in folder.rglob("*.csv")}


def test_each_diameter_has_its_own_tables_and_leaves_those_of_two_alone(tmp_path):
    both = written(PLAIN + WIDER, tmp_path)
    assert both["s3-appendix.csv"].split() == [
        *("graph,level,robust_size,robust_seconds", "g,1,9,3", "g,2,7,4")
    ]
    assert both["s5-appendix.csv"].split()[2] == "g,2,not_run,not_run,9,1"
    assert both["dataset.csv"].endswith(",8,9,10\n")
    assert rows_of(both["s3-scores.csv"])[0]["par2_seconds"] == "3.5"
    plain = written(PLAIN, tmp_path)
    assert not list(tmp_path.glob("s[0-9]*"))
    for name in ("appendix.csv", "two-club.csv", "paper/compare-models.csv"):
        assert plain[name] == both[name]


def test_one_table_sets_the_diameters_side_by_side(tmp_path):
    assert written(PLAIN + WIDER, tmp_path)["diameters.csv"].split() == [
        "graph,model,t,level,s2_size,s2_seconds,s3_size,s3_seconds,s5_size,s5_seconds",
        "g,robust,1,1,8,1,9,3,10,1",
        "g,robust,2,2,5,2,7,4,not_run,not_run",
        "g,connected,2,2,not_run,not_run,not_run,not_run,9,1",
    ]


def test_runs_csv_names_the_diameter():
    assert [row["s"] for row in rows_of(runs_csv(sweep([run(), run(s=3)])))] == ["2", "3"]


def test_plots_are_drawn_for_each_diameter_and_against_it():
    results = collated(PLAIN + WIDER[:3])
    plots = model_plots(results) + solver_plots(results) + diameter_plots(results)
    lines = {p.name: p.figure.axes[0].lines[0].get_xydata().tolist() for p in plots}
    assert list(lines) == [
        *("size-g", "time-g", "s3-size-g", "s3-time-g"),
        *("cactus", "s2-cactus", "s3-cactus", "s5-cactus", "diameter-g"),
    ]
    assert lines["s3-size-g"] == [[1, 9], [2, 7]]
    assert lines["s3-cactus"] == [[1, 3], [2, 4]]
    assert lines["diameter-g"] == [[2, 8], [3, 9], [5, 10]]
