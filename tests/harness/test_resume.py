"""A change repeats exactly the runs that depend on it."""

import shutil
from pathlib import Path

import networkx as nx
import pytest
from sweeps import KITE, pending, plan, prepared, run_jobs, script_solver, shell_solver

from wc2club.graphs.sources import download
from wc2club.harness.snapshot import load_sweep


@pytest.fixture
def keys():
    for name in ("one", "two"):
        Path(f"{name}.txt").write_text(KITE)
    keys = {"graphs": ["one.txt", "two.txt"], "solvers": ["native"]}
    run_jobs(**keys)
    return keys


def test_additions_run_only_what_is_new(keys):
    assert pending(**keys) == set()
    assert pending(**keys, t_values=[1, 2]) == {("one", "native", 2), ("two", "native", 2)}
    assert pending(graphs=["two.txt", "karate"]) == {("karate", "native", 1)}
    assert pending(graphs=["one.txt"], solvers=["reference", "native"]) == {("one", "reference", 1)}
    assert [slot.record is None for slot in plan(**keys, repetitions=2).slots] == [False, True] * 2


def test_content_decides_and_dates_do_not(keys):
    Path("one.txt").write_text(KITE)
    Path("two.txt").write_text(KITE + "e a\n")
    assert pending(**keys) == {("two", "native", 1)}
    shutil.rmtree("results/s/graphs")
    assert pending(**keys) == {("two", "native", 1)}


@pytest.mark.parametrize("change", [{"options": {"heuristic": False}}, {"threads": 2}])
def test_a_changed_solver_is_repeated(keys, change):
    solvers = [{"name": "native"} | change]
    assert pending(graphs=["one.txt"], solvers=solvers) == {("one", "native", 1)}


def test_a_replaced_download_is_a_new_graph():
    Path("mirror").mkdir()
    football = nx.gnm_random_graph(115, 613, seed=1)
    rows = (" ".join(str(v + 1) for v in football[u]) for u in range(115))
    Path("mirror/football.graph").write_text("\n".join(["115 613", *rows, ""]))
    keys = {"graphs": ["football"], "mirror": "mirror", "t_values": [5]}
    assert [run.status for run in run_jobs(**keys).runs] == ["optimal"]
    assert pending(**keys) == set()
    Path("results/_downloads/football.graph").write_text("another file")
    assert pending(**keys) == {("football", "native", 5)}


def test_renaming_repeats_nothing(keys):
    Path("two.txt").rename("second.2.txt")
    graphs = [{"path": "one.txt", "name": "first"}, "second.2.txt"]
    solvers = [{"name": "ours", "base": "native"}]
    assert pending(graphs=graphs, solvers=solvers) == set()
    stored = run_jobs(graphs=graphs, solvers=solvers).runs
    assert [(run.graph, run.solver, run.size) for run in stored] == [
        ("first", "ours", 4),
        ("second.2", "ours", 4),
    ]
    # A sweep in between does not make it forget.
    prepared(graphs=["karate"], solvers=["reference"])
    assert pending(graphs=["second.2.txt"], solvers=[{"name": "third", "base": "native"}]) == set()


def test_a_copy_beside_the_original_is_run_by_itself(keys):
    solvers = [{"name": "copy", "base": "native"}, "native"]
    assert pending(graphs=["one.txt"], solvers=solvers) == {("one", "copy", 1)}


def test_a_sweep_of_the_first_release_can_be_renamed_too():
    shutil.copytree(Path(__file__).with_name("format1"), "results/s")
    keys = {"t_values": [2], "solvers": [{"name": "ours", "base": "native"}]}
    graphs = [{"path": "kite.txt", "name": "drache"}]
    assert pending(graphs=graphs, **keys, reuse_other_versions=True) == set()


