"""`--partition` and `solve_partition`."""

import csv
import json
import os
import random
import signal
import sys
import time
from collections import Counter
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from shared_files import SHARED, needs_shared

import wc2club
from wc2club.cli import main
from wc2club.graphs.load import as_graph
from wc2club.partition.search import Found
from wc2club.verify.partition import find_partition_violation

#: The published cases on these graphs take well under a second together.
QUICK_GRAPHS = ("karate", "dolphins", "lesmis", "polbooks", "adjnoun", "jazz")


def solve(capsys, *words):
    code = main(["solve", *map(str, words)])
    return code, *capsys.readouterr()


def plant(monkeypatch, search):
    monkeypatch.setattr("wc2club.partition.search.find_partition", search)


def is_club(graph, vertices, s):
    inside = set(vertices)
    for v in inside:
        reached = {v}
        for _ in range(s):
            reached = reached | {w for u in reached for w in graph[u] if w in inside}
        if reached != inside:
            return False
    return True


def fewest(graph, s):
    """Tries every club for the least vertex that is left."""

    @cache
    def within(left):
        if not left:
            return 0
        sets = ({left[0], *more} for k in range(len(left)) for more in combinations(left[1:], k))
        clubs = (each for each in sets if is_club(graph, each, s))
        return 1 + min(within(tuple(v for v in left if v not in club)) for club in clubs)

    return within(tuple(graph))


def assert_is_partition(graph, clusters, s):
    assert Counter(v for cluster in clusters for v in cluster) == Counter(iter(graph))
    assert all(cluster and is_club(graph, cluster, s) for cluster in clusters)


@pytest.mark.parametrize("s", [2, 3, 4])
def test_small_graphs_against_brute_force(s):
    for seed in range(25):
        graph = nx.gnm_random_graph(6 + seed % 4, 6 + seed % 7, seed=seed)
        found = wc2club.solve_partition(graph, s, seed=seed)
        assert_is_partition(graph, found.clusters, s)
        assert found.lower_bound <= fewest(graph, s) <= found.count, seed
        assert found.status == ("optimal" if found.count == found.lower_bound else "feasible")
        assert list(found.sizes) == sorted(map(len, found.clusters), reverse=True)


@pytest.mark.parametrize("s", [2, 3])
@pytest.mark.parametrize("make", [nx.karate_club_graph, nx.les_miserables_graph])
def test_no_vertex_can_move_to_more_neighbours_and_a_seed_repeats(make, s):
    graph = make()
    clusters = wc2club.solve_partition(graph, s, seed=7).clusters
    assert clusters == wc2club.solve_partition(graph, s, seed=7, threads=2).clusters
    for own in map(set, clusters):
        for v in own:
            near = set(graph[v])
            for other in (each for each in clusters if len(near & {*each}) > len(near & own)):
                assert not (is_club(graph, own - {v}, s) and is_club(graph, {v, *other}, s)), v


@needs_shared
@pytest.mark.parametrize("name", QUICK_GRAPHS)
def test_the_published_counts_are_proved(name):
    graph = wc2club.read(SHARED / "graphs" / f"{name}.graph.bz2")
    with (SHARED / "partitions.csv").open() as file:
        counts = {row["s"]: row["upper"] for row in csv.DictReader(file) if row["graph"] == name}
    assert len(counts) == 4
    for s, count in counts.items():
        found = wc2club.solve_partition(graph, int(s))
        assert (found.status, found.count) == ("optimal", int(count)), s


@pytest.mark.parametrize("n", [0, 1, 3])
def test_a_graph_without_edges(n):
    found = wc2club.solve_partition(nx.empty_graph(n))
    assert (found.status, found.count, found.lower_bound) == ("optimal", n, n)
    assert found.clusters == tuple((v,) for v in range(n))


def test_a_huge_diameter_gives_the_components():
    found = wc2club.solve_partition([(1, 2), (3, 4), (4, 5), (5, 6), (6, 7)], 10**30)
    assert (found.status, found.clusters) == ("optimal", ((3, 4, 5, 6, 7), (1, 2)))


def test_a_time_limit_gives_a_whole_partition(hard_graph):
    found = wc2club.solve_partition(hard_graph, time_limit=0.05)
    assert (found.status, found.interrupted) == ("timeout", False)
    assert found.lower_bound < found.count
    assert sorted(v for cluster in found.clusters for v in cluster) == sorted(hard_graph)


