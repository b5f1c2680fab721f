"""Asking a question from Python, where a note is a warning and a failure an exception."""

import inspect
import warnings
from collections.abc import Mapping
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.graphs.load import graph_loader
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.problem import FAILURES, Result, SolverError
from wc2club.questions.base import Question, R
from wc2club.solvers.registry import load_solver
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings


def ask(
    question: Question[R],
    source: Any,
    reading: ReadingOptions,
    solver: str,
    options: Mapping[str, Any] | None,
    settings: Settings,
) -> list[R]:
    question.check(settings, writes=False)
    chosen = load_solver(solver, options)
    # Downloads and imports happen now, so that only reading is on the clock.
    read = graph_loader(source, Reading(**reading))
    series = Series(lambda: with_warnings(read(), source), chosen, settings)
    results: list[R] = []
    with series.running():
        question.solve(series, results.append)
    return results


def with_warnings(graph: Graph, source: object) -> Graph:
    """Tell how the reader settled what the source left open, unless `read` has done so."""
    if graph is source:
        return graph
    for note in graph.notes:
        warn(note)
    if graph.dropped.direction:
        warn("the graph is directed, and was read as undirected")
    return graph


def sound(results: list[Result]) -> list[Result]:
    """Raise `SolverError` if one of the results is a failure."""
    for result in results:
        if result.status in FAILURES:
            raise SolverError(result)
    return results


def warn(message: str) -> None:
    """Point at the caller's line, since Python shows a warning only once for each place."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("wc2club."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
