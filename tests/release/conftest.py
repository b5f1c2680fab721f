"""What release 0.1.0 promised. These tests are added to, and never edited to make a change pass.

`0.1.0/init` is the output of its `wc2club init`, and `0.1.0/stored` a sweep that it stored, with
the host's name replaced.
"""

import shutil
from pathlib import Path

import pytest

RELEASED = Path(__file__).with_name("0.1.0")


@pytest.fixture(autouse=True)
def _beside_the_stored_sweep(tmp_path, monkeypatch):
    shutil.copytree(RELEASED / "stored", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def released_folder(tmp_path):
    return shutil.copytree(RELEASED / "init", tmp_path, dirs_exist_ok=True)