def test_ctrl_c_gives_a_whole_partition(hard_graph):
    reports = []

    def interrupt_once(count, bound):
        reports.append((count, bound))
        if len(reports) == 1:
            os.kill(os.getpid(), signal.SIGINT)

    found = wc2club.solve_partition(hard_graph, progress=interrupt_once)
    assert (found.status, found.interrupted, found.message) == ("timeout", True, "interrupted")
    assert reports[0][1] <= found.lower_bound < found.count <= reports[0][0]
    assert sum(found.sizes) == len(hard_graph)


def test_a_limit_that_ends_the_reading_gives_no_clusters(monkeypatch):
    monkeypatch.setattr("wc2club.questions.library.graph_loader", lambda *_: lambda: time.sleep(9))
    found = wc2club.solve_partition("karate", time_limit=0.01)
    assert (found.status, found.clusters, found.lower_bound) == ("timeout", (), 0)
    assert "while the graph was read" in found.message


@pytest.mark.parametrize(
    "bound, was_stopped, status",
    [(2, False, "optimal"), (2, True, "optimal"), (1, True, "timeout"), (1, False, "feasible")],
)
def test_optimal_means_that_count_and_bound_meet(monkeypatch, bound, was_stopped, status):
    plant(monkeypatch, lambda *_: Found([1, 1, 0, 0, 0], bound, was_stopped))
    found = wc2club.solve_partition(nx.path_graph("abcde"))
    assert (found.status, found.clusters) == (status, (("c", "d", "e"), ("a", "b")))


@pytest.mark.parametrize(
    "cluster_of, bound, cause",
    [
        ([0, 0, 0, 0, 1], 1, "a and d are more than 2 steps apart in their cluster"),
        ([0, 1, 0, 2, 2], 1, "a and c are more than 2 steps apart in their cluster"),
        ([0, 0, 1, 1], 1, "vertex e is in 0 clusters"),
        ([0, 0, 0, 1, 1, 1], 1, "no vertex with index 5"),
        ([0, 0, 0, 1, 1], 3, "contradicts the lower bound 3"),
    ],
)
def test_a_planted_wrong_partition_is_caught(monkeypatch, cluster_of, bound, cause):
    plant(monkeypatch, lambda *_: Found(cluster_of, bound, False))
    with pytest.raises(wc2club.SolverError, match=f"wrong: .*{cause}"):
        wc2club.solve_partition(nx.path_graph("abcde"))


def test_the_command_prints_no_clusters_of_a_wrong_partition(monkeypatch, capsys):
    plant(monkeypatch, lambda graph, *_: Found([0] * graph.n, 1, False))
    found = json.loads(solve(capsys, "karate", "--partition", "--json")[1])
    assert (found["status"], found["clusters"], found["lower_bound"]) == ("wrong", [], 0)


def test_the_verifier_against_the_definition():
    rng, verdicts = random.Random(1), Counter()
    for seed in range(400):
        graph, s = nx.gnp_random_graph(12, rng.uniform(0.2, 0.7), seed=seed), rng.randint(2, 4)
        order, cut = rng.sample(range(12), 12), rng.randint(1, 11)
        clusters = [order[:cut], order[cut:]]
        holds = all(is_club(graph, cluster, s) for cluster in clusters)
        assert (find_partition_violation(as_graph(graph), clusters, s) is None) == holds, seed
        verdicts[holds] += 1
    assert min(verdicts[True], verdicts[False]) > 50
    path = as_graph(nx.path_graph(3))
    assert find_partition_violation(path, [[0, 1], [1, 2]], 2) == "vertex 1 is in 2 clusters"


@pytest.mark.parametrize(
    "words", ["", "--model robust -t 1", "--model hereditary -t 0", "--model connected", "-t 1"]
)
def test_a_plain_club_may_be_spelled_out(capsys, words):
    code, out, _ = solve(capsys, "karate", "--partition", "--json", "--seed", 3, *words.split())
    expected = wc2club.solve_partition("karate", seed=3).to_dict()
    assert code == 0 and json.loads(out) | {"seconds": 0} == expected | {"seconds": 0}


