"""What the user says about a table is obeyed, or refused with the cause."""

import csv
import io
import json
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from wc2club import InputError
from wc2club.cli import main
from wc2club.graphs.files import unpack
from wc2club.graphs.load import as_graph

SAMPLES = Path(__file__).with_name("told")
CASES = [
    {**case, "path": folder / case["file"]}
    for folder in (SAMPLES, SAMPLES.with_name("exports"))
    for case in csv.DictReader((folder / "expected.csv").read_text().splitlines())
]
LONG = 2**62 + 1


def parquet(**columns):
    data = io.BytesIO()
    pq.write_table(pa.table(columns), data)
    return data.getvalue()


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case['flags']}")
def test_samples(case, capsys):
    code = main(["info", str(case["path"]), "--json", *case["flags"].split()])
    out, err = capsys.readouterr()
    assert case["must_mention"] in err
    if code:
        assert (code, case["may_refuse"]) == (2, "yes")
    else:
        assert [json.loads(out)[key] for key in "nm"] == [int(case[key]) for key in "nm"]


@pytest.mark.parametrize("two_mode", [False, True])
@pytest.mark.parametrize("nominees", ["b", "bc"])
@pytest.mark.parametrize("seed", range(6))
def test_every_kind_of_table_gives_the_rows_that_pass(seed, nominees, two_mode, read):
    rng, prefix = random.Random(seed), "v" * (seed % 2)
    rows = [[f"{prefix}{rng.randrange(9)}" for _ in "abc"] for _ in range(25)]
    frame = pd.DataFrame(rows, columns=[*"abc"]).assign(w=[rng.randint(-4, 4) / 2 for _ in rows])
    left, right = ("L", "R") if two_mode else ("", "")
    ends = [
        (left + r["a"], right + r[k], r["w"]) for r in frame.to_dict("records") for k in nominees
    ]
    options = {"columns": ["a", *nominees], "weight": "w", "min_weight": 0.5, "two_mode": two_mode}
    for graph in (
        as_graph(frame, **options),
        as_graph(pa.table(frame), **options),
        read(frame.to_csv(), **options),
        read(frame.to_csv(sep=";", decimal=",", index=False), **options),
        read(frame.to_parquet(), **options),
    ):
        labels = list(map(str, graph.labels))
        assert sorted(labels) == sorted({end for *pair, _ in ends for end in pair})
        found = {frozenset((labels[u], labels[v])) for u, v in graph.edges()}
        assert found == {frozenset((u, v)) for u, v, w in ends if w >= 0.5 and u != v}


