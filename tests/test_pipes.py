"""Outputs into pipes, devices and standard output."""

import gzip
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import wc2club
from wc2club.cli import main

SOLVE = ["solve", "florentine", "--model", "robust", "-t", "1"]
STARTS = {
    "--output": b'"Source","Target"',
    "--table": b"Id,Label,club",
    "--plot": b"<?xml",
    "--proof": b"wc2club-proof 1",
}


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def through_a_named_pipe(flag, name):
    os.mkfifo(name)
    with ThreadPoolExecutor() as pool:
        content = pool.submit(Path(name).read_bytes)
        assert main([*SOLVE, flag, name]) == 0
    assert Path(name).is_fifo()
    return content.result()


@pytest.mark.parametrize("flag", STARTS)
def test_standard_output_gets_the_file_and_nothing_else(flag, capfdbinary):
    assert main([*SOLVE, flag, "/dev/stdout"]) == 0
    out, err = capfdbinary.readouterr()
    assert out.startswith(STARTS[flag])
    assert b"optimal" in err
    assert out == through_a_named_pipe(flag, "tmp.x4Tq")


def test_the_ending_of_a_pipe_chooses_the_format():
    assert b"<gexf" in through_a_named_pipe("--output", "club.gexf")
    assert through_a_named_pipe("--table", "club.xlsx").startswith(b"PK")
    Path("proof").write_bytes(gzip.decompress(through_a_named_pipe("--proof", "proof.gz")))
    assert wc2club.check_proof("florentine", "proof").optimal


def test_a_file_behind_a_descriptor_is_neither_replaced_nor_emptied():
    result = wc2club.solve("florentine", "robust", 1)
    wc2club.write_club_table("florentine", result, "table")
    with open("log", "ab", buffering=0) as log:
        log.write(b"before\n")
        wc2club.write_club_table("florentine", result, f"/dev/fd/{log.fileno()}")
        log.write(b"after\n")
    assert Path("log").read_bytes() == b"before\n" + Path("table").read_bytes() + b"after\n"


def test_only_the_null_device_takes_several_files(capfd):
    assert main([*SOLVE, "--output", os.devnull, "--proof", os.devnull]) == 0
    assert "optimal" in capfd.readouterr().out
    assert Path(os.devnull).is_char_device()
    assert main([*SOLVE, "--output", "/dev/stdout", "--table", "/dev/fd/1"]) == 2
    assert "need different files" in capfd.readouterr().err


def test_a_descriptor_that_takes_nothing_is_refused_before_the_solve(capsys):
    with open(os.devnull) as file:
        assert main([*SOLVE, "--table", f"/dev/fd/{file.fileno()}"]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert "not open for writing" in err


@pytest.mark.parametrize("flag", ["--output", "--proof"])
def test_the_other_files_are_written_after_a_reader_has_left(flag):
    outlet, inlet = os.pipe()
    os.close(outlet)
    command = [sys.executable, "-m", "wc2club", *SOLVE, flag, "/dev/stdout", "--table", "t.csv"]
    done = subprocess.run(command, stdout=inlet, stderr=subprocess.PIPE, text=True, check=False)
    os.close(inlet)
    assert done.returncode == 141
    assert "Error" not in done.stderr
    assert Path("t.csv").read_bytes().startswith(STARTS["--table"])
