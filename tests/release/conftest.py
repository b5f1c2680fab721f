"""What the releases promised. These tests are added to, and never edited to make a change pass.

Each release has a folder, named by its number. There, `init` is the output of its `wc2club init`,
and `stored` a sweep that it stored, with the host's name replaced. `report-files.txt` lists the
tables and plots that it wrote. A release keeps the promises of those before it.
"""

import shutil
from pathlib import Path

import pytest


@pytest.fixture
def release():
    """The folder that a test works in, unless it is parametrized with another."""
    return "0.1.0"


@pytest.fixture(autouse=True)
def _beside_the_stored_sweep(release, undrawn, tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name(release) / "stored", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def released_folder(release, tmp_path):
    return shutil.copytree(Path(__file__).with_name(release) / "init", tmp_path, dirs_exist_ok=True)


@pytest.fixture
def calls_file():
    """The kite as a table whose ends only `columns` can pick."""
    rows = (f"x,y,{edge.replace(' ', ',')}" for edge in Path("kite.txt").read_text().splitlines())
    Path("calls.csv").write_text("\n".join(["source,target,caller,callee", *rows]))
