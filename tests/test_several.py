"""All largest clubs, ties, and the club through each vertex, against brute force."""

import csv
import itertools
import json
import random
import signal

import networkx as nx
import oracle
import pytest
from solvers.native_checks import variants
from solvers.shapes import SHAPES
from solvers.trials import longer_case, newer_case, small_case

import wc2club
from wc2club import InputError
from wc2club.cli import main
from wc2club.problem import LEVEL_MODELS
from wc2club.questions import all_largest, each
from wc2club.solvers import run
from wc2club.solvers.native import NativeSolver
from wc2club.solvers.ties import LargestClubs


def cases(count):
    """Questions of all models and diameters, some with required vertices."""
    for seed in range(count):
        yield seed, *small_case(seed)[0], 2
        yield seed, *newer_case(seed)[0], 2
        question, s, _ = longer_case(seed)
        yield seed, *question, s
        model = LEVEL_MODELS[seed % 3]
        yield seed, SHAPES[seed // 3 % 3](10, seed), model, model.min_t + seed // 9 % 3, [], 2


def clubs_of(results):
    return sorted(sorted(result.vertices) for result in results)


def switched(options, monkeypatch):
    monkeypatch.setattr(NativeSolver, "_eager", options.get("eager", False))
    return {name: value for name, value in options.items() if name != "eager"}


def assert_ties(result, clubs):
    always = set.intersection(*map(set, clubs)) if clubs else set()
    assert set(result.always) == always
    assert set(result.sometimes) == set().union(*clubs) - always
    assert result.undecided == ()


def test_every_switch_finds_the_largest_clubs_of_brute_force(monkeypatch):
    tied = 0
    for seed, graph, model, t, containing, s in cases(150):
        clubs, rng = oracle.largest_clubs(graph, model, t, containing, s), random.Random(seed)
        tied += len(clubs) > 1
        for options in variants(rng):
            given = {"s": s, "containing": containing, "threads": rng.choice([1, 1, 3])}
            given["options"] = switched(options, monkeypatch)
            results = wc2club.solve_all(graph, model, t, "all", **given)
            assert clubs_of(results) == clubs, (seed, options)
            assert all(result.complete for result in results)
        assert_ties(wc2club.solve(graph, model, t, ties=True, **given), clubs)
    assert tied > 50


@pytest.mark.parametrize("model", LEVEL_MODELS)
def test_switches_agree_on_all_largest_clubs_where_brute_force_cannot(model, monkeypatch):
    plain = dict.fromkeys(NativeSolver.defaults, False)
    for seed in range(12):
        s, t = 2 + (seed % 4 == 3), model.min_t + seed % 3
        graph = nx.powerlaw_cluster_graph(45, 4 if s == 2 else 2, 0.3, seed=seed)
        graph = nx.gnp_random_graph(40, 0.2 + t / 30, seed=seed) if seed % 2 == 0 else graph
        found = [
            clubs_of(
                wc2club.solve_all(graph, model, t, "all", s=s, options=switched(o, monkeypatch))
            )
            for o in (plain, *variants(random.Random(seed)))
        ]
        assert all(clubs == found[0] for clubs in found), seed


def test_ties_are_right_when_each_vertex_needs_a_search_of_its_own(monkeypatch):
    meet = LargestClubs._meet
    monkeypatch.setattr(LargestClubs, "_meet", lambda *given, **_: meet(*given[:3], True))
    for _, graph, model, t, containing, s in cases(150):
        result = wc2club.solve(graph, model, t, s=s, containing=containing, ties=True)
        assert_ties(result, oracle.largest_clubs(graph, model, t, containing, s))


def cocktail_party(pairs):
    """A largest clique has both hosts, and one of each pair. The stranger is in none."""
    graph = nx.complete_multipartite_graph(1, 1, *[2] * pairs)
    graph.add_edge(0, "stranger")
    return graph


def test_ties_among_a_trillion_clubs():
    result = wc2club.solve(cocktail_party(40), "hereditary", 1000, ties=True)
    assert (result.size, result.always, result.undecided) == (42, (0, 1), ())
    assert result.sometimes == tuple(range(2, 82))


@pytest.mark.parametrize("steps", [1, 2])
def test_ties_that_a_signal_cuts_short_claim_only_what_is_proved(monkeypatch, steps):
    meet, calls = LargestClubs._meet, itertools.count(1)

    def meet_once(*given, **_):
        if next(calls) == steps:
            signal.raise_signal(signal.SIGINT)
        return meet(*given[:3], True)

    monkeypatch.setattr(LargestClubs, "_meet", meet_once)
    result = wc2club.solve(cocktail_party(12), "hereditary", 1000, ties=True)
    assert (result.status, result.interrupted) == ("optimal", True)
    assert {0, 1} <= set(result.undecided)
    assert set(result.sometimes) <= set(range(2, 26)) <= {*result.sometimes, *result.undecided}


def test_without_an_optimum_every_vertex_is_undecided_and_no_list_is_complete():
    graph = nx.gnp_random_graph(300, 0.1, seed=1)
    result = wc2club.solve(graph, "robust", 1, ties=True, time_limit=0.05)
    assert (result.always, result.sometimes, result.undecided) == ((), (), tuple(graph))
    [result] = wc2club.solve_all(graph, "robust", 1, 5, time_limit=0.05)
    assert (result.status, result.complete) == ("timeout", False)


@pytest.mark.parametrize("solver", ["native", "reference"])
def test_a_list_says_whether_it_is_all(solver):
    for count, complete in (1, False), (7, False), (8, True), (9, True):
        results = wc2club.solve_all(cocktail_party(3), "hereditary", 99, count, solver=solver)
        assert len({result.vertices for result in results}) == min(count, 8)
        assert {(result.size, result.complete) for result in results} == {(5, complete)}


@pytest.mark.parametrize(("solver", "count"), [("native", 60), ("reference", 10)])
def test_the_club_through_each_vertex_is_a_largest_one(solver, count):
    for seed, graph, model, t, containing, s in cases(count):
        if solver == "reference" and (s > 2 or model not in LEVEL_MODELS):
            continue
        asked = list(graph)[::-2] if seed % 4 == 0 else None
        given = {"s": s, "containing": containing, "solver": solver}
        results = wc2club.solve_each(graph, model, t, asked, **given)
        assert [result.vertex for result in results] == (list(graph) if asked is None else asked)
        for result in results:
            required = {result.vertex, *containing}
            assert result.size == oracle.optimum(graph, model, t, required, s), seed
            assert (result.status, len(result.vertices)) == ("optimal", result.size)
            assert not result.size or required <= set(result.vertices)
            assert result.edges == len(graph.subgraph(result.vertices).edges)


def test_ctrl_c_keeps_the_vertices_that_are_done():
    def stop(done, asked):
        assert asked == 34
        if done == 3:
            signal.raise_signal(signal.SIGINT)

    results = wc2club.solve_each("karate", "robust", 2, progress=stop)
    assert (len(results), sum(result.interrupted for result in results)) == (4, 1)


def test_bad_lists_are_refused():
    with pytest.raises(InputError, match="no vertex 'nobody'"):
        wc2club.solve_each("karate", "robust", 2, ["nobody"])
    with pytest.raises(InputError, match="list of vertices"):
        wc2club.solve_each("lesmis", "robust", 2, "Valjean")
    with pytest.raises(InputError, match="whole number from 1"):
        wc2club.solve_all("karate", "robust", 2, 0)


@pytest.fixture
def solve(tmp_path, monkeypatch, capsys):
    """Two triangles on the vertex c, and a loose end."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text("a b\nb c\na c\nc d\nd e\nc e\ne f\n")

    def solve(flags, code=0):
        assert main(["solve", "g.txt", "--model", "robust", "-t", "2", *flags.split()]) == code
        return capsys.readouterr()

    return solve


def column(name):
    with open("t.csv") as file:
        return {row["Id"]: row[name] for row in csv.DictReader(file)}


def test_the_command_shows_ties(solve):
    lines = solve("--ties --table t.csv").out.splitlines()
    assert lines[1:3] == ["in every largest club (1): c", "in some but not all (4): a b d e"]
    assert column("ties") == dict.fromkeys("abde", "sometimes") | {"c": "always", "f": "never"}
    lines = solve("--ties --containing a").out.splitlines()
    assert lines[1:] == ["containing: a", "no other club is as large", "a b c"]
    result = json.loads(solve("--ties --json --containing c").out)
    assert [result[key] for key in ("containing", "always", "undecided")] == [["c"], ["c"], []]


def test_the_command_lists_all(solve):
    assert solve("--all 2").out.splitlines()[-1] == "these are all 2 largest clubs"
    assert solve("--all 1").out.splitlines()[-1] == "more clubs are as large"
    results = list(map(json.loads, solve("--all all --json").out.splitlines()))
    assert sorted((r["vertices"], r["complete"]) for r in results) == [
        (list("abc"), True),
        (list("cde"), True),
    ]


def test_the_command_solves_for_each_vertex(solve):
    rows = [line.split() for line in solve("--each --table t.csv").out.splitlines()[1:7]]
    sizes = dict(zip("abcdef", "333330", strict=True))
    assert {row[-1]: row[1] for row in rows} == sizes == column("size")
    results = map(json.loads, solve("--each f a --json").out.splitlines())
    assert [(r["vertex"], r["vertices"]) for r in results] == [("f", []), ("a", list("abc"))]


@pytest.mark.parametrize("flags", ["--all 2 -t 1-2", "--each -t 1-2", "--all 0"])
def test_the_command_refuses_what_does_not_combine(solve, flags):
    assert "error" in solve(flags, code=2).err


@pytest.mark.parametrize("solver", ["native", "reference"])
def test_vertices_with_the_same_club_share_its_number(capsys, solver):
    assert main(f"solve karate --model robust -t 2 --each 0 1 2 --solver {solver}".split()) == 0
    _, *rows, _, club = capsys.readouterr().out.splitlines()
    assert [row.split()[0] for row in rows] == ["1", "1", "1"] and club.startswith("club 1: ")


@pytest.fixture
def list_all(tmp_path, monkeypatch, capsys):
    """`--all all` among 2^pairs largest clubs, in pages of ten."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(all_largest, "_PAGE_CLUBS", 10)

    def list_all(pairs, flags=""):
        nx.write_edgelist(nx.complete_multipartite_graph(*[2] * pairs), "g.txt", data=False)
        assert main(f"solve g.txt --model hereditary -t 99 --all all {flags}".split()) == 0
        return capsys.readouterr()

    return list_all


def test_a_list_of_many_pages_is_whole(list_all):
    *lines, last = list_all(5).out.splitlines()
    clubs = dict(line.split(": ") for line in lines if ": " in line)
    assert list(clubs) == [f"club {i}" for i in range(1, 33)] and len(set(clubs.values())) == 32
    assert last == "these are all 32 largest clubs"
    results = list(map(json.loads, list_all(5, "--json").out.splitlines()))
    assert [result["club"] for result in results] == list(range(1, 33))
    assert len({tuple(result["vertices"]) for result in results}) == 32
    assert {(r["complete"], r["seconds"]) for r in results} == {(True, results[0]["seconds"])}
    assert {result.complete for result in wc2club.solve_all("g.txt", "hereditary", 99, 32)} == {
        True
    }


def test_the_limit_ends_a_list_of_a_billion_clubs(list_all):
    assert list_all(30, "--time-limit 0.2").out.endswith("more clubs may be as large\n")


def test_ctrl_c_ends_a_list_and_leaves_its_files_no_time(list_all, monkeypatch):
    verified, find_fault = itertools.count(1), run.find_fault

    def interrupt_the_25th(*given):
        if next(verified) == 25:
            signal.raise_signal(signal.SIGINT)
        return find_fault(*given)

    monkeypatch.setattr(run, "find_fault", interrupt_the_25th)
    monkeypatch.setattr(all_largest, "_CELLS_PER_SECOND", 60 * 20)
    out, err = list_all(30, "--json --table t.csv")
    results = list(map(json.loads, out.splitlines()))
    assert [(r["complete"], r["interrupted"]) for r in results] == [(False, True)] * 25
    assert "stopped early" in results[0]["message"] and "the first 20 of the clubs" in err
    assert len(column("club_20")) == 60


def test_ctrl_c_ends_the_printing_of_each_but_the_table_is_whole(solve, monkeypatch):
    monkeypatch.setattr(each, "_GRACE_SECONDS", -1)
    monkeypatch.setattr(each, "_GRACE_SHARE", -1)
    monkeypatch.setattr(each.Each, "json", lambda *_: signal.raise_signal(signal.SIGINT) or ["{}"])
    out, err = solve("--each --json --table t.csv")
    assert out == "{}\n" and "5 more vertices" in err
    assert column("size") == dict(zip("abcdef", "333330", strict=True))