@pytest.mark.parametrize(
    "words, cause",
    [
        ("--model robust -t 2", "plain clubs only"),
        ("--model hereditary -t 1", "plain clubs only"),
        ("--model relative -t 1", "plain clubs only"),
        ("--model edge-triangle", "plain clubs only"),
        ("-t 2", "plain clubs only"),
        ("--model robust -t 1-3", "single t"),
        ("--containing 1", "--partition and --containing do not combine"),
        ("--proof p.proof", "--proof and --partition do not combine"),
        ("--solver reference", "only the native solver"),
        ("--min-size 2", "applies only with --count"),
        ("--seed -1", "the seed must be"),
        ("-s 1", "at least 2"),
        ("--by party", "no attribute 'party'"),
    ],
)
def test_refusals(capsys, words, cause):
    code, out, err = solve(capsys, "karate", "--partition", *words.split())
    assert (code, out) == (2, "") and cause in err


@pytest.mark.parametrize("words, missing", [("--groups", "--model, -t"), ("--model robust", "-t")])
def test_the_other_questions_still_need_a_model_and_t(capsys, words, missing):
    with pytest.raises(SystemExit, match="2"):
        solve(capsys, "karate", *words.split())
    assert capsys.readouterr().err.endswith(f"required: {missing}\n")


def test_the_text_abridges_many_sizes(capsys, tmp_path):
    stars = nx.disjoint_union_all(map(nx.star_graph, [*range(1, 21), 1, 1]))
    nx.write_edgelist(stars, tmp_path / "stars.txt", data=False)
    lines = solve(capsys, tmp_path / "stars.txt", "--partition")[1].splitlines()
    assert lines[0].startswith("fewest 2-clubs: 22, lower bound 22 (optimal, ")
    assert lines[1] == "sizes: 21, 20, 19, 18, 17, 16, ..., 7, 6, 5, 4, 3, 2 (3 times)"
    assert (lines[22], lines[-1]) == ("cluster 20: 0 1", lines[0])


def test_a_terminal_shows_the_count_and_the_bound(monkeypatch, capsys):
    def search(graph, s, seed, control):
        later = time.monotonic() + 5
        with monkeypatch.context() as patch:
            patch.setattr(time, "monotonic", lambda: later)
            control.progress(34, 2)
        return Found(range(graph.n), 2, False)

    plant(monkeypatch, search)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert " s: best count 34, lower bound 2" in solve(capsys, "karate", "--partition")[2]


def test_the_files_and_the_make_up_show_the_same_clusters(capsys, tmp_path):
    table, output = tmp_path / "t.csv", tmp_path / "o.graphml"
    files = ("--table", table, "--output", output)
    out = solve(capsys, "karate", "--partition", "--json", "--by", "club", *files)[1]
    graph, found = nx.karate_club_graph(), wc2club.solve_partition("karate")
    numbers = {str(v): k for k, cluster in enumerate(found.clusters, 1) for v in cluster}
    with table.open(encoding="utf-8-sig") as file:
        assert {row["Label"]: int(row["cluster"]) for row in csv.DictReader(file)} == numbers
    written = nx.read_graphml(output)
    assert dict(written.nodes(data="cluster")) == numbers and len(written.edges) == 78

    make_up = wc2club.make_up("karate", found, "club")
    assert json.loads(out)["make_up"] == make_up
    for cluster, each in zip(found.clusters, make_up, strict=True):
        sides = Counter(graph.nodes[v]["club"] for v in cluster)
        assert {value["value"]: value["club"] for value in each["values"]} == sides
    assert "cluster 4: by club: " in solve(capsys, "karate", "--partition", "--by", "club")[1]

    wc2club.write_club_table("karate", found, tmp_path / "again.csv")
    wc2club.write_club("karate", found, tmp_path / "again.graphml")
    assert (tmp_path / "again.csv").read_bytes() == table.read_bytes()
    assert (tmp_path / "again.graphml").read_bytes() == output.read_bytes()
    with pytest.raises(wc2club.InputError, match="one partition, not 2"):
        wc2club.write_club_table("karate", [found, found], table)


def test_the_picture_says_that_it_shows_the_largest_clusters():
    graph = nx.disjoint_union_all(map(nx.star_graph, [1] * 13 + [4]))
    figure = wc2club.plot(graph, wc2club.solve_partition(graph))
    texts = " ".join(text.get_text() for text in figure.texts)
    assert "fewest 2-clubs: 14" in texts and "The 12 largest of 14 clusters are drawn" in texts
    assert figure.legends[0].get_texts()[0].get_text() == "1: 5 vertices"
