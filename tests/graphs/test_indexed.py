"""pandas objects whose index holds vertices, and those whose index does not."""

import io

import pandas as pd
import pytest

from wc2club.graphs.load import as_graph
from wc2club.problem import InputError

ROWS = [("a", "b", 5), ("b", "c", 7), ("a", "c", 6), ("c", "d", 9), ("d", "e", 8), ("a", "b", 2)]
EDGES = {frozenset(row[:2]) for row in ROWS}
SHAPES = {
    "first": lambda f, ends: f.set_index(ends[0]),
    "second": lambda f, ends: f.set_index(ends[1]),
    "both": lambda f, ends: f.set_index(ends),
    "kept": lambda f, ends: f.set_index(ends, drop=False),
    "agg": lambda f, ends: f.groupby(ends)["weight"].agg(["sum", "count"]),
    "two levels": lambda f, ends: f.groupby(ends).agg({"weight": ["sum", "count"]}),
    "size": lambda f, ends: f.groupby(ends).size(),
    "row numbers": lambda f, ends: f.iloc[[3, 0, 1, 4, 2, 2]],
    "keys": lambda f, ends: pd.concat({2020: f, 2021: f}),
    "edge id": lambda f, ends: f.set_axis(pd.Index(list("uvwxyz"), name="order_id")),
}


def pairs(graph):
    return {frozenset(graph.labels[v] for v in edge) for edge in graph.edges()}


@pytest.mark.parametrize("ends", [["source", "target"], ["person", "friend"]])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_ends_are_found(shape, ends, tmp_path):
    frame = SHAPES[shape](pd.DataFrame(ROWS, columns=[*ends, "weight"]), ends)
    assert pairs(as_graph(frame)) == pairs(as_graph(frame, columns=ends)) == EDGES
    if shape not in ("size", "kept"):
        frame.to_parquet(tmp_path / "g.parquet")
        assert pairs(as_graph(tmp_path / "g.parquet")) == EDGES


def test_a_doubtful_index_is_refused():
    frame = pd.DataFrame(ROWS, columns=["person", "friend", "years"]).set_index("person")
    with pytest.raises(InputError, match="columns="):
        as_graph(frame)


def test_a_matrix_with_texts_for_columns_or_stacked():
    matrix = pd.read_csv(
        io.StringIO(",1,2,3,4\n1,0,2,0,0\n2,2,0,1,0\n3,0,1,0,0\n4,0,0,0,0"), index_col=0
    )
    stacked = matrix.rename(columns=int).stack()
    for source in (matrix, stacked, stacked.to_frame("w")):
        graph = as_graph(source)
        assert (graph.n, pairs(graph)) == (4, {frozenset((1, 2)), frozenset((2, 3))})
        assert as_graph(source, min_weight=2).m == 1
    correlations = pd.DataFrame({"x": [1, 2, 3], "y": [1, 2, 4], "z": [3, 1, 2]}).corr().stack()
    assert pairs(as_graph(correlations, min_weight=0.9)) == {frozenset("xy")}


def test_a_stacked_matrix_in_parquet_needs_a_threshold(tmp_path):
    matrix = pd.DataFrame([[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]])
    matrix.stack().to_frame("w").to_parquet(path := tmp_path / "g.parquet")
    with pytest.raises(InputError, match="--min-weight"):
        as_graph(path)
    assert as_graph(path, min_weight=1).m == 2


def test_an_index_that_parquet_does_not_store_is_not_passed_over(tmp_path):
    frame = pd.DataFrame({"target": [1, 2, 0], "weight": [7, 8, 9]}).rename_axis("source")
    assert as_graph(frame).n == 3
    frame.to_parquet(tmp_path / "g.parquet")
    with pytest.raises(InputError, match="reset_index"):
        as_graph(tmp_path / "g.parquet")
