"""A copy of the search with a fault in each pruning rule in turn never gets a wrong size proved."""

import os
import shutil
import subprocess
from collections import Counter

import pytest
from proofs.certificates import checked, head, larger_case, parsed, tiny_case
from sanitizers import needs_compiler
from shared_files import ROOT
from solvers.test_native_sanitized import encode
from solvers.trials import convert

pytestmark = [needs_compiler, pytest.mark.sanitized]

#: For each rule: its file, a piece of its code, and what follows that piece. @ is 1 while the fault
#: is switched on, and else 0.
FAULTS = {
    "least degree": ("reduction/remainder.cpp", "degree_[v] < least_degree", "+ @"),
    "wedges": ("reduction/remainder.cpp", "degree < rule.degree || reach <= to_beat", "+ @"),
    "required": (
        "reduction/remainder.cpp",
        "positions[v] < 0",
        "|| (@ && context.positions[v] == 1)",
    ),
    "ball": ("reduction/ball.cpp", "static_cast<int>(list(part, v).size())", "- @"),
    "hub skipping": ("reduction/ball.cpp", "hubs_next_to(part, x) < base_ + paths", "+ @"),
    "tally": ("reduction/tally.cpp", "? 0 : found", "- @"),
    "waves": ("reduction/waves.cpp", "whole.n - conflicts[place[v]]", "- @"),
    "roots": ("schedule/roots.cpp", "std::ssize(near) <= context.to_beat()", "+ @"),
    "size": ("node/node.hpp", "compatibles_[v] <= to_beat_", "+ @"),
    "degree": ("node/node.hpp", "degree_[v] < least_degree", "+ @"),
    "paths": ("kernel/recount.hpp", "0 : keep_short_of_paths(rows, v, rule.paths", "+ @"),
    "long paths": ("graph/wave.hpp", "rounds < rule.diameter - 1", "- @"),
    "inheritance": ("node/inheritance.hpp", "if (count > paths", "+ @"),
    "backers": ("kernel/recount.hpp", "keep_short(degree", "+ @"),
    "partition": ("node/node.hpp", "calm + partition_.bound(rows.kernel())", "- @"),
    "filter": ("bounds/partition.hpp", "if (gap > size_) return;", "gap -= gap > 1 && @;"),
    "cover": ("bounds/cover_bound.cpp", "whole.total() - (to_beat + 1", "+ @"),
    "helpers": ("bounds/separation.cpp", "context_.rule.paths - others", "+ 9 * @"),
    "flows": ("node/flow.hpp", "int missing = context.rule.paths", "+ @"),
    "cuts": ("node/node.hpp", "const int k = context_.rule.connectivity", "+ @"),
    "vertex triangles": ("node/triangles.hpp", "context.rule.vertex_triangles", "+ @"),
    "edge triangles": ("node/triangles.hpp", "context.rule.edge_triangles", "+ @"),
    "room": ("node/node.hpp", "rule.cap - state.fixed.count()", "- @"),
}
#: The search that writes a proof does without these rules, and so meets the club that they lost.
UNUSED_IN_PROOFS = {
    "twins": ("graph/twins.hpp", "rank_[v] > enough", "* !@"),
    "pieces": ("reduction/pieces.cpp", "const int k = context.rule.degree", "+ @"),
    "sparse backers": ("reduction/backers.cpp", "int needed = context_.rule.degree", "+ @"),
    "detours": ("bounds/detours.hpp", "for (int steps = 1; steps < diameter_", "&& !@"),
    "lonely vertices": ("bounds/separation.cpp", "helpers_.demand(degree", "+ 9 * @"),
    "truss": ("graph/truss.cpp", "triangles >= rule.edge_triangles", "+ @"),
}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults") / "search"
    shutil.copytree(ROOT / "wc2club" / "core" / "search", folder)
    for name, (file, code, fault) in (FAULTS | UNUSED_IN_PROOFS).items():
        source = (folder / file).read_text()
        assert source.count(code) == 1, f"the code of the rule {name} has changed"
        switch = f'[] {{ static const bool on = fault == "{name}"; return int(on); }}()'
        (folder / file).write_text(source.replace(code, f"{code} {fault.replace('@', switch)}"))
    sources = [ROOT / "tests" / "solvers" / "search_driver.cpp", *folder.rglob("*.cpp")]
    lines = ["#include <string>", 'const std::string fault = std::getenv("FAULT");']
    lines += [f'#include "{path}"' for path in sources if path.stem != "bindings"]
    (folder / "all.cpp").write_text("\n".join(lines))
    flags = ["-std=c++20", "-Og", "-DNDEBUG", "-pthread", "-w", "-I."]
    subprocess.run(["c++", *flags, "all.cpp", "-o", "faulty"], cwd=folder, check=True)
    return folder / "faulty"


@pytest.fixture(scope="module")
def cases():
    found, lines = [*map(tiny_case, range(900)), *map(larger_case, range(270))], []
    for i, (graph, problem, size) in enumerate(found):
        question = graph, problem.model, problem.t, problem.containing
        switches = {"heuristic": False, "narrow": i % 4 == 0, "eager": i % 5 > 0}
        lines.append(encode(*question, s=problem.s, threads=1, jump=(0, size), **switches))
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


@pytest.mark.parametrize("rule", [*FAULTS, *UNUSED_IN_PROOFS])
def test_a_faulty_rule_is_caught(program, cases, rule):
    found = outcomes(program, cases, rule)
    print(rule, dict(found))
    assert found["accepted"] == 0
    assert found["rejected" if rule in FAULTS else "refuted by a larger club"] > 0
