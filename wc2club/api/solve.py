"""The library's calls for one largest club. Those of the other questions are in their modules."""

import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, Unpack

from wc2club.graphs.files.output import check_destination
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import Model, Problem, Result
from wc2club.questions.base import rising_problems
from wc2club.questions.largest import Largest
from wc2club.questions.library import ask, sound, warn
from wc2club.questions.ties import Ties
from wc2club.solvers.settings import Settings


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
    """Find a largest club.

    The time limit and Ctrl-C both give a `timeout` result with the best club so far.

    Args:
        graph: What `read` gave; a path; a name such as "karate"; a graph of networkx, igraph,
            NetworKit or rustworkx; a scipy sparse matrix; or a DataFrame, array or list of edges.
        model: The kind of club, such as "robust".
        t: How well connected it must be, in the model's own unit.
        s: Its diameter: any two members are at most so many steps apart within it.
        solver: The name of a solver, such as "highs".
        options: That solver's switches, such as `{"heuristic": False}`.
        time_limit: In seconds, reading included. None is no limit.
        threads: How many the solver may use.
        containing: Vertices that the club must hold.
        ties: Also find the vertices that are `always` and `sometimes` in a largest club.
        proof: A file for a certificate of the upper bound, which `check_proof` checks. If none is
            written, a warning says why.
        **reading: How `graph` is read, like the flags of the same names. `format` overrides the
            detection. `columns` are the two of a table that hold the ends, by name or by number
            from 1. `sheet` is one of a workbook. `two_mode` keeps the two columns' ids apart.
            `min_weight` keeps the edges of at least that weight, in the column `weight`.
            `missing` is a code for nobody, and `split` separates several partners in a cell.
            `where` keeps the rows that meet a condition. `repeats` makes the rows of a pair its
            weight. `mutual` keeps the ties that both sides name. `nodes` is a table of vertices.

    Raises:
        InputError: The graph or an argument cannot be used.
        SolverError: The solver failed, or its club is none.
    """
    if proof is not None:
        check_destination(proof := Path(proof), graph, reading.get("nodes"))
    question = (Ties if ties else Largest)([Problem(Model(model), t, s=s)], proof)
    settings = Settings(time_limit=time_limit, threads=threads, containing=containing)
    [result] = sound(ask(question, graph, reading, solver, options, settings))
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
    """Find a largest club for each t, in ascending order.

    The graph is read once, and each t starts from the bound and the club of the one before.
    Ctrl-C ends the list with the t in progress.

    Args:
        ts: The values of t, such as `range(1, 6)`.
        time_limit: In seconds, for each t.
        graph, model, s, solver, options, threads, containing, ties, **reading: As in `solve`.
    """
    question = (Ties if ties else Largest)(rising_problems(model, ts, s))
    settings = Settings(time_limit=time_limit, threads=threads, containing=containing)
    return sound(ask(question, graph, reading, solver, options, settings))
