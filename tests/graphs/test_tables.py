"""Edge lists as people save them: the right graph or a clear refusal, never another graph."""

import random

import pytest

from wc2club import InputError

NAMED = "Ann-Bo Ann-Cy Bo-Cy Cy-Di"
NUMBERED = "1-2 1-3 2-3 3-4"


def table(head, row, names=("Ann", "Bo", "Cy", "Di")):
    pairs = [(0, 1), (0, 2), (1, 2), (2, 3)]
    rows = (row.format(names[u], names[v], i=i) for i, (u, v) in enumerate(pairs))
    return head + "".join(f"{line}\n" for line in rows)


LAYOUTS = [
    ("", "{},{}"),
    ("", "{} {}"),
    ("", "{}\t{}\t{i}"),
    ("", "{};{};0,5"),
    ("", "{}|{}"),
    ("", "{} -> {}"),
    ("", '"{}", "{}"'),
    ("", '"{}" "{}" 1.5'),
    ("", "{} {} {{'weight': 1, 'kind': 'x'}}"),
    ("", "{} {} # remark"),
    ("", ",,{},{},,"),
    ("SOURCE;TARGET\n", "{};{}"),
    ("sep=;\nFrom;To\n", "{};{}"),
    ("weight,target,source\n", "3,{},{}"),
    (",source,target\n", "{i},{},{}"),
    (",0,1\n", "{i},{},{}"),
    ("id,Family,Partner,amount\n", "{i},{},{},7"),
    ("node_1,node_2\n", "{},{}"),
    ("Gene A\tGene B\n", "{}\t{}"),
    ("u v\n", "{} {}"),
    ("Character,Friend,Scenes\n", "{},{},12"),
    ("Friends, as of May\n\nSource,Target\n", "{},{}"),
    ("Friendships,,\n,,\nSource,Target,Weight\n", "{},{},1\n,,"),
    ("Who writes to whom in our group\n", "{} {}"),
    ("#source target\n", "{} {}"),
    ("source,target\n", "{},{}\nsource,target"),
]


@pytest.mark.parametrize(("head", "row"), LAYOUTS)
def test_layouts_give_the_same_graph(head, row, read, edges):
    named, numbered = read(table(head, row)), read(table(head, row, "1234"))
    assert (named.n, edges(named)) == (4, NAMED)
    assert (list(numbered.labels), edges(numbered)) == ([1, 2, 3, 4], NUMBERED)


@pytest.mark.parametrize("head", ["left,right\n", "from,to\n(id),(id)\n", "Title\nleft,right\n"])
def test_words_over_numbers_are_a_header(head, read):
    assert read(table(head, "{},{}", "1234")).n == 4


@pytest.mark.parametrize(
    "names",
    [
        ["007", "7", "07", "0"],
        ["NA", "null", "None", "nan"],
        ["u", "v", "w", "x"],
        ["#one", "#two", "#three", "#four"],
        ["New York", "São Paulo", "東京", "O'Hare"],
        ["1", "2", "3", "123456789012345678901234567890"],
    ],
)
def test_labels_come_back_as_written(names, read):
    assert read(table("", "{},{}", names)).labels == names


def test_a_name_far_down_keeps_all_labels_text(read):
    text = "".join(f"{v} {v + 1}\n" for v in range(100)) + "007 7\n"
    assert set(read(text).labels) == {"007", *map(str, range(101))}


def test_sparse_and_negative_ids_are_kept(read):
    assert list(read("5 900000000000\n900000000000 -3\n").labels) == [-3, 5, 900000000000]


def test_the_two_sides_of_a_konect_file_stay_apart(read, edges):
    assert edges(read("% bip unweighted\n1 1\n1 2\n")) == "L1-R1 L1-R2"


def test_column_numbers_over_names_are_a_header(read, edges):
    assert edges(read(table("0,1,2\n", "{},{},1"))) == NAMED


@pytest.mark.parametrize("row", ["{} {}", "{} {} 9"])
@pytest.mark.parametrize("counts", ["4 4", "4 4 4"])
def test_a_line_of_counts_is_no_edge(counts, row, read, edges):
    graph = read(table(f"{counts}\n", row, "1234"))
    assert (edges(graph), graph.dropped.loops) == (NUMBERED, 0)
    assert "numbers of vertices and edges" in graph.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        ",Ann,Bo,Cy,Di\nAnn,0,2,1,0\nBo,2,0,1,0\nCy,1,1,0,5\nDi,0,0,5,0\n",
        "Title\nwho;Ann;Bo;Cy;Di\nAnn;;1;1;\nBo;;;1;\nCy;;;;1\nDi;;;;\n",
        "Ann Bo Cy Di\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
        "Ann,0,1,1,0\nBo,1,0,1,0\nCy,1,1,0,1\nDi,0,0,1,0\n",
    ],
)
def test_an_adjacency_matrix_is_no_edge_list(text, read, edges):
    assert edges(read(text)) == NAMED


