"""What a sweep shows while it runs and when it ends, through real Snakemake."""

import os
import pty
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from processes import wait_for
from shared_files import ROOT
from sweeps import plan, script_solver, snakemake, start_snakemake, write_config

from wc2club.cli import main
from wc2club.harness.state.outcome import explain_failure
from wc2club.harness.state.progress import Progress, duration


def gated_solver(tmp_path):
    """It answers at t = 1, and otherwise waits until the file `go` exists."""
    code = f"""
os.chdir({str(tmp_path)!r})
while sys.argv[2] != "1" and not os.path.exists("go"):
    open("waiting", "w").close()
    time.sleep(0.05)
print("size", 7 if sys.argv[2] == "1" else 4)
"""
    return script_solver("gated", code)


def status(capsys):
    assert main(["status", "results/s"]) == 0
    return capsys.readouterr().out


def test_a_line_for_each_run_and_snakemakes_account_in_its_log():
    command = (".", "--configfile", write_config(".", t_values=[1, 2]), "--until", "solve")
    output = snakemake(*command)
    lines = re.findall(r"^(\d)/2 native \[florentine, robust, (.*)\]: (.*), \S+ s$", output, re.M)
    assert [line[0] for line in lines] == ["1", "2"]
    assert {line[1:] for line in lines} == {
        ("t = 1", "optimal, size 7"),
        ("t = 2", "optimal, size 4"),
    }
    assert "rule solve" not in output
    assert "rule solve" in next(Path(".snakemake/log").iterdir()).read_text()

    output = snakemake(*command, "--printshellcmds", "--forcerun", "solve")
    assert "rule solve" in output
    assert "2/2 native" in output


def test_status_follows_a_sweep_and_ctrl_c_ends_it_with_one_line(tmp_path, capsys):
    config = write_config(".", t_values=[1, 2], solvers=[gated_solver(tmp_path)], time_limit=600)
    process = start_snakemake(".", "--configfile", config)
    wait_for(lambda: Path("waiting").exists())
    # On one core, the waiting run may be the first.
    shown = status(capsys)
    assert f"is running on {os.uname().nodename}, as process {process.pid}" in shown
    assert re.search(r"s  gated \[florentine, robust, t = 2\]", shown)
    assert re.search(r"Time left at worst: \d+ min", shown)

    os.killpg(process.pid, signal.SIGINT)
    lines = process.communicate(timeout=90)[0].splitlines()
    assert process.returncode == 130
    stored = len(list(Path().glob("results/s/records/*/*/*.json")))
    assert (
        lines[-1]
        == f"Stopped with {stored} of 2 runs stored. The same command continues the sweep."
    )
    assert not re.search("error|traceback|exception", "\n".join(lines), re.IGNORECASE)
    assert f"is not running; the command that started it continues it.\n{stored} of 2" in status(
        capsys
    )


def test_a_terminal_gets_a_bar_with_counts_and_the_runs_in_progress(tmp_path):
    config = write_config(".", t_values=[2], solvers=[gated_solver(tmp_path)])
    ours, theirs = pty.openpty()
    command = [Path(sys.executable).with_name("snakemake"), "--snakefile", ROOT / "Snakefile"]
    terminal = os.environ | {"TERM": "xterm", "COLUMNS": "100", "LINES": "30"}
    with subprocess.Popen(
        [*command, "--cores", "1", "--configfile", config],
        stdout=theirs,
        stderr=theirs,
        env=terminal,
    ) as process:
        os.close(theirs)
        screen = b""
        try:
            while b"gated [florentine, robust, t = 2]" not in screen:
                screen += os.read(ours, 4096)
        finally:
            Path("go").touch()
        while b"report.html" not in screen:
            screen += os.read(ours, 4096)
    os.close(ours)
    assert process.returncode == 0
    for part in ("0 of 1 runs", "Time left at worst: ", "1 of 1 runs: 1 optimal"):
        assert part.encode() in screen
    assert b"1/1 gated" not in screen


def test_a_solver_that_only_fails_fails_the_sweep_after_the_tables(tmp_path, capsys):
    code = f"os.path.exists({str(tmp_path / 'mended')!r}) or sys.exit('no libfoo'); print('size 7')"
    command = (".", "--configfile", write_config(".", solvers=["native", script_solver("x", code)]))
    verdict = snakemake(*command, succeeds=False).partition("The sweep failed.")[2]
    assert re.search("every run of x ended in error, the first with: .*no libfoo", verdict)
    assert "no libfoo" in Path(re.search(r"Its log is (\S+)\. ", verdict)[1]).read_text()
    assert Path("results/s/tables/appendix.csv").exists()
    assert "has made all its runs.\n2 of 2 runs: 1 optimal, 1 error" in status(capsys)

    Path("mended").touch()
    assert "2/2 x " in snakemake(*command, *re.search("--config retry=error", verdict)[0].split())


@pytest.mark.parametrize("rules", [ROOT, ROOT / "tests/release/0.1.0/init"], ids=["new", "old"])
def test_the_scheduler_makes_no_rounds_while_it_waits(tmp_path, rules):
    config = write_config(".", t_values=[2, 3, 4], solvers=[gated_solver(tmp_path)])
    arguments = ("--snakefile", rules / "Snakefile", "--cores", "1", "--verbose")
    with start_snakemake(".", "--configfile", config, *arguments) as process:
        try:
            wait_for(lambda: Path("waiting").exists())
            log = next(Path(".snakemake/log").iterdir())
            time.sleep(2.5)
            rounds = log.read_text().count("Resources before job selection")
        finally:
            process.kill()
    # One for the graph, one for the first run, and at most one to look for more.
    assert 2 <= rounds <= 3


def test_the_time_left_at_worst():
    sweep = plan(t_values=[1, 2, 3, 4], time_limit=100)
    solver = sweep.plan.solvers[0].id

    def left(at_once):
        return Progress(sweep.plan, sweep.directory, sweep.slots, (), {solver: at_once})

    assert left(1).seconds_left([]) == 400
    assert 200 <= left(2).seconds_left([]) <= 250
    assert 100 <= left(100).seconds_left([]) <= 103
    assert [duration(s) for s in (0.2, 61, 3700, 90_000)] == [
        "1 s",
        "1 min 1 s",
        "1 h 1 min",
        "1 d 1 h",
    ]


def test_status_of_a_folder_without_a_sweep(capsys):
    assert main(["status", "."]) == 2
    assert "holds no sweep" in capsys.readouterr().err


def test_failed_jobs_that_say_the_same_are_named_once():
    for name in ("a.log", "b.log"):
        Path(name).write_text("start\nno licence seat\n")
    failures = {"c": (["c.log"], ""), "a": (["a.log"], ""), "b": (["b.log"], "")}
    failures["d"] = (["d.log"], "NODE_FAIL")
    assert explain_failure(plan().plan, Path("results/s"), failures).splitlines()[1:-1] == [
        "2 jobs failed (see a.log):",
        "  start",
        "  no licence seat",
        "A job failed (see d.log):",
        "  NODE_FAIL",
        "A job failed (see c.log) without a message.",
    ]
