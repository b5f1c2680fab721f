"""The models without levels, from a config to their tables and plots."""

from report.made_up import collated, rows_of, run, sweep

from wc2club.harness.config.load import load_config
from wc2club.harness.config.resolve import make_plan
from wc2club.report.analysis.checks import cross_check
from wc2club.report.build import write_report
from wc2club.report.plots.models import model_plots
from wc2club.report.summary import summary


def test_a_plan_gives_them_their_own_t_and_says_what_it_leaves_out(tmp_path):
    (tmp_path / "my.yaml").write_text(
        "graphs: [karate]\nt_values: [2, 200]\ns_values: [2, 3]\n"
        "models: [hereditary, relative]\nsolvers: [native, reference]\n"
    )
    plan = make_plan(load_config([tmp_path / "my.yaml"], {}))
    runs = {(each.solver.name, each.problem.key) for each in plan.runs()}
    assert {each for each in runs if "relative" in each[1]} == {("native", "relative-t2")}
    assert ("reference", "hereditary-t1") in runs
    for reason in "t <= 100", "only for s = 2", "not written for the relative model":
        assert reason in " ".join(plan.notes)


def test_a_mixed_report_keeps_them_apart_and_checks_them_against_the_others(undrawn, tmp_path):
    runs = [run(model="robust", t=3, size=7), run(model="relative", t=90, size=4)]
    runs += [run(model="edge-triangle", t=t, size=size) for t, size in [(2, 6), (1, 9)]]
    _, verdict = write_report(sweep(runs), tmp_path)

    def cells(name, *columns):
        return [tuple(map(row.get, columns)) for row in rows_of((tmp_path / name).read_text())]

    assert cells("tables/edge-triangle.csv", "t", "size") == [("1", "9"), ("2", "6")]
    assert cells("tables/appendix.csv", "level", "robust_size") == [("3", "7")]
    assert cells("runs.csv", "level") == [("3",), ("",), ("",), ("",)]
    assert (tmp_path / "plots" / "triangles-size-g.pdf").exists()
    [finding] = verdict.findings
    assert "relation between models broken" in finding
    assert "edge-triangle, t = 2" in finding


def test_cases_that_the_default_models_leave_out_get_a_note(tmp_path):
    (tmp_path / "my.csv").write_text("graph,model,t\nkarate,robust,2\nkarate,relative,50\n")
    (tmp_path / "my.yaml").write_text(f"graphs: [karate]\ncases: {tmp_path / 'my.csv'}\n")
    plan = make_plan(load_config([tmp_path / "my.yaml"], {}))
    assert [each.problem.key for each in plan.runs()] == ["robust-t2"]
    assert plan.notes == ["Left out: the relative cases; `models` would have to list that."]
    assert make_plan(load_config([tmp_path / "my.yaml"], {"models": ["robust"]})).notes == []


def test_the_summary_names_a_table_that_has_rows(tmp_path):
    results = collated([run(model="relative", t=50)])
    assert "among them relative.csv" in summary(results, cross_check(results), tmp_path)


def test_a_timeout_is_a_cross_at_the_limit():
    runs = [run(model="relative", t=10), run(model="relative", t=50, status="timeout")]
    _, time = model_plots(collated(runs))
    crosses = [line for line in time.figure.axes[0].lines if line.get_marker() == "x"]
    assert [line.get_xydata().tolist() for line in crosses] == [[[50, 10]]]