@pytest.mark.parametrize(
    ("text", "options", "n", "expected"),
    [
        ("a b 2\nb c 1\n", {"min_weight": 2}, 3, "a-b"),
        ("a b 1 9\nb c 2 1\n", {"min_weight": 2, "weight": 4}, 3, "a-b"),
        ("4 4\n1 2 5\n1 3 1\n2 3 1\n3 4 1\n", {"min_weight": 2}, 4, "1-2"),
        ("% sym\n1 2 5 100\n2 3 1 200\n", {"min_weight": 2}, 3, "1-2"),
        ("a b {'weight': 2}\nb c {'weight': 1}\n", {"min_weight": 2}, 3, "a-b"),
        ("a b {'x': 1, 'y': 2}\nb c {'x': 2}\n", {"min_weight": 2, "weight": "y"}, 3, "a-b"),
        ("from,to,tie\na,b,TRUE\nb,c,FALSE\nc,d,NA\nd,e,\n", {"min_weight": 1}, 5, "a-b"),
        ("r,who,whom\n0.9,a,b\n0.1,b,c\n", {"min_weight": 0.5, "weight": "r"}, 3, "a-b"),
        ("name,interaction,w\na (pp) b,pp,2\nb (pp) c,pp,1\n", {"min_weight": 2}, 3, "a-b"),
        ("1 1\n1 2\n", {"two_mode": True}, 3, "L1-R1 L1-R2"),
        ("source,target\n1,7\n1,8\nNA,9\n2,7\n", {"two_mode": True}, 4, "1-7 1-8 2-7"),
        ("1 1 2\n2\n", {"two_mode": True, "format": "adjlist"}, 4, "L1-R1 L1-R2"),
        ("1 0 1\n0 1 0\n", {"two_mode": True, "format": "matrix"}, 5, "L1-R1 L1-R3 L2-R2"),
        (",1,2\n1,0,3\n2,1,0\n", {"two_mode": True, "min_weight": 2}, 4, "L1-R2"),
        ("id,x,y\n7,1,0\n8,0,1\n9,0,0\n", {"two_mode": True, "format": "matrix"}, 5, "7-x 8-y"),
        ("id,f,g\n1,2.0,\n2,3.0,1.0\n4,,\n", {"columns": "id,f,g"}, 4, "1-2 2-3"),
        ("id,f,g\na,NA,b\nc,NA,NA\n", {"columns": "id,f,g"}, 3, "a-b"),
        ('x,y,z\na,b,"12" disk\nb,c,d,e\n,,sum\n', {"columns": "x,y"}, 3, "a-b b-c"),
        ("1,2,a|b\n2,3,c;d|e\n", {"columns": "1,2"}, 3, "1-2 2-3"),
        ("tag,x,y\n#red,1,2\n#tan,2,3\n", {"columns": "x,y"}, 3, "1-2 2-3"),
        ("a,b,1\nb,c,1\nc,d", {"columns": "1,2"}, 4, "a-b b-c c-d"),
        ('"from","to"\n"a","b"\n"b",NA\nNA,NA\n', {}, 2, "a-b"),
        (parquet(x=["a", "b"], y=["b", "c"], z=["\0", None]), {"columns": "x,y"}, 3, "a-b b-c"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_options_are_obeyed(text, options, n, expected, read, edges):
    graph = read(text, **options)
    assert (graph.n, edges(graph)) == (n, expected)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("a b\nb c\n", {"min_weight": 1}, "the edges have none"),
        ("from,to,x,y\na,b,1,2\n", {"min_weight": 1}, "any of 'x', 'y'; say which with --weight"),
        ("from,to,score\na,b,1\n", {"min_weight": 1, "weight": "scor"}, "did you mean 'score'"),
        ("from,to,x\na,b,1\nb,c,high\n", {"min_weight": 1}, "line 3: the weight 'high'"),
        ("from;to;x\na;b;1,200\nb;c;7\n", {"min_weight": 5}, "decimals or thousands"),
        ("from,to,x\n1,2,1\n", {"min_weight": 1, "weight": "to"}, "also holds ends"),
        ("a b 1\n", {"weight": 3}, "pass that too"),
        ("a b 1\n", {"min_weight": float("nan")}, "finite number"),
        ("a b 1\n", {"sheet": "x"}, "applies to an Excel workbook"),
        ("a pp b\n", {"min_weight": 1, "format": "sif"}, "not to the format sif"),
        ("p edge 2 1\ne 1 2\n", {"two_mode": True}, "not to the format dimacs"),
        ("id,f,g\n1,2,3\n2,3\n3,1\n", {"format": "adjlist"}, "is a header"),
        ('z,x,y\n"a, b" c,d,e\n', {"columns": "x,y"}, "line 2: a quotation mark is stray"),
        ("id,f,g\n1,2,3\n2,3,\nTotal,5,3\n", {"columns": "id,f,g"}, "a summary row"),
        ("from,to\n1.23457E+18,5\n5,6\n", {}, "has lost digits"),
        ((SAMPLES / "two_sheets.xlsx").read_bytes(), {}, "say which with --sheet"),
        ((SAMPLES / "two_sheets.xlsx").read_bytes(), {"sheet": "Autum"}, "mean 'Autumn'"),
        ((SAMPLES / "gene_disease.tsv").read_bytes(), {}, "--columns A,B.*4 'diseaseId'"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_cannot_be_obeyed_is_refused(text, options, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


def test_objects_take_a_threshold(edges):
    triples = [(0, 1, 0.9), (1, 2, 0.1), (2, 3, 0.2)]
    network = nx.Graph((u, v, {"weight": w}) for u, v, w in triples)
    for source in (
        triples,
        np.array(triples),
        network.edges(data=True),
        nx.to_pandas_edgelist(network),
        nx.to_pandas_adjacency(network),
        nx.to_numpy_array(network),
    ):
        graph = as_graph(source, min_weight=0.5)
        assert (graph.n, edges(graph)) == (4, "0-1")
    with pytest.raises(InputError, match="needs weights"):
        as_graph([(1, 2)], min_weight=1)


def test_objects_take_two_modes_and_nominations(edges):
    for source in ([(1, 1), (1, 2)], np.array([(1, 1), (1, 2)])):
        assert edges(as_graph(source, two_mode=True)) == "L1-R1 L1-R2"
    visits = pd.crosstab(pd.Series([1, 1]), pd.Series([1, 2]))
    assert edges(as_graph(visits, format="matrix", two_mode=True)) == "L1-R1 L1-R2"
    graph = as_graph(pd.read_csv(SAMPLES / "nominations.csv"), columns=(1, 2, 3, 4))
    assert (graph.labels, graph.m) == ([1, 2, 3, 4, 5, 6], 9)


def test_a_complete_graph_names_the_threshold(read):
    frame = pd.read_csv(SAMPLES / "correlations.csv", index_col=0)
    for graph in (
        as_graph(frame),
        as_graph(pd.read_csv(SAMPLES / "all_pairs_tie.csv"), columns="ego,alter"),
        as_graph(nx.from_pandas_adjacency(frame)),
        read("from,to,w\n1,1,0\n1,2,1\n2,1,1\n2,2,0\n", two_mode=True),
    ):
        assert "--min-weight" in graph.notes[-1]
    assert not as_graph(nx.complete_graph(4)).notes


def test_nominations_without_their_columns_get_a_note(read):
    text = "name,friend1,friend2\nAnn,Bo,Cy\nBo,Ann,Di\nCy,Di,Ann\nDi,Bo,Cy\n"
    assert "--columns A,B,C" in read(text).notes[-1]


def test_long_ids_stay_exact(read):
    ids = {"from": np.array([LONG, LONG + 1]), "to": np.array([LONG + 2, 2**63], dtype=np.uint64)}
    expected = sorted(map(str, [LONG, LONG + 1, LONG + 2, 2**63]))
    for graph in (as_graph(pd.DataFrame(ids)), as_graph(pa.table(ids)), read(parquet(**ids))):
        assert sorted(map(str, graph.labels)) == expected
    with pytest.raises(InputError, match="too large for a float"):
        as_graph(pd.DataFrame(ids).astype(float))


def test_a_parquet_file_of_too_many_rows_is_refused_unread(read, monkeypatch):
    monkeypatch.setattr(unpack, "FREE_BYTES", 0)
    monkeypatch.setattr(pq.ParquetFile, "iter_batches", None)
    with pytest.raises(InputError, match="its 500,000 rows take more than"):
        read(parquet(source=np.zeros(500_000, int), target=np.ones(500_000, int)))


def test_the_other_columns_are_attributes(read):
    text = "from,to,w,code,ok\n1,1,1,007,true\n1,1,2.5,8,false\n1,2,3,,true\n"
    graph = read(text, attributes=True, two_mode=True, weight="w", min_weight=2)
    assert dict(graph.attributes.edges) == {
        (0, 1): {"w": 2.5, "code": 8, "ok": False},
        (0, 2): {"w": 3.0, "ok": True},
    }
    assert read(text, attributes=True, two_mode=True).attributes.edges[0, 1]["code"] == "007"
    assert read("a pp b\n", "g.sif", attributes=True).attributes.edges[0, 1] == {
        "interaction": "pp"
    }
    survey = read("id,f,g,age\na,b,,31\n", columns="id,f,g", attributes=True)
    assert dict(survey.attributes.vertices) == {0: {"age": 31}}
    frame = pd.DataFrame({"from": ["a"], "to": ["b"], "year": [2001]})
    assert as_graph(frame, attributes=True).attributes.edges == {(0, 1): {"year": 2001}}
