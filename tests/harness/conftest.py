import pytest


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("WC2CLUB_MIRROR", raising=False)
    # Tests that run side by side must not wait for each other's cores.
    monkeypatch.setenv("WC2CLUB_PIN", "0")
