"""Certificates as text in memory, and ways to spoil them."""

import functools

import networkx as nx
from solvers.midsize import midsize_graph
from solvers.shapes import SHAPES
from solvers.trials import convert, longer_case, newer_case, proved_size, small_case

from wc2club.problem import LEVEL_MODELS, InputError, Problem
from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver
from wc2club.verify import proof

HEAD = 6


def head(graph, problem, bound):
    return [
        ["wc2club-proof", 1],
        [graph.checksum()],
        [problem.model.value, problem.t, problem.s],
        ["containing", *problem.containing],
        ["club"],
        ["bound", bound],
    ]


def parsed(steps):
    return [[word, *map(int, rest)] for word, *rest in map(str.split, steps.splitlines())]


def text(lines):
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def written(graph, problem, bound, eager=False):
    """The lines of a certificate of this bound, without a club."""
    solver, steps = NativeSolver("native", {"specialization": not eager}), bytearray()
    solver._eager = eager
    assert solver.prove(graph, problem, bound, Control(), steps.extend).is_complete
    return head(graph, problem, bound) + parsed(steps.decode())


def checked(graph, lines, memory_bytes=2**30):
    """The checker's result, or None for no certificate."""
    pieces = iter([text(lines)])
    reader = proof._core.Reader(lambda: next(pieces, ""), graph.n)
    try:
        return proof._check_lines(graph, reader, lambda: None, lambda _: memory_bytes)
    except InputError:
        return None


def tiny_case(seed):
    """A networkx graph, a question of any model and diameter, and its optimum by brute force."""
    case = (small_case, longer_case, newer_case)[seed % 3](seed // 3)
    (graph, model, t, containing), size = case[0], case[-1]
    s = min(case[1], 99) if len(case) == 3 else 2
    return graph, Problem(model, t, tuple(containing), s=s), size


@functools.cache
def larger_case(seed):
    """The same where proofs need branches, covers and cuts. The optimum is a verified club's."""
    model, kind, turn = LEVEL_MODELS[seed % 3], seed // 3 % 6, seed // 18
    t, s = model.min_t + turn % 3, 2
    if kind == 0:
        graph = midsize_graph(seed)
    elif kind == 1:
        graph = SHAPES[turn % 3](16 + turn % 20, seed)
    elif kind == 2:
        graph = nx.gnp_random_graph(36, 0.2 + 0.04 * (turn % 3), seed=seed)
    elif kind == 3:
        graph, s = nx.gnm_random_graph(40, 100 - 20 * (turn % 2), seed), 3 + turn % 2
    elif kind == 4:
        graph = nx.powerlaw_cluster_graph(70, 4, 0.5, seed=seed)
    else:
        graph = nx.gnp_random_graph(24, 0.35, seed=seed)
        model, t = [("vertex-triangle", 3), ("edge-triangle", 2), ("relative", 30)][seed % 3]
    containing = (seed % len(graph),) * (turn % 5 == 4)
    problem = Problem(model, t, containing, s=s)
    return graph, problem, proved_size("native", convert(graph), model, t, containing, s=s)


def spoil(lines, n, rng):
    """A copy with one step deleted, repeated, moved or changed."""
    lines = [list(line) for line in lines]
    if len(lines) == HEAD:
        return lines
    at, kind = rng.randrange(HEAD, len(lines)), rng.randrange(8)
    line = lines[at]
    if kind == 0:
        del lines[at]
    elif kind == 1:
        lines.insert(rng.randrange(HEAD, len(lines)), lines.pop(at) if rng.random() < 0.5 else line)
    elif kind == 2:
        line[0] = rng.choice(["drop", "branch", "all", "end", "cover", "class", "apart", "cut"])
    elif kind == 3 or len(line) == 1:
        line.insert(rng.randint(1, len(line)), rng.randrange(n + 1))
    elif kind == 4:
        del line[rng.randrange(1, len(line))]
    elif kind == 5:
        line[rng.randrange(1, len(line))] = rng.randrange(n + 1)
    else:
        line[1] = rng.choice([0, line[1] // 2, line[1] * 2, line[1] + 1, 10**18 - 1])
    return lines
