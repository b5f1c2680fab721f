import pytest
from sweeps import KITE


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "kite.txt").write_text(KITE)
    monkeypatch.delenv("WC2CLUB_MIRROR", raising=False)
