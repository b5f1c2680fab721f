"""Run a solver on a networkx graph whose vertices are 0..n-1."""

import functools
import random

import networkx as nx
import oracle
from solvers.shapes import SHAPES

from wc2club.graphs.graph import Graph
from wc2club.problem import LEVEL_MODELS, Problem, Status, refusal
from wc2club.questions.base import rising_problems
from wc2club.questions.largest import Largest
from wc2club.solvers.base import Control
from wc2club.solvers.registry import load_solver
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings
from wc2club.verify import find_violation

ILP_SOLVERS = ("gurobi", "highs", "gurobi-kernel", "highs-kernel")
PYTHON_SOLVERS = ("reference", *ILP_SOLVERS)


def climb(load, solver, ts, **settings):
    """The robust model's results for these values of t, through the timed path."""
    series, results = Series(load, solver, Settings(**settings)), []
    with series.running():
        Largest(rising_problems("robust", ts, 2)).solve(series, results.append)
    return results


def convert(graph):
    return Graph.from_edges(len(graph), graph.edges)


def attempt(name, graph, model, t, containing=(), options=None, control=None, *, s=2):
    """The solver's answer, whose club is verified whatever the status."""
    graph = graph if isinstance(graph, Graph) else convert(graph)
    problem, options = Problem(model, t, containing, s=s), dict(options or {})
    # With this, native applies to small graphs the rules that pay only on large ones.
    eager = options.pop("eager", False)
    solver = load_solver(name, options)
    solver._eager = eager
    answer = solver.solve(graph, problem, control or Control())
    if answer.club:
        assert find_violation(graph, model, t, answer.club, s=s) is None
        assert set(containing) <= set(answer.club)
    assert len(answer.club) <= answer.upper_bound
    return answer


def proved_size(*args, **kwargs):
    answer = attempt(*args, **kwargs)
    assert answer.status is Status.OPTIMAL, answer.message
    assert answer.upper_bound == len(answer.club)
    return len(answer.club)


@functools.cache
def small_case(seed):
    """A question of any model, a third of them with required vertices, and its optimum."""
    graph, rng = oracle.small_graph(seed), random.Random(f"case {seed}")
    model = rng.choice(LEVEL_MODELS)
    t = model.min_t + rng.choice([0, 0, 1, 1, 1, 2, 2, 3, 5])
    containing = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 0, 0, 1, 2])))
    return (graph, model, t, containing), oracle.optimum(graph, model, t, containing)


@functools.cache
def longer_case(seed):
    """A question of any model, a third of them with required vertices; its s; and its optimum."""
    rng = random.Random(f"longer case {seed}")
    graph = oracle.sparse_graph(seed, 11) if seed % 5 else oracle.small_graph(seed)
    model, level = rng.choice(LEVEL_MODELS), rng.choice([1, 2, 2, 2, 3, 3, 4])
    s = rng.choice([s for s in (3, 3, 3, 4, 4, 5, 10**30) if not refusal(model, level, s)])
    t = level - 1 + model.min_t
    containing = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 0, 0, 1, 2])))
    return (graph, model, t, containing), s, oracle.optimum(graph, model, t, containing, s)


NEWER_TS = {
    "vertex-triangle": [1, 1, 2, 3, 4, 6, 7],
    "edge-triangle": [1, 1, 1, 2, 2, 3],
    "relative": [1, 15, 25, 30, 34, 40, 50, 60, 67, 75, 90, 100],
}


@functools.cache
def newer_case(seed):
    """The same for the models without levels, also on graphs with hubs and twins."""
    rng = random.Random(f"newer case {seed}")
    graph = oracle.small_graph(seed) if seed % 4 else SHAPES[seed % 3](10, seed)
    if seed % 4 == 1:
        graph = nx.gnp_random_graph(10, rng.uniform(0.35, 0.65), seed=seed)
    model = rng.choice(oracle.NEWER_MODELS)
    t = rng.choice(NEWER_TS[model])
    containing = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 0, 0, 1, 2])))
    return (graph, model, t, containing), oracle.optimum(graph, model, t, containing)


@functools.cache
def dense_case(seed):
    """The same for relative clubs that are nearly cliques, or for bicliques in a two-mode graph."""
    rng = random.Random(f"dense case {seed}")
    if seed % 2:
        graph = nx.gnp_random_graph(11, rng.uniform(0.5, 0.85), seed=seed)
        model, t = "relative", rng.choice([40, 50, 55, 60, 67, 70, 75, 80, 85, 90])
    else:
        left = rng.randint(3, 5)
        graph = nx.bipartite.random_graph(left, 11 - left, rng.uniform(0.55, 0.9), seed=seed)
        model, t = rng.choice(["hereditary", "connected"]), rng.randint(1, 3)
    return (graph, model, t, ()), oracle.optimum(graph, model, t)


def two_cliques_on_a_cut(size, cut):
    """A 2-club of high degree that is only `cut`-connected."""
    graph = nx.complete_graph(size + cut)
    graph.update(nx.complete_graph(range(size, 2 * size + cut)))
    return graph
