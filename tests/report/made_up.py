"""Sweeps with made-up outcomes, small enough to work their tables out on paper."""

import csv
import io
import random

from wc2club.harness.plan import SolverSpec
from wc2club.harness.snapshot import StoredGraph, StoredRun, StoredSweep
from wc2club.problem import LEVEL_MODELS, Problem, Status
from wc2club.report.analysis.collate import Collated

#: Names that LaTeX, HTML, a spreadsheet or a file system would take for something else.
AWKWARD = [
    "celegans_metabolic",
    "a&b",
    "<x>",
    "=1+1",
    "Erdős-Rényi",
    "50% of #1; $x^2$",
    r"[\input{a}]~|",
    "</script><b>",
    "_../东京",
]
#: A record has them as floats, and a table tells those from counts.
_TIMES = ("seconds", "wall_seconds", "time_limit")


def run(graph="g", model="robust", t=1, solver="native", status="optimal", **fields):
    """A run with a limit of 10 s; if it is optimal, its size is its bound."""
    if status == "optimal":
        fields = {"size": 5, "seconds": 1.0, **fields}
        fields.setdefault("upper_bound", fields["size"])
    fields = {"time_limit": 10.0, "verified": fields.get("size") is not None, **fields}
    fields |= {key: float(value) for key, value in fields.items() if key in _TIMES and value}
    status = status and Status(status)
    s = fields.pop("s", 2)
    return StoredRun(
        graph=graph, problem=Problem(model, t, s=s), solver=solver, status=status, **fields
    )


def graph(name, **fields):
    return StoredGraph(name=name, **{"n": 12, "n_star": 10, "m": 18, "max_degree": 4, **fields})


def solver(name, base, exact=True, **fields):
    if not exact or base == "external":
        base, fields["options"] = "external", {"command": [name], "exact": exact}
    return SolverSpec(name=name, id=name, base=base, models=[], version="", **fields)


def sweep(runs, graphs=(), heuristics=(), **fields):
    """The sweep of these runs. Graphs and solvers that are not given are filled in."""
    given = {each.name: each for each in graphs}
    names = dict.fromkeys([*given, *(each.graph for each in runs)])
    return StoredSweep(
        name=fields.pop("name", "test"),
        graphs=[given.get(name) or graph(name) for name in names],
        solvers=[
            solver(
                name=name,
                base=name if name in ("native", "gurobi", "highs") else "other",
                exact=name not in heuristics,
            )
            for name in dict.fromkeys(each.solver for each in runs)
        ],
        runs=runs,
        **fields,
    )


def collated(runs, graphs=(), **fields):
    return Collated(sweep(runs, graphs, **fields))


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def awkward_sweep(levels=(1, 2)):
    """Every awkward name as a graph, two of them as solvers, and every kind of gap."""
    rng = random.Random(1)
    outcomes = ["optimal", "timeout", "license_limit", None, "memout", "error"]
    runs = []
    for number, name in enumerate(AWKWARD):
        for level in levels if number < 2 else levels[:2]:
            for model in LEVEL_MODELS:
                size = 8 if level == 1 else 3 if model == "hereditary" or level == 2 else 0
                where = {"graph": name, "model": model, "t": level - 1 + model.min_t}
                runs.append(run(**where, size=size, seconds=10 ** rng.uniform(-4, 0)))
                for solver in ("gurobi", "a&b", "=1+1"):
                    status = outcomes[(number + level + len(solver)) % len(outcomes)]
                    answer = (
                        {"size": size, "seconds": rng.uniform(0, 9)} if status == "optimal" else {}
                    )
                    runs.append(run(**where, solver=solver, status=status, **answer))
    shape = {"n": 20, "a": 0.1, "b": 0.2, "seed": 1}
    runs += [run("random", "hereditary", 0), run("random", "hereditary", 0, "a&b", "timeout")]
    return sweep(runs, [graph("random", gendreau=shape)], name="<x> & co")
