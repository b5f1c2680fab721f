import os

import networkx as nx
import pytest

from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph

# Tests run side by side, and must not wait for cores that the runs of another test have taken.
os.environ["WC2CLUB_PIN"] = "0"
# Nor must numpy's idle threads spin on them, here or in the processes that a test starts.
os.environ["OPENBLAS_NUM_THREADS"] = "1"


@pytest.fixture
def undrawn(monkeypatch):
    """A report's plots become empty files. Rendering them is most of its time."""
    monkeypatch.setattr("wc2club.report.plots.files.render", lambda *_: b"")


@pytest.fixture(scope="session")
def hard_graph():
    """Its largest plain 2-club takes any solver far longer to prove than a test waits."""
    return nx.relabel_nodes(nx.gnp_random_graph(600, 0.08, seed=1), lambda v: v + 1)


@pytest.fixture
def hard_file(hard_graph, tmp_path):
    write_graph(as_graph(hard_graph), tmp_path / "hard.graph")
    return tmp_path / "hard.graph"


@pytest.fixture
def karate_file(tmp_path):
    write_graph(as_graph(nx.karate_club_graph()), tmp_path / "karate.graph")
    return tmp_path / "karate.graph"
