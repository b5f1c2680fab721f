"""Running sweeps in a test's folder: through real Snakemake, or job by job without it."""

import csv
import json
import os
import shlex
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from shared_files import ROOT

from wc2club.harness.execution.jobs import Jobs
from wc2club.harness.graph_files import PreparedGraph, prepare
from wc2club.harness.plan import Plan
from wc2club.harness.snapshot import load_sweep
from wc2club.harness.state.sweep import Sweep

#: A triangle with a tail. Its largest 2-club is a, b, c, d; the 2-robust one is the triangle.
KITE = "a b\nb c\na c\nc d\nd e\n"

BASE = {"name": "s", "graphs": ["florentine"], "models": ["robust"], "t_values": [1]}


def write_config(folder, **keys):
    path = Path(folder, "sweep.yaml")
    path.write_text(json.dumps(BASE | keys))
    return path


def plan(**keys):
    """The sweep of this config in the current folder."""
    return Sweep.from_config([write_config(".", **keys)], {})


def pending(**keys):
    runs = (slot.run for slot in plan(**keys).slots if slot.record is None)
    return {(run.graph.name, run.solver.name, run.problem.t) for run in runs}


def start_job(step, output, prefix=(), **popen):
    """One job of the sweep `s` in the current folder. `prefix` is a command that wraps it."""
    command = [*prefix, sys.executable, "-P", "-m", "wc2club.rules", step, str(output)]
    return subprocess.Popen(command, env=os.environ | {"WC2CLUB_SWEEP": "results/s"}, **popen)


def finish(job):
    try:
        assert job.wait(timeout=100) == 0
    finally:
        job.kill()


def prepared(**keys):
    """Store the plan and its graphs, and return the paths of the records that are missing."""
    sweep = plan(**keys)
    sweep.plan.save(sweep.directory)
    for graph in sweep.plan.graphs:
        if not PreparedGraph.of(sweep.directory, graph.id).path.exists():
            prepare(sweep.plan, sweep.directory, graph.id)
    return [Path(slot.path) for slot in sweep.slots if slot.record is None]


def run_jobs(**keys):
    """Do what Snakemake would, but for the report, and return the stored sweep."""
    paths, directory = prepared(**keys), Path("results/s")
    with closing(Jobs(Plan.load(directory), directory)) as jobs:
        assert [jobs.do("solve", path, (1, 2)) for path in paths] == [0] * len(paths)
    return load_sweep("results/s")


def run_one(**keys):
    """The one run of a sweep on the file kite.txt."""
    (run,) = run_jobs(graphs=["kite.txt"], **keys).runs
    return run


def shell_solver(script, **keys):
    """An outside solver that is a shell script. `$HERE` is the test's folder."""
    Path("solver.sh").write_text(f"HERE={shlex.quote(os.getcwd())}\n{script}")
    command = ["sh", "solver.sh", "{graph}", "{t}"]
    patterns = {"size": r"size (\S+)", "vertices": r"club (.*)"}
    return {"name": "x", "command": command, "models": ["robust"]} | patterns | keys


def script_solver(name, code, **keys):
    """The entry of an outside solver that is a Python script in the current folder."""
    Path(f"{name}.py").write_text("import os, signal, sys, time\n" + code)
    return {
        "name": name,
        "command": [sys.executable, f"{name}.py", "{graph}", "{t}"],
        "models": ["robust"],
        "size": r"size (\S+)",
        "vertices": r"club (.*)",
    } | keys


def patch_jobs(monkeypatch, code):
    """Run `code` at the start of every job's Python."""
    Path("site").mkdir()
    Path("site/sitecustomize.py").write_text("import os, time\n" + code)
    monkeypatch.setenv("PYTHONPATH", str(Path("site").absolute()), prepend=os.pathsep)


def patch_native(monkeypatch, body):
    patch_jobs(
        monkeypatch,
        "from wc2club.solvers.base import Answer, Status\n"
        "from wc2club.solvers.native import NativeSolver\n"
        f"NativeSolver.solve = lambda *_: {body}\n",
    )


def undrawn():
    """The variables under which a new process writes a report's plots as empty files."""
    folders = [os.environ.get("PYTHONPATH"), str(ROOT / "tests" / "undrawn")]
    return {"PYTHONPATH": os.pathsep.join(filter(None, folders))}


def start_snakemake(folder, *arguments, environment=None):
    """Start Snakemake as from an environment that is not activated. Its plots stay empty."""
    snakefile = [] if Path(folder, "Snakefile").exists() else ["--snakefile", ROOT / "Snakefile"]
    inherited = {key: value for key, value in os.environ.items() if "WC2CLUB" not in key}
    inherited |= undrawn()
    return subprocess.Popen(
        [Path(sys.executable).with_name("snakemake"), *snakefile, "--cores", "2", *arguments],
        cwd=folder,
        env=inherited | {"PATH": os.defpath, "WC2CLUB_PIN": "0"} | (environment or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )


def snakemake(folder, *arguments, succeeds=True, environment=None):
    process = start_snakemake(folder, *arguments, environment=environment)
    output = process.communicate(timeout=600)[0]
    assert (process.returncode == 0) == succeeds, output
    return output


def read_runs(directory):
    with open(Path(directory, "runs.csv"), encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
