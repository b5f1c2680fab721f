"""All largest clubs, and the largest club through each vertex."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import closing
from dataclasses import replace

from wc2club.api.disjoint import check_count
from wc2club.graphs.graph import Graph
from wc2club.problem import Problem, Result, Status
from wc2club.solvers.base import Answer, Control
from wc2club.solvers.run import Series, Verified
from wc2club.solvers.session import open_session
from wc2club.solvers.ties import LargestClubs


def all_clubs(series: Series, problem: Problem, count: object) -> tuple[list[Result], bool | None]:
    """Up to `count` largest clubs; or the one result that has no club or no proof.

    And whether there is no further one, which is None if the search ended before it could tell.
    """
    most = check_count("the number of clubs", count)
    others: list[tuple[Graph, Problem, Answer]] = []
    is_all: bool | None = None

    def solve(graph: Graph, problem: Problem, control: Control) -> Answer:
        nonlocal is_all
        answer = series.solver.solve(graph, problem, control)
        if answer.status is not Status.OPTIMAL:
            return answer
        if not answer.club:
            is_all = True
            return answer
        largest = LargestClubs(series.solver, graph, problem, control, answer.club)
        clubs: list[tuple[int, ...]] = []

        def collect(club: tuple[int, ...]) -> bool:
            clubs.append(club)
            return len(clubs) < most

        is_all = largest.for_each_other(collect) or None
        if len(clubs) >= most:
            is_all = False
            clubs.pop()
        clubs.sort()
        others.extend((graph, problem, replace(answer, club=club)) for club in clubs)
        if is_all is None:
            return replace(answer, message="the search for further clubs stopped early")
        return answer

    with closing(series.solver), series.stoppable():
        results = [series.ask(problem, solve)]
        for other in others:
            # A list that a signal has ended is still verified; a second signal ends the program.
            results.append(series.checked(*other, results[0].seconds))
    return [replace(result, complete=bool(is_all)) for result in results], is_all


def each_vertex(
    series: Series,
    problem: Problem,
    labels: Sequence[Hashable] | None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Result]:
    """In the order asked for, without those that a signal or a failure came before.

    If the graph cannot be read within the limits, the one result has no `vertex`.
    """
    with closing(series.solver), series.stoppable():
        reading = series.ask(problem, lambda *_: Answer(Status.OPTIMAL))
        if (graph := series.graph) is None:
            return [reading]
        asked = dict.fromkeys(range(graph.n) if labels is None else graph.indices(labels))
        finder = _Finder(series, graph, problem)
        results: dict[int, Result] = {}
        # Hubs first: their clubs serve the most others.
        for v in sorted(asked, key=graph.degree, reverse=True):
            result = finder.through(v)
            seconds = result.seconds + reading.seconds * (not results)
            trace = tuple((seconds, size, bound) for _, size, bound in result.trace)
            results[v] = replace(result, vertex=graph.labels[v], seconds=seconds, trace=trace)
            if result.status in (Status.WRONG, Status.ERROR) or result.interrupted:
                break
            if progress:
                progress(len(results), len(asked))
    return [results[v] for v in asked if v in results]


class _Finder:
    """A club that was found for one vertex is where the search for each of its members starts."""

    def __init__(self, series: Series, graph: Graph, problem: Problem) -> None:
        self._series, self._problem = series, problem
        self._session = open_session(series.solver, graph)
        self._best: dict[int, Verified] = {}

    def through(self, v: int) -> Result:
        known = self._best.get(v)
        club = known.club if known else ()

        def solve(_: Graph, problem: Problem, control: Control) -> Answer:
            nonlocal club
            answer = self._session.through(v, club, problem, control)
            club = answer.club
            return answer

        result = self._series.ask(replace(self._problem, containing=(v,)), solve, known=known)
        if result.size > (known.result.size if known else 0):
            found = Verified(club, result)
            for w in club:
                if w not in self._best or self._best[w].result.size < result.size:
                    self._best[w] = found
        return result
