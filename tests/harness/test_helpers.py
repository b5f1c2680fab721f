"""Runs that share a helper and a worker share nothing else, and outlive the death of either."""

import json
import os
import re
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import networkx as nx
import psutil
import pytest
from processes import is_gone, wait_for
from sweeps import patch_jobs, prepared, shell_solver

from wc2club.harness.execution.jobs import Jobs
from wc2club.harness.plan import Plan
from wc2club.harness.record import Record

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere no solver is a fork")

FOLDER = Path("results/s")


def solve(jobs, path):
    with open("log", "ab") as log:
        return jobs.do("solve", path, (log.fileno(), log.fileno()))


def records(**keys):
    """Make the runs one after another, as Snakemake does on one core."""
    paths = prepared(**{"graphs": ["kite.txt"]} | keys)
    with closing(Jobs(Plan.load(FOLDER), FOLDER)) as jobs:
        assert [solve(jobs, path) for path in paths] == [0] * len(paths), Path("log").read_text()
    return [Record.load(path) for path in paths]


def before_each_solve(monkeypatch, code):
    """`code` may set `seen`, which becomes the run's statistics."""
    patch_jobs(
        monkeypatch,
        "import dataclasses\n"
        "from wc2club.solvers.native import NativeSolver\n"
        "def solve(self, graph, problem, control, usual=NativeSolver.solve):\n"
        "    names = dict(graph=graph, t=problem.t, os=os, time=time, seen={})\n"
        f"    exec({code!r}, names)\n"
        "    answer = usual(self, graph, problem, control)\n"
        "    return dataclasses.replace(answer, stats=names['seen'])\n"
        "NativeSolver.solve = solve\n",
    )


LOOK_AND_LITTER = """
import gc, psutil, random, sys, threading
me = psutil.Process()
seen.update(
    pid=me.pid,
    session=os.getsid(0),
    worker=me.ppid(),
    files=me.num_fds(),
    threads=me.num_threads(),
    graphs=sum(isinstance(each, type(graph)) for each in gc.get_objects()),
    litter=[hasattr(sys, "litter"), "LITTER" in os.environ],
    random=random.random(),
    omp=os.environ["OMP_NUM_THREADS"],
)
sys.litter, os.environ["LITTER"] = open("kite.txt"), "1"
random.seed(1)
threading.Thread(target=time.sleep, args=[60], daemon=True).start()
"""


def test_no_run_sees_what_an_earlier_one_left(monkeypatch):
    before_each_solve(monkeypatch, LOOK_AND_LITTER)
    two = {"name": "two", "base": "native", "threads": 2}
    made = records(solvers=["native", two], t_values=[1, 2])
    seen = [record.stats for record in made]
    assert all(record.forked and record.verified for record in made)
    assert len({each["worker"] for each in seen}) < 4
    assert len({each["pid"] for each in seen}) == len({each["random"] for each in seen}) == 4
    assert [each["omp"] for each in seen] == ["1", "2", "1", "2"]
    for each in seen:
        assert each["session"] == each["pid"]
        # The standard streams, the pipe for the answer, and the listing of the files itself.
        assert (each["files"], each["threads"], each["graphs"]) == (5, 1, 1)
        assert each["litter"] == [False, False]


def test_each_run_opens_a_licence_of_its_own(monkeypatch):
    patch_jobs(
        monkeypatch,
        "import gurobipy\n"
        "class Env(gurobipy.Env):\n"
        "    def start(self):\n"
        "        print('licence for', os.getpid(), os.getsid(0), flush=True)\n"
        "        return super().start()\n"
        "gurobipy.Env = Env\n",
    )
    made = records(solvers=["gurobi"], t_values=[1, 2])
    assert [(record.forked, record.size) for record in made] == [(True, 4), (True, 3)]
    opened = re.findall(r"licence for (\d+) \1\n", Path("log").read_text())
    assert len(set(opened)) == Path("log").read_text().count("licence for") == 2


