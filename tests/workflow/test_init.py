"""`wc2club init` and `wc2club check`."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import snakemake, write_config

from wc2club.cli import main
from wc2club.harness.scaffold import WORKFLOW_INTERFACE, require_interface
from wc2club.problem import InputError


def test_init_completes_a_folder_and_overwrites_nothing(capsys):
    mine = Path("my sweep/config/config.yaml")
    mine.parent.mkdir(parents=True)
    mine.write_text("mine")
    assert main(["init", "my sweep"]) == 0
    assert mine.read_text() == "mine"
    assert capsys.readouterr().err.count("kept") == 1
    for name in ("Snakefile", "profiles/default/config.yaml", "workflow/rules/solve.smk"):
        assert Path("my sweep", name).read_bytes() == (ROOT / name).read_bytes()


def test_init_refuses_a_file_as_its_folder():
    Path("file").write_text("mine")
    assert main(["init", "file"]) == 2
    assert Path("file").read_text() == "mine"


def test_rules_of_a_later_release_say_how_to_renew_them():
    with pytest.raises(InputError, match="wc2club init"):
        require_interface(WORKFLOW_INTERFACE + 1)


def test_check_reads_the_known_optima(capsys):
    Path("optima.csv").write_text("graph,size\n")
    assert main(["check", str(write_config(".", known_optima="optima.csv"))]) == 2
    assert "no column model" in capsys.readouterr().err


def test_check_counts_the_runs_and_writes_nothing(capsys):
    assert main(["check", str(ROOT / "config" / "smoke.yaml")]) == 0
    assert "smoke: 16 runs, 16 to do" in capsys.readouterr().out
    assert list(Path().iterdir()) == []


def test_an_ascii_locale_fails_no_command_for_what_it_prints():
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

    def wc2club(*words):
        command = [sys.executable, "-P", "-m", "wc2club", *words]
        return subprocess.run(command, env=os.environ | ascii_only, capture_output=True, text=True)

    solvers = [{"name": "café", "base": "native"}]
    output = snakemake(
        ".", "--configfile", write_config(".", solvers=solvers), environment=ascii_only
    )
    assert "caf\\xe9 solved 1 of 1" in output
    Path("results/s").rename("results/été")
    config = write_config(".", name="été", solvers=solvers)
    assert "1 runs, 0 to do" in wc2club("check", config).stdout
    assert [wc2club(command, "results/été").returncode for command in ("status", "report")] == [
        0,
        0,
    ]
    refused = wc2club("check", write_config(".", graphs=["é.txt"]))
    assert refused.stderr.endswith("set PYTHONUTF8=1\n")
