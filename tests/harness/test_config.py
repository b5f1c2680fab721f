"""Configs mean what they say, or fail with the key and the near miss."""

import sys
from collections import Counter
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import KITE, plan

from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.sources.catalog import CATALOG
from wc2club.harness.config.graphs import resolve_graphs
from wc2club.harness.config.load import load_config
from wc2club.harness.config.resolve import make_plan
from wc2club.harness.graph_files import PreparedGraph, prepare
from wc2club.harness.plan import Plan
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
        ({"solvers": [OUTSIDE | {"command": ""}]}, "must pass {graph}"),
        ({"solvers": [OUTSIDE | {"exact": False}]}, "vertices: a heuristic"),
        ({"solvers": [OUTSIDE | {"stats": {"n": "n"}}]}, "stats.n: the pattern needs one"),
        ({"solvers": [OUTSIDE | {"env": {"A": "{sed}"}}]}, "env: unknown placeholder {sed}"),
        ({"solvers": [OUTSIDE | {"env": {"A=1": "x"}}]}, "env: 'A=1' cannot be set"),
        ({"solvers": [OUTSIDE | {"sources": "src/*.c"}]}, "sources: no file matches"),
        ({"solvers": [{"name": "native", "env": {"A": "b"}}]}, "env belongs to an outside"),
        ({"solvers": [{"name": "native", "max_parallel": 0}]}, "max_parallel"),
        ({"solvers": [{"name": "reference", "s_values": 3}]}, "s_values: .*paper's algorithm"),
        ({"s_values": [1]}, r"s_values\[1\]"),
        ({"s_values": [5], "t_values": [2]}, "(?s)none of them supports.*robust at s = 5"),
        ({"s_values": [2, 3], "solvers": [OUTSIDE | {"s_values": [2, 3]}]}, "pass {s}"),
        ({"graphs": [{"path": "kite.txt", "columns": ["a"]}]}, r"graphs\[1\].*columns"),
        ({"cases": "none.csv"}, "cases: none.csv: No such file"),
        ({"cases": "kite.txt"}, "cases: kite.txt, line 1: no column graph"),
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


def test_what_is_not_solved_at_some_s_is_left_out_with_a_note():
    told = OUTSIDE | {"name": "told", "s_values": [3, 5], "levels": 1}
    told["command"] = [*told["command"], "{s}"]
    solvers = ["native", "reference", OUTSIDE | {"levels": 1}, told]
    made = plan(t_values=[1, 2], s_values=[2, 3, 5], solvers=solvers).plan
    asked = {}
    for run in made.runs():
        asked.setdefault(run.solver.name, []).append(run.problem.key.removeprefix("robust-"))
        assert made.run_at(f"records/{run.stem}.1.json") == run
    assert asked == {
        "native": ["t1", "t2", "t1-s3", "t2-s3", "t1-s5"],
        "reference": ["t1", "t2"],
        "x": ["t1"],
        "told": ["t1-s3", "t1-s5"],
    }
    assert [note.split(": ")[1] for note in made.notes] == [
        "robust at s = 5, t = 2",
        "reference at s = 3, 5",
        "x at s = 3, 5",
        "told at s = 2",
    ]


def test_cases_pick_from_the_grid_and_other_keys_narrow_them():
    rows = "karate,hereditary,0,\nkarate,robust,3,4\nlesmis,robust,2,2\nother,robust,9,2\n"
    Path("cases.csv").write_text("graph,model,t,s\n" + rows)

    def asked(**overrides):
        text = "graphs: [karate, lesmis, florentine]\ncases: cases.csv"
        make_plan(load(text, **overrides)).save(Path("stored"))
        return [(run.graph.name, run.problem.key) for run in Plan.load(Path("stored")).runs()]

    karate = [("karate", "hereditary-t0"), ("karate", "robust-t3-s4")]
    assert asked() == [*karate, ("lesmis", "robust-t2")]
    assert asked(t_values=[1, 3]) == karate
    assert asked(s_values=4) == karate[1:]
    assert asked(models="hereditary") == karate[:1]


