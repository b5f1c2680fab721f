"""The cross-checks raise no alarm on true results, and name the runs behind false ones."""

import csv
import itertools
from dataclasses import replace

import networkx as nx
import oracle
import pytest
from report import made_up
from report.made_up import collated, graph, run, sweep
from shared_files import SHARED, needs_shared

from wc2club.problem import LEVEL_MODELS, Problem
from wc2club.report.analysis.checks import also_solves, cross_check
from wc2club.report.analysis.collate import Collated
from wc2club.report.instance import Instance
from wc2club.report.optima import SHIPPED, read_optima, shipped_optima
from wc2club.report.summary import caveats

INSTANCES = [
    Instance.at_level("g", model, level) for model in LEVEL_MODELS for level in range(1, 6)
]
WIDER = [
    Instance.at_level("g", m, level, s) for m in LEVEL_MODELS for level in (1, 2, 3) for s in (3, 4)
]


def run_on(instance, **fields):
    graph, problem = instance
    return run(graph, problem.model, problem.t, s=problem.s, **fields)


def findings(runs, graphs=(), **fields):
    return cross_check(collated(runs, graphs, **fields)).findings


def test_the_relations_hold_for_every_graph_on_up_to_six_vertices():
    implied = 0
    for club in nx.graph_atlas_g()[1:209]:
        accepts = {
            i: oracle.is_club(club, club, i.problem.model, i.problem.t, s=i.problem.s)
            for i in INSTANCES + WIDER
        }
        for source, target in itertools.permutations(accepts, 2):
            if accepts[source] and also_solves(source.problem, len(club), target.problem):
                implied += 1
                assert accepts[target], (list(club.edges), source, target)
    assert implied > 1000


def test_true_optima_raise_no_alarm():
    for seed in range(40):
        small = oracle.small_graph(seed, max_n=7)
        runs = [
            run_on(i, size=oracle.optimum(small, i.problem.model, i.problem.t, s=i.problem.s))
            for i in INSTANCES + WIDER
        ]
        degree = max((degree for _, degree in small.degree), default=0)
        assert findings(runs, [graph("g", max_degree=degree)]) == [], seed


def test_the_shipped_optima_agree_with_each_other():
    runs = [run_on(instance, size=size) for instance, size in read_optima(SHIPPED).items()]
    assert len(runs) > 1000
    assert findings(runs) == []


@needs_shared
@pytest.mark.parametrize("name", ["optima.csv", "networks/cases.csv", "s_clubs.csv"])
def test_the_shipped_optima_are_the_known_ones_of_the_real_graphs(name):
    with (SHARED / name).open() as file:
        rows = [row for row in csv.DictReader(file) if not row["graph"].startswith("gendreau")]
    proved = [row for row in rows if row["size"] and row.get("bound", row["size"]) == row["size"]]
    assert len(proved) > 150
    for row in proved:
        problem = Problem(row["model"], int(row["t"]), s=int(row.get("s", 2)))
        listed = shipped_optima()[row["graph"], problem]
        assert listed.size == int(row["size"])
        assert listed.confirmed or row.get("confirmed") != "yes"


@pytest.mark.parametrize(
    ("kind", "first", "second"),
    [
        ("proved sizes differ", run(size=6), run(solver="b", size=5)),
        ("proved sizes differ", run(size=6), run(solver="b", size=0)),
        ("club above a bound", run(status="timeout", size=6), run(solver="b", size=5)),
        ("club above a bound", run(size=6), run(solver="b", status="memout", upper_bound=5)),
        ("size grows with t", run(t=4, size=7), run(t=2, solver="b", size=6)),
        ("relation between", run("g", "robust", 3, size=7), run("g", "hereditary", 2, "b")),
        ("relation between", run("g", "robust", 3, size=7), run("g", "connected", 2, "b")),
        ("relation between", run("g", "hereditary", 2, size=4), run("g", "connected", 3, size=0)),
        ("relation between", run("g", "connected", 1, size=6), run("g", "robust", 1, "b")),
        ("size falls as s grows", run(t=2, size=7), run(t=2, s=3, solver="b", size=6)),
        ("size falls as s grows", run(s=4, size=7), run(s=9, status="timeout", upper_bound=6)),
        ("size grows with t", run(t=3, s=3, size=7), run(t=2, s=4, size=6)),
        ("clique missed", run("g", "hereditary", 3, size=4), run("g", "hereditary", 9, size=3)),
    ],
)
def test_a_contradiction_is_one_finding_that_names_both_runs(kind, first, second):
    (finding,) = findings([first, second])
    assert finding.startswith(kind)
    for each in (first, second):
        diameter = f", s = {each.problem.s}" if each.problem.s > 2 else ""
        assert f"{each.solver} [g, {each.problem.model}, t = {each.problem.t}{diameter}]" in finding


@pytest.mark.parametrize(
    "runs",
    [
        # A triangle is 2-hereditary, but too small to be 3-connected.
        [run("g", "hereditary", 2, size=3), run("g", "connected", 3, size=0)],
        # One vertex is a 0-hereditary club and no other kind.
        [run("edgeless", "hereditary", 0, size=1), run("edgeless", "robust", 1, size=0)],
        # K3,3 is 2-hereditary and not 2-robust.
        [run("g", "hereditary", 2, size=6), run("g", "robust", 2, size=0)],
        [run(status="timeout", size=3, upper_bound=9), run(t=2, size=7)],
        [run(status="error", size=0, upper_bound=0), run(solver="b")],
        [run(status="license_limit", size=0), run(solver="b"), run(solver="c", status=None)],
        [run(size=5), run(s=3, size=9), run(t=2, s=3, size=7)],
        [run("g", size=5), run("h", t=2, size=9)],
    ],
)
def test_what_can_all_be_true_passes(runs):
    assert findings(runs, [graph("edgeless", max_degree=0)]) == []