def test_a_crash_a_hang_or_a_memout_costs_its_own_run_only(monkeypatch):
    misbehave = {
        1: "os.abort()",
        2: "import signal; signal.signal(signal.SIGTERM, signal.SIG_DFL); time.sleep(60)",
        3: "block = b'x' * 2**29; time.sleep(60)",
        4: "block = b'x' * 60 * 2**20",
    }
    before_each_solve(monkeypatch, f"exec({misbehave!r}.get(t, ''))")
    made = records(t_values=[1, 2, 3, 4, 5], time_limit=3, memory_limit_mb=200)
    assert [record.status for record in made] == ["error", "timeout", "memout"] + ["optimal"] * 2
    assert 58 < made[3].peak_memory_mb - made[4].peak_memory_mb < 64


def test_a_large_graph_leaves_nothing_in_the_next_run_s_memory():
    nx.write_edgelist(nx.path_graph(200_000), "long.txt", data=False)
    Path("again.txt").write_text(Path("kite.txt").read_text())
    first, long, again = records(graphs=["kite.txt", "long.txt", "again.txt"])
    assert long.peak_memory_mb > first.peak_memory_mb + 3
    assert again.peak_memory_mb < first.peak_memory_mb + 3


def test_a_solver_that_starts_threads_on_import_gets_a_fresh_process(monkeypatch):
    code = "import threading; threading.Thread(target=time.sleep, args=[99], daemon=True).start()"
    patch_jobs(monkeypatch, code)
    assert [(record.forked, record.size) for record in records()] == [(False, 4)]


#: The first try starts a daemon and hangs. Any later one answers at once.
HANGS_ONCE = """
if [ -e $HERE/pids ]; then echo size 4; exit; fi
setsid sleep 120 &
echo [$!, $$, $PPID] > $HERE/part; mv $HERE/part $HERE/pids
sleep 120
"""


@pytest.mark.parametrize("victim", ["helper", "worker"])
def test_a_killed_helper_or_worker_is_replaced_and_leaves_no_verdict_and_no_process(victim):
    (path,) = prepared(graphs=["kite.txt"], solvers=[shell_solver(HANGS_ONCE)])
    with ThreadPoolExecutor(1) as pool, closing(Jobs(Plan.load(FOLDER), FOLDER)) as jobs:
        job = pool.submit(solve, jobs, path)
        wait_for(Path("pids").exists)
        *_, worker = pids = json.loads(Path("pids").read_text())
        helper = psutil.Process(worker).ppid()
        os.kill(helper if victim == "helper" else worker, signal.SIGKILL)
        assert job.result(timeout=100) == 0
        wait_for(lambda: all(map(is_gone, pids)))
        wait_for(lambda: not list(Path("/sys/fs/cgroup").glob(f"**/wc2club-run-{worker}-*")))
    assert (Record.load(path).status, Record.load(path).size) == ("optimal", 4)
    assert is_gone(helper)


def test_a_helper_that_dies_between_two_runs_is_replaced():
    solver = shell_solver("echo size 4 by $PPID", stats={"worker": r"by (\d+)"})
    first, second = prepared(graphs=["kite.txt"], solvers=[solver], repetitions=2)
    with closing(Jobs(Plan.load(FOLDER), FOLDER)) as jobs:
        assert solve(jobs, first) == 0
        worker = psutil.Process(Record.load(first).stats["worker"])
        worker.parent().kill()
        wait_for(lambda: is_gone(worker.pid))
        assert solve(jobs, second) == 0
    assert Record.load(second).size == 4


def test_a_solver_that_always_kills_its_worker_fails_its_job_and_no_other():
    solver = shell_solver("[ $2 = 1 ] && kill -9 $PPID; echo size 3")
    deadly, harmless = prepared(graphs=["kite.txt"], solvers=[solver], t_values=[1, 2])
    with closing(Jobs(Plan.load(FOLDER), FOLDER)) as jobs:
        assert (solve(jobs, deadly), solve(jobs, harmless)) == (2, 0)
    assert "killed in each of 3 tries" in Path("log").read_text()
    assert (deadly.exists(), Record.load(harmless).size) == (False, 3)
