"""True claims are proved, and no false one is, whatever the file says."""

import itertools
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import oracle
import pytest
from proofs.certificates import HEAD, checked, head, larger_case, spoil, tiny_case, written
from shared_files import ROOT
from solvers.trials import convert, two_cliques_on_a_cut

from wc2club.problem import InputError, Model, Problem


def test_the_checker_uses_whole_numbers_only():
    source = "".join(path.read_text() for path in ROOT.glob("wc2club/core/check/*.[ch]pp"))
    assert source and "float" not in source and "double" not in source


@pytest.mark.parametrize("shard", range(4))
def test_every_true_bound_on_a_small_graph_is_proved(shard):
    for seed in range(shard, 2400, 4):
        graph, problem, size = tiny_case(seed)
        graph = convert(graph)
        for bound, eager in (size, False), (size, True), (size + 1, True):
            check = checked(graph, written(graph, problem, bound, eager))
            assert check, (seed, bound, eager, check.failure)


def test_larger_proofs_use_every_step_and_prove_no_lower_bound():
    words = Counter()
    for seed in range(270):
        graph, problem, size = larger_case(seed)
        graph, rng = convert(graph), random.Random(seed)
        lines = written(graph, problem, size, eager=seed % 2 == 0)
        words.update(line[0] for line in lines[HEAD:])
        assert checked(graph, lines), seed
        lines[5] = ["bound", size - 1]
        for _ in range(3 * bool(size)):
            assert not checked(graph, lines), seed
            lines = spoil(lines, graph.n, rng)
    assert set(words) == {"drop", "all", "branch", "end", "cover", "class", "help", "apart", "cut"}


@pytest.mark.parametrize(("model", "t"), [("robust", 2), ("robust", 3), ("hereditary", 2)])
def test_a_ball_beside_hubs_has_the_size_that_the_format_defines(model, t):
    """The checker does not read the lists of such hubs. `drop` must hold from that size on."""
    paths, rng, sizes = t + (model == "hereditary"), random.Random(t), set()
    graph = nx.circulant_graph(1500, [1, 2])
    hubs = range(1500, 1499 + paths)
    graph.add_edges_from((hub, v) for hub in hubs for v in range(1500) if rng.random() < 0.8)
    converted, problem = convert(graph), Problem(Model(model), t)
    for v in range(25):
        counts = Counter(x for w in graph[v] for x in graph[w])
        counts.update(dict.fromkeys(graph[v], 1 if model == "robust" else paths))
        ball = {x for x, count in counts.items() if count >= paths}
        size = len(ball) if len(ball & graph[v].keys()) >= paths else 0
        sizes.add(size)
        for bound in range(paths, 13):
            failure = checked(converted, [*head(converted, problem, bound), ["drop", v]]).failure
            assert ("may be in a larger club" in failure) == (size > bound), (v, bound)
    assert len(sizes) > 1


def _another_claim(graph, problem, bound, rng):
    """One that is close to a true one: in its bound, its question or its graph."""
    graph, kind = graph.copy(), rng.randrange(6)
    if kind == 0 and (missing := list(nx.non_edges(graph))):
        graph.add_edges_from(rng.sample(missing, min(len(missing), rng.randint(1, 2))))
    elif kind == 1:
        problem = replace(problem, t=max(problem.t - rng.randint(1, 2), problem.model.min_t))
    elif kind == 2:
        problem = replace(problem, containing=problem.containing[1:])
    elif kind == 3:
        change = rng.choice([{"model": rng.choice(list(Model))}, {"s": problem.s + 1}])
        try:
            problem = replace(problem, **change)
        except InputError:
            bound -= 1
    else:
        bound -= rng.randint(1, 2)
    return graph, problem, max(bound, 0)


