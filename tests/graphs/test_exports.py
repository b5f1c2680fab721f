"""Other programs' exports give the right graph, or a refusal whose advice gives it."""

import csv
import json
import random
import re
import shlex
from pathlib import Path

import networkx as nx
import pytest

from wc2club import InputError
from wc2club.cli import main

SAMPLES = Path(__file__).with_name("misread")
CASES = list(csv.DictReader((SAMPLES / "expected.csv").read_text().splitlines()))


def advice(error):
    """The flags that a refusal offers, as keywords."""
    found = re.findall(r"--(format|columns) ('[^']*'|[^\s;]+)", str(error).partition("\n")[0])
    return [{flag: shlex.split(value)[0]} for flag, value in found if value != "A,B"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_samples_are_read_rightly_or_refused(case, read):
    data, name = (SAMPLES / case["file"]).read_bytes(), case["file"]
    try:
        graphs = [read(data, name)]
    except InputError as error:
        assert case["may_refuse"] == "yes"
        graphs = [read(data, name, **flags) for flags in advice(error)]
    assert {(graph.n, graph.m) for graph in graphs} <= {(int(case["n"]), int(case["m"]))}


def export(head, row, n, names):
    """A table of a random graph, and its edges in the form of the `edges` fixture."""
    rng = random.Random(n)
    pairs = [(names(u), names(v)) for u, v in nx.gnm_random_graph(n, 2 * n, seed=n).edges]
    rows = (
        row.format(
            u=u, v=v, i=i + 1, t=31220 + i // 3 * 20, w=rng.randint(1, 5), c=rng.choice("AB")
        )
        for i, (u, v) in enumerate(pairs)
    )
    expected = " ".join(sorted("-".join(sorted(pair)) for pair in pairs))
    return head + "".join(f"{line}\n" for line in rows), expected


NAMES = {"numbers": lambda v: str(1400 + 7 * v), "words": lambda v: f"{'QRS'[v % 3]}x{v}"}
READ = {
    "BioGRID": (
        "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\t"
        "Organism Interactor A\tOrganism Interactor B\tQualifications\n",
        '{i}\t{u}\t{v}\t9606\t9606\t"in part; a|b',
    ),
    "STRING": ("protein1 protein2 combined_score\n", "{u} {v} 15{w}"),
    "STRING's site": ("#node1\tnode2\tnode1_string_id\tnode2_string_id\n", "{u}\t{v}\te{u}\te{v}"),
    "Gephi": ("Source,Target,Type,Id,Label,timeset,Weight\n", "{u},{v},Undirected,{i},,,{w}"),
    "Cytoscape": ('"SUID","interaction","name"\n', '"{i}","p{c}","{u} (p{c}) {v}"'),
    "contacts with a comment": ("# t i j\n", "{t} {u} {v}"),
    "a sentence above": ("# edges from to\n", "{u} {v} {w}"),
    "write.table": ('"Gene.A" "Gene.B" "seen"\n', '"{i}" "{u}" "{v}" TRUE'),
    "write.table without quotes": ("from\tto\n", "{i}\t{u}\t{v}"),
    "write.csv": ('"","V1","V2","V3"\n', '"{i}","{u}","{v}",{w}'),
    "weights and times": ("", "{u} {v} {w} {t}"),
}
REFUSED = {
    "SocioPatterns": ("", "{t}\t{u}\t{v}\t3{c}\t3{c}"),
    "a weight first": ("", "{w} {u} {v}"),
    "row numbers": ("", '"{i}" "{u}" "{v}"'),
    "a date first": ("", "2024-05-0{w},{u},{v}"),
    "SIF under another name": ("", "{u} p{c} {v}"),
    "an unknown header": ("When,Caller,Callee\n", "{t},{u},{v}"),
}


@pytest.mark.parametrize("n", [7, 3000])
@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("kind", READ)
def test_these_exports_are_read(kind, names, n, read, edges):
    text, expected = export(*READ[kind], n, NAMES[names])
    assert edges(read(text)) == expected


@pytest.mark.parametrize("n", [7, 3000])
@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("kind", REFUSED)
def test_these_are_refused_with_their_first_rows_and_the_columns(kind, names, n, read, edges):
    text, expected = export(*REFUSED[kind], n, NAMES[names])
    with pytest.raises(InputError) as refusal:
        read(text)
    assert "    2 | " + text.splitlines()[1].replace("\t", "  ") in str(refusal.value)
    [flags] = advice(refusal.value)
    assert edges(read(text, **flags)) == expected


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("a pp b c\nb pp c\nc pp d\nd pp e\n", {"format": "sif"}),
        ("a b c\nb c\nc d\nd e\ne\n", {"format": "adjlist"}),
        ("Who,Whom\na,b\na,c\nb,c\nc,d\nd,e\n", {"columns": "Who,Whom"}),
    ],
)
def test_the_first_advice_settles_the_table(text, flags, read, edges):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert advice(refusal.value)[0] == flags
    assert edges(read(text, **flags)) == "a-b a-c b-c c-d d-e"


