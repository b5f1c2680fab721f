"""A copy of the search with a fault in each pruning rule in turn never gets a wrong size proved."""

import os
import re
import subprocess
from collections import Counter

import networkx as nx
import pytest
from proofs.certificates import checked, head, larger_case, parsed, tiny_case
from sanitizers import needs_compiler
from shared_files import ROOT
from solvers.test_native_sanitized import encode
from solvers.trials import convert, dense_case

from wc2club.problem import Problem

pytestmark = [needs_compiler, pytest.mark.sanitized]

SEARCH = ROOT / "wc2club" / "core" / "search"
#: The names of all hooks in the search. base/faults.hpp explains them.
FAULTS = sorted(
    name
    for path in SEARCH.rglob("*.[ch]pp")
    if path.name != "faults.hpp"
    for name in re.findall(r"\bFAULT\((\w+)\)", path.read_text())
)
#: The search that writes a proof does without these rules, and so meets the club that they lost.
UNUSED_IN_PROOFS = {
    "biclique_bound",
    "biclique_support",
    "colors",
    "components",
    "degree_classes",
    "detours",
    "disjoint_walks",
    "group_filter",
    "groups",
    "ranges",
    "sparse_compatible_neighbors",
    "truss",
    "twins",
}
#: A hook is 1 if the environment names it.
HOOKS = """
#include <string>
const std::string planted = std::getenv("FAULT");
#define FAULT(name) [] { static const bool is_on = planted == #name; return int(is_on); }()
"""


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    sources = [ROOT / "tests" / "solvers" / "search_driver.cpp", *sorted(SEARCH.rglob("*.cpp"))]
    includes = "".join(f'#include "{path}"\n' for path in sources if path.stem != "bindings")
    (folder / "all.cpp").write_text(HOOKS + includes)
    flags = ["-std=c++20", "-Og", "-DNDEBUG", "-pthread", "-w", f"-I{SEARCH}"]
    subprocess.run(["c++", *flags, "all.cpp", "-o", "faulty"], cwd=folder, check=True)
    return folder / "faulty"


@pytest.fixture(scope="module")
def cases():
    found, lines = [*map(tiny_case, range(900)), *map(larger_case, range(270))], []
    for (graph, model, t, _), size in map(dense_case, range(200)):
        found.append((graph, Problem(model, t), size))
    for i, (graph, problem, size) in enumerate(found):
        question = graph, problem.model, problem.t, problem.containing
        switches = {"heuristic": False, "narrow": i % 4 == 0, "eager": i % 5 > 0}
        lines.append(encode(*question, s=problem.s, threads=1, jump=(0, size), **switches))
    # This graph is a club, but holds none of the next smaller range. An incumbent would hide that.
    ring, problem = nx.circulant_graph(11, [1, 2, 3, 4]), Problem("relative", 60)
    found.append((ring, problem, 11))
    lines.append(encode(ring, problem.model, problem.t, threads=1, heuristic=False))
    return found, "\n".join(lines)


def outcomes(program, cases, fault):
    """What became of the wrong sizes."""
    environment = os.environ | {"FAULT": fault}
    output = subprocess.check_output([program, "prove"], input=cases[1], text=True, env=environment)
    found = Counter()
    for (graph, problem, size), answer in zip(cases[0], output.split(".\n")[:-1], strict=True):
        *steps, last = answer.splitlines()
        claimed, is_complete = map(int, last.split())
        if claimed < size and not is_complete:
            found["refuted by a larger club"] += 1
        elif claimed < size:
            lines = head(convert(graph), problem, claimed) + parsed("\n".join(steps))
            found["accepted" if checked(convert(graph), lines) else "rejected"] += 1
    return found


def test_without_a_fault_no_size_is_wrong(program, cases):
    assert outcomes(program, cases, "") == {}


def test_no_hook_is_lost_or_named_twice():
    assert len(set(FAULTS)) == len(FAULTS) >= 29
    assert UNUSED_IN_PROOFS.issubset(FAULTS)


@pytest.mark.parametrize("rule", FAULTS)
def test_a_faulty_rule_is_caught(program, cases, rule):
    found = outcomes(program, cases, rule)
    print(rule, dict(found))
    assert found["accepted"] == 0
    assert found["refuted by a larger club" if rule in UNUSED_IN_PROOFS else "rejected"] > 0
