"""`solve --proof`, `check-proof` and their calls in the library."""

import gzip
import json
import os
import pty
import select
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from proofs.certificates import head, text
from shared_files import ROOT
from solvers.trials import convert

import wc2club
from wc2club.cli import main
from wc2club.graphs.formats.write import write_graph
from wc2club.problem import Problem
from wc2club.solvers.base import Answer, Status
from wc2club.solvers.reference.solver import ReferenceSolver

SOLVE = "solve karate --model robust -t 2"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capsys.readouterr())


@pytest.mark.parametrize("name", ["k.proof", "k.proof.gz"])
def test_a_certificate_is_written_and_checked(run, name):
    code, out, _ = run(f"{SOLVE} --containing 0 --threads 2 --proof {name} --json")
    assert (code, json.loads(out)["proof"]) == (0, name)
    assert Path(name).read_bytes().startswith(b"\x1f\x8b") == name.endswith(".gz")
    size = wc2club.solve("karate", "robust", 2, containing=[0], solver="reference").size
    statement = f"proved: a largest 2-robust 2-club containing 0 has {size} vertices\n"
    assert run(f"check-proof karate {name}")[:2] == (0, statement)
    assert os.listdir() == [name]


@pytest.mark.parametrize(
    ("old", "new", "failure"),
    [
        ("bound 12", "bound 11", "line 9 (end): a larger club may be left in this branch"),
        ("drop ", "drop 33 ", "line 7 (drop): vertex 33 may be in a larger club"),
        ("drop ", "drop 34 ", "line 7 (drop): the graph has no such vertex"),
        ("drop ", "drop -", "line 7 (drop): this is not a word and numbers"),
        ("club 8 ", "club 16 ", "line 5: non-adjacent vertices"),
        ("club 8 ", "club 14 ", "line 5: vertex 14 is listed 2 times"),
        ("club 8 ", "club 34 ", "line 5: the graph has no such vertex"),
        ("containing", "containing 0", "line 5: the club lacks a required vertex"),
        ("end\nend\n", "end\n", "line 10: the file ends before the proof does"),
        ("all\nend\n", "", "line 8 (end): a larger club may be left in the graph"),
    ],
)
def test_the_first_step_that_fails_is_named(run, old, new, failure):
    run(f"{SOLVE} --proof k")
    Path("k").write_text(Path("k").read_text().replace(old, new, 1))
    code, out, _ = run("check-proof karate k")
    assert code == 1 and out.startswith(f"not proved: {failure}")


def test_a_certificate_of_another_graph_proves_nothing(run):
    run(f"{SOLVE} --proof k")
    assert run("check-proof florentine k")[:2] == (
        1,
        "not proved: line 2: the certificate is for another graph\n",
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "line 1"),
        (b"1 2\n2 3\n", "line 1"),
        (b"\xff\xfe\0", "line 1"),
        (b"wc2club-proof 2\n", "later release"),
        (b"wc2club-proof 1\nabc\nrobust 0 2\n", "t or s is too small"),
        (b"wc2club-proof 1\nabc\nloose 1 2\n", "no such question"),
        (b"wc2club-proof 1\nabc\nrobust 2 5\ncontaining\nclub\nbound 1\n", "only for s up to 4"),
        (b"wc2club-proof 1\nabc\nhereditary 1 5\n", "line 3: this question can be checked only"),
        (gzip.compress(b"wc2club-proof 1\n")[:-9], "damaged gzip"),
    ],
)
def test_a_file_that_is_no_certificate_is_bad_input(run, content, cause):
    Path("k").write_bytes(content)
    code, _, errors = run("check-proof karate k")
    assert code == 2 and cause in errors


