"""A table of vertices, lists of them in files, and what the library does with a graph once read."""

import csv
import json
import shlex
import warnings
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from matplotlib.figure import Figure

import wc2club
from wc2club import InputError
from wc2club.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

EDGES = "source,target\nAnn Lee,Bo\nBo,Cy\nCy,Ann Lee\nCy,@di\n"
PEOPLE = pd.DataFrame(
    {"age": [31, None, 25, 40], "who": ["Bo", "Cy", "Ann Lee", "Zed"], "club": list("xyxy")}
)


@pytest.fixture(autouse=True)
def solve(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text(EDGES)
    PEOPLE.to_csv("n.csv", index=False)

    def solve(flags):
        code = main(["solve", "g.csv", "--model", "robust", "-t", "2", *shlex.split(flags)])
        return code, *capsys.readouterr()

    return solve


def workbook(name):
    with pd.ExcelWriter(name) as book:
        pd.read_csv("g.csv").to_excel(book, sheet_name="Edges", index=False)
        PEOPLE.to_excel(book, sheet_name="Nodes", index=False)


@pytest.mark.parametrize(
    ("nodes", "write"),
    [
        ("n.csv", lambda name: None),
        ("n.txt", lambda name: PEOPLE.to_csv(name, sep=";", index=False, encoding="utf-8-sig")),
        ("n.tsv.gz", lambda name: PEOPLE.to_csv(name, sep="\t", index=False)),
        ("n.parquet", PEOPLE.to_parquet),
        ("n.xlsx", workbook),
        (PEOPLE, lambda _: None),
        (PEOPLE.set_index("who"), lambda _: None),
    ],
)
def test_a_table_adds_vertices_and_attributes(nodes, write):
    write(nodes)
    graph = wc2club.read("g.csv", nodes=nodes)
    assert (list(graph.labels), graph.m) == (["Ann Lee", "Bo", "Cy", "@di", "Zed"], 4)
    assert graph.values("age") == {1: 31, 0: 25, 4: 40}
    assert graph.values("club") == {1: "x", 2: "y", 0: "x", 4: "y"}
    assert "1 added without ties: 'Zed'; 1 not in the table: '@di'" in graph.notes[-1]


@pytest.mark.parametrize(
    ("edges", "text", "labels"),
    [
        (EDGES, "Ann Lee\nZed Zorn\n", ["Ann Lee", "Bo", "Cy", "@di", "Zed Zorn"]),
        (EDGES, "person\nBo\nZed\n", ["Ann Lee", "Bo", "Cy", "@di", "Zed"]),
        ("1 2\n2 3\n", "9\n1\n2\n", [1, 2, 3, 9]),
        ("1 2\n2 3\n", "grade id\n1 1.0\n2 2.0\n3 9.0\n", [1, 2, 3, 9]),
        ("1 2\n2 3\n", "#pupil,grade\n9,1\n1,1\n2,1\n", [1, 2, 3, 9]),
    ],
)
def test_the_header_and_the_column_of_vertices_are_found(edges, text, labels):
    Path("e.txt").write_text(edges)
    Path("n.txt").write_text(text)
    assert list(wc2club.read("e.txt", nodes="n.txt").labels) == labels


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,a\nx,1\n", "no column names a vertex of the graph"),
        ("id,a\nBo,1\nBo,2\n", "rows 2 and 3 say different things about 'Bo'"),
        ("id,a\nBo,1\n,2\n", "row 3 has no vertex"),
        ("id,a\nBo,1\nCy,1,2\nZed,1\n", "row 3 has more cells"),
        ("", "empty"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(text, cause):
    Path("n.csv").write_text(text)
    with pytest.raises(InputError, match=f"n.csv: .*{cause}"):
        wc2club.read("g.csv", nodes="n.csv")


def test_the_columns_go_into_all_three_files(solve):
    files = "--table t.csv --output c.gexf --plot c.svg --color-by club --label-by age"
    assert solve(f"--nodes n.csv {files}")[0] == 0
    with open("t.csv") as file:
        rows = {row["Id"]: (row["club"], row["original_club"]) for row in csv.DictReader(file)}
    assert (rows["Bo"], rows["Zed"], rows["@di"]) == (("1", "x"), ("0", "y"), ("0", ""))
    assert dict(nx.read_gexf("c.gexf").nodes(data="age")) == {"Ann Lee": 25, "Bo": 31, "Cy": None}
    texts = {text.text for text in ElementTree.parse("c.svg").iterfind(".//{*}text")}
    assert {"x", "y", "no value", "25.0", "31.0", "Cy"} <= texts and "Bo" not in texts


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--nodes n.csv --plot c.svg --color-by agee", "did you mean 'age'"),
        ("--plot c.svg --label-by age", "--nodes"),
        ("--color-by age", "only with --plot"),
        ("--nodes n.csv --table n.csv", "input"),
        ("--containing x Bo y", "no vertex 'x' or 'y'"),
        ("--each x @y", "no vertex 'x' or '@y'"),
    ],
)
def test_bad_flags_are_refused_before_the_search(solve, flags, cause):
    code, out, err = solve(flags)
    assert (code, out) == (2, "") and cause in err


@pytest.mark.parametrize("text", ["\ufeffAnn Lee\r\n\r\nBo\r\n", "Ann Lee, Bo", "'Ann Lee' Bo\n"])
def test_a_file_lists_vertices(solve, text):
    Path("some").write_bytes(text.encode())
    assert json.loads(solve("--containing @some --json")[1])["containing"] == ["Ann Lee", "Bo"]


def test_each_goes_on_without_unknown_names_and_a_vertex_goes_before_a_file(solve):
    Path("some").write_text("x\nBo\nBo y\n")
    Path("di").write_text("Cy\n")
    code, out, err = solve("--each @some @di --json")
    assert [json.loads(line)["vertex"] for line in out.splitlines()] == ["Bo", "@di"]
    assert code == 0 and "no vertex 'x' or 'Bo y'" in err
    with pytest.raises(InputError, match="no vertex '@some'"):
        wc2club.solve("g.csv", "robust", 2, containing=["@some"])


def test_a_graph_is_read_once_and_prints_as_info_does(capsys):
    with pytest.warns(UserWarning, match="added without ties"):
        graph = wc2club.read("g.csv", nodes="n.csv")
    main(["info", "g.csv", "--nodes", "n.csv"])
    assert f"{graph}\n" == capsys.readouterr().out
    with warnings.catch_warnings(action="error"):
        clubs = wc2club.solve_disjoint(graph, "robust", 2, 2)
    with pytest.raises(InputError, match="input"):
        wc2club.write_club(graph, clubs, "g.csv")
    Path("g.csv").unlink()
    figure = wc2club.plot(graph, clubs, color_by="club")
    assert isinstance(figure, Figure) and figure.get_suptitle() == "1 disjoint 2-robust 2-club"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_two_mode_graph_says_why_it_has_no_robust_club():
    events = nx.davis_southern_women_graph()
    assert "hereditary" in wc2club.solve(events, "robust", 2).message
    assert wc2club.solve(events, "hereditary", 1).message == ""
    assert wc2club.solve(nx.cycle_graph(5), "robust", 2).message == ""
