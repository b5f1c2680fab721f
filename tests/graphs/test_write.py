"""Written graphs read back the same, here and in other libraries."""

import csv
from dataclasses import replace

import networkx as nx
import pytest
import scipy.io

from wc2club import InputError
from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.formats.write import NUMBERED_FORMATS, WRITE_FORMATS, write_graph
from wc2club.graphs.graph import Attributes, Graph

NAMES = ["007", '#a "b" & <c>', "Zoë, 東京", "NA"]
GRAPH = Graph.from_edges(5, [(0, 1), (0, 2), (1, 2), (2, 3)], [*NAMES, "alone"])

MARKUP = ["gml", "graphml", "gexf"]


def with_networkx(path):
    format = path.suffix[1:].lower()
    if format == "gml":
        return nx.parse_gml(path.read_text(encoding="utf-8"))
    return getattr(nx, f"read_{format}")(path)


def path_with(vertices=(), edges=(), ids=None):
    """The path a, b, c with these attributes."""
    attributes = Attributes(
        ids, dict(enumerate(vertices)), dict(zip([(0, 1), (1, 2)], edges, strict=False))
    )
    return replace(Graph.from_edges(3, [(0, 1), (1, 2)], "abc"), attributes=attributes)


@pytest.mark.parametrize("format", WRITE_FORMATS)
def test_round_trip(format, tmp_path):
    write_graph(GRAPH, tmp_path / "out", format)
    graph = read_graph(tmp_path / "out")
    labels = range(1, 6) if format in NUMBERED_FORMATS else GRAPH.labels
    n = 4 if format in ("edgelist", "csv", "tsv") else 5
    assert (list(graph.labels), list(graph.edges())) == (list(labels[:n]), list(GRAPH.edges()))


@pytest.mark.parametrize("format", MARKUP)
def test_networkx_reads_the_labels(format, tmp_path):
    write_graph(GRAPH, tmp_path / f"club.{format.upper()}")
    graph = with_networkx(tmp_path / f"club.{format.upper()}")
    assert (list(graph), graph.number_of_edges()) == (GRAPH.labels, 4)


def test_scipy_reads_the_matrix(tmp_path):
    write_graph(GRAPH, tmp_path / "g.mtx")
    assert scipy.io.mmread(tmp_path / "g.mtx").toarray().sum(axis=0).tolist() == [2, 2, 3, 1, 0]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "club.gml"
    path.write_text("old")
    with pytest.raises(InputError, match="2 vertices would be written as '1'"):
        write_graph(Graph.from_edges(2, [], [1, "1"]), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"end it in .*\.graphml"):
        write_graph(GRAPH, tmp_path / "club.doc")


@pytest.mark.parametrize("format", MARKUP)
def test_attributes_keep_their_types(format, tmp_path):
    path = tmp_path / f"g.{format}"
    data = {"type": 'a "b"\n&amp; é', "start": 2**60 + 1, "end": 1e-07, "far": -float("inf")}
    data["ok"] = True
    graph = path_with([data, {"end": float("nan")}], [data | {"weight": 0.5, "label": "x"}])
    assert write_graph(graph, path) == []
    written = with_networkx(path)
    for found in (written.nodes["a"], written.edges["a", "b"]):
        assert {key: found[key] for key in data} == data
        truth = int if format == "gml" else bool
        assert [type(found[key]) for key in data] == [str, int, float, float, truth]
    assert written.edges["a", "b"].items() >= {"weight": 0.5, "label": "x"}.items()
    assert not data.keys() & {*written.nodes["b"], *written.edges["b", "c"]}


@pytest.mark.parametrize("format", MARKUP)
def test_a_mixed_attribute_takes_a_type_that_holds_all_its_values(format, tmp_path):
    rows = [{"p": 1, "q": 1, "r": 2**60 + 1}, {"p": 2.5, "q": "x", "r": 0.5}]
    write_graph(path_with(rows), tmp_path / f"g.{format}")
    found = with_networkx(tmp_path / f"g.{format}").nodes["a"]
    assert [repr(found[key]) for key in "pqr"] == ["1.0", "'1'", f"'{2**60 + 1}'"]


