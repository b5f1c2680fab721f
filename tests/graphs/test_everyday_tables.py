"""Tables as analysts have them give the right graph, or a refusal that says what to do."""

import csv
import io
import uuid
from datetime import datetime
from itertools import product

import networkx as nx
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from wc2club import InputError
from wc2club.graphs.load import as_graph

NAMES = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo"]
PAIRS = [(0, 1), (0, 2), (0, 5), (1, 2), (1, 4), (2, 3), (3, 5)]
TIES = [[int((u, v) in PAIRS or (v, u) in PAIRS) for v in range(6)] for u in range(6)]
NAMED = " ".join(sorted(f"{NAMES[u]}-{NAMES[v]}" for u, v in PAIRS))
NUMBERED = " ".join(sorted(f"{u + 1}-{v + 1}" for u, v in PAIRS))


def saved(rows, form, merged=()):
    """As a workbook, or as text with this delimiter."""
    if form != "xlsx":
        text = io.StringIO()
        csv.writer(text, delimiter=form).writerows(rows)
        return text.getvalue()
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(data)
    return data.getvalue()


def framed(cells, corner=""):
    return [[corner, *NAMES], *([name, *row] for name, row in zip(NAMES, cells, strict=True))]


def lines(text):
    return text.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize("form", [",", "\t", " ", "xlsx"])
@pytest.mark.parametrize("half", ["lower", "upper", "upper in place"])
def test_half_a_matrix(half, form, read, edges):
    for diagonal, top, side in product((0, 1), repeat=3):
        rows = [
            row[: u + diagonal] if half == "lower" else row[u + 1 - diagonal :]
            for u, row in enumerate(TIES)
        ]
        if half == "upper in place" and form != " ":
            rows = [[""] * (6 - len(row)) + row for row in rows]
        rows = [[name] * side + row for name, row in zip(NAMES, rows, strict=True)]
        text = saved([[""] * (side and form != " ") + NAMES] * top + rows, form)
        assert edges(read(text, format="matrix")) == (NAMED if top or side else NUMBERED), rows
        if top or side:
            assert edges(read(text)) == NAMED, rows


@pytest.mark.parametrize(
    "text",
    [
        "a b c / b 1 / c 0 2 / d 3 0 4",
        "4 / a / b 1 / c 0 2 / d 3 0 4",
        "Title / a,b,c,d / 1,0,3 / 2,0 / 4",
    ],
)
def test_halves_as_programs_print_them(text, read, edges):
    assert edges(read(lines(text))) == "a-b a-d b-c c-d"


@pytest.mark.parametrize("form", [",", ";", "xlsx"])
@pytest.mark.parametrize("name", ["Total", "All", "Yhteensä"])
def test_totals_are_left_out(name, form, read, edges):
    for row, column, first in [(1, 1, 0), (1, 0, 0), (0, 1, 0), (1, 1, 1)]:
        rows = framed(TIES, "who" if first else "")
        if column:
            for cells in rows:
                cells.insert(1 if first else 7, name if cells is rows[0] else sum(cells[1:]))
        if row:
            sums = [sum(cells[j] for cells in rows[1:]) for j in range(1, len(rows[0]))]
            rows.insert(1 if first else 7, [name, *sums])
        graph = read(saved(rows, form))
        assert edges(graph) == NAMED and name in " ".join(graph.notes)


def test_numbers_as_names_of_half_a_matrix(read, edges):
    for text in ("1 / 2 1 / 3 0 2 / 4 3 0 4", "1 2 3 4 / 1 0 3 / 2 0 / 4"):
        assert edges(read(lines(text), format="matrix")) == "1-2 1-4 2-3 3-4"


def test_marks_without_names_beside_them(read, edges):
    cells = [["x" if tie else "" for tie in row] for row in TIES]
    assert edges(read(saved([NAMES, *cells], ","))) == NAMED
    assert edges(read(saved(cells, ","), format="matrix")) == NUMBERED


def test_means_are_left_out_like_totals(read, edges):
    frame = pd.DataFrame(TIES, NAMES, NAMES, dtype=float)
    frame["Mean"] = frame.mean(axis=1)
    frame.loc["Mean"] = frame.mean()
    assert edges(read(frame.to_csv())) == NAMED


def test_margins_of_an_incidence_matrix(read, edges):
    visits = pd.DataFrame({"who": [*"aabbcc"], "event": [*"PQQRPR"]})
    text = pd.crosstab(visits.who, visits.event, margins=True).to_csv()
    for flags in ({}, {"two_mode": True}):
        assert edges(read(text, format="matrix", **flags)) == "P-a P-c Q-a Q-b R-b R-c"


