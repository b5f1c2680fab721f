"""`--groups` and `--by`."""

import csv
import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from oracle import is_club, optimum

import wc2club
from wc2club.cli import main
from wc2club.problem import Status
from wc2club.questions.groups import _without_overlaps
from wc2club.solvers.session import _NativeSession

LESMIS = ["lesmis", "--model", "robust", "-t", "3"]


def solve(capsys, *words):
    code = main(["solve", *map(str, words)])
    return code, *capsys.readouterr()


def sets(results):
    return [frozenset(result.vertices) for result in results]


def listing(results):
    return [(result.vertex, result.vertices) for result in results]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "model, t", [("robust", 1), ("robust", 2), ("hereditary", 1), ("connected", 2)]
)
def test_the_groups_against_brute_force(model, t, seed):
    graph = nx.gnp_random_graph(9, 0.33, seed=seed)
    largest = {v: optimum(graph, model, t, [v]) for v in graph}
    everyone = wc2club.solve_groups(graph, model, t, max_overlap=1)
    assert len(set(sets(everyone))) == len(everyone)
    assert [each.size for each in everyone] == sorted((e.size for e in everyone), reverse=True)
    for group in everyone:
        assert is_club(graph, group.vertices, model, t) and group.vertex in group.vertices
        assert (group.status, group.size) == ("optimal", largest[group.vertex])
    for v in graph:
        assert largest[v] == max((len(club) for club in sets(everyone) if v in club), default=0)
    for share in ("0", "0.5", "0.8"):
        kept = []
        for club in sets(everyone):
            if len(club) >= 4 and all(len(club & k) <= Fraction(share) * len(club) for k in kept):
                kept.append(club)
        found = wc2club.solve_groups(graph, model, t, min_size=4, max_overlap=float(share))
        assert sets(found) == kept


def test_the_overlap_is_with_one_listed_club_and_may_reach_the_limit():
    result = wc2club.solve("karate", "robust", 2)

    def kept(share, *clubs):
        results = [replace(result, vertices=tuple(club), size=len(club)) for club in clubs]
        return len(list(_without_overlaps(results, share)))

    assert kept(0.29, range(200), range(171, 271)) == 2
    assert kept(0.29, range(200), range(170, 270)) == 1
    assert kept(0.5, "abcde", "fghij", "abfg") == 3
    assert kept(0.5, "abcdef", "abcgh", "ghx") == 2


def test_threads_give_the_same_list(monkeypatch):
    """Threads race, so this stands in for one that wins with another largest club."""
    graph = nx.gnp_random_graph(30, 0.2, seed=1)
    alone = wc2club.solve_groups(graph, "robust", 2, max_overlap=1)
    assert listing(wc2club.solve_groups(graph, "robust", 2, max_overlap=1, threads=2)) == listing(
        alone
    )
    through, changed = _NativeSession.through, []

    def racing(session, v, known, problem, control):
        answer = through(session, v, known, problem, control)
        if control.threads == 1 or len(answer.club) == len(known):
            return answer
        tied = sets(wc2club.solve_all(graph, "robust", 2, 5, containing=[v]))
        other = next((club for club in tied if club != set(answer.club)), answer.club)
        changed.append(other is not answer.club)
        return replace(answer, club=tuple(other))

    monkeypatch.setattr(_NativeSession, "through", racing)
    raced = wc2club.solve_groups(graph, "robust", 2, max_overlap=1, threads=2)
    assert any(changed) and listing(raced) == listing(alone)


def test_the_hash_seed_does_not_matter():
    def below_the_table(seed):
        command = [sys.executable, "-m", "wc2club", "solve", *LESMIS, "--groups"]
        env = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.check_output(command, env=env, text=True).partition("\n\n")[2]

    assert "6 groups cover 42 of 77 vertices\nin several (5): Valjean (" in below_the_table("1")
    assert below_the_table("1") == below_the_table("2")


def test_ctrl_c_gives_the_groups_so_far():
    def progress(done, _):
        if done == 3:
            signal.raise_signal(signal.SIGINT)

    with pytest.warns(UserWarning, match=r"after 3 of 77 vertices \(interrupted\)"):
        groups = wc2club.solve_groups(nx.les_miserables_graph(), "robust", 3, progress=progress)
    assert groups[0].size == 14 and len(groups) < 6 and all(each.interrupted for each in groups)


def test_a_limit_leaves_groups_unproved(monkeypatch, capsys):
    through = _NativeSession.through

    def limited(*arguments):
        return replace(through(*arguments), status=Status.TIMEOUT, upper_bound=20)

    monkeypatch.setattr(_NativeSession, "through", limited)
    _, out, err = solve(capsys, *LESMIS, "--groups")
    assert "timeout, upper bound 20" in out and "not proved for 6" in out
    assert "a limit ended the search through 77 of 77 vertices" in err
    assert (
        "no 3-robust 2-club of 21 or more"
        in solve(capsys, *LESMIS, "--groups", "--min-size", 21)[2]
    )


