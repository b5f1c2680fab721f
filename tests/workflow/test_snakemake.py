"""Whole sweeps through real Snakemake."""

import functools
import http.server
import os
import shutil
import signal
import threading
import zipfile
from pathlib import Path

import networkx as nx
import psutil
import pytest
from oracle import optimum
from processes import is_gone, wait_for
from sweeps import KITE, read_runs, script_solver, snakemake, start_snakemake, write_config

from wc2club.cli import main
from wc2club.harness.snapshot import load_sweep
from wc2club.machine import usable_memory_mb


def records(folder="."):
    return {path: path.stat().st_mtime_ns for path in Path(folder).glob("results/*/records/*/*/*")}


def test_the_smoke_sweep_in_an_initialised_folder_with_spaces():
    folder = Path("my folder").absolute()
    main(["init", str(folder)])
    # As in a checkout with a non-editable install, this package must not be the one imported.
    (folder / "wc2club").mkdir()
    (folder / "wc2club" / "__init__.py").write_text("raise ImportError('shadowed')")
    smoke = ("--configfile", "config/smoke.yaml")
    with_plots = {"PYTHONPATH": os.environ.get("PYTHONPATH", "")}
    output = snakemake(folder, *smoke, "--cores", "999", environment=with_plots)
    assert "<svg" in (folder / "results/smoke/plots/cactus.svg").read_text()
    assert "of the 999 cores asked for" in output
    assert (folder / "results/smoke/summary.txt").read_text().strip() in output

    runs = read_runs(folder / "results/smoke")
    assert len(runs) == 16
    assert {run["status"] for run in runs} == {"optimal"}
    florentine = nx.florentine_families_graph()
    expected = functools.cache(lambda model, t: optimum(florentine, model, int(t)))
    for run in runs:
        if run["graph"] == "florentine":
            assert int(run["size"]) == expected(run["model"], run["t"])
    assert "karate" in (folder / "results/smoke/tables/appendix.tex").read_text()

    assert "Nothing to be done" in snakemake(folder, *smoke)
    snakemake(folder, *smoke, "--report", "report.zip")
    names = {Path(name).name for name in zipfile.ZipFile(folder / "report.zip").namelist()}
    assert {"runs.csv", "appendix.csv"} <= names

    # A smaller sweep gets its own tables and solves nothing, even with the graphs' copies gone.
    before = records(folder)
    shutil.rmtree(folder / "results/smoke/graphs")
    smaller = (*smoke, "--config", "graphs=karate", "solvers=[gurobi]")
    snakemake(folder, *smaller)
    assert len(read_runs(folder / "results/smoke")) == 2
    assert records(folder) == before

    (folder / "results/smoke/report.html").unlink()
    plan = snakemake(folder, *smaller, "--dry-run")
    assert "Writing the tables" in plan
    assert "rule solve" not in plan


def test_lint_is_clean():
    assert "Congratulations" in snakemake(".", "--lint", "--configfile", write_config("."))


def test_a_job_claims_its_solvers_threads_and_limits():
    solvers = ["native", {"name": "two", "base": "native", "threads": 2}]
    config = write_config(".", solvers=solvers, time_limit=1200, memory_limit_mb=1000)
    jobs = snakemake(".", "--dry-run", "--configfile", config).split("rule solve")[1:]
    assert sorted(("/two-" in job.split("jobid")[0], "threads: 2" in job) for job in jobs) == [
        (False, False),
        (True, True),
    ]
    assert all("mem_mb=1612" in job and "runtime=31" in job and "mpi=0" in job for job in jobs)


def test_a_config_error_comes_before_any_job():
    Path("wide.yaml").write_text("graphs: [karate]\nt_values: [1]\nsolver: native", "utf-16")
    output = snakemake(".", "--config", "file=wide.yaml", succeeds=False)
    assert "unknown key 'solver'; did you mean 'solvers'?" in output
    assert "Traceback" not in output
    assert not Path("results").exists()


@pytest.fixture
def server(tmp_path):
    (tmp_path / "served").mkdir()
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path / "served")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as httpd:
        threading.Thread(target=httpd.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{httpd.server_port}"
        httpd.shutdown()


def test_failures_come_after_the_tables(server):
    """First a graph is unreachable; once it is there, a solver's proof is still false."""
    odd = "a.b_c $(touch pwned) 'd"
    Path(f"{odd}.txt").write_text(KITE)
    code = "assert open(sys.argv[1]).read().startswith('p edge'); print('size 3')"
    config = write_config(
        ".",
        name="my sweep.v2",
        graphs=[f"{odd}.txt", f"{server}/far.txt"],
        solvers=["native", script_solver("too small", code, format="dimacs")],
    )
    output = snakemake(".", "--configfile", config, succeeds=False)
    assert "Graph far is missing" in output
    assert "_downloads" in output
    runs = read_runs("results/my sweep.v2")
    assert [(run["graph"], run["size"]) for run in runs if run["size"]] == [(odd, "4"), (odd, "3")]

    Path("served/far.txt").write_text(KITE)
    # A deleted record is made again, and no other.
    (gone, _), kept = records().items()
    gone.unlink()
    output = snakemake(".", "--configfile", config, succeeds=False)
    assert "too small" in output.partition("the cross-checks failed")[2]
    assert [run["size"] for run in read_runs("results/my sweep.v2")] == ["4", "3", "4", "3"]
    assert gone.exists()
    assert kept in records().items()
    assert not list(Path().rglob("pwned"))


def test_interrupts_leave_no_process_and_the_same_command_finishes(tmp_path):
    code = f"""
os.chdir({str(tmp_path)!r})
if os.path.exists("hang"):
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.fork()
    open(f"{{os.getpid()}}.pid", "w").close()
    time.sleep(300)
print("size 7")
"""
    Path("hang").touch()
    config = write_config(".", solvers=[script_solver("x", code)])
    command = (".", "--configfile", config, "--until", "solve")
    for kill, number in [(os.killpg, signal.SIGINT), (os.killpg, 9), (os.kill, 9)]:
        process = start_snakemake(*command)
        wait_for(lambda: len(list(Path().glob("*.pid"))) == 2)
        started = [child.pid for child in psutil.Process(process.pid).children(recursive=True)]
        if number == signal.SIGINT:
            assert "another Snakemake is running" in snakemake(*command, succeeds=False)
        kill(process.pid, number)
        process.communicate(timeout=90)
        wait_for(lambda pids=started: all(map(is_gone, pids)))
        assert not records()
        for path in Path().glob("*.pid"):
            path.unlink()
    Path("hang").unlink()
    snakemake(*command)
    assert [run.status for run in load_sweep("results/s").runs] == ["optimal"]


def test_no_more_runs_go_at_once_than_there_is_memory_for(tmp_path):
    busy = str(tmp_path / "busy")
    code = f"os.mkdir({busy!r}); time.sleep(0.5); os.rmdir({busy!r}); print('size 7')"
    config = write_config(
        ".", solvers=[script_solver("x", code)], repetitions=3, memory_limit_mb=usable_memory_mb()
    )
    output = snakemake(".", "--configfile", config, "--cores", "8", "--until", "solve")
    assert "at most 1 of the 8 cores" in output
    assert [run.status for run in load_sweep("results/s").runs] == ["optimal"] * 3