def test_a_case_with_a_misspelt_graph_is_not_dropped_silently():
    Path("cases.csv").write_text("graph,model,t\nkarate,robust,1.0\nKarate.,robust,1\n")
    assert plan(graphs=["karate"], cases="cases.csv").plan.notes == [
        "Left out: the cases of 'Karate.'; the config's graph is 'karate'."
    ]


def test_a_solver_may_have_its_own_repetitions():
    solvers = ["native", {"name": "reference", "repetitions": 1}]
    runs = plan(solvers=solvers, repetitions=3).plan.runs()
    assert Counter(run.solver.name for run in runs) == {"native": 3, "reference": 1}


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
    [("smoke", 2, 16), ("config", 6, 216), ("appendix", 31, 31 * 13 * 4), ("random", 1200, 2400)],
)
def test_the_shipped_configs(name, graphs, runs):
    shipped = make_plan(load_config([ROOT / "config" / f"{name}.yaml"], {}))
    assert (len(shipped.graphs), len(list(shipped.runs()))) == (graphs, runs)


def test_each_way_to_read_a_file_is_a_graph_of_its_own():
    Path("w.csv").write_text("from,to,a,b\n1,2,1,5\n2,3,5,1\n")

    def spec(**keys):
        return plan(graphs=[{"path": "w.csv", **keys}]).plan.graphs[0]

    ways = [{}, {"two_mode": "yes"}, {"sheet": "x"}, {"min_weight": 0}, {"min_weight": 2}]
    specs = [spec(**keys) for keys in (*ways, {"min_weight": 2, "weight": "b"})]
    assert len({each.id for each in specs}) == len({each.identity for each in specs}) == 6
    assert (spec(two_mode="no"), spec(min_weight="2.0")) == (specs[0], specs[4])
    assert read_graph("w.csv", **specs[5].reading).m == 1
    with pytest.raises(InputError, match=r"graphs\[1\].*min-weight"):
        spec(weight="b")


def test_the_keys_that_choose_ties_and_the_table_of_vertices_name_a_graph():
    Path("w.csv").write_text("from,to,kind\n1,2,a\n2,1,a\n2,3,b\n3,4,a\n4,3,b\n")
    Path("people.csv").write_text("id,age\n1,30\n2,40\n9,50\n")

    def planned(**keys):
        return plan(graphs=[{"path": "w.csv", **keys}]).plan

    ways = [{}, {"missing": "0"}, {"missing": ["0", "9"]}, {"split": ";"}, {"where": "kind=a"}]
    ways += [{"repeats": "count"}, {"mutual": "yes"}, {"nodes": "people.csv"}]
    specs = [planned(**keys).graphs[0] for keys in ways]
    assert len({each.id for each in specs}) == len({each.identity for each in specs}) == len(ways)
    assert planned(mutual="no", where=[]).graphs[0] == specs[0]

    both = planned(where=["kind=a"], mutual="yes", nodes="people.csv")
    both.save(folder := Path("sweep"))
    assert Plan.load(folder).graphs == list(both.graphs)
    prepare(both, folder, graph_id := both.graphs[0].id)
    graph = PreparedGraph.of(folder, graph_id).read()
    assert (sorted(graph.labels), graph.m) == ([1, 2, 3, 4, 9], 1)

    Path("people.csv").write_text("id,age\n1,30\n2,40\n")
    changed = planned(nodes="people.csv").graphs[0]
    assert changed.id != specs[-1].id and changed.identity != specs[-1].identity
    with pytest.raises(InputError, match=r"people\.csv changed after the sweep started"):
        prepare(both, folder, graph_id)
    for keys, cause in [({"where": "kind"}, "takes a column"), ({"nodes": "no.csv"}, "no.csv")]:
        with pytest.raises(InputError, match=rf"graphs\[1\].*{cause}"):
            planned(**keys)


def test_a_group_does_not_download_a_graph_that_is_built_in():
    kinds = {graph.name: graph.kind for graph in resolve_graphs(CATALOG["karate"].group)}
    assert kinds["karate"] == "builtin"
    assert "catalog" in kinds.values()