def test_a_lone_solver_cannot_prove_less_than_a_star_or_an_edge():
    assert findings([run(size=4), run("h", "hereditary", 3, size=0)]) == [
        "obvious club missed: native [g, robust, t = 1] proved size 4, "
        "but the largest star has 5 vertices",
        "obvious club missed: native [h, hereditary, t = 3] proved size 0, "
        "but an edge has 2 vertices",
    ]


def test_a_refuted_proof_does_not_count_as_solved():
    runs = [run(size=6), run(solver="b", size=5), run(solver="c", size=7, verified=False)]
    cells = collated(runs).cells
    assert [cells[name][INSTANCES[0]].status for name in ("native", "b")] == ["optimal", "wrong"]


def test_times_that_are_not_alike_are_pointed_out():
    solvers = [
        made_up.solver(name="native", base="native", threads=2),
        made_up.solver(name="x", base="external"),
    ]
    runs = [run(), run(solver="x", clock="own"), run(t=2, solver="x", clock="own", warning="odd")]
    assert caveats(Collated(replace(sweep(runs), solvers=solvers))) == [
        "The solve times of x are the program's own figures.",
        "1 run of x, first: odd",
        "The solvers differ in their number of threads: native has 2.",
    ]


def test_wrong_and_impossible_clubs_are_findings():
    runs = [run(status="wrong", message="1 and 2 are far apart"), run("h", t=3, size=3)]
    assert findings(runs) == [
        "wrong club: native [g, robust, t = 1]: 1 and 2 are far apart",
        "impossible size: native [h, robust, t = 3] proved size 3, "
        "but such a club has more than t vertices",
    ]


def test_solvers_that_agree_are_named_in_one_finding():
    runs = [run(solver=name, repetition=number) for name in "abc" for number in (1, 2)]
    assert findings([*runs, run(size=6)]) == [
        "proved sizes differ: native [g, robust, t = 1] proved size 6, "
        "but a [g, robust, t = 1] proved size 5 (as did b, c)"
    ]


def test_one_bad_size_does_not_bury_the_reader():
    runs = [run_on(i, size=30 if i == ("g", Problem("robust", 5)) else 20) for i in INSTANCES]
    assert len(findings(runs)) == 2


def test_the_shipped_optima_apply_to_canonical_graphs_only():
    runs = [run("karate", size=17)]
    assert findings(runs) == []
    (finding,) = findings(runs, [graph("karate", canonical=True)])
    assert "proved size 17" in finding
    assert finding.endswith("lists 18, which a second solver confirmed")


def test_the_published_optima_of_larger_diameters_apply_to_every_model_at_level_one():
    runs = [run("karate", "connected", 1, s=3, size=24)]
    (finding,) = findings(runs, [graph("karate", canonical=True)])
    assert "t = 1, s = 3] proved size 24, but the table in wc2club lists 25" in finding


def test_a_file_is_taken_for_a_listed_network_only_if_its_counts_match():
    runs = [run("chess", "connected", 2, size=5)]
    assert findings(runs, [graph("chess", n=7301, m=55898)]) == []
    (finding,) = findings(runs, [graph("chess", n=7301, m=55899)])
    assert finding.startswith("known optimum missed")


def test_the_verdict_counts_the_known_optima_that_a_second_solver_confirmed(tmp_path):
    path = tmp_path / "mine.csv"
    path.write_text("graph,model,t,s,size\ng,robust,1,3,9\ng,robust,1,,5\n")
    runs = [run("karate", size=18), run(), run(s=3, size=9), run("h")]
    results = collated(runs, [graph("karate", canonical=True)], known_optima=str(path))
    verdict = cross_check(results)
    assert (verdict.findings, verdict.proved, verdict.known, verdict.confirmed) == ([], 4, 3, 1)


@pytest.mark.parametrize(
    "content",
    [
        b"graph,model,t,size\ng\xc3\xa9,robust,1,6\ng\xc3\xa9,robust,2,\n",
        "\nSize;Graph;Model;T;note\r\n6;gé;Robust;1;x\r\n;;;;\r\n".encode("utf-8-sig"),
        "graph\tmodel\tt\tsize\ngé\trobust\t1\t6\n".encode("utf-16"),
        "graph,model,t,status,size\ngé,robust,1,timeout,2\ngé,robust,1,optimal,6".encode(),
        "graph, model, t, size\rgé, robust, 1, 6".encode("cp1252"),
    ],
)
def test_a_user_s_optima_apply_to_any_graph(tmp_path, content):
    path = tmp_path / "mine.csv"
    path.write_bytes(content)
    runs = [run("gé", size=5), run("gé", solver="b", status="timeout", size=4), run("gé", t=2)]
    (finding,) = findings(runs, known_optima=str(path))
    assert finding.endswith(f"proved size 5, but {path} lists 6")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("graph,model,size\n", "line 1: no column t"),
        ("graph,model,t,size\ng,robust,1,many\n", "line 2: size must be a whole number"),
        ("graph,model,t,size\ng,rubost,1,5\n", "line 2: unknown model"),
        ("graph,model,t,size\ng,robust,1,5\ng,robust,1,6\n", "both 5 and 6"),
        ("PK\3\4\0\0", "save it as CSV"),
        (None, "No such file"),
    ],
)
def test_an_unusable_table_of_optima_fails_the_checks(tmp_path, content, cause):
    path = tmp_path / "mine.csv"
    if content:
        path.write_text(content)
    (finding,) = findings([run()], known_optima=str(path))
    assert cause in finding