@pytest.mark.parametrize("shard", range(4))
def test_no_changed_certificate_proves_what_brute_force_refutes(shard):
    outcomes = Counter()
    for seed in range(shard, 2400, 4):
        graph, problem, size = tiny_case(seed)
        steps, rng = written(convert(graph), problem, size, eager=True), random.Random(seed)
        for _ in range(6):
            other, asked, bound = _another_claim(graph, problem, size, rng)
            lines = head(convert(other), asked, bound) + steps[HEAD:]
            for _ in range(rng.choice([0, 0, 1, 2])):
                lines = spoil(lines, len(graph), rng)
            outcomes[is_proved := bool(checked(convert(other), lines))] += 1
            if is_proved and (asked, bound, other.edges) != (problem, size, graph.edges):
                assert bound >= oracle.optimum(
                    other, asked.model, asked.t, asked.containing, asked.s
                )
    assert min(outcomes[True], outcomes[False]) > 500


def _made_up_step(graph, rng):
    """A cut or a cover that has the right form, and often is nearly right."""
    vertices = list(graph)
    u, v = (
        rng.choice(list(nx.non_edges(graph)) or [(0, 0)])
        if rng.random() < 0.7
        else rng.choices(vertices, k=2)
    )
    common = sorted(set(graph[u]) & set(graph[v]))
    some = rng.sample(common, max(0, len(common) - rng.choice([0, 0, 1])))
    match rng.randrange(4):
        case 0:
            return [["apart", u, v, *some, *rng.sample(vertices, rng.choice([0, 0, 1]))]]
        case 1:
            cut = rng.sample(list(graph[u]), max(0, len(graph[u]) - rng.choice([0, 0, 1])))
            return [["cut", max(0, len(cut) - rng.choice([0, 0, 1])), *cut, u]]
    unit = rng.choice([1, 2, 4096])
    lines = [["cover", unit]]
    for _ in range(rng.randint(1, 3)):
        charge = rng.choice([0, 64, 86, 127, 128, 255, 256])
        lines += [["help", v, *itertools.chain(*((w, charge) for w in some))]] * rng.choice(
            [0, 1, 1]
        )
        weight = rng.choice([0, unit // 2, unit, unit, 2 * unit, 10**18 - 1])
        lines.append(["class", weight, u, v, *rng.sample(vertices, rng.choice([0, 0, 1]))])
    return lines


@pytest.mark.parametrize("shard", range(2))
def test_no_made_up_step_rules_out_a_largest_club(shard):
    # One below the optimum, a single unsound step tends to close the whole proof.
    held = 0
    for seed in range(shard, 1500, 2):
        graph, problem, size = tiny_case(seed)
        rng, arrays = random.Random(seed), convert(graph)
        start = [*head(arrays, problem, size - 1), ["all"]]
        for _ in range(25 * bool(size)):
            lines = [*start, *_made_up_step(graph, rng), ["end"], ["end"]]
            check = checked(arrays, lines)
            assert not check, (seed, lines)
            held += check.failure.startswith(f"line {len(lines) - 1} (end)")
    assert held > 1000


def test_a_cut_must_be_smaller_than_t():
    graph = convert(two_cliques_on_a_cut(6, 2))
    steps = [["all"], ["cut", 2, 6, 7, *range(6)], ["end"], ["end"]]
    assert checked(graph, head(graph, Problem("connected", 3), 8) + steps)
    check = checked(graph, head(graph, Problem("connected", 2), 8) + steps)
    assert check.failure == "line 8 (cut): this is no small cut"


def test_no_clique_through_two_vertices_says_nothing_of_larger_clubs():
    graph = convert(nx.cycle_graph(4))
    lines = head(graph, Problem("hereditary", 1, (0, 2)), 0)
    assert not checked(graph, lines)
    assert not checked(graph, [*lines, ["end"], ["end"]])


@pytest.mark.parametrize(("edges", "s"), [(nx.complete_graph(3), 2), (nx.cycle_graph(5), 3)])
def test_a_charge_excuses_no_pair_that_has_another_path(edges, s):
    # Vertex 1 is the common neighbour of 0 and 2, which also have an edge or a longer path.
    graph = convert(edges)
    steps = [["all"], ["cover", 1], ["help", 2, 1, 256], ["class", 1, 0, 2]]
    check = checked(graph, head(graph, Problem("robust", 1, s=s), 2) + steps)
    assert check.failure == "line 10 (class): two members may be in one club"
