"""One report from several sweeps' folders, and known optima by a graph's content."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from report.made_up import collated, run
from shared_files import ROOT, SHARED, needs_shared
from sweeps import KITE, read_runs, run_jobs, shell_solver

from wc2club.cli import main
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph
from wc2club.harness.files import sha256
from wc2club.report.analysis.checks import cross_check
from wc2club.report.analysis.collate import Collated
from wc2club.report.join import join_sweeps
from wc2club.report.optima import shipped_names, shipped_optima
from wc2club.report.summary import caveats


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("kite.txt").write_text(KITE)


def stored_as(name, host=None, **keys):
    """A real sweep, moved to the folder `name`."""
    run_jobs(**{"graphs": ["kite.txt"]} | keys)
    for path in Path("results/s/records").rglob("*.json") if host else ():
        record = json.loads(path.read_text())
        record["provenance"]["host"] = host
        path.write_text(json.dumps(record))
    return Path(shutil.move("results/s", name))


def joined(*folders):
    return Collated(join_sweeps(folders, Path("joint")))


def test_folders_of_every_release_make_one_report_and_stay_as_they_are(undrawn, capsys):
    releases = ("0.1.0", "0.1.1", "0.4.0", "0.5.0")
    for release in releases:
        shutil.copytree(ROOT / "tests/release" / release / "stored/results/stored", release)
    before = {path: path.read_bytes() for path in Path().glob("*/**/*.*")}
    assert main(["report", *releases, "--output", "joint"]) == 0
    assert {path: path.read_bytes() for path in Path().glob("[!j]*/**/*.*")} == before
    runs = read_runs("joint")
    assert (len(runs), {each["graph"] for each in runs}) == (10 + 9 + 8 + 2, {"kite"})
    assert {"native (0.1.0)", "native (0.1.1)"} < {each["solver"] for each in runs}
    assert "native (0.1.1) is version wc2club 0.1.0" in capsys.readouterr().out


def test_graphs_are_matched_by_content_and_not_by_name():
    Path("same.txt").write_text(KITE.upper())
    Path("other").mkdir()
    Path("other/kite.txt").write_text("a b\nb c\n")
    a = stored_as("a")
    b = stored_as("b", graphs=["same.txt", "other/kite.txt"], solvers=["reference"])
    results = joined(a, b)
    assert [(each.graph, each.solver, each.size) for each in results.sweep.runs] == [
        ("kite", "native", 4),
        ("kite", "reference", 4),
        ("kite (b)", "reference", 3),
    ]
    assert (cross_check(results).proved_twice, caveats(results)) == (1, [])


def test_one_version_on_one_machine_is_one_column_and_a_copied_record_counts_once():
    a, b = stored_as("a"), stored_as("b", t_values=[1, 2])
    runs = joined(a, b, Path(shutil.copytree(a, "copy"))).sweep.runs
    assert [(each.solver, each.problem.t, each.repetition) for each in runs] == [
        ("native", 1, 1),
        ("native", 1, 2),
        ("native", 2, 1),
    ]


def test_two_versions_are_two_columns_and_are_checked_against_each_other():
    a = stored_as("before", solvers=[shell_solver("echo size 4; echo club 1 2 3 4")])
    b = stored_as("after", solvers=[shell_solver("echo size 3; echo club 1 2 3")])
    (finding,) = cross_check(joined(a, b)).findings
    assert finding.startswith("proved sizes differ: x (before) [kite, robust, t = 1] proved size 4")
    assert "wc2club rerun after/records/kite-" in finding


def test_times_of_two_machines_never_stand_together_without_a_notice(capsys):
    stored_as("here"), stored_as("there", host="node7")
    assert main(["report", "here", "there", "--output", "joint"]) == 0
    assert "Times come from different machines: here from" in capsys.readouterr().out
    assert [each["solver"] for each in read_runs("joint")] == ["native (here)", "native (there)"]
    for name in ("tables/scores.tex", "tables/appendix.tex", "plots/cactus.svg", "report.html"):
        assert "Times come from different machines" in Path("joint", name).read_text()


@pytest.mark.parametrize(
    ("words", "message"), [("a b", "give --output"), ("a b --output b", "b holds a sweep")]
)
def test_no_sweeps_own_report_is_replaced(capsys, words, message):
    shutil.copytree(stored_as("a"), "b")
    assert main(["report", *words.split()]) == 2
    assert message in capsys.readouterr().err


def test_a_frequency_that_can_change_gets_a_note():
    steady = run(provenance={"governor": "performance", "turbo": "off"})
    assert caveats(collated([steady])) == []
    (note,) = caveats(collated([replace(steady, provenance={"governor": "powersave"})]))
    assert "the governor was powersave" in note
    assert "turbo was on" in caveats(collated([replace(steady, provenance={"turbo": "on"})]))[0]


def test_the_shipped_optima_follow_a_graphs_content_and_say_where_they_do_not():
    write_graph(as_graph(nx.karate_club_graph()), "club.graph")
    Path("karate.txt").write_text(KITE)
    results = Collated(run_jobs(graphs=["club.graph", "karate.txt"]))
    assert [[known.size for known in results.known.of(each)] for each in results.runs] == [[18], []]
    assert caveats(results)[0].startswith("The known optima of karate were not used")


def test_a_table_with_checksums_follows_the_content_too(undrawn):
    main(["report", str(stored_as("a"))])
    Path("renamed.txt").write_text(KITE)
    Path("kite.txt").write_text("a b\n")
    for graph, known, notes in ("renamed.txt", 1, 0), ("kite.txt", 0, 1):
        sweep = replace(run_jobs(graphs=[graph]), known_optima="a/runs.csv")
        results = Collated(sweep)
        assert (cross_check(results).known, len(results.known.notes)) == (known, notes)


def test_every_graph_with_known_optima_has_a_checksum():
    assert set(shipped_names().values()) == {instance.graph for instance in shipped_optima()}


@needs_shared
@pytest.mark.parametrize("name", ["graphs/lesmis", "graphs/polblogs", "networks/chess"])
def test_the_checksums_are_those_of_the_public_files(name):
    write_graph(as_graph(SHARED / f"{name}.graph.bz2"), "copy.graph")
    assert shipped_names()[sha256(Path("copy.graph"))] == Path(name).name