def test_windows_line_ends_and_a_missing_last_one_are_read(run):
    run(f"{SOLVE} --proof k")
    Path("k").write_bytes(Path("k").read_bytes().replace(b"\n", b"\r\n").rstrip())
    assert run("check-proof karate k")[0] == 0


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("--proof no/k", "no folder"),
        ("--proof .", "a folder"),
        ("--proof k --count 2", "do not combine"),
        ("--proof k -t 1-2", "single t"),
        ("--proof k.csv --table k.csv", "different files"),
        (f"--proof k -t {10**18}", "18 digits"),
    ],
)
def test_a_proof_that_cannot_be_written_is_refused_before_the_search(run, more, cause):
    code, out, errors = run(f"{SOLVE} {more}")
    assert (code, out, os.listdir()) == (2, "", []) and cause in errors


def test_the_library_proves_in_labels_and_with_any_solver(tmp_path):
    graph, path, seen = nx.florentine_families_graph(), tmp_path / "f.proof", []
    result = wc2club.solve(
        graph, "connected", 2, solver="reference", containing=["Medici"], proof=path
    )
    check = wc2club.check_proof(graph, path, progress=lambda *counts: seen.append(counts))
    assert result.proof == str(path) and check and check.optimal
    assert (check.vertices, check.containing) == (result.vertices, ("Medici",))
    assert seen[-1] == (path.stat().st_size,) * 2
    wc2club.solve(graph, "connected", 9, proof=path)
    assert str(wc2club.check_proof(graph, path)) == "proved: no 9-connected 2-club exists"


def test_a_stopped_solve_certifies_its_bound(tmp_path, monkeypatch):
    monkeypatch.setattr(ReferenceSolver, "solve", lambda *_: Answer(Status.TIMEOUT, (0, 1, 2), 14))
    wc2club.solve("karate", "robust", 2, solver="reference", proof=tmp_path / "k")
    check = wc2club.check_proof("karate", tmp_path / "k")
    assert check and not check.optimal
    assert str(check) == "proved: no 2-robust 2-club has more than 14 vertices, and one has 3"


def test_a_wrong_optimum_gets_no_certificate(tmp_path, monkeypatch):
    monkeypatch.setattr(ReferenceSolver, "solve", lambda *_: Answer(Status.OPTIMAL, (0, 1, 2), 3))
    with pytest.raises(wc2club.SolverError, match="exceeds the bound 3"):
        wc2club.solve("karate", "robust", 2, solver="reference", proof=tmp_path / "k")
    assert os.listdir(tmp_path) == []


def test_a_proof_that_runs_out_of_time_says_so_and_keeps_the_old_file(tmp_path, monkeypatch):
    monkeypatch.setattr(ReferenceSolver, "solve", lambda *_: Answer(Status.TIMEOUT, (), 200))
    (path := tmp_path / "k").write_text("old")
    graph = nx.gnp_random_graph(600, 0.085, seed=1)
    with pytest.warns(UserWarning, match="no certificate was written: the time ran out"):
        result = wc2club.solve(graph, "robust", 1, solver="reference", time_limit=0.3, proof=path)
    assert (result.proof, path.read_text(), os.listdir(tmp_path)) == (None, "old", ["k"])


def test_a_long_check_shows_progress_and_ends_at_ctrl_c(tmp_path):
    graph = convert(nx.gnp_random_graph(1500, 0.06, seed=1))
    write_graph(graph, tmp_path / "g.graph")
    steps = [["all"], *[["cover", 1]] * 10**6]
    (tmp_path / "p").write_text(text(head(graph, Problem("robust", 1), 100) + steps))
    terminal, inlet = pty.openpty()
    command = [sys.executable, "-m", "wc2club", "check-proof", "g.graph", "p"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=inlet, preexec_fn=_hear_ctrl_c) as process:
        shown = os.read(terminal, 100) if select.select([terminal], [], [], 60)[0] else b""
        process.send_signal(signal.SIGINT)
    assert b"bytes checked" in shown and process.returncode == 130


def _hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/proofs/format1/*.gz")), ids=lambda p: p.name
)
def test_certificates_of_format_1_are_still_accepted(path):
    assert wc2club.check_proof(path.with_name(path.name.split(".")[0] + ".graph"), path).optimal