def test_a_wrong_club_is_never_listed(monkeypatch):
    through = _NativeSession.through
    monkeypatch.setattr(
        _NativeSession, "through", lambda *each: replace(through(*each), club=tuple(range(14)))
    )
    with pytest.raises(wc2club.SolverError):
        wc2club.solve_groups("lesmis", "robust", 3)


@pytest.mark.parametrize(
    "flags, message",
    [
        ("--groups --max-overlap 50", "from 0 to 1"),
        ("--groups --max-overlap nan", "from 0 to 1"),
        ("--groups --min-size 0", "least size"),
        ("--count 2 --max-overlap 0.5", "applies only with --groups"),
        ("--by club", "applies only with --count or --groups"),
        ("--groups --by clubb", "no attribute 'clubb'"),
        ("--count 2 --by clubb", "no attribute 'clubb'"),
    ],
)
def test_refusals(capsys, flags, message):
    code, out, err = solve(capsys, "karate", "--model", "robust", "-t", 2, *flags.split())
    assert (code, out) == (2, "") and message in err


@pytest.fixture
def bow_tie(tmp_path):
    """Two cliques that share c, and a vertex z in neither."""
    edges, nodes = tmp_path / "edges.txt", tmp_path / "nodes.csv"
    edges.write_text("a b\na c\na d\nb c\nb d\nc d\nc x\nc y\nx y\ny z\n")
    nodes.write_text("id,club\na,red\nb,red\nc,red\nd,\nx,blue\ny,blue\nz,blue\n")
    return [edges, "--nodes", nodes, "--model", "robust", "-t", 2]


def test_the_files_show_shared_members(capsys, tmp_path, bow_tie):
    table, output, plot = (tmp_path / f"groups.{each}" for each in ("csv", "gexf", "svg"))
    solve(capsys, *bow_tie, "--groups", "--table", table, "--output", output, "--plot", plot)
    header, *rows = csv.reader(table.read_text(encoding="utf-8-sig").splitlines())
    assert header == ["club", "Id", "Label", "club_count", "original_club"]
    assert [row[0] + row[1] for row in rows] == ["1a", "1b", "1c", "1d", "2c", "2x", "2y"]
    assert rows[4] == ["2", "c", "c", "2", "red"]
    written = {each["label"]: each for _, each in nx.read_gexf(output).nodes(data=True)}
    assert set(written) == set("abcdxy")
    assert [(written[v]["clubs"], written[v]["club_count"]) for v in "cx"] == [("1;2", 2), ("2", 1)]
    assert "Pies: in several clubs" in plot.read_text()


def test_the_library_writes_and_draws_groups(tmp_path):
    groups = wc2club.solve_groups("karate", "robust", 2)
    wc2club.write_club_table("karate", groups, tmp_path / "groups.csv")
    rows = (tmp_path / "groups.csv").read_text().splitlines()
    assert len(rows) == 1 + sum(group.size for group in groups)
    figure = wc2club.plot("karate", groups, color_by="club")
    assert any("Thick rims" in text.get_text() for text in figure.texts)


@pytest.mark.parametrize("question", [["--groups"], ["--count", 1]])
def test_the_make_up(capsys, bow_tie, question):
    out = solve(capsys, *bow_tie, *question, "--by", "club")[1]
    assert "club 1: by club: red 75% (network 43%), no value 25% (network 14%)\n" in out
    out = solve(capsys, *bow_tie, *question, "--by", "club", "--json")[1]
    assert json.loads(out.splitlines()[0])["make_up"] == {
        "by": "club",
        "size": {"club": 4, "network": 7},
        "missing": {"club": 1, "network": 1},
        "values": [{"value": "red", "club": 3, "network": 3}],
    }


def test_many_values_are_abridged_and_many_numbers_averaged(capsys, tmp_path):
    graph = nx.complete_graph(10)
    graph.add_nodes_from(range(10, 20))
    for v in graph:
        graph.add_node(v, age=v * v, name=f"n{v}", floor=0 if v < 6 else v)
    nx.write_gml(graph, tmp_path / "g.gml")
    words = [tmp_path / "g.gml", "--model", "robust", "-t", 2, "--groups", "--by"]
    assert "n3 10% (network 5%), 6 other values 60%\n" in solve(capsys, *words, "name")[1]
    assert (
        "median 20.5 (network 90.5), mean 28.5 (network 123.5)\n" in solve(capsys, *words, "age")[1]
    )
    assert "value 0 60% (network 30%)\n" in solve(capsys, *words, "floor")[1]
    [found] = wc2club.make_up(graph, wc2club.solve(graph, "robust", 2), "age")
    assert found["median"] == {"club": 20.5, "network": 90.5} and len(found["values"]) == 10
