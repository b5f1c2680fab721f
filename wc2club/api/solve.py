"""The library's calls that solve."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal, Unpack

from wc2club.api.disjoint import DisjointClubs
from wc2club.api.notes import warn
from wc2club.api.several import all_clubs, each_vertex
from wc2club.api.write import check_destination
from wc2club.graphs.graph import Graph
from wc2club.graphs.load import graph_loader
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.problem import InputError, Model, Problem, Result, SolverError, Status
from wc2club.solvers.base import Solver
from wc2club.solvers.registry import load_solver
from wc2club.solvers.run import Series, run_range
from wc2club.solvers.ties import solve_with_ties


def solve(
    graph: Any,
    model: Model | str,
    t: int,
    *,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    ties: bool = False,
    proof: str | os.PathLike[str] | None = None,
    **reading: Unpack[ReadingOptions],
) -> Result:
    """Find a largest club of diameter at most `s` that holds the vertices `containing`.

    `graph` is a path, a name such as "karate", a graph of networkx, igraph, NetworKit or
    rustworkx, a scipy sparse matrix, or a DataFrame, array or list of edges. `format` overrides
    the detection of a file's format, and `columns` picks the two columns of a table that hold
    the ends, by name or by number from 1. `sheet`, `two_mode`, `weight` and `min_weight` mean the
    same as the command's flags. `options` are the solver's switches. `ties` adds the vertices that
    are `always` and `sometimes` in a largest club. `proof` is a file for a certificate of the upper
    bound, which `check_proof` checks; if none is written, a warning says why.

    The time limit, in seconds, and Ctrl-C both give a `timeout` result with the best club so far.

    Raises `InputError` for bad input, and `SolverError` if the solver fails or is wrong.
    """
    if proof is not None:
        check_destination(graph, proof := Path(proof))
    settings = _settings(time_limit, threads, containing) | {"s": s, "proof": proof}
    [result] = _solve_ts(graph, model, [t], load_solver(solver, options), ties, reading, settings)
    if proof is not None and result.proof is None:
        warn(result.message)
    return result


def solve_range(
    graph: Any,
    model: Model | str,
    ts: Iterable[int],
    *,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    ties: bool = False,
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Like `solve`, for each t in ascending order. Each t has the whole time limit.

    The graph is read once, and each t starts from the bound and the club of the one before.
    Ctrl-C ends the list with the t in progress.
    """
    if isinstance(ts, str | bytes) or not isinstance(ts, Iterable):
        raise InputError(f"ts takes a list or range of whole numbers, not {ts!r}")
    settings = _settings(time_limit, threads, containing) | {"s": s}
    return _solve_ts(graph, model, ts, load_solver(solver, options), ties, reading, settings)


def _solve_ts(
    graph: Any,
    model: Model | str,
    ts: Iterable[int],
    solver: Solver,
    ties: bool,
    reading: ReadingOptions,
    settings: Mapping[str, Any],
) -> list[Result]:
    solve = partial(solve_with_ties, solver) if ties else None
    results = run_range(_loader(graph, reading), solver, model, ts, solve=solve, **settings)
    return [_checked(result) for result in results]


def solve_disjoint(
    graph: Any,
    model: Model | str,
    t: int,
    count: int | Literal["all"],
    *,
    min_size: int = 1,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Find up to `count` disjoint clubs, each a largest one in what the earlier ones left.

    The list ends early once no club of `min_size` vertices is left. Each club has the whole time
    limit, and Ctrl-C ends the list with the club in progress. If a limit ends the list although
    a further club may exist, a warning says so. The other arguments are those of `solve`.
    """
    problem, settings = Problem(Model(model), t, s=s), _settings(time_limit, threads)
    series = Series(_loader(graph, reading), load_solver(solver, options), s, **settings)
    clubs = DisjointClubs(series, problem, count, min_size)
    results = list(clubs)
    if clubs.ending and _checked(clubs.ending).interrupted and results:
        results[-1] = replace(results[-1], interrupted=True)
    if clubs.cut_short:
        warn(clubs.explain_ending())
    return results


def solve_all(
    graph: Any,
    model: Model | str,
    t: int,
    count: int | Literal["all"],
    *,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """List up to `count` largest clubs. Each result's `complete` says whether that is all of them.

    The list is empty if no club exists. The time limit is for the whole list: if it ends the first
    search, the one result is the best club so far. The other arguments are those of `solve`.
    """
    problem, settings = Problem(Model(model), t, s=s), _settings(time_limit, threads, containing)
    series = Series(_loader(graph, reading), load_solver(solver, options), s, **settings)
    results, _ = all_clubs(series, problem, count)
    return [result for result in map(_checked, results) if result.size or not result.complete]


def solve_each(
    graph: Any,
    model: Model | str,
    t: int,
    vertices: Iterable[Hashable] | None = None,
    *,
    progress: Callable[[int, int], None] | None = None,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Find a largest club through each of the `vertices`, or through every vertex.

    Each result names its `vertex`, and has the whole time limit. After Ctrl-C the list lacks the
    vertices that were not reached. `progress` is called with the numbers of vertices done and asked
    for. The other arguments are those of `solve`.
    """
    problem, settings = Problem(Model(model), t, s=s), _settings(time_limit, threads, containing)
    series = Series(_loader(graph, reading), load_solver(solver, options), s, **settings)
    asked = None if vertices is None else _listed("vertices", vertices)
    return list(map(_checked, each_vertex(series, problem, asked, progress)))


def _listed(name: str, vertices: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise InputError(f"{name} takes a list of vertices, such as [{vertices!r}]")
    return list(vertices)


def _settings(
    time_limit: float | None, threads: int, containing: Iterable[Hashable] = ()
) -> dict[str, Any]:
    # SIGTERM stays the calling program's: a pool must be able to end its workers.
    limits = {"time_limit": time_limit, "threads": threads, "signals": (signal.SIGINT,)}
    return limits | {"containing": _listed("containing", containing)}


def _checked(result: Result) -> Result:
    if result.status in (Status.WRONG, Status.ERROR):
        raise SolverError(result)
    return result


def _loader(source: Any, reading: ReadingOptions) -> Callable[[], Graph]:
    """Downloads and imports happen now, so that only reading is on the clock."""
    read = graph_loader(source, Reading(**reading))

    def load() -> Graph:
        graph = read()
        for note in graph.notes:
            warn(note)
        if graph.dropped.direction:
            warn("the graph is directed, and was read as undirected")
        return graph

    return load