def test_a_renamed_download_keeps_its_runs_until_its_file_is_replaced(monkeypatch):
    monkeypatch.setattr(download, "fetch_url", lambda *_, **__: Path("kite.txt"))
    url = "http://localhost/kite.txt"
    run_jobs(graphs=[url])
    renamed = {"graphs": [{"url": url, "name": "new"}]}
    assert pending(**renamed) == set()
    Path("kite.txt").write_text(KITE + "e a\n")
    assert [run.size for run in run_jobs(**renamed).runs] == [5]
    assert pending(graphs=[url]) == pending(**renamed) == set()
    assert [run.size for run in run_jobs(graphs=[url]).runs] == [5]


def test_other_columns_are_another_graph():
    Path("table.csv").write_text("a,b,c\nb,c,d\nc,a,e\n")

    def sizes(columns):
        sweep = run_jobs(graphs=[{"path": "table.csv", "columns": columns}])
        return sweep.graphs[0].n, sweep.runs[0].size

    assert sizes([1, 2]) == (3, 3)
    assert sizes("1,3") == (5, 3)


def test_each_s_has_its_own_records():
    solver = shell_solver('echo "size $(($3 + 2))"', s_values=[2, 3])
    solver["command"].append("{s}")
    run_jobs(graphs=["kite.txt"], solvers=[solver])
    keys = {"graphs": ["kite.txt"], "solvers": [solver], "s_values": [2, 3]}
    assert [path.name for path in prepared(**keys)] == ["robust-t1-s3-r1.1.json"]
    assert [(run.problem.s, run.size) for run in run_jobs(**keys).runs] == [(2, 4), (3, 5)]


def test_a_damaged_record_is_repeated(keys):
    Path(plan(**keys).slots[0].path).write_text('{"format": 1, "gra')
    assert [run.status for run in load_sweep("results/s").runs] == [None, "optimal"]
    assert [run.status for run in run_jobs(**keys).runs] == ["optimal", "optimal"]


def test_a_higher_limit_repeats_only_what_hit_it():
    solvers = [
        "native",
        script_solver("slow", "time.sleep(120)"),
        script_solver("large", "b'x' * 2**28; time.sleep(120)"),
    ]
    run_jobs(solvers=solvers[:1] + solvers[2:], time_limit=60, memory_limit_mb=150)
    run_jobs(solvers=solvers[1:2], time_limit=0.2, memory_limit_mb=150)
    assert pending(solvers=solvers, time_limit=90, memory_limit_mb=150) == {
        ("florentine", "slow", 1)
    }
    assert pending(solvers=solvers[1:2], time_limit=0.2, memory_limit_mb=300) == set()
    assert pending(solvers=solvers[::2], time_limit=60, memory_limit_mb=300) == {
        ("florentine", "large", 1)
    }
    assert pending(time_limit=1e-7, memory_limit_mb=150) == {("florentine", "native", 1)}


def test_retry_repeats_by_status_and_the_failure_stays_superseded(tmp_path):
    code = f"open({str(tmp_path / 'licence')!r}); print('size 7')"
    solvers = ["native", script_solver("picky", code)]
    assert [run.status for run in run_jobs(solvers=solvers).runs] == ["optimal", "error"]
    assert pending(solvers=solvers) == set()
    assert pending(solvers=solvers, retry="error") == {("florentine", "picky", 1)}
    Path("licence").touch()
    assert [run.status for run in run_jobs(solvers=solvers, retry="error").runs] == ["optimal"] * 2
    assert len(list(Path("results/s/records").rglob("*.json"))) == 3


def test_another_version_is_never_mixed_in_silently():
    run_jobs(solvers=["native", script_solver("mine", "print('size 7')")])
    solvers = ["native", script_solver("mine", "print('size 7')  # faster")]
    assert pending(solvers=solvers) == {("florentine", "mine", 1)}
    assert "1 records of mine come from another version" in plan(solvers=solvers).notes()[0]
    assert pending(solvers=solvers, reuse_other_versions=True) == set()
    assert "mix versions" in plan(solvers=solvers, reuse_other_versions=True).notes()[0]
