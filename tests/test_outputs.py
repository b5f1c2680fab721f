"""--table, --output and --plot for each kind of answer."""

import csv
import os
import resource
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import openpyxl
import pytest

import wc2club
from wc2club import InputError, Status
from wc2club.cli import main
from wc2club.graphs.formats import rows
from wc2club.graphs.graph import Attributes, Graph
from wc2club.report.plots.club import draw_clubs, draw_ties

#: Its largest 2-robust 2-clubs are abc and cde.
BOWTIE = [tuple(edge) for edge in ("ab", "bc", "ca", "cd", "de", "ec", "ef")]


@pytest.fixture(autouse=True)
def solve(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def solve(flags, edges=BOWTIE):
        nx.write_graphml(nx.Graph(edges), "g.graphml")
        code = main(["solve", "g.graphml", "--model", "robust", "-t", "2", *flags.split()])
        return code, *capsys.readouterr()

    return solve


def column(name, path="t.csv"):
    with open(path, encoding="utf-8", newline="") as file:
        return {row["Label"]: row.get(name) for row in csv.DictReader(file)}


def texts(path="c.svg"):
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]


def test_ties_show_in_all_three_files(solve):
    assert solve("--ties --table t.csv --output c.gexf --plot c.svg")[0] == 0
    kinds = dict.fromkeys("abde", "sometimes") | {"c": "always"}
    assert column("ties") == kinds | {"f": "never"}
    written = nx.read_gexf("c.gexf")
    assert dict(written.nodes(data="ties")) == kinds
    assert {v for v, club in written.nodes(data="club") if club} in ({*"abc"}, {*"cde"})
    assert {"in every largest club: 1", "in some: 4", *"abcde"} <= {*texts()}


def test_what_a_limit_left_undecided_is_told_apart():
    result = wc2club.solve(BOWTIE, "robust", 2, containing=["a"])
    result = replace(result, always=("a",), sometimes=(), undecided=tuple("bcd"))
    wc2club.write_club_table(BOWTIE, result, "t.csv")
    assert list(column("ties").values()) == ["always", *["undecided"] * 3, "never", "never"]
    draw_ties(Graph.from_edges(900, [(0, 899)]), [[0], [], range(1, 900)], "").save(Path("c.svg"))
    assert {"undecided: 899", "899"} <= {*texts()}
    assert "150 of the undecided are drawn" in " ".join(texts())


def test_all_clubs_get_a_column_each(solve):
    assert solve("--all 5 --table t.csv --output c.graphml")[0] == 0
    written = nx.read_graphml("c.graphml")
    clubs = [{v for v, x in column(key).items() if x == "1"} for key in ("club_1", "club_2")]
    assert sorted(map(sorted, clubs)) == [[*"abc"], [*"cde"]]
    assert dict(written.nodes(data="club_2")) == {v: int(v in clubs[1]) for v in "abcde"}


def test_each_vertex_gets_its_size_and_a_bound_only_if_one_is_open(solve):
    assert solve("--each a f --table t.csv")[0] == 0
    assert column("size") == dict.fromkeys("bcde", "") | {"a": "3", "f": "0"}
    assert column("upper_bound")["a"] is None
    a, f = wc2club.solve_each(BOWTIE, "robust", 2, ["a", "f"])
    wc2club.write_club_table(BOWTIE, [replace(a, status=Status.TIMEOUT, upper_bound=5), f], "t.csv")
    assert column("upper_bound") == dict.fromkeys("bcde", "") | {"a": "5", "f": "0"}
    with pytest.raises(InputError, match="overlap"):
        wc2club.write_club(BOWTIE, [a, f], "c.gml")
    wc2club.write_club(BOWTIE, a, "c.gml")
    assert sorted(nx.read_gml("c.gml")) == [*"abc"]


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ("--each --output c.gexf", "--table"),
        ("--each --plot c.png", "--table"),
        ("--all 2 --plot c.png", "--ties"),
    ],
)
def test_overlapping_clubs_are_refused_before_the_solve(solve, flags, advice):
    code, out, err = solve(flags)
    assert (code, out) == (2, "") and "overlap" in err and advice in err


