"""Sweeps stored by earlier releases open, whole. Never regenerate a sample; add a new one."""

import json
import shutil
from pathlib import Path

import pytest

from wc2club.harness.record import Record
from wc2club.harness.snapshot import load_sweep, read_stored_graph
from wc2club.problem import InputError

FORMAT_1 = Path(__file__).parent / "format1"
RECORDS = sorted(FORMAT_1.glob("records/*/*/*.json"))


def test_a_sweep_of_format_1_opens():
    sweep = load_sweep(FORMAT_1)
    assert [(run.solver, run.status, run.size, run.vertices) for run in sweep.runs] == [
        ("native", "optimal", 3, ["a", "b", "c"]),
        ("size only", "optimal", 3, None),
        ("slow", "timeout", None, None),
    ]
    assert [(run.problem.s, run.clock, run.forked) for run in sweep.runs] == [
        (2, "solve", True),
        *[(2, "process", False)] * 2,
    ]
    assert list(read_stored_graph(sweep.graphs[0]).labels) == list("abcde")


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.parent.name)
def test_no_field_of_format_1_is_lost(path):
    stored = json.loads(path.read_text())
    assert stored["format"] == 1
    loaded = Record.load(path).to_dict()
    assert {name: loaded[name] for name in stored} == stored


def test_a_newer_format_is_refused_rather_than_taken_for_missing():
    shutil.copytree(FORMAT_1, "sweep")
    Path("sweep", RECORDS[0].relative_to(FORMAT_1)).write_text('{"format": 999}')
    with pytest.raises(InputError, match="upgrade wc2club"):
        load_sweep("sweep")


def test_a_folder_without_a_sweep_is_refused():
    with pytest.raises(InputError, match="holds no sweep"):
        load_sweep(".")
