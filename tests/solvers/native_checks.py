"""One question put to the native search in all the ways that could expose an unsafe rule."""

import random

from solvers.trials import convert, proved_size

from wc2club.solvers.base import Control
from wc2club.solvers.native import NativeSolver

SWITCHES = [*NativeSolver.defaults, "eager"]
EAGER = {"eager": True, "specialization": False, "heuristic": False}


def variants(rng):
    """The default, the exact search left alone on both widths, and a random choice of switches."""
    yield {}
    yield {"heuristic": False}
    yield {"heuristic": False, "global_reduction": False, "specialization": False}
    yield {"heuristic": False, "specialization": False, "eager": True}
    yield {name: rng.random() < 0.6 for name in SWITCHES}


def one_short(size, n, containing=()):
    """A made-up incumbent one short of the optimum lets every bound cut as much as it may."""
    vertices = [*containing, *(v for v in range(n) if v not in containing)]
    return Control(known_club=tuple(vertices[: size - 1]))


def assert_finds(size, graph, model, t, containing=(), seed=0, s=2):
    graph, rng = convert(graph), random.Random(seed)
    for options in variants(rng):
        controls = [Control(threads=rng.choice([1, 1, 1, 3]))]
        if size > 1:
            controls.append(one_short(size, graph.n, containing))
        for control in controls:
            found = proved_size("native", graph, model, t, containing, options, control, s=s)
            assert found == size, (seed, options)