def test_attributes_and_ids_follow_their_vertices_and_edges():
    graph = Graph.from_edges(4, [(0, 1), (1, 2), (1, 3), (2, 3)], "abcd")
    ages, weights = {v: {"age": v} for v in range(4)}, {e: {"w": sum(e)} for e in graph.edges()}
    graph = replace(graph, attributes=Attributes([10, 11, 12, 13], ages, weights))
    result = replace(wc2club.solve(graph, "robust", 2), vertices=tuple("dbc"))
    wc2club.write_club(graph, result, "c.graphml")
    written = nx.read_graphml("c.graphml")
    assert dict(written.nodes(data="age")) == {"b": 1, "c": 2, "d": 3}
    assert [written.edges[edge]["w"] for edge in ("bc", "bd", "cd")] == [3, 4, 5]
    wc2club.write_club_table(graph, result, "t.csv")
    assert column("Id") == {"a": "10", "b": "11", "c": "12", "d": "13"}


def test_a_formula_is_text_in_a_table_with_a_note(solve):
    edges = [("=1+1", "-5"), ("-5", "@ann"), ("@ann", "=1+1")]
    assert "t.csv: an apostrophe was put before '=1+1'" in solve("--table t.csv", edges)[2]
    assert column("Id") == {name: name for name in ("'=1+1", "-5", "@ann")}
    with pytest.warns(UserWarning, match="apostrophe") as caught:
        wc2club.write_club_table(edges, wc2club.solve(edges, "robust", 2), "t.tsv")
    assert caught[0].filename == __file__


def test_a_workbook_has_exact_names(solve, monkeypatch):
    names = ["=1+1", "007", "#N/A", "9223372036854775807", "José"]
    assert solve("--table t.xlsx", nx.complete_graph(names))[::2] == (0, "")
    header, *body = openpyxl.load_workbook("t.xlsx").active
    assert [cell.value for cell in header] == ["Id", "Label", "club"]
    cells = [(row[0].value, row[0].data_type, row[2].value) for row in body]
    assert cells == [(name, "s", 1) for name in names]
    monkeypatch.setattr(rows, "_EXCEL_ROWS", 3)
    assert "holds 3 rows, not 7; use .csv" in solve("--table u.xlsx")[2]
    assert not Path("u.xlsx").exists()


def test_the_plot_names_the_required_vertices_also_without_a_club(solve):
    solve("--containing a --plot c.svg")
    assert "Must contain a (ringed)." in texts()[-2] + texts()[-1]
    solve("--containing a f --plot c.svg")
    assert "Must contain a, f" in " ".join(texts())


def test_each_large_club_has_its_hub_named():
    stars = nx.disjoint_union_all([nx.star_graph(199)] * 3)
    graph = Graph.from_edges(600, stars.edges, [f"v{v}" for v in stars])
    draw_clubs(graph, [range(v, v + 200) for v in (0, 200, 400)], "").save(Path("c.svg"))
    names = [text for text in texts() if text.startswith("v")]
    assert names == ["v0", "v200", "v400"]


def test_letters_that_the_font_lacks_are_told_and_svg_keeps_them(solve):
    edges = nx.complete_graph(["東京", "José", "Жанна"])
    assert "the font lacks letters of '東京', which" in solve("--plot c.png", edges)[2]
    assert solve("--plot c.svg", edges)[2] == "" and "東京" in texts()


@pytest.mark.parametrize(
    "flag", ["--proof k", "--table t.xlsx", "--table t.csv", "--output c.gexf", "--plot c.svg"]
)
def test_a_file_that_cannot_be_written_fails_the_command_and_keeps_the_old_one(flag):
    nx.write_edgelist(nx.star_graph(500), "g.txt", data=False)
    (path := Path(flag.split()[1])).write_text("old")
    done = subprocess.run(
        [sys.executable, "-m", "wc2club", *f"solve g.txt --model robust -t 1 {flag}".split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2 and done.stdout.startswith("largest 1-robust")
    assert done.stderr.endswith(f"wc2club: error: {path}: cannot write: File too large\n")
    assert path.read_text() == "old" and {*os.listdir()} == {"g.txt", path.name}


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGTERM])
def test_a_signal_leaves_no_partial_file(number):
    code = f"""if True:
        import pathlib, signal
        from wc2club.graphs.files.output import writing
        signal.signal({number}, signal.SIG_DFL)
        with writing(pathlib.Path("k")):
            signal.raise_signal({number})
    """
    assert (subprocess.run([sys.executable, "-c", code]).returncode, os.listdir()) == (-number, [])
