"""--missing, --split, --where, --repeats and --mutual, against pandas and networkx."""

import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import io, sparse

from wc2club.cli import main
from wc2club.graphs.load import as_graph
from wc2club.problem import InputError

CALLS = "from,to,minutes,call type\na,b,4,work\nb,a,7,work\nb,c,30,day off\nc,d,,work\n"
MIXED = """<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/>
<edge source="a" target="b" directed="false"/></graph></graphml>"""


def pairs(graph):
    return {frozenset(graph.labels[v] for v in edge) for edge in graph.edges()}


def weights(graph):
    edges = graph.attributes.edges.items()
    return {frozenset(graph.labels[v] for v in edge): own["weight"] for edge, own in edges}


def random_flags(rng):
    flags = {
        "missing": rng.choice([None, 99, ["99.0", -1]]),
        "where": rng.choice([None, "abs(weight) >= 2", ["weight<4", "weight!=1"]]),
        "repeats": rng.choice([None, "count", "sum", "mean", "max"]),
        "mutual": rng.random() < 0.5,
        "min_weight": rng.choice([None, 2, 3.5]),
    }
    return flags | {"attributes": True}


def by_pandas(rows, missing, where, repeats, mutual, min_weight, attributes):
    """The weight of each pair that is kept."""
    if missing:
        rows = rows[~rows.weight.isin([99] if missing == 99 else [99, -1])]
    if where:
        rows = rows.query(where if isinstance(where, str) else " and ".join(where))
    rows = rows[rows.source != rows.target]
    rows = rows.assign(pair=list(map(frozenset, zip(rows.source, rows.target, strict=True))))
    groups = rows.groupby("pair", sort=False)
    merged = groups.weight.agg(repeats or "max")
    if mutual:
        merged = merged[groups.source.nunique() == 2]
    return dict(merged if min_weight is None else merged[merged >= min_weight])


def check(source, rows, flags, vertices, **more):
    graph, expected = as_graph(source, **flags, **more), by_pandas(rows, **flags)
    assert (set(graph.labels), pairs(graph)) == (set(vertices), set(expected))
    if flags["repeats"]:
        assert weights(graph) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(24))
def test_every_source_of_a_log_gives_the_same_graph(seed, tmp_path):
    rng = random.Random(seed)
    names = rng.choice([list("abcdefg"), list(range(500, 507))])
    values = [-3, -1, 1, 2, 2.5, 5, 99]
    triples = [(*rng.choices(names, k=2), rng.choice(values)) for _ in range(45)]
    rows, flags = pd.DataFrame(triples, columns=["source", "target", "weight"]), random_flags(rng)
    network = nx.from_pandas_edgelist(rows, edge_attr=True, create_using=nx.MultiDiGraph)
    rows.to_csv(tmp_path / "a.csv", index=False)
    rows.to_csv(tmp_path / "b.csv", index=False, sep=";", decimal=",")
    rows.to_parquet(tmp_path / "c.parquet")
    nx.write_edgelist(network, tmp_path / "d.txt")
    nx.write_graphml(network, tmp_path / "e.graphml")
    nx.write_gml(network, tmp_path / "f.gml")
    nx.write_pajek(nx.relabel_nodes(network, str), tmp_path / "g.net")
    if seed < 3:
        rows.to_excel(tmp_path / "h.xlsx", index=False)
    for source in (rows, triples, network, *tmp_path.iterdir()):
        check(source, rows, flags, network)


@pytest.mark.parametrize("seed", range(16))
def test_every_source_of_a_matrix_gives_the_same_graph(seed, tmp_path):
    rng, names = random.Random(seed), range(1, 8)
    cells = np.array([rng.choices([0, 0, -3, -1, 1, 2.5, 5, 99], k=7) for _ in names])
    if seed % 2:
        cells = np.triu(cells) + np.triu(cells, 1).T
    frame, flags = pd.DataFrame(cells, names, names), random_flags(rng)
    rows = frame.stack().rename_axis(["source", "target"]).reset_index(name="weight")
    frame.to_csv(tmp_path / "a.csv")
    io.mmwrite(tmp_path / "b.mtx", sparse.coo_array(cells))
    for source in (frame, *tmp_path.iterdir()):
        check(source, rows[rows.weight != 0], flags, names)


