"""Correct programs that are easy to misjudge, and their progress over time."""

import gzip
import json
import shutil
import subprocess
from pathlib import Path

import pytest
from sweeps import pending, run_jobs, run_one, shell_solver

from wc2club.problem import InputError
from wc2club.solvers.external import ExternalSolver

STAR = r"""
#include <stdio.h>
int main(void) {
    printf("size 2391\nclub");
    for (int v = 1; v <= 2391; v++) printf(" %d", v);
    printf("\n");
    fputs("done\n", stderr);
}
"""


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_standard_error_does_not_land_inside_a_buffered_line():
    subprocess.run(["cc", "-x", "c", "-o", "star", "-"], input=STAR, text=True, check=True)
    Path("star.txt").write_text("".join(f"1 {v}\n" for v in range(2, 2392)))
    solver = shell_solver("", command=["./star", "{graph}"])
    (run,) = run_jobs(graphs=["star.txt"], solvers=[solver]).runs
    assert (run.status, run.size, run.verified) == ("optimal", 2391, True)


def test_an_answer_does_not_overtake_progress_or_join_an_unfinished_line():
    script = "echo hello; echo size 3 >&2; printf 'size 4'; printf 5 >&2"
    assert run_one(solvers=[shell_solver(script)]).size == 4


def test_a_larger_size_on_standard_error_is_not_passed_over_in_silence():
    run = run_one(solvers=[shell_solver("echo size 4 >&2; echo size 3")])
    assert "standard error names size 4" in run.warning


@pytest.mark.parametrize(
    ("keys", "counts"),
    [
        ({"command": ["sh", "--params={workdir}/p.txt"]}, True),
        ({"command": ["sh", "-f{workdir}/p.txt"]}, True),
        ({"command": ["sh", "-c", "python3 {workdir}/p.txt<{graph}"]}, True),
        ({"command": ["sh", "-c", 'cd {workdir}; x "p.txt" > /dev/stdout']}, True),
        ({"model_args": {"robust": ["@{workdir}/p.txt"]}}, True),
        ({"env": {"PARAMS": "{workdir}/p.txt"}}, True),
        ({"stdin": "p.txt"}, True),
        ({"command": ["sh", "p.txt", "--again={workdir}/p.txt"]}, True),
        ({"command": ["sh", "-c", "x 2>> {workdir}/p.txt"]}, False),
        ({"command": ["sh", "--log={workdir}/p.txt"], "sources": ["!*.txt"]}, False),
    ],
)
def test_a_file_belongs_to_the_program_wherever_it_is_named(monkeypatch, keys, counts):
    Path("a b=c").mkdir()
    monkeypatch.chdir("a b=c")
    Path("p.txt").touch()
    files = ExternalSolver(**{"command": ["sh"]} | keys).program_files()
    assert [path.name for path in files] == ["sh", "p.txt"][: 1 + counts]


def test_a_script_in_a_shell_line_reads_the_graph_from_standard_input():
    keys = {"command": ["sh", "-c", "sh {workdir}/solver.sh"], "stdin": "{graph}"}
    solver = shell_solver("read n m; echo size $((n - 1))", **keys)
    assert run_one(solvers=[solver]).size == 4
    assert not pending(graphs=["kite.txt"], solvers=[solver])
    assert pending(graphs=["kite.txt"], solvers=[shell_solver("echo edited", **keys)])
    with pytest.raises(InputError, match="stdin: there is no file"):
        pending(solvers=[shell_solver("", stdin="absent")])


@pytest.mark.parametrize(
    "script",
    [
        "echo club 1 2 3; printf 'club 1 2 3 4'; printf . >&2; sleep 60",
        "echo club 1 2 3; echo club 1 2; printf 'club 1 2 4 5'; sleep 60",
        "trap '' TERM; echo club 1 2 3; sleep 3; echo club 1 2 3 4",
        "trap 'printf \"club 1 2 3\"; exit 0' TERM; echo club 1 2; sleep 60 & wait",
    ],
)
def test_the_best_whole_and_valid_club_in_time_counts(script):
    run = run_one(solvers=[shell_solver(script, size=r"never (\d)", exact=False)], time_limit=0.3)
    assert (run.status, run.vertices, run.verified) == ("timeout", ["a", "b", "c"], True)
    assert run.trace[-1][1] == 3


def test_a_stored_output_without_times_is_read_again():
    solver = shell_solver("echo Club 1 2 3; printf 'Club 1 4'; sleep 60")
    run_one(solvers=[solver], time_limit=0.3)
    (path,) = Path("results/s/outputs").rglob("*.gz")
    stored = json.loads(gzip.decompress(path.read_bytes()))
    stored = {key: stored[key] for key in ("usage", "output", "files")}
    stored["usage"]["wall_seconds"] = 5.3
    path.write_bytes(gzip.compress(json.dumps(stored).encode()))
    run = run_one(solvers=[solver | {"vertices": "Club (.*)"}], time_limit=0.3)
    assert (run.size, run.verified, list(run.trace)) == (3, True, [])
    assert "up to 5.0 s after the time limit" in run.warning


def test_a_time_that_is_rounded_to_zero_gives_way_to_the_wall_time():
    run = run_one(solvers=[shell_solver("echo size 4 time 0.00", seconds=r"time (\S+)")])
    assert (run.clock, run.seconds) == ("process", run.wall_seconds)
    assert "more digits" in run.warning


@pytest.mark.parametrize(
    ("complaint", "status"),
    [
        ("memory allocation of 8000000000 bytes failed\nnote: run with RUST_BACKTRACE=1", "memout"),
        ("Out of memory", "memout"),
        ("malloc failed", "memout"),
        (
            "memory allocation: 12 MB\nPicked up -XX:+ExitOnOutOfMemoryError\nno such option",
            "error",
        ),
    ],
)
def test_a_program_that_runs_out_of_memory_keeps_its_club(complaint, status):
    run = run_one(solvers=[shell_solver(f"echo club 1 2 3; echo '{complaint}' >&2; exit 1")])
    assert (run.status, run.size) == (status, 3 if status == "memout" else None)


def test_a_stop_with_a_bound_but_no_club_is_a_timeout():
    run = run_one(solvers=[shell_solver("echo bound 5", bound=r"bound (\S+)")])
    assert (run.status, run.size, run.upper_bound) == ("timeout", None, 5)


def test_clubs_and_bounds_are_stored_with_the_times_of_their_lines():
    script = "printf 'é bound 5\\r\\n'; sleep 0.3; echo size 3; sleep 0.3; echo size 4 bound 4"
    solvers = [shell_solver(script, bound=r"bound (\S+)"), "native"]
    outside, native = run_jobs(graphs=["kite.txt"], solvers=solvers).runs
    first, second = (next(p for p in outside.trace if p[1] == size) for size in (3, 4))
    assert outside.trace[0][1:] == [None, 5]
    assert first[2] == 5
    assert 0.3 <= first[0] < second[0] >= 0.6
    for run in (outside, native):
        assert run.trace[-1] == [run.seconds, 4, 4]