def test_a_total_that_holds_no_sums(read):
    assert read(lines(",BP,Eni,Total / BP,0,1,1 / Eni,1,0,1 / Total,1,1,0")).m == 3
    with pytest.raises(InputError, match="'Total' looks like totals"):
        read(lines(",a,b,Total / a,0,1,50 / b,1,0,50 / Total,50,50,100"))


@pytest.mark.parametrize("form", [",", "\t", "xlsx"])
@pytest.mark.parametrize(
    ("tie", "none", "diagonal"),
    [
        ("x", "", ""),
        ("X", "", "-"),
        ("✓", "", ""),
        ("yes", "no", "no"),
        ("x", 0, 0),
        ("*", ".", "."),
        (1, 0, "Inf"),
        (1, 0, "-inf"),
        (1, 0, "x"),
        (1, "", "#NUM!"),
        (1, 0, "∞"),
    ],
)
def test_marks_and_diagonals(tie, none, diagonal, form, read, edges):
    cells = [
        [diagonal if u == v else tie if TIES[u][v] else none for v in range(6)] for u in range(6)
    ]
    for corner in ("", "name"):
        assert edges(read(saved(framed(cells, corner), form))) == NAMED


def test_a_large_matrix_with_marks_and_totals(read):
    frame = nx.to_pandas_adjacency(nx.circulant_graph(90, [1, 7]), dtype=int).rename(
        index="v{}".format, columns="v{}".format
    )
    marks = frame.map(lambda tie: "x" if tie else "")
    for table in (marks, marks.assign(Total=4), frame.assign(n=4)):
        graph = read(table.to_csv())
        assert (graph.n, graph.m) == (90, 180)


