"""A fault of a disk is named, and never stored. Each small disk lives in a private namespace."""

import subprocess
from pathlib import Path

import pytest
from sweeps import finish, prepared, shell_solver, start_job

from wc2club.harness.process.streams import KEPT_BYTES
from wc2club.harness.record import Record

PRIVATE = ["unshare", "--map-root-user", "--mount", "sh", "-c"]


@pytest.fixture
def disk():
    """Gives the words that run a command with a disk of 256 kB mounted at a folder."""

    def mounted(folder, then="true"):
        Path(folder).mkdir(parents=True, exist_ok=True)
        return [*PRIVATE, f'mount -t tmpfs -o size=256k none {folder} && {then} && exec "$@"', "sh"]

    try:
        subprocess.run([*mounted("trial"), "true"], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("this user may not mount a tmpfs in a namespace")
    return mounted


def fails(solver, prefix=()):
    (path,) = prepared(graphs=["kite.txt"], solvers=[solver])
    job = start_job("solve", path, prefix, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    message = job.communicate(timeout=100)[1].decode()
    assert job.returncode != 0
    assert "Traceback" not in message
    assert not path.exists()
    return message


@pytest.fixture
def small_tmp(disk, monkeypatch, tmp_path):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "tmp"))
    return disk("tmp")


def test_output_does_not_need_the_temporary_disk(small_tmp):
    solver = shell_solver("echo size 3; yes | head -c 1000000; echo size 4")
    (path,) = prepared(graphs=["kite.txt"], solvers=[solver])
    finish(start_job("solve", path, small_tmp, stdout=subprocess.DEVNULL))
    assert Record.load(path).size == 4


@pytest.mark.parametrize("ending", ["exit 0", "exit 1", "sleep 60"])
def test_a_file_cut_short_by_a_full_disk_is_no_answer(small_tmp, tmp_path, ending):
    script = f"(echo size 3; yes | head -c 1000000; echo size 4) > out 2> /dev/null; {ending}"
    message = fails(shell_solver(script, output_files="out"), small_tmp)
    assert f"the disk mounted at {tmp_path}/tmp is full" in message


@pytest.mark.parametrize(
    ("spoil", "state"),
    [
        ("! cat /dev/zero > {}/ballast 2> /dev/null", "is full"),
        ("mount -o remount,ro,bind {}", "is read-only"),
    ],
)
@pytest.mark.parametrize("folder", ["tmp", "results/s/records"])
def test_a_disk_that_takes_nothing_is_named(small_tmp, disk, tmp_path, folder, spoil, state):
    message = fails(shell_solver("echo size 4"), disk(folder, spoil.format(folder)))
    assert f"the disk mounted at {tmp_path / folder} {state}" in message


def test_a_log_that_fills_its_disk_stops_the_run(disk, tmp_path):
    prefix = disk("results/s/logs", "exec > results/s/logs/run.log")
    assert f"{tmp_path}/results/s/logs is full" in fails(shell_solver("yes"), prefix)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_program_that_tells_of_a_full_disk_is_believed():
    solver = shell_solver("echo size 3; echo club | cat > /dev/full; true", env={"LC_ALL": "C"})
    assert "a disk that the solver uses is full" in fails(solver)


def test_a_flood_of_output_is_logged_at_both_ends():
    solver = shell_solver(f"echo first; yes ... | head -c {3 * KEPT_BYTES}; echo size 4")
    (path,) = prepared(graphs=["kite.txt"], solvers=[solver])
    with open("log", "w") as log:
        finish(start_job("solve", path, stdout=log))
    text = Path("log").read_text()
    assert Record.load(path).size == 4
    assert 2 * KEPT_BYTES < len(text) < 2 * KEPT_BYTES + 2000
    assert (
        text.index("\nfirst\n") < text.index("bytes of output are left out") < text.index("size 4")
    )