def test_a_square_table_of_weighted_edges_is_no_matrix(read, edges):
    assert edges(read("1 2 5\n2 3 7\n3 4 9\n")) == "1-2 2-3 3-4"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("Character,Friend\n", "{},{}"), "line 1: 'Character Friend' could be a header"),
        (table("Graph 1\n", "{} {}", "1234"), "line 1: 'Graph 1' could be a header"),
        (table("5 4\n", "{} {}", "1234"), "line 1: '5 4' could be an edge, or announce"),
        ("4 9\n1 2\n1 3\n1 4\n2 3\n2 4\n", r"9 edges \(5 follow\)"),
        ("0 2 0\n0 0 3\n4 0 0\n", "adjacency matrix or an edge list"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", "looks like a matrix"),
        ("1 2 3\n2 3\n3 4 5 6\n", "line 2: the row has 2 cells"),
        ("New York Boston\nBoston Salem\nSalem Lynn\n", "lack quotes"),
        ("source,target\nDoe, Jo,Bo\n", "line 2: the row has 3 cells, but the header has 2"),
        ("from to\n1 2 6\n2 3 7\n", "name every column"),
        ("0.5 1 2\n0.25 2 3\n0.5 3 4\n0.5 1 3\n", "looks like a weight"),
        (table("", "{} likes {}"), "pass --columns 1,3"),
        ("source,target\n1,2.0\n2,3.0\n", "'2.0' stands beside '2'"),
        ("source;target\n1.000;2\n2;1000\n", "'1.000' stands beside '1000'"),
        ("source,target\nJos\u00e9,a\na,Jose\u0301\n", "accents encoded in another way"),
        ("source,target\na,b\n#NAME?,b\n", "line 3: '#NAME\\?' is a spreadsheet's error"),
        ("source,target\na,b\nTotal,1\n", "line 3: 'Total' looks like a summary"),
        ("a,b\nsource,target\nb,c\n", "line 2: the header stands below an edge"),
    ],
)
def test_doubtful_tables_are_refused_with_the_cause(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_the_user_can_settle_a_doubt(read, edges):
    text = table("5 4\n", "{} {}", "1234")
    assert edges(read(text, format="edgelist")) == NUMBERED + " 4-5"
    assert edges(read(text, format="nm")) == NUMBERED


def test_a_western_code_page_is_read_and_told(read):
    graph = read("source,target\nJosé,Zoë\n".encode("cp1252"))
    assert graph.labels == ["José", "Zoë"]
    assert "Windows-1252" in graph.notes[0]


@pytest.mark.parametrize(
    ("name", "page"), [("Юрий", "cp1251"), ("Michał", "cp1250"), ("東京", "gbk")]
)
def test_other_code_pages_are_refused_only_where_they_matter(name, page, read):
    assert read(f"# {name}\nsource,target\na,b\n".encode(page)).notes == ()
    with pytest.raises(InputError, match="save the file as UTF-8"):
        read(f"source,target\na,{name}\n".encode(page))


def test_names_that_look_alike_are_pointed_out(read):
    assert read("source,target\nAnn,Bo\nBo,ann\n").notes == (
        "'Ann' and 'ann' are two different vertices",
    )


@pytest.mark.parametrize("seed", range(40))
def test_compiled_and_general_reader_agree_with_the_pairs_written(seed, read):
    rng = random.Random(seed)
    ids = [rng.randrange(10 ** rng.choice([2, 7, 8, 9, 18])) for _ in range(30)]
    pairs = [rng.sample(ids, 2) for _ in range(80)]
    delimiter, extra = rng.choice(" \t,;"), ["0.5"] * rng.randrange(3)
    for quotes in ("", '"'):  # quotes keep the compiled parser out
        rows = [delimiter.join(f"{quotes}{c}{quotes}" for c in pair + extra) for pair in pairs]
        graph = read("\n".join(rows))
        found = {(graph.labels[u], graph.labels[v]) for u, v in graph.edges()}
        assert found == {(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4 5\n10 20\n20 30\n30 40\n10 40\n10 30\n", "announce 4 vertices and 5 edges"),
        ("5 4\n1 2\n2 3\n3 4\n1 4\n1 3\n", "announce 4 vertices and 5 edges"),
        ("4 5 1\n1 2 7\n2 3 9\n3 4 1\n1 4 2\n1 3 3\n", "announce 4 vertices and 5 edges"),
        ("0,5,6\n1,6,7\n2,5,7\n3,7,8\n4,8,9\n5,9,5\n", "counts up"),
        ("1 4 5 6\n2 4 5 6\n3 4 5 6\n4 1 2 3\n5 1 2 3\n6 1 2 3\n", "counts up"),
    ],
)
def test_counts_and_row_numbers_are_not_taken_for_vertices(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text)
    assert read(text, format="edgelist").m > 4


def test_a_weighted_cycle_and_a_star_count_up_and_are_read(read):
    assert read("".join(f"{v} {v % 9 + 1} 7\n" for v in range(1, 10))).m == 9
    assert read("".join(f"{v} -> 20\n" for v in range(1, 10))).m == 9


def test_the_header_that_pandas_makes_up_gets_a_note(read):
    assert "not for a header" in read("0,1\n5,6\n6,7\n").notes[0]
    assert not read("0,1\n1,6\n6,7\n").notes
