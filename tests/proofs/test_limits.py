"""A damaged certificate is refused at a line that is named, before it uses up the memory."""

import gzip
import resource
import subprocess
import sys

import networkx as nx
import pytest
from proofs.certificates import checked, head, text
from solvers.trials import convert

import wc2club
from wc2club.graphs.formats.write import write_graph
from wc2club.problem import InputError, Problem

PLAIN = Problem("robust", 1)


def test_all_takes_a_limited_number_of_vertices():
    graph = convert(nx.cycle_graph(32_769))
    check = checked(graph, [*head(graph, PLAIN, 5), ["all"]])
    assert check.failure == (
        "line 7 (all): 32769 vertices are left, but this step may take at most 32768"
    )
    # One fewer is within the format, and then meets the caller's limit.
    with pytest.raises(MemoryError):
        checked(graph, [*head(graph, PLAIN, 5), ["drop", 0], ["all"]], memory_bytes=10**6)


@pytest.mark.parametrize(
    ("steps", "failure"),
    [
        ([["branch", 0]] * 2, "line 8 (branch): this is inside a branch on the same vertex"),
        ([["all"], *[["branch", 1], ["branch", 2]] * 2], "line 10 (branch): this is inside"),
        ([["all"], ["branch", 34]], "line 8 (branch): the graph has no such vertex"),
    ],
)
def test_nested_branches_name_different_vertices_of_the_graph(steps, failure):
    graph = convert(nx.karate_club_graph())
    assert checked(graph, head(graph, PLAIN, 10) + steps).failure.startswith(failure)


def test_memory_is_counted_for_the_open_nodes_alone():
    graph = convert(nx.complete_graph(100))
    nested = [["all"], *(["branch", v] for v in range(100))]
    assert "the file ends" in checked(graph, head(graph, PLAIN, 5) + nested).failure
    with pytest.raises(MemoryError):
        checked(graph, head(graph, PLAIN, 5) + nested, memory_bytes=10**5)

    graph = convert(nx.cycle_graph(100))
    in_turn = [["all"], *[["branch", 0], ["end"]] * 1000, ["end"], ["end"]]
    assert checked(graph, head(graph, PLAIN, 5) + in_turn, memory_bytes=10**5)


def test_memory_is_counted_for_the_charges_of_one_class():
    graph = convert(nx.complete_graph(100))
    start = [*head(graph, PLAIN, 5), ["all"], ["cover", 1]]
    charges = [number for w in range(100) for number in (w, 1)]
    with pytest.raises(MemoryError):
        checked(graph, start + [["help", v, *charges] for v in range(100)], memory_bytes=10**5)
    classes = [["help", 0, *charges], ["class", 1]] * 100
    assert "the file ends" in checked(graph, start + classes, memory_bytes=10**5).failure


@pytest.mark.parametrize("filler", [b" 1", b" "])
def test_a_line_of_gigabytes_in_a_small_gzip_file_is_refused(tmp_path, filler):
    graph, path = convert(nx.karate_club_graph()), tmp_path / "bomb.gz"
    endless = gzip.compress(filler * 2**20) * 2000
    path.write_bytes(gzip.compress(text(head(graph, PLAIN, 10)).encode() + b"drop") + endless)
    failure = wc2club.check_proof(graph, path).failure
    assert failure == "line 7 (drop): the line is too long for this graph"

    path.write_bytes(gzip.compress(b"wc2club-proof") + endless)
    with pytest.raises(InputError, match="line 1: the line is too long"):
        wc2club.check_proof(graph, path)


def test_a_lack_of_memory_is_no_verdict(tmp_path, monkeypatch):
    graph, path = convert(nx.star_graph(20_000)), tmp_path / "p"  # whose node takes 100 MB
    path.write_text(text([*head(graph, PLAIN, 5), ["branch", 0]]))
    monkeypatch.setattr("wc2club.machine.available_memory", lambda: 150 * 10**6)
    with pytest.raises(MemoryError, match=r"p, line 7 \(branch\): out of memory"):
        wc2club.check_proof(graph, path)


def test_the_line_is_named_under_a_limit_of_the_system_too(tmp_path):
    graph = convert(nx.star_graph(50_000))  # whose node takes 640 MB
    write_graph(graph, tmp_path / "g.graph")
    (tmp_path / "p").write_text(text([*head(graph, PLAIN, 5), ["branch", 0]]))
    done = subprocess.run(
        [sys.executable, "-m", "wc2club", "check-proof", "g.graph", "p"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2),
    )
    assert done.returncode == 2 and "p, line 7 (branch): out of memory" in done.stderr
