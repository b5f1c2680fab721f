"""`proofs: true` in a sweep."""

import json
import shutil
from pathlib import Path

import networkx as nx
from shared_files import ROOT
from sweeps import (
    finish,
    plan,
    read_runs,
    run_jobs,
    script_solver,
    snakemake,
    start_job,
    write_config,
)

import wc2club
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph
from wc2club.harness.proofs import find_optima
from wc2club.harness.snapshot import load_sweep
from wc2club.report.analysis.checks import cross_check
from wc2club.report.analysis.collate import Collated


def files(pattern):
    return {path: path.stat().st_mtime_ns for path in Path("results/s").glob(pattern)}


def certify(**keys):
    """Run the jobs without Snakemake, and return the stored sweep."""
    run_jobs(proofs=True, **keys)
    Path("jobs.txt").write_text("\n".join(plan(proofs=True, **keys).records))
    finish(start_job("prove", "jobs.done"))
    return load_sweep("results/s")


def test_a_finished_sweep_is_certified_without_new_runs():
    keys = {"t_values": [1, 2, 9], "solvers": ["native", "reference"]}
    run_jobs(**keys)
    before = files("records/*/*/*")
    config = write_config(".", proofs=True, runs_per_job=2, **keys)
    assert "Certified: 3 of 3." in snakemake(".", "--configfile", config)
    assert files("records/*/*/*") == before
    assert [run["proof"] for run in read_runs("results/s")] == ["certified"] * 6
    assert "certified: a checked proof" in Path("results/s/tables/appendix.tex").read_text()
    assert Path("results/s/tables/proofs.csv").read_text().count("certified") == 3
    certificates = files("proofs/*/*.proof.gz")
    assert [wc2club.check_proof("florentine", path).optimal for path in certificates] == [True] * 3

    # Only what is gone or new is made.
    min(certificates).unlink()
    config = write_config(".", proofs=True, **keys | {"t_values": [1, 2, 3, 9]})
    assert "Certified: 4 of 4." in snakemake(".", "--configfile", config)
    assert len(files("proofs/*/*.proof.gz").items() & certificates.items()) == 2
    assert "Nothing to be done" in snakemake(".", "--configfile", config)


def test_a_false_optimum_is_a_finding():
    # In a cycle of five, any star is a club, and only a search shows that all five are one too.
    write_graph(as_graph(nx.cycle_graph(5)), "c.graph")
    liar = script_solver("liar", "print('size 3\\nclub 1 2 3')")
    results = Collated(certify(graphs=["c.graph"], solvers=[liar]))
    verdict = cross_check(results)
    (record,) = files("records/*/*/*")
    assert verdict.findings == [
        "certificate rejected: liar [c, robust, t = 1] proved size 3: "
        f"a club of 5 exceeds the bound 3 (to repeat: wc2club rerun {record})"
    ]
    assert verdict.coverage.endswith("Certified: 0 of 1 (1 rejected).")
    assert [size.optimum for size in results.sizes.values()] == [None]


def test_a_proof_has_limits_of_its_own_and_is_tried_again_under_higher_ones():
    write_graph(as_graph(nx.gnp_random_graph(130, 0.15, seed=1)), "r.graph")
    keys = {"graphs": ["r.graph"], "proof_time_limit": 0.01}
    sweep = certify(**keys)
    assert [(run.status, run.proof.status) for run in sweep.runs] == [("optimal", "timeout")]
    assert not cross_check(Collated(sweep)).findings
    assert not list(Path("results/s/proofs").glob("*/.*"))
    for limit, is_due in (0.01, False), (60, True):
        later = plan(proofs=True, **keys | {"proof_time_limit": limit})
        assert [each.is_due(later.plan) for each in find_optima(later.directory, later.slots)] == [
            is_due
        ]


def test_an_outcome_for_another_graph_or_size_does_not_count():
    certify()
    [path] = files("proofs/*/*.json")
    stored = json.loads(path.read_text())
    for change, counts in ({"new": 1}, True), ({"size": 6}, False), ({"graph_sha256": ""}, False):
        path.write_text(json.dumps(stored | change))
        assert (load_sweep("results/s").runs[0].proof is not None) == counts


def test_older_rules_say_how_to_renew_them():
    shutil.copytree(ROOT / "tests/release/0.1.1/init", ".", dirs_exist_ok=True)
    output = snakemake(".", "--configfile", write_config(".", proofs=True), succeeds=False)
    assert "proofs need newer rules" in output