@pytest.mark.parametrize(
    ("text", "flags", "advice"),
    [
        (",a,b,c / a,0,1,Inf / b,1,0,2 / c,Inf,2,0", {}, "--missing Inf"),
        (",a,b,c / a,0,1,1 / b,1,1 / c,1,1,0", {}, "line 3: .* shifted"),
        ("0 / 1 0 / 1 1 0 / 0 1 1 0", {}, "--format matrix"),
        ("from;to;kind / a;b;work / b;work / b;c;home", {}, "line 3: .* column 3"),
        ("a b 0.5 / b c 0.1 / c 0.7 / a c 0.2", {}, "line 3: .* column 3"),
        ("from,to,n / 501,502,3 / 502,7 / 502,503,1", {"columns": "from,to"}, "line 3"),
        ("from,to,weight,year / a,b,1,2020 / b,c,2021 / a,c,2,2020", {"min_weight": 2}, "line 3"),
        ("from,to,n / " + "a,b,1 / " * 50_000 + "c,4 / b,c,1", {}, "line 50002"),
        ('from,to / a,"b, c" / b,"a, c" / c,a', {}, "--split ,"),
        ("from,to / a,b|c / b,a|c|d / c,a / d,b", {}, r"--split '\|'"),
        ("from,to / 1,2 3 / 2,1 3 / 3,1", {}, "--split ' '"),
        ("from,to / a,b/c / b,a / c,a", {}, "--split /"),
        ("from,to / a,b / b,c / c,Bo; Cy", {}, "--split ';'"),
        ("from;to / a;['b', 'c'] / b;['a', 'c'] / c;['a']", {}, "--split ,"),
        ("a b 1400000000 / a b 1400000900 / b c 1400000020", {"min_weight": 2}, "--repeats"),
        ("from,to,wann / a,b,1700000000123 / b,c,1700000005000", {"min_weight": 2}, "--repeats"),
        ("t,i,j / 20,1,2 / 40,1,2 / 60,2,3", {"min_weight": 2}, "--repeats"),
        ("from,to,day / a,b,20240131 / b,c,20240201", {"min_weight": 2}, "--repeats"),
        (
            "Von Art Nach / a pp b / b pp c / a pp c / c pp d",
            {"format": "sif"},
            "header or an edge",
        ),
        ("source type target score / a pp b 1 / b pp c 2", {"format": "sif"}, "--columns 1,3"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_doubtful_tables_are_refused(text, flags, advice, read):
    with pytest.raises(InputError, match=advice):
        read(lines(text), **flags)


@pytest.mark.parametrize(
    ("text", "flags", "n", "m"),
    [
        ("from,to,weight / a,b,1 / b,c / c,d, / a,d,2", {}, 4, 4),
        (
            'from,to / "Smith, John","Doe, Jo" / "Doe, Jo","Smith, Al" / "John, Al","Doe, Jo"',
            {},
            4,
            3,
        ),
        ("from,to / sp|P1|A,sp|P2|B / sp|P2|B,sp|P3|C", {}, 3, 2),
        ("from,to / Mary Lou,Mary / Lou,Mary Lou / Mary,Lou", {}, 3, 3),
        ("from,to,year / a,b,2019 / b,c,2021 / a,b,2018", {"min_weight": 2020}, 3, 1),
        ("from,to,time / a,b,12 / b,c,3 / a,c,7", {"min_weight": 5}, 3, 2),
        ("from,to,ts / a,b,1400000000 / b,c,1400000020", {"min_weight": 5, "weight": "ts"}, 3, 2),
        ("std::map,std::pair / std::set,std::pair / std::set,std::map", {}, 3, 3),
        (
            "1::1193::5::978300760 / 1::1::3::978302109 / 2::1193::4::978301968",
            {"two_mode": True},
            4,
            3,
        ),
        ("user::item / Ann Lee::Bo / Bo::Cy / Cy::Ann Lee", {"columns": "user,item"}, 3, 3),
        ("BRCA1 pp BRCA2 / a pp b / b pp c / a pp c", {"format": "sif"}, 5, 4),
        ("protein1 pp protein2 / a pp b / b pp c / a pp c", {"format": "sif"}, 3, 3),
        ("regulator pp target / a pp b / b pp c / a pp c", {"format": "sif"}, 3, 3),
        ("Regulator interaction Gene / a pp b / b pd c / a pp c", {"format": "sif"}, 3, 3),
        ("Quelle pp Ziel / 1 pp 2 / 2 pp 3 / 1 pp 3", {"format": "sif"}, 3, 3),
    ],
)
def test_sound_tables_are_read(text, flags, n, m, read):
    graph = read(lines(text), **flags)
    assert (graph.n, graph.m) == (n, m)


@pytest.mark.parametrize(
    "date", ["1-Mar", "02-Sep", "Sep-02", "01. Mrz", "9/2/2020", 44076, datetime(2020, 9, 2)]
)
def test_a_date_among_names_gets_a_note(date, read):
    rows = [["gene1", "gene2"], ["TP53", "ATM"], ["ATM", date], ["MDM2", "TP53"]]
    for form in (",", "xlsx"):
        assert "is a date" in " ".join(read(saved(rows, form)).notes)
    assert not read(saved([["from", "to"], ["a", date], ["b", date]], ",")).notes


def test_merged_cells_stand_for_each_of_their_rows(read, edges):
    rows = [["Friends"], [], ["source", "target"], ["a", "b"], ["", "c"], ["d", ""], ["b", "d"]]
    assert edges(read(saved(rows, "xlsx", ["A1:B2", "A4:A5", "B5:B6"]))) == "a-b a-c b-d c-d"
    rows = [["source", "target", "calls"], ["", "", "in", "out"], ["a", "b", 1, 2]]
    assert edges(read(saved(rows, "xlsx", ["A1:A2", "B1:B2", "C1:D1"]))) == "a-b"


@pytest.mark.parametrize("kind", [pa.binary(16), pa.binary(), getattr(pa, "uuid", pa.binary)()])
def test_uuids_in_parquet(kind, read):
    ids = [uuid.UUID(int=1), uuid.UUID(int=2**127 + 5), uuid.UUID(int=2**128 - 1)]
    ends = [pa.array([one.bytes for one in some], kind) for some in (ids[:2], ids[1:])]
    pq.write_table(pa.table(ends, names=["source", "target"]), data := io.BytesIO())
    graph = read(data.getvalue())
    assert (list(graph.labels), graph.m) == (list(map(str, ids)), 2)


def test_a_frame_loses_its_margins_and_its_time_is_no_weight():
    log = pd.DataFrame({"time": range(9), "a": [*"xxy"] * 3, "b": [*"yzz"] * 3})
    table = pd.crosstab(log.a, log.b.str.upper(), margins=True)
    graph = as_graph(table, format="matrix")
    assert (list(graph.labels), graph.m) == ([*"xyYZ"], 3) and "'All'" in graph.notes[0]
    with pytest.raises(InputError, match="repeats='count'"):
        as_graph(log, min_weight=2)
    assert as_graph(log, min_weight=7, weight="time").m == 2