@pytest.mark.parametrize("mutual", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_a_survey_in_columns_or_in_lists(seed, mutual, tmp_path):
    rng, ids = random.Random(seed), range(101, 111)
    picks = [rng.choices([*ids, 0, 999, None, None], k=4) for _ in ids[1:]] + [[None] * 4]
    wide = pd.DataFrame(picks, columns=list("abcd")).assign(id=ids, absent=0)
    lists = [" ; ".join("" if v is None else str(v) for v in row).strip("; ") for row in picks]
    long = pd.DataFrame({"id": ids, "friends": lists, "absent": 0})
    network = nx.DiGraph((u, v) for u, row in zip(ids, picks, strict=True) for v in row if v in ids)
    expected = {frozenset(e) for e in network.to_undirected(mutual).edges if e[0] != e[1]}
    for frame, how in (wide, {"columns": "id,a,b,c,d"}), (long, {"columns": "1,2", "split": ";"}):
        frame.to_csv(path := tmp_path / "survey.csv", index=False)
        for source in (frame, path):
            graph = as_graph(source, **how, missing=[0, "999"], mutual=mutual, where="absent=0")
            assert (sorted(graph.labels), pairs(graph)) == (list(ids), expected)


@pytest.mark.parametrize(
    ("text", "flags", "n", "expected"),
    [
        (CALLS, {"where": "call type = work"}, 4, "a-b c-d"),
        (CALLS, {"where": "'Call Type'=='day off'"}, 4, "b-c"),
        (CALLS, {"where": ["minutes>=5e0", "from!=a"], "mutual": True}, 4, ""),
        (CALLS, {"where": 'minutes=""'}, 4, "c-d"),
        (CALLS, {"missing": 30}, 4, "a-b c-d"),
        (CALLS, {"repeats": "sum", "min_weight": 11}, 4, "a-b b-c"),
        ("from,to,w\na,b,0.7\nb,a,0.1\n", {"repeats": "sum", "min_weight": 0.8}, 2, "a-b"),
        ("from;to;p\na;b;0,04\nb;c;0,125\n", {"where": "p<0,05"}, 3, "a-b"),
        ("from,to,zip\na,b,007\nb,c,7\nc,d,7a\n", {"where": 'zip="007"'}, 4, "a-b"),
        ("from,to,zip\na,b,007\nb,c,7.0\nc,d,7a\n", {"where": "zip=7"}, 4, "a-b b-c"),
        (f"from,to,t\na,b,{2**60}\nb,c,{2**60 + 1}\n", {"where": f"t>{2**60}"}, 3, "b-c"),
        ("from,to,t\na,b,2024-01-31T09:00\nb,c,2024-02-01\n", {"where": "t<=2024-01-31"}, 3, "a-b"),
        ("from,to,w\na,b,?\nb,c,2\n", {"where": "w>1", "missing": "?"}, 3, "b-c"),
        ("1 2 5\n2 3 1\n3 4 9\n1 4 2\n", {"where": "3>=5"}, 4, "1-2 3-4"),
        ("a,b,1\na,c,0\na,d,0\nb,c,1\nb,d,0\nc,d,1\n", {"missing": 0}, 4, "a-b b-c c-d"),
        ("from,to\n1,2\n2,999\n999,3\n", {"missing": 999}, 3, "1-2"),
        (",a,b,c\na,0,1,?\nb,1,0,1\nc,?,1,0\n", {"missing": "?"}, 3, "a-b b-c"),
        ("from,to\nAl,Bo; Cy;\nBo,Al\nDi,\nEd,NA\n", {"split": ";"}, 5, "Al-Bo Al-Cy"),
        ("Al,Bo;Cy\nBo,Al;Cy\n", {"split": ";", "columns": "1,2"}, 3, "Al-Bo Al-Cy Bo-Cy"),
        ('from,to\n1,"1,2"\n2,2\n', {"split": ",", "two_mode": True}, 4, "L1-R1 L1-R2 L2-R2"),
        ("1 2 3\n2 1\n4\n", {"format": "adjlist", "mutual": True}, 4, "1-2"),
        ("a pp b c\nc pd d\ne\n", {"format": "sif", "where": "interaction=pp"}, 5, "a-b a-c"),
        ("6 6\n1 2\n2 1\n2 3\n3 4\n4 5\n1 5\n", {"mutual": True}, 6, "1-2"),
    ],
)
def test_small_tables(text, flags, n, expected, read, edges):
    graph = read(text, **flags)
    assert (graph.n, edges(graph)) == (n, expected)


@pytest.mark.parametrize(
    ("text", "flags", "note"),
    [
        (CALLS, {"where": "call type=work"}, "kept 3 of 4 rows"),
        (CALLS, {"where": "call type=wrok"}, "did you mean 'work'"),
        (CALLS, {"where": "minutes>5"}, "left out 1 row without a value"),
        (CALLS, {"repeats": "max"}, "left out 1 tie without a weight"),
        (CALLS, {"mutual": True}, "kept 1 of 3 pairs"),
        (CALLS, {"missing": 99}, "--missing matched nothing"),
        (",a,b,c\na,1,0,.5\nb,0,1,.01\nc,.5,.01,1\n", {"where": "weight<.05"}, "0 is no tie"),
    ],
)
def test_notes(text, flags, note, read):
    assert note in "\n".join(read(text, **flags).notes)


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (CALLS, {"where": "minuts>5"}, "did you mean 'minutes'"),
        (CALLS, {"where": "call type>5"}, "line 2: 'work' is not a number"),
        (CALLS, {"where": "minutes>long"}, "needs a number"),
        (CALLS, {"where": "minutes>1,000"}, "decimals or thousands"),
        (CALLS, {"where": "minutes=>5"}, "takes a column"),
        (CALLS, {"where": "minutes>5 and from=a"}, "repeat --where"),
        (CALLS, {"where": "len(to)>0"}, "finds no column"),
        (CALLS, {"where": "count>1", "repeats": "count"}, "--min-weight tests the result"),
        (CALLS, {"repeats": "sum", "weight": "call type"}, "line 2: the weight 'work'"),
        (CALLS, {"repeats": "summ"}, "did you mean 'sum'"),
        (CALLS, {"mutual": True, "two_mode": True}, "no tie is --mutual"),
        ("from;to;w\na;b;1,200\nb;a;3\n", {"repeats": "sum"}, "decimals or thousands"),
        (CALLS + "a,d,work\n", {"where": "call type=work"}, "line 6: the row has 3 cells"),
        ("t,from,to\n1400000000,a,b\n1400000020,a,b\n", {"repeats": "sum"}, "like a time"),
        ("from,to\na,b\n", {"repeats": "sum"}, "--repeats sum needs weights"),
        ("from,to\na,b\nb,c,d\n", {"split": ",", "columns": "1,2"}, "line 3.*quote the lists"),
        ("from,to\na,b\n,c\n", {"split": ";"}, "line 3: an edge needs two"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", {"split": ";"}, "--split applies"),
        ("p edge 2 1\ne 1 2\n", {"mutual": True}, "not to an undirected graph"),
        ("p edge 2 1\ne 1 2\n", {"missing": 0}, "--missing needs weights"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", {"mutual": True}, "undirected edges"),
        (MIXED, {"mutual": True}, "undirected edges"),
        ("2 1\n2\n1\n", {"format": "metis", "repeats": "count"}, "both ends"),
        ("A_\n", {"format": "graph6", "where": "a=b"}, "--where applies"),
    ],
)
def test_refusals(text, flags, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text, **flags)


@pytest.mark.parametrize("flags", [{"where": "weight>=0.7"}, {"min_weight": 0.7}])
def test_a_float32_is_the_number_that_it_shows(flags):
    matrix = np.float32([[0, 0.7, 0, 0], [0.7, 0, 0, 0], [0, 0, 0, 0.2], [0, 0, 0.2, 0]])
    rows = pd.DataFrame({"source": [0, 2], "target": [1, 3], "weight": np.float32([0.7, 0.2])})
    for source in (matrix, pd.DataFrame(matrix), rows):
        assert pairs(as_graph(source, **flags)) == {frozenset([0, 1])}


def test_a_cell_of_a_data_frame_may_hold_a_list(edges):
    frame = pd.DataFrame({"id": [1, 2, 4], "friends": [[2, 3], np.array([1]), []]})
    graph = as_graph(frame, split=";")
    assert (graph.labels, edges(graph)) == ([1, 2, 3, 4], "1-2 1-3")


def test_the_command_writes_the_merged_weight(tmp_path):
    (tmp_path / "calls.csv").write_text(CALLS)
    flags = ["--where", "call type=work", "--repeats", "sum", "--weight", "minutes"]
    words = [str(tmp_path / "calls.csv"), "--model", "robust", "-t", "1", *flags]
    assert main(["solve", *words, "--output", str(output := tmp_path / "club.graphml")]) == 0
    assert list(nx.read_graphml(output).edges(data="weight")) == [("a", "b", 11)]


@pytest.mark.parametrize("flags", [["--w", "weight", "--mi", "3"], ["--m", "3"]])
def test_new_flags_take_no_abbreviation_from_released_ones(flags, capsys):
    assert main(["info", "karate", *flags]) == 0
    assert "weigh at least 3" in capsys.readouterr().err