@pytest.mark.parametrize("format", MARKUP)
def test_an_attribute_named_like_one_of_ours_is_renamed_with_a_note(format, tmp_path):
    rows = [{"club": "chess", "original_club": "go", "label": name} for name in "abc"]
    graph = path_with(rows, [{"id": 7, "weight": "heavy"}], ids=["n0", "n1", "n2"])
    notes = write_graph(graph, tmp_path / f"g.{format}", attributes={"club": [1, 1, 2]})
    written = with_networkx(tmp_path / f"g.{format}")
    kept = {"club": 1, "original_club": "go", "original_original_club": "chess"}
    assert written.nodes["a"].items() >= (kept | {"original_id": "n0"}).items()
    assert written.edges["a", "b"].items() >= {"original_id": 7, "original_weight": "heavy"}.items()
    assert [note.split("'")[2] for note in notes] == ["club", "id", "weight"]


def test_gml_is_undirected_and_readable_without_entities(tmp_path):
    names = [*map(str, range(300)), "José & Zoë"]
    graph = Graph.from_edges(301, [(0, 300)], names)
    write_graph(graph, tmp_path / "g.gml", attributes={"club": [1] * 301})
    data = (tmp_path / "g.gml").read_bytes()
    assert b"\n  directed 0\n" in data and 'label "José & Zoë"'.encode() in data
    assert not data[:4000].isascii()  # from which Gephi tells the encoding
    assert read_graph(tmp_path / "g.gml").labels == names


def test_gml_gets_keys_that_it_allows(tmp_path):
    notes = write_graph(path_with([{"first name": "x", "2020": 1}]), tmp_path / "g.gml")
    assert with_networkx(tmp_path / "g.gml").nodes["a"] == {"first_name": "x", "original_2020": 1}
    assert len(notes) == 2


def test_an_edge_table_keeps_the_edges_attributes_and_tells_what_it_cannot(tmp_path):
    edges = [{"Type": "Undirected", "w": -1.5, "=k": "=A1"}, {"Type": "Undirected"}]
    graph = path_with([{"age": 3}], edges)
    lost, changed = write_graph(graph, tmp_path / "g.csv")
    assert list(csv.reader((tmp_path / "g.csv").read_text().splitlines())) == [
        ["Source", "Target", "Type", "w", "'=k"],
        ["a", "b", "Undirected", "-1.5", "'=A1"],
        ["b", "c", "Undirected", "", ""],
    ]
    assert "no room for 'age';" in lost and "'=k' and 1 more" in changed
    assert list(read_graph(tmp_path / "g.csv").edges()) == [(0, 1), (1, 2)]
    assert "'age', 'Type', 'w'" in write_graph(graph, tmp_path / "g.mtx")[0]


@pytest.mark.parametrize(("format", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_only_formulas_get_an_apostrophe_and_they_read_back(format, delimiter, tmp_path):
    changed = ["=1+1", "'=1+1", "+A1", "-2+3", "@SUM(A1)", "-cmd|' /C calc'!A0"]
    same = ["-5", "+4915112345", "-1.5e-3", "@ann_b", "@ann@example.social", "a=b", "'t Hooft"]
    names, path = changed + same, tmp_path / f"g.{format}"
    star = Graph.from_edges(len(names) + 1, [(0, v + 1) for v in range(len(names))], ["x", *names])
    (note,) = write_graph(star, path)
    rows = csv.DictReader(path.read_text().splitlines(), delimiter=delimiter)
    assert [row["Target"] for row in rows] == [f"'{name}" for name in changed] + same
    assert "'=1+1' and 5 more" in note
    assert read_graph(path).labels == star.labels


def test_the_apostrophes_of_other_files_stay(tmp_path):
    (tmp_path / "g.csv").write_text("Source,Target\n'=a,b\nb,c\n")
    assert read_graph(tmp_path / "g.csv").labels == ["'=a", "b", "c"]


@pytest.mark.parametrize("format", [*MARKUP, "csv"])
@pytest.mark.parametrize("key", ["weight", "Weight", "value"])
@pytest.mark.parametrize("weight", [0, 1e-50, -0.5])
def test_no_weight_makes_gephi_drop_an_edge(format, key, weight, tmp_path):
    graph = Graph.from_edges(3, [(0, 1), (1, 2)], "abc")
    graph = replace(graph, attributes=Attributes(edges={(0, 1): {key: weight}, (1, 2): {key: 2}}))
    notes = write_graph(graph, path := tmp_path / f"g.{format}")
    is_renamed = weight >= 0 and (key != "value" or format == "gml")
    written = read_graph(path, attributes=True).attributes.edges[0, 1]
    assert written[f"original_{key}" if is_renamed else key] == weight
    assert (key not in written) == is_renamed == ("Gephi" in "".join(notes))
