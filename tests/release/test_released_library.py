"""The released names, arguments and fields."""

import dataclasses
import pickle

import networkx as nx
import pytest

import wc2club

SETTINGS = {
    "solver": "native",
    "options": {"heuristic": False},
    "time_limit": 60,
    "threads": 2,
    "containing": ["a"],
    "format": "edgelist",
}
FIELDS = {
    "status": wc2club.Status.OPTIMAL,
    "size": 3,
    "upper_bound": 3,
    "vertices": ("a", "b", "c"),
    "model": wc2club.Model.ROBUST,
    "t": 2,
    "solver": "native",
    "message": "",
}


def test_names():
    names = "InputError Model Result SolverError Status __version__ solve solve_range write_club"
    assert set(names.split()) <= set(wc2club.__all__)
    for name in ("robust", "hereditary", "connected"):
        assert wc2club.Model[name.upper()] == wc2club.Model(name) == name
    for name in ("optimal", "timeout", "memout", "license_limit", "wrong", "error"):
        assert wc2club.Status[name.upper()] == wc2club.Status(name) == name
    assert (wc2club.Model.HEREDITARY.min_t, wc2club.Model.HEREDITARY.level(1)) == (0, 2)


def test_calls():
    result = wc2club.solve(graph="kite.txt", model="robust", t=2, **SETTINGS)
    assert {name: getattr(result, name) for name in FIELDS} == FIELDS
    assert (result.level, result.to_dict()["model"]) == (2, "robust")
    assert pickle.loads(pickle.dumps(result)) == result

    results = wc2club.solve_range(graph="kite.txt", model="connected", ts=[2, 1], **SETTINGS)
    assert [(each.t, each.size) for each in results] == [(1, 4), (2, 3)]

    wc2club.write_club(graph="kite.txt", result=result, path="club.gml", format="edgelist")
    assert sorted(nx.read_gml("club.gml")) == ["a", "b", "c"]


@pytest.mark.parametrize(
    "convert", [nx.Graph, nx.to_scipy_sparse_array, lambda graph: list(graph.edges)]
)
def test_kinds_of_graph(convert):
    assert wc2club.solve(convert(nx.cycle_graph(5)), wc2club.Model.CONNECTED, 2).size == 5


def test_a_result_is_a_dataclass_that_a_program_may_build():
    result = wc2club.Result(**FIELDS, seconds=0.5, stats={"nodes": 1})
    assert dataclasses.replace(result, t=3).level == 3
    assert dataclasses.asdict(result).items() >= FIELDS.items()


def test_errors():
    with pytest.raises(ValueError) as raised:
        wc2club.solve("kite.txt", "robust", 0)
    assert isinstance(raised.value, wc2club.InputError)
    result = wc2club.Result(**FIELDS, seconds=0.5)
    error = wc2club.SolverError(result)
    assert isinstance(error, RuntimeError)
    assert error.result is result
