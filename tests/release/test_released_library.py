"""The released names, arguments and fields."""

import dataclasses
import pickle

import networkx as nx
import pandas as pd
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


# Since 0.1.1.

SWITCHES = {
    "native": "heuristic global_reduction partition_bound fractional_bound inheritance "
    "specialization helpers twins pieces hub_skipping refinement support_branching aiming simd",
    "reference": "kernelization start_bound marking incompatible_resolution low_degree "
    "low_compatibility vertex_cover no_choice",
}


def test_later_names():
    assert {"read_runs", "solve_disjoint", "write_club_table"} <= set(wc2club.__all__)
    assert wc2club.Status.FEASIBLE == "feasible"


def test_later_calls(calls_file):
    source = {"graph": "calls.csv", "format": "csv", "columns": ("caller", "callee")}
    result = wc2club.solve(model="robust", t=1, s=3, **source)
    expected = {"size": 5, "s": 3, "edges": 5, "density": 0.5, "min_degree": 1}
    assert {name: getattr(result, name) for name in expected} == expected
    assert result.interrupted is False
    results = wc2club.solve_range(model="connected", ts=[1, 2], s=3, **source)
    assert [each.size for each in results] == [5, 3]

    settings = {key: SETTINGS[key] for key in ("solver", "options", "time_limit", "threads")}
    clubs = wc2club.solve_disjoint(
        model="robust", t=2, count=2, min_size=3, s=3, **source, **settings
    )
    assert [club.vertices for club in clubs] == [("a", "b", "c")]
    wc2club.write_club(result=clubs, path="clubs.gml", **source)
    assert dict(nx.read_gml("clubs.gml").nodes(data="club")) == dict.fromkeys("abc", 1)
    wc2club.write_club_table(results=clubs, path="clubs.tsv", **source)
    assert pd.read_table("clubs.tsv")["club"].tolist() == [1, 1, 1, 0, 0]


def test_a_data_frame_is_a_graph(calls_file):
    frame = pd.read_csv("calls.csv")
    assert wc2club.solve(frame, "robust", 1, columns="caller,callee").size == 4


def test_a_built_result_takes_the_later_fields():
    result = wc2club.Result(**FIELDS, seconds=0.5, interrupted=True, s=3, edges=3, min_degree=2)
    assert (result.density, result.to_dict()["s"]) == (1, 3)


@pytest.mark.parametrize("solver", SWITCHES)
def test_every_switch_is_accepted(solver):
    for name in SWITCHES[solver].split():
        assert (
            wc2club.solve("kite.txt", "robust", 2, solver=solver, options={name: False}).size == 3
        )


@pytest.mark.parametrize("release", ["0.1.0", "0.1.1", "0.4.0", "0.5.0"])
def test_read_runs():
    runs = wc2club.read_runs(directory="results/stored")
    released = pd.read_csv("results/stored/runs.csv")
    assert set(released) <= set(runs)
    for column in ("solver", "model", "t", "status"):
        assert runs[column].tolist() == released[column].tolist()


# Since 0.4.0.


def test_calls_about_ties():
    path, settings = nx.path_graph("abcd"), {key: SETTINGS[key] for key in ("solver", "threads")}
    result = wc2club.solve(path, "robust", 1, ties=True)
    assert (result.always, result.sometimes, result.undecided) == (("b", "c"), ("a", "d"), ())
    assert result.trace[-1][1:] == (3, 3)
    clubs = wc2club.solve_all(graph=path, model="robust", t=1, count="all", s=2, **settings)
    assert [(club.size, club.complete) for club in clubs] == [(3, True)] * 2
    (own,) = wc2club.solve_each(
        path, "robust", 1, vertices=["d"], containing=["c"], progress=lambda *_: None, **settings
    )
    assert (own.vertex, own.containing, own.vertices) == ("d", ("c",), ("b", "c", "d"))


def test_calls_about_certificates():
    assert wc2club.solve("kite.txt", "robust", 2, proof="kite.proof").proof == "kite.proof"
    check = wc2club.check_proof(graph="kite.txt", path="kite.proof", progress=None)
    assert isinstance(check, wc2club.ProofCheck)
    assert (bool(check), check.optimal, check.failure) == (True, True, "")
    assert (check.model, check.t, check.s, check.upper_bound) == ("robust", 2, 2, 3)
    assert (check.containing, check.vertices) == ((), ("a", "b", "c"))


def test_models_and_switches_of_0_4():
    for name in ("vertex-triangle", "edge-triangle", "relative"):
        assert wc2club.Model[name.upper().replace("-", "_")] == name
    options = dict.fromkeys(("waves", "forests", "detours", "sparse_backers"), False)
    assert wc2club.solve("kite.txt", "edge-triangle", 1, options=options).size == 3


def test_keywords_for_reading():
    frame = pd.DataFrame({"user": [1, 1, 2], "film": [1, 2, 1], "stars": [5, 1, 4]})
    frame.to_excel("stars.xlsx", sheet_name="Autumn", index=False)
    reading = {"sheet": "Autumn", "two_mode": True, "weight": "stars", "min_weight": 4}
    assert wc2club.solve("stars.xlsx", "robust", 1, **reading).size == 3
