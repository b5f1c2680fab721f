"""Tables and plots follow the sweep: all that ran is shown, and nothing that is empty."""

from report.made_up import collated, graph, rows_of, run
from sweeps import run_jobs

from wc2club.harness.snapshot import load_sweep
from wc2club.report.build import write_tables
from wc2club.report.plots.measures import measure_plots


def written(folder, runs, graphs=()):
    write_tables(collated(runs, graphs), folder)
    return {path.stem: path.read_text() for path in folder.glob("*.csv")}


def test_the_appendix_has_the_models_and_solvers_that_ran(tmp_path):
    runs = [run(t=2), run(t=2, solver="highs", seconds=2), run(t=2, solver="x", seconds=3)]
    runs.append(run(model="connected", t=2, solver="x", seconds=4))
    assert written(tmp_path, runs)["appendix"].split() == [
        "graph,level,robust_size,robust_seconds,robust_highs_seconds,robust_x_seconds,"
        "connected_size,connected_x_seconds",
        "g,2,5,1,2,3,5,4",
    ]
    for name in ("appendix", "dataset"):
        assert "textendash" not in (tmp_path / f"{name}.tex").read_text()


def test_each_family_is_scored_if_there_are_several(tmp_path):
    runs = [run("a", seconds=1), run("b", seconds=3), run("c", status="timeout")]
    graphs = [graph("a", family="x"), graph("b", family="x"), graph("c", family="y")]
    rows = rows_of(written(tmp_path, runs, graphs)["families"])
    assert [(r["family"], r["solved"], r["par2_seconds"]) for r in rows] == [
        *[("x", "2", "2"), ("y", "0", "20")]
    ]
    assert "families" not in written(tmp_path, runs)


def test_a_file_s_family_is_its_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roads").mkdir()
    (tmp_path / "roads" / "a.edges").write_text("1 2\n2 3\n")
    run_jobs(graphs=["florentine", "roads/a.edges"], t_values=[1], solvers=["native"])
    assert [each.family for each in load_sweep("results/s").graphs] == ["builtin", "roads/"]


MEASURED = [
    run("a", peak_memory_mb=20, stats={"nodes": 0, "kernels": 1, "instructions": "avx2"}),
    run("b", peak_memory_mb=21, stats={"nodes": 7, "kernels": 2}),
    run("c", peak_memory_mb=22, stats={"nodes": 9}),
    run("a", solver="highs", peak_memory_mb=80, stats={"nodes": 30}),
    run("b", solver="highs", status="timeout", peak_memory_mb=90, stats={"nodes": 50}),
    run("c", solver="highs", status="license_limit", peak_memory_mb=99, stats={"nodes": 1}),
]


def test_memory_and_shared_statistics_have_a_table_while_they_show_something(tmp_path):
    tables = written(tmp_path, MEASURED)
    assert [name for name in tables if name.startswith("stat-")] == ["stat-nodes"]
    assert tables["stat-nodes"].split()[1:] == [
        *("a,robust,1,2,0,30", "b,robust,1,2,7,50", "c,robust,1,2,9,license_limit")
    ]
    assert rows_of(tables["memory"])[0]["highs_value"] == "80"
    assert "did not finish" in (tmp_path / "memory.tex").read_text()
    assert {"memory", "stat-nodes"}.isdisjoint(written(tmp_path, MEASURED[:1]))


def test_their_plots_hold_what_both_solvers_finished_even_at_zero():
    axes = {plot.name: plot.figure.axes[0] for plot in measure_plots(collated(MEASURED))}
    points = {name: each.lines[1].get_xydata().tolist() for name, each in axes.items()}
    assert points == {"scatter-memory": [[20, 80]], "scatter-stat-nodes": [[0, 30]]}
    assert axes["scatter-stat-nodes"].get_xlim()[0] < 0