@pytest.mark.parametrize(
    "text",
    [
        "Id,Name,Group\n1,Ann,x\n2,Bo,x\n3,Cy,y\n",
        ",target,weight\n0,a,1\n1,b,1\n2,a,1\n3,a,1\n",
        "drugA targets p\ndrugA targets q\ndrugB targets q\n",
        "site,oak,elm,ash\nn,1,0,3\ne,0,7,2\ns,4,0,0\nw,3,5,0\nm,0,2,6\n",
        "Var1,Var2,Freq\n"
        + "".join(f"{u},{v},{(u + v) % 2}\n" for u in range(5) for v in range(5)),
        "".join(",".join(str((u * v + u) % 7) for v in range(2, 9)) + "\n" for u in range(90)),
    ],
)
def test_tables_of_other_things_are_refused(text, read):
    with pytest.raises(InputError):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        '"","Ann.Lee","X2nd","Cy"\n"Ann Lee",NA,1,0\n"2nd",1,NA,2.5\n"Cy",0,2.5,NA\n',
        '"Ann Lee" "2nd" "Cy"\n"1" FALSE TRUE FALSE\n"2" TRUE FALSE TRUE\n"3" FALSE TRUE FALSE\n',
        ",Cy,Ann Lee,2nd\nAnn Lee,0,0,1\n2nd,1,1,0\nCy,0,0,1\n",
    ],
)
def test_a_matrix_keeps_its_names(text, read, edges):
    assert edges(read(text)) == "2nd-Ann Lee 2nd-Cy"


@pytest.mark.parametrize("text", ['"from","to"\n"1","2"\n"3",NA\n"2","NA"\n', "1 2\nNA 3\n2 4\n"])
def test_a_row_with_a_missing_end_is_left_out_and_told(text, read):
    graph = read(text)
    assert (graph.n, graph.m) == (3, 2)
    assert "1 of 3 rows were left out" in graph.notes[0]


def test_a_complete_pair_of_columns_goes_before_one_with_gaps(read, edges):
    graph = read(
        "#No\tGene A\tGene B\tKey A\tKey B\n1\t7\t-\t70\t80\n2\t9\t7\t90\t70\n3\t-\t5\t60\t50\n"
    )
    assert (edges(graph), graph.columns) == ("50-60 70-80 70-90", ("Key A", "Key B"))


@pytest.mark.parametrize("columns", ["who,whom", "WHOM, 3", (3, "whom"), [3, 4]])
def test_columns_go_by_name_or_number(columns, read, edges):
    assert edges(read("Calls\n,time,who,whom\n,5,a,b\n,6,b,c\n", columns=columns)) == "a-b b-c"


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("who,whoom", "no column 'whoom'; did you mean 'whom'"),
        ("0,1", "no column 0; they count from 1 to 3"),
        ("who,2", "the same column"),
        ("who", "two different names or numbers"),
        ((1.5, 2), "two different names or numbers"),
    ],
)
def test_wrong_columns_are_named(columns, cause, read):
    with pytest.raises(InputError, match=cause):
        read("time,who,whom\n5,a,b\n6,b,c\n", columns=columns)


def test_info_shows_format_columns_and_edges(capsys):
    command = ["info", str(SAMPLES / "biogrid_tab3.txt"), "--columns", "6,7"]
    assert main(command) == 0
    assert "edges       QXA1 -- QXB2, QXA1 -- QXC3, QXB2 -- QXC3, ..." in capsys.readouterr().out
    main([*command, "--json"])
    facts = json.loads(capsys.readouterr().out)
    assert (facts["format"], facts["edges"][0]) == ("tsv", ["QXA1", "QXB2"])
    assert facts["columns"] == ["Official Symbol Interactor A", "Official Symbol Interactor B"]
