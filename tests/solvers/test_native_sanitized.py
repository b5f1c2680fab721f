"""The search under the address and undefined-behaviour sanitizers, or on another processor."""

import os
import random
import shlex
import subprocess
from dataclasses import astuple
from pathlib import Path

import networkx as nx
import pytest
from sanitizers import build_sanitized, needs_compiler
from solvers.midsize import midsize_graph, nearly_a_club
from solvers.shapes import SHAPES
from solvers.trials import longer_case, newer_case, proved_size, small_case, two_cliques_on_a_cut

from wc2club.problem import LEVEL_MODELS, Model, Problem

pytestmark = [needs_compiler, pytest.mark.sanitized]


def questions():
    for seed in range(600):
        yield small_case(seed)[0]
        yield newer_case(seed)[0]
    for seed in range(120):
        model = LEVEL_MODELS[seed % 3]
        yield midsize_graph(seed), model, model.min_t + seed // 4 % 4, []
    for seed in range(150):
        model = LEVEL_MODELS[seed // 3 % 3]
        yield SHAPES[seed % 3](12 + seed % 20, seed), model, model.min_t + seed % 4, []
    for n in (64, 65, 129, 193, 257):
        for model, t in [(Model.ROBUST, 5), (Model.HEREDITARY, 1), (Model.CONNECTED, 3)]:
            yield nearly_a_club(n, model, t), model, t, []
    yield two_cliques_on_a_cut(150, 3), Model.CONNECTED, 4, []
    # Long enough for the local search and the sharing of branches to start.
    for model in LEVEL_MODELS:
        yield nx.gnp_random_graph(85, 0.18, seed=1), model, model.min_t + (model == "connected"), []
        yield nx.powerlaw_cluster_graph(600, 5, 0.5, seed=1), model, model.min_t + 2, []
    for model, t in ("vertex-triangle", 6), ("edge-triangle", 2), ("relative", 25):
        yield nx.powerlaw_cluster_graph(400, 7, 0.5, seed=1), model, t, []


def longer_questions():
    for seed in range(300):
        yield longer_case(seed)[:2]
    for seed, model in enumerate(LEVEL_MODELS):
        for s in 3, 4:
            yield (nx.gnm_random_graph(70, 190 - 15 * s, seed), model, model.min_t + 1, []), s


def encode(
    graph,
    model,
    t,
    containing=(),
    *,
    threads,
    heuristic,
    narrow=True,
    eager=False,
    s=2,
    jump=(0, 0),
):
    numbers = [len(graph), threads, *map(int, astuple(Problem(model, t).requirements))]
    numbers += [min(s, 100), int(eager), int(heuristic), int(narrow), *jump]
    for row in (containing, *(graph[v] for v in range(len(graph)))):
        numbers += [len(row), *sorted(row)]
    return " ".join(map(str, numbers))


def answers(program, lines):
    """For each question, the size and whether the incumbent had jumped before the end."""
    done = subprocess.run(program, input="\n".join(lines), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [tuple(map(int, line.split())) for line in done.stdout.splitlines()]


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """The driver's command. scripts/check-aarch64 brings its own."""
    if command := os.environ.get("WC2CLUB_SEARCH_DRIVER"):
        return shlex.split(command)
    driver = Path(__file__).with_name("search_driver.cpp")
    return [build_sanitized("search", driver, tmp_path_factory.mktemp("search"))]


def test_search_is_clean_and_gives_the_same_sizes(program):
    rng, lines, sizes = random.Random(1), [], []
    for question, s in [*((question, 2) for question in questions()), *longer_questions()]:
        switches = {name: rng.random() < 0.6 for name in ("heuristic", "narrow", "eager")}
        lines.append(encode(*question, threads=rng.choice([1, 3]), s=s, **switches))
        sizes.append(proved_size("native", *question, s=s))
    assert [size for size, _ in answers(program, lines)] == sizes


def test_incumbent_may_jump_in_the_middle_of_a_node(program):
    # Another thread's club can arrive between any two reads of the incumbent, and exceed the
    # node's bound by any amount. The driver makes that happen at seeded points of the work.
    rng, lines, expected = random.Random(2), [], []
    for seed in range(6):
        graph = nx.powerlaw_cluster_graph(rng.randint(400, 800), 9, 0.6, seed=seed)
        model = LEVEL_MODELS[seed % 3]
        t = model.min_t + seed // 3 + (model is Model.CONNECTED)
        size = proved_size("native", graph, model, t)
        for _ in range(12):
            jump = rng.randint(2, 40), rng.choice([size - 1, size, len(graph) - 1])
            switches = {"threads": rng.choice([1, 1, 3]), "heuristic": rng.random() < 0.2}
            lines.append(encode(graph, model, t, jump=jump, **switches))
            expected.append((size, max(size, jump[1])))
    found = answers(program, lines)
    assert [size for size, _ in found] == [
        sizes[jumped] for sizes, (_, jumped) in zip(expected, found, strict=True)
    ]
    assert sum(jumped for _, jumped in found) > len(found) / 2
