"""`wc2club archive`, on a real sweep."""

import getpass
import os
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import KITE, plan, run_jobs, shell_solver

from wc2club.cli import main
from wc2club.report.plots.style import render


def files(folder):
    return {
        str(path.relative_to(folder)): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file()
    }


@pytest.fixture
def unpack(undrawn, tmp_path, monkeypatch):
    """Makes a sweep full of names and paths. Gives a function that archives and unpacks it."""
    monkeypatch.setattr(getpass, "getuser", lambda: "erdos")
    for folder in ("work/src", "data/social"):
        (tmp_path / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "work")
    (graph := tmp_path / "data/social/kite.txt").write_text(KITE)
    Path("src/notes.c").write_text("// by erdos\n")
    Path("src/built").write_bytes(b"\0" + os.fsencode(Path.cwd()))
    script = (
        "[ $2 = 2 ] && echo no /home/renyi/lib.so on $(uname -n) && exit 1; echo size 2 club 1 2"
    )
    solver = shell_solver(script, exact=False, sources="src/*")
    keys = {"graphs": [str(graph), "florentine"], "t_values": [1, 2]}
    run_jobs(**keys | {"t_values": [3]})
    run_jobs(**keys, solvers=["native", solver])
    plan(**keys, solvers=["native", solver]).start(None)
    main(["report", "results/s", "--no-fail"])

    def unpack(*flags):
        before = files("results")
        assert main(["archive", "results/s", *flags]) == 0
        assert files("results") == before
        zipfile.ZipFile("s.zip").extractall(tmp_path / "referee")
        monkeypatch.chdir(tmp_path / "referee")
        return before, files(".")

    return unpack


def tables(content):
    return {Path(name).name: data for name, data in content.items() if "s/tables/" in name}


def test_the_tables_can_be_made_again_from_it(unpack):
    original, packed = unpack()
    assert {"solver.sh", "src/built", "results/s/config.yaml", "results/s/report.html"} < set(
        packed
    )
    assert sum("/records/" in name for name in packed) == 6 + 2
    shutil.rmtree("results/s/tables")
    main(["report", "results/s", "--no-fail"])
    assert tables(files(".")) == tables(packed) == tables(original)


def test_an_anonymous_one_names_no_host_no_user_and_no_folder(unpack, tmp_path, monkeypatch):
    # The plots must not name them either.
    monkeypatch.setattr("wc2club.report.plots.files.render", render)
    original, packed = unpack("--anonymous")
    assert tables(packed) == tables(original)
    host = re.escape(os.uname().nodename)
    secrets = re.compile(rf"erdos|renyi|{re.escape(str(tmp_path))}|[ \",>]{host}[ \",<\n]".encode())
    assert [name for name, data in packed.items() if secrets.search(data)] == []
    assert b"host1" in packed["results/s/runs.csv"]
    assert b"src/built is left out" in packed["ARCHIVE.txt"]


def test_known_optima_apply_by_content_in_an_anonymous_one_too(undrawn, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("kite.txt").write_text(KITE)
    (kite,) = run_jobs(graphs=["kite.txt"]).graphs
    Path("other.csv").write_text(
        "graph,model,t,size,graph_sha256,host\n"
        f"dragon,robust,1,4,{kite.sha256},secret\nkite,robust,1,9,another,secret\n"
    )
    plan(graphs=["kite.txt"], known_optima="other.csv").start(None)
    assert main(["archive", "results/s", "--anonymous"]) == 0
    packed = zipfile.ZipFile("s.zip")
    assert packed.read("results/s/checks.txt") == b""
    assert packed.read("results/s/known_optima.csv") == b"graph,model,t,s,size\nkite,robust,1,2,4\n"


def test_a_folder_of_the_first_release(undrawn, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(ROOT / "tests/release/0.1.0/stored", tmp_path / "old"))
    assert main(["archive", "results/stored", "--output", "paper.tar"]) == 2
    assert main(["archive", "results/stored", "--output", "paper.zip"]) == 0
    assert "plan.json stands for it" in capsys.readouterr().out
    assert "results/stored/report.html" in zipfile.ZipFile("paper.zip").namelist()
