"""How runs become jobs: bundles, and caps on the runs at once."""

import re
import shutil
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import patch_jobs, read_runs, script_solver, snakemake, write_config

from wc2club.harness.snapshot import load_sweep


def test_bundled_runs_keep_their_own_limits_records_and_logs():
    code = "print('asked', sys.argv[2], flush=True); sys.argv[2] == '1' and time.sleep(300)"
    config = write_config(
        ".",
        t_values=[1, 2, 3],
        solvers=["native", script_solver("x", code, no_club="asked 3")],
        time_limit=3,
        runs_per_job=4,
    )
    output = snakemake(".", "--configfile", config, "--printshellcmds")
    assert re.findall(r"rule (solve\w*)", output) == ["solve_bundle"] * 2
    assert "runtime=44" in output
    assert "6/6 " in output
    statuses = [run["status"] for run in read_runs("results/s")]
    assert statuses == ["optimal", "timeout", "optimal", "error", "optimal", "optimal"]
    (log,) = Path().glob("results/s/logs/*/x-*/robust-t2-*")
    assert re.findall(r"asked \d", log.read_text()) == ["asked 2"]

    assert "Nothing to be done" in snakemake(".", "--configfile", config)
    (record,) = Path().glob("results/s/records/*/native-*/robust-t2-*.json")
    record.unlink()
    kept = {path: path.stat().st_mtime_ns for path in Path().glob("results/s/records/*/*/*.json")}
    assert "6/6 native [florentine, robust, t = 2]" in snakemake(".", "--configfile", config)
    assert record.exists()
    assert {path: path.stat().st_mtime_ns for path in kept} == kept


def test_a_solvers_runs_are_capped(tmp_path):
    busy = str(tmp_path / "busy")
    code = f"os.mkdir({busy!r}); time.sleep(0.5); os.rmdir({busy!r}); print('size 7')"
    config = write_config(".", solvers=[script_solver("x", code, max_parallel=1)], repetitions=3)
    output = snakemake(".", "--configfile", config, "--until", "solve_runs_of_solver_1")
    assert output.count("optimal, size 7") == 3


def test_released_rules_refuse_what_they_would_ignore():
    shutil.copytree(ROOT / "tests/release/0.1.0/init", ".", dirs_exist_ok=True)
    output = snakemake(".", "--configfile", write_config(".", runs_per_job=2), succeeds=False)
    assert "need newer rules" in output
    assert "wc2club init ." in output


def test_jobs_keep_the_sites_tmpdir_and_slurm_is_asked_for_cores(tmp_path):
    code = "print('size 7', os.getcwd(), sys.argv[1], os.environ['SBATCH_THREADS_PER_CORE'])"
    config = write_config(".", solvers=[script_solver("x", code)])
    site = f"tmpdir='{tmp_path}/site'"
    snakemake(".", "--configfile", config, "--default-resources", site, "--until", "solve")
    (log,) = Path().glob("results/s/logs/*/x-*/*.log")
    assert re.search(r"size 7 \S+/site/\S+ \S+/site/\S+ 1\n", log.read_text())


@pytest.mark.parametrize(
    ("rules", "runs_per_job"), [(ROOT, 1), (ROOT, 6), (ROOT / "tests/release/0.4.0/init", 6)]
)
def test_runs_and_bundles_start_no_python_of_their_own(monkeypatch, rules, runs_per_job):
    patch_jobs(monkeypatch, f"print(1, file=open({str(Path('starts').absolute())!r}, 'a'))")
    config = write_config(".", repetitions=6, runs_per_job=runs_per_job)
    rule = "solve" if runs_per_job == 1 else "solve_bundle"
    snakemake(".", "--snakefile", rules / "Snakefile", "--configfile", config, "--until", rule)
    assert [run.status for run in load_sweep("results/s").runs] == ["optimal"] * 6
    # Snakemake, one for the graph, and one for all runs.
    assert len(Path("starts").read_text().split()) == 3


def test_forceall_makes_every_run_again():
    command = (".", "--configfile", write_config("."), "--until", "solve")
    snakemake(*command)
    (record,) = Path().glob("results/s/records/*/*/*")
    before = record.read_text()
    assert "1/1 native" in snakemake(*command, "--forceall")
    assert record.read_text() != before
