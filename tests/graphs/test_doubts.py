"""Each doubt catches its own example, and the three steps of reading a table stay apart."""

import re
from pathlib import Path

import pytest

from wc2club import InputError
from wc2club.graphs.files.content import Content
from wc2club.graphs.tables import doubt_columns, doubts
from wc2club.graphs.tables.layout import Dialect, Layout
from wc2club.graphs.tables.read_edges import read_edges

GROUPS = {doubts: ["ABOUT_ROWS", "ABOUT_GRAPH"], doubt_columns: ["OF_ANY_ENDS", "OF_UNNAMED_ENDS"]}
DOUBTS = {
    doubt.__name__: (module, group, doubt)
    for module, groups in GROUPS.items()
    for group in groups
    for doubt in getattr(module, group)
}


@pytest.mark.parametrize(("module", "group", "doubt"), DOUBTS.values(), ids=DOUBTS)
def test_each_doubt_catches_its_example(module, group, doubt, read, monkeypatch):
    text = re.match(r"`(.+)`", doubt.__doc__)[1].replace(" / ", "\n") + "\n"
    flags = {"min_weight": 2} if "` with a least weight" in doubt.__doc__ else {}

    def told():
        try:
            return read(text, **flags).notes
        except InputError as refusal:
            return str(refusal)

    assert read(text, format="edgelist").m > 0
    with_it = told()
    monkeypatch.setattr(module, group, [d for d in getattr(module, group) if d is not doubt])
    assert with_it and with_it != told()


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("a pp b c\nb pp c\nc pp d\n", "--format sif"),
        ("a b c d\nb a c\nc a b\nd a\n", "--format adjlist"),
        ("Ann Bo\nAnn Mary Lou\nBo Cy\n", "lack quotes"),
    ],
)
def test_rows_of_different_lengths_get_advice_that_fits(text, advice, read):
    with pytest.raises(InputError, match=advice):
        read(text)


def test_a_single_row_shorter_than_its_commented_header_is_an_edge(read, edges):
    assert edges(read("#node1;node2;score\n6;0\n")) == "0-6"


def test_a_layout_is_obeyed_whatever_the_table_looks_like(edges):
    content = Content.of("", b"title\nsource;target;x\n1;a;b\n9;b;c\n9;c;?\n")
    layout = Layout(dialect=Dialect(";"), first_line=2, ends=(2, 1), missing=["?"])
    assert edges(read_edges(content, layout)) == "a-b b-c target-x"


def test_no_step_imports_a_later_one_and_readers_import_no_guess():
    folder = Path(doubts.__file__).parent
    for step, others in (("read_", "guess_|doubt|table import"), ("guess_", "doubt")):
        texts = [path.read_text() for path in folder.glob(f"{step}*.py")]
        assert texts and not re.search(rf"graphs\.tables(\.| import )({others})", "".join(texts))
