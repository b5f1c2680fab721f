"""`wc2club init` and `wc2club check`."""

from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import write_config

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
