"""`wc2club report`, `compare` and `solve --plot` on real records."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from sweeps import KITE, read_runs, run_jobs, shell_solver

import wc2club
from wc2club.cli import main


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        run_jobs(graphs=["karate"], t_values=[1, 2], solvers=["native"])
    return folder / "results" / "s"


@pytest.fixture
def sweep(solved, tmp_path):
    return shutil.copytree(solved, tmp_path / "copy")


def record_at(sweep, t):
    paths = (sweep / "records").rglob("*.json")
    return next(path for path in paths if json.loads(path.read_text())["t"] == t)


def understate(path):
    record = json.loads(path.read_text())
    path.write_text(json.dumps(record | {"size": 11, "upper_bound": 11}))


def test_a_sound_sweep_passes_and_gets_every_file(sweep, capsys):
    assert main(["report", str(sweep)]) == 0
    printed = capsys.readouterr().out
    assert printed == (sweep / "summary.txt").read_text()
    assert "Cross-checks passed" in printed
    assert "2 with a known optimum" in printed
    assert (sweep / "checks.txt").read_text() == ""
    assert [row["size"] for row in read_runs(sweep)] == ["18", "12"]
    assert "karate,34,78," in (sweep / "tables" / "dataset.csv").read_text()
    for name in ("report.html", "tables/appendix.tex", "plots/levels.png", "plots/time-karate.pdf"):
        assert (sweep / name).stat().st_size > 0


def test_read_runs_gives_the_rows_of_runs_csv_with_their_types(sweep):
    record_at(sweep, 2).unlink()
    runs = wc2club.read_runs(sweep)
    main(["report", str(sweep)])
    assert list(runs.columns) == list(read_runs(sweep)[0])
    assert list(runs["status"]) == ["optimal", "pending"]
    assert runs["size"].tolist() == [18, pd.NA]
    assert runs["verified"].tolist() == [True, pd.NA]
    kinds = {key: runs[key].dtype.kind for key in ("t", "size", "seconds", "started", "stat_nodes")}
    assert kinds == {"t": "i", "size": "i", "seconds": "f", "started": "M", "stat_nodes": "i"}
    with pytest.raises(wc2club.InputError, match="holds no sweep"):
        wc2club.read_runs(sweep / "plots")


def test_a_finding_fails_the_command_after_everything_is_written(sweep, capsys):
    understate(record_at(sweep, 2))
    assert main(["report", str(sweep)]) == 1
    assert "native [karate, robust, t = 2] proved size 11" in capsys.readouterr().out
    assert "Cross-checks FAILED" in (sweep / "report.html").read_text()
    assert main(["report", str(sweep), "--no-fail"]) == 0
    assert "lists 12" in (sweep / "checks.txt").read_text()


def test_a_running_sweep_is_reported_with_its_gaps(sweep, capsys):
    record_at(sweep, 2).unlink()
    assert main(["report", str(sweep)]) == 0
    assert "no result yet for 1 run" in capsys.readouterr().out
    assert "karate,2,pending,pending\n" in (sweep / "tables" / "appendix.csv").read_text()


def test_outside_programs_are_scored_on_one_clock_or_by_quality(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("kite.txt").write_text(KITE)
    exact = shell_solver("echo size 4; echo club 1 2 3 4")
    guess = exact | {"name": "guess", "command": ["echo", "size 3 club 1 2 3", "{graph}"]}
    guess |= {"exact": False, "vertices": r"club ([\d ]*)"}
    stored = run_jobs(graphs=["kite.txt"], solvers=["native", exact, guess])
    assert main(["report", "results/s"]) == 0
    scores = pd.read_csv("results/s/tables/scores.csv")
    assert scores["solver"].tolist() == ["native", "x", "virtual best"]
    assert set(scores["clock"]) == {"process"}
    walls = [run.wall_seconds for run in stored.runs if run.solver != "guess"]
    assert scores["par2_seconds"].tolist() == pytest.approx([*walls, min(walls)])
    assert pd.read_csv("results/s/tables/quality.csv")["mean_quality"].tolist() == [1, 1, 0.75]


def test_compare_fails_exactly_if_a_size_changed(solved, sweep, capsys):
    assert main(["compare", str(solved), str(sweep)]) == 0
    assert capsys.readouterr().out.startswith("Changed sizes: none (2 instances proved in both")
    understate(record_at(sweep, 2))
    assert main(["compare", str(solved), str(sweep)]) == 1
    printed = capsys.readouterr().out
    assert "karate, robust, t = 2: 12 -> 11" in printed
    assert f"A is {solved} and B is {sweep}:" in printed


def test_a_folder_without_a_sweep_is_bad_input(tmp_path, capsys):
    assert main(["report", str(tmp_path)]) == 2
    assert "holds no sweep" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_solve_draws_the_club_with_its_labels(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.txt").write_text("ann bob\nbob cy\nann cy\ncy dot\n")
    assert main(["solve", "g.txt", "--model", "robust", "-t", "2", "--plot", "club.svg"]) == 0
    picture = Path("club.svg").read_text()
    assert ">ann</text>" in picture
    assert ">dot</text>" not in picture
