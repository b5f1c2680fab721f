"""`--null`: the rewired copies, and what is concluded from them."""

import csv
import json
import random
import signal
import threading
from collections import Counter
from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pandas as pd
import pytest
from scipy.stats import chisquare

import wc2club
from wc2club import InputError, Status, compare_with_chance
from wc2club.cli import main
from wc2club.graphs import rewiring
from wc2club.graphs.graph import Graph
from wc2club.graphs.rewiring import Rewiring
from wc2club.graphs.sides import left_side
from wc2club.solvers.base import Answer
from wc2club.solvers.native import NativeSolver

KARATE = wc2club.read("karate")


def all_graphs(degrees, pairs):
    for edges in combinations(pairs, sum(degrees) // 2):
        if Counter(v for edge in edges for v in edge) == dict(enumerate(degrees)):
            yield edges


@pytest.mark.parametrize(
    ("degrees", "left"),
    [
        ((2, 2, 2, 2, 2, 2), 0),
        ((3, 3, 2, 2, 1, 1), 0),
        ((4, 3, 3, 2, 2, 2), 0),
        ((2, 2, 1, 2, 2, 1), 3),
        ((3, 2, 1, 2, 2, 1, 1), 3),
    ],
)
def test_every_graph_with_the_degrees_is_equally_likely(degrees, left):
    n = len(degrees)
    pairs = product(range(left), range(left, n)) if left else combinations(range(n), 2)
    graphs = list(all_graphs(degrees, list(pairs)))
    start = next(edges for edges in graphs if left or not nx.is_bipartite(nx.Graph(edges)))
    source = Rewiring(Graph.from_edges(n, start), seed=1)
    drawn = Counter(tuple(source.copy(index).edges()) for index in range(3000))
    assert drawn.keys() == set(graphs) and source.keeps_sides == bool(left)
    assert chisquare(list(drawn.values())).pvalue > 0.001


def test_a_copy_is_a_simple_graph_with_the_same_degrees_and_few_of_the_edges():
    graph = wc2club.read(nx.powerlaw_cluster_graph(500, 4, 0.8, seed=1))
    copy = Rewiring(graph, seed=0).copy(0)
    assert copy.checksum() == Graph.from_edges(graph.n, copy.edges()).checksum()
    assert copy.offsets == graph.offsets
    assert len(set(copy.edges()) & set(graph.edges())) < 0.1 * graph.m


def test_a_seed_gives_the_same_copy_on_every_machine():
    assert Rewiring(KARATE, seed=7).copy(3).checksum()[:12] == "05efa167e59e"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("source", ["flag", "threshold", "columns", "matrix", "networkx"])
def test_the_sides_of_a_disconnected_graph_are_those_of_its_source(source, tmp_path):
    path, reading = tmp_path / "g.csv", {}
    # Of the two components, one has its least number on the left and one on the right.
    rows = [(1, 2), (1, 3), (6, 4), (6, 5)]
    path.write_text("source,target,weight\n1,4,1\n" + "".join(f"{u},{v},2\n" for u, v in rows))
    if source in ("flag", "threshold"):
        reading = {"two_mode": source == "flag", "min_weight": 2}
    elif source == "columns":
        path = pd.DataFrame(rows)
    elif source == "matrix":
        path.write_text(",b,c,d,e\n1,1,1,0,0\n6,0,0,1,1\n")
        reading = {"format": "matrix", "two_mode": True}
    else:
        path = nx.Graph()
        path.add_nodes_from((v, {"bipartite": int(v not in (1, 6))}) for v in range(1, 7))
        path.add_edges_from(rows)
    graph = wc2club.read(path, **reading)
    left = {str(label) for label, mark in zip(graph.labels, left_side(graph), strict=True) if mark}
    assert left == {"1", "6"}


@pytest.mark.parametrize("steps", [1000, 10])
def test_p_is_not_too_small_on_random_graphs_even_with_short_walks(steps, monkeypatch):
    monkeypatch.setattr(rewiring, "_STEPS_PER_EDGE", 0)
    monkeypatch.setattr(rewiring, "_LEAST_STEPS", steps)
    graphs = (nx.gnm_random_graph(20, 55, seed=seed) for seed in range(100))
    ps = [compare_with_chance(g, "robust", 2, 9, seed=i)[0].p for i, g in enumerate(graphs)]
    for level in (0.1, 0.2, 0.5):
        assert sum(p <= level for p in ps) <= 100 * level + 2 * (100 * level) ** 0.5
    assert min(ps) < 0.5


@pytest.mark.parametrize(
    ("model", "ts", "keywords"),
    [(model, [1, 2, 3], {}) for model in wc2club.Model]
    + [("robust", [2, 3], {"s": 3}), ("connected", [2, 3], {"containing": [5]})],
)
def test_the_sizes_are_those_of_separate_solves_with_any_threads(model, ts, keywords):
    found = compare_with_chance(KARATE, model, ts, 6, seed=5, threads=3, **keywords)
    copies = list(map(Rewiring(KARATE, seed=5).copy, range(6)))
    for t, result in zip(ts, found, strict=True):
        size, *sizes = (wc2club.solve(g, model, t, **keywords).size for g in [KARATE, *copies])
        assert (result.size, result.sizes, result.bounds) == (size, tuple(sizes), tuple(sizes))
        assert result.p == result.p_min == (1 + sum(each >= size for each in sizes)) / 7


def test_another_solver_gives_the_same_sizes_and_another_seed_does_not():
    [native] = compare_with_chance(KARATE, "robust", 2, 8)
    [other] = compare_with_chance(KARATE, "robust", 2, 8, solver="reference", threads=2)
    assert (
        native.sizes == other.sizes != compare_with_chance(KARATE, "robust", 2, 8, seed=1)[0].sizes
    )


def test_the_figures_follow_from_the_sizes_and_bounds():
    [result] = compare_with_chance(KARATE, "robust", 2, 1)
    sizes = tuple(random.Random(1).sample(range(1, 1000), 999))
    exact = replace(result, sizes=sizes, bounds=sizes)
    assert (exact.low, exact.median, exact.high) == (25, 500, 975)
    limited = replace(result, sizes=(3, 11, 12, 13), bounds=(3, 12, 12, 20))
    assert (result.size, limited.p_min, limited.p, limited.open_copies) == (12, 3 / 5, 4 / 5, 2)
    assert (limited.low, limited.median, limited.median_max, limited.high) == (3, 11.5, 12, 20)
    both = replace(limited, observed=replace(result.observed, upper_bound=13))
    assert (both.p_min, both.p) == (2 / 5, 4 / 5)


def on_copies(monkeypatch, solve):
    usual = NativeSolver.solve

    def either(*arguments):
        is_copy = threading.current_thread() is not threading.main_thread()
        return solve(usual, *arguments) if is_copy else usual(*arguments)

    monkeypatch.setattr(NativeSolver, "solve", either)


def test_copies_at_the_limit_make_p_a_range(monkeypatch, capsys):
    on_copies(monkeypatch, lambda *_: Answer(Status.TIMEOUT))
    assert main(["solve", "karate", "--model", "robust", "-t", "2", "--null", "9"]) == 0
    row = " ".join(capsys.readouterr().out.splitlines()[1].split())
    assert row == "2 12 0-34 0-34 0.1-1 optimal; a limit left 9 of the copies open"


def test_a_wrong_club_in_a_copy_is_an_error(monkeypatch):
    on_copies(monkeypatch, lambda *_: Answer(Status.OPTIMAL, tuple(range(34)), 34))
    with pytest.raises(wc2club.SolverError, match="wrong"):
        compare_with_chance(KARATE, "robust", 2, 9, threads=2)


def test_ctrl_c_stops_a_slow_copy_and_keeps_only_those_before_it(monkeypatch):
    [whole] = compare_with_chance(KARATE, "robust", 2, 5)
    slow = Rewiring(KARATE, seed=0).copy(5).checksum()

    def solve(usual, solver, graph, problem, control):
        while graph.checksum() == slow and not control.should_stop():
            threading.Event().wait(0.001)
        return usual(solver, graph, problem, control)

    def progress(done, asked):
        if done == 5 and signal.getsignal(signal.SIGINT) is not before:
            signal.raise_signal(signal.SIGINT)

    before = signal.getsignal(signal.SIGINT)
    on_copies(monkeypatch, solve)
    with pytest.warns(UserWarning, match="interrupted after 5 of 100,000 copies"):
        [part] = compare_with_chance(KARATE, "robust", 2, 100_000, threads=2, progress=progress)
    assert part.interrupted and part.sizes == whole.sizes


def test_json_table_and_picture_agree_with_the_library(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    line = "solve davis --model hereditary -t 1-3 --null 19 --seed 3 --json --table a.csv"
    assert main(line.split()) == 0
    printed = list(map(json.loads, capsys.readouterr().out.splitlines()))
    found = compare_with_chance("davis", "hereditary", range(1, 4), 19, seed=3)
    wc2club.write_club_table("davis", found, "b.csv")
    text = (tmp_path / "a.csv").read_text()
    assert text == (tmp_path / "b.csv").read_text()
    for row, each, result in zip(csv.DictReader(text.splitlines()), printed, found, strict=True):
        assert row == {name: str(each[name]) for name in row}
        assert (each["p"], each["sizes"], each["keeps_sides"]) == (result.p, [*result.sizes], True)
    club, median = wc2club.plot("davis", found).axes[0].lines
    assert list(club.get_ydata()) == [result.size for result in found]
    assert list(median.get_ydata()) == [result.median for result in found]
    assert list(wc2club.plot("davis", found[0]).axes[0].lines[0].get_xdata()) == [1]
    with pytest.raises(InputError, match="no subgraph"):
        wc2club.write_club("davis", found, "a.gml")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--null 0", "number of copies"),
        ("--null 9 --seed -1", "the seed must be"),
        ("--seed 1", "--seed applies only with"),
        ("--null 9 --output a.gml", "no subgraph"),
        ("--null 9 --plot a.png --color-by club", "none to colour"),
        ("--null 9 --proof a.proof", "do not combine"),
    ],
)
def test_what_cannot_be_done_is_refused_before_solving(flags, cause, capsys):
    assert main(f"solve karate --model robust -t 2 {flags}".split()) == 2
    out, err = capsys.readouterr()
    assert cause in err and not out


@pytest.mark.parametrize("graph", [nx.empty_graph(3), nx.path_graph(2), nx.complete_graph(5)])
def test_a_graph_that_its_degrees_fix_has_p_1(graph):
    assert [result.p for result in compare_with_chance(graph, "robust", [1, 9], 3)] == [1, 1]
