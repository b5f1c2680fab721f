"""Configs mean what they say, or fail with the key and the near miss."""

import sys
from collections import Counter
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import KITE, plan

from wc2club.harness.config.load import load_config
from wc2club.harness.config.resolve import make_plan
from wc2club.problem import InputError

CLEAN = "name: café\ngraphs: [karate]\nt_values: [1, 2]\n"
OUTSIDE = {
    "name": "x",
    "command": [sys.executable, "{graph}"],
    "models": ["robust"],
    "size": r"(\d+)",
}


def load(content, **overrides):
    path = Path("my.yaml")
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_config([path], overrides)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_do_not_matter(encoding, newline):
    assert load(CLEAN.replace("\n", newline).encode(encoding)) == load(CLEAN)


def test_each_value_gets_the_type_of_its_key():
    config = load(
        "name: 007\ngraphs: [no, 1e3, 1.10]\nt_values: [010, 1e3]\n"
        "time_limit: 1e3\nalign_hereditary: No\n"
        "solvers: [{name: off, base: native, options: {simd: off}}]"
    )
    assert (config["name"], config["graphs"]) == ("007", ["no", "1e3", "1.10"])
    assert (config["t_values"], config["time_limit"]) == ([10, 1000], 1000)
    assert config["align_hereditary"] is False
    assert config["solvers"] == [{"name": "off", "base": "native", "options": {"simd": False}}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "graphs: [lesmis]", "line 4: the key 'graphs' is already given in line 2"),
        (CLEAN.encode("cp1252"), "line 1: not UTF-8"),
        (CLEAN + "models:\n\t- robust", "line 5.*not tabs"),
        (CLEAN + "mirror: \u201cfolder\u201d", "line 4.*curly quote"),
        (CLEAN + "time_limit: 1:30", "time_limit: expected a number, not '1:30' .seconds"),
        (CLEAN.replace("graphs: ", "graphs:\u00a0"), "line 2 has a no-break space"),
        (CLEAN + "time_limit: inf", "time_limit: expected a number"),
        ("graphs: karate\nt_values: 1, 2", r"t_values\[1\].*write a list"),
        ("graphs: karate\nt: [1]", "unknown key 't'; did you mean 't_values'"),
        ("t_values: [1]", "'graphs' is missing"),
        ("", "has none"),
    ],
)
def test_bad_text_names_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        load(content)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"timelimit": 5}, "unknown key 'timelimit'; did you mean 'time_limit'"),
        ({"time_limit": 0}, "key time_limit"),
        ({"name": "../up"}, "key name"),
        ({"models": ["robsut"]}, r"models\[1\].*did you mean 'robust'"),
        ({"t_values": [2, 2]}, "t_values: 2 is listed twice"),
        ({"t_values": [0]}, "t_values.*align_hereditary"),
        ({"graphs": ["karate", "dolphin"]}, r"graphs\[2\].*did you mean 'dolphins'"),
        ({"graphs": ["none/*.txt"]}, r"graphs\[1\]: no file matches"),
        ({"graphs": [{"paht": "x"}]}, "did you mean 'path'"),
        ({"graphs": [{"gendreau": {"n": 5, "a": 0.5, "b": 0.1}}]}, "a <= b"),
        ({"solvers": ["gurobbi"]}, r"solvers\[1\].*did you mean 'gurobi'"),
        ({"solvers": ["native", "native"]}, "two solvers"),
        ({"solvers": [{"name": "gurobi", "base": "native"}]}, "name of a built-in solver"),
        ({"solvers": [{"name": "native", "options": {"simdd": 0}}]}, "did you mean 'simd'"),
        ({"solvers": [{"name": "native", "models": ["connected"]}]}, "none of them supports"),
        ({"solvers": [OUTSIDE | {"command": "no-such-program {graph}"}]}, "no executable"),
        ({"solvers": [OUTSIDE | {"command": "sh {grpah}"}]}, "unknown placeholder {grpah}"),
        ({"solvers": [OUTSIDE | {"size": "size"}]}, "size: the pattern needs one"),
        ({"solvers": [OUTSIDE | {"size": "(size"}]}, "size: not a regular expression"),
        ({"mirror": "nowhere"}, "mirror: there is no folder"),
        ({"known_optima": "none.csv"}, "known_optima: there is no file"),
    ],
)
def test_bad_values_name_the_key(keys, message):
    with pytest.raises(InputError, match=message):
        plan(**keys)


def test_a_config_inherits_nothing_and_is_named_after_its_file():
    config = load("graphs: lesmis\nt_values: 3")
    assert (config["name"], config["graphs"], config["solvers"]) == ("my", ["lesmis"], ["native"])


def test_the_command_line_selects_among_the_entries():
    text = CLEAN + "solvers: [native, {name: two, base: native, threads: 2}]"
    config = load(text, solvers="two", t_values=["3"], time_limit=0.5)
    assert config["solvers"] == [{"name": "two", "base": "native", "threads": 2}]
    assert (config["t_values"], config["time_limit"]) == ([3], 0.5)


@pytest.mark.parametrize(
    ("aligned", "t_values", "expected"),
    [
        (True, [1, 4], {("robust", 1), ("robust", 4), ("hereditary", 0), ("hereditary", 3)}),
        (False, [0, 4], {("robust", 4), ("hereditary", 0), ("hereditary", 4)}),
    ],
)
def test_alignment(aligned, t_values, expected):
    sweep = plan(models=["robust", "hereditary"], t_values=t_values, align_hereditary=aligned)
    assert {(run.problem.model, run.problem.t) for run in sweep.plan.runs()} == expected


def test_unsupported_pairs_are_left_out():
    solvers = ["native", OUTSIDE | {"levels": [2]}]
    sweep = plan(models=["robust", "connected"], t_values=[1, 2], solvers=solvers, repetitions=3)
    assert Counter(run.solver.name for run in sweep.plan.runs()) == {"native": 12, "x": 3}


def test_files_are_named_without_their_endings():
    for name in ("a.b c.txt", "v1.2", "x_y.EDGES.gz", "[odd].txt"):
        Path("in", name).parent.mkdir(exist_ok=True)
        Path("in", name).write_text(KITE)
    graphs = plan(graphs=["in/[odd].txt", "in/*"]).plan.graphs
    assert [graph.name for graph in graphs] == ["[odd]", "a.b c", "v1.2", "x_y"]


def test_two_graphs_cannot_share_a_name():
    Path("karate.txt").write_text(KITE)
    with pytest.raises(InputError, match="two graphs are called 'karate'"):
        plan(graphs=["karate", "karate.txt"])


def test_the_mirror_key_comes_before_the_environment(monkeypatch, tmp_path):
    monkeypatch.setenv("WC2CLUB_MIRROR", "http://127.0.0.1/graphs")
    assert plan().plan.mirror == "http://127.0.0.1/graphs"
    assert plan(mirror=".").plan.mirror == str(tmp_path)


@pytest.mark.parametrize(
    ("name", "graphs", "runs"),
    [("smoke", 2, 16), ("config", 5, 180), ("appendix", 31, 31 * 13 * 4), ("random", 1200, 2400)],
)
def test_the_shipped_configs(name, graphs, runs):
    shipped = make_plan(load_config([ROOT / "config" / f"{name}.yaml"], {}))
    assert (len(shipped.graphs), len(list(shipped.runs()))) == (graphs, runs)
