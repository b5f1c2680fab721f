"""The other largest clubs, once one is known. The native search finds them for every solver."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from wc2club.core import _search
from wc2club.graphs.graph import Graph
from wc2club.problem import Problem, Status
from wc2club.solvers.base import Answer, Control, Solver, Ties
from wc2club.solvers.native import NativeSolver


def solve_with_ties(solver: Solver, graph: Graph, problem: Problem, control: Control) -> Answer:
    answer = solver.solve(graph, problem, control)
    if answer.status is not Status.OPTIMAL:
        return replace(answer, ties=Ties((), (), range(graph.n)))
    if not answer.club:
        return replace(answer, ties=Ties((), (), ()))
    return replace(answer, ties=LargestClubs(solver, graph, problem, control, answer.club).ties())


class LargestClubs:
    """Searches with the size to beat held one below the optimum."""

    def __init__(
        self, solver: Solver, graph: Graph, problem: Problem, control: Control, club: Sequence[int]
    ) -> None:
        self._solver = solver if isinstance(solver, NativeSolver) else NativeSolver("native")
        self._graph, self._problem, self._control = graph, problem, control
        self._club = tuple(sorted(club))
        self._core = self._solver.open(graph)
        #: The vertices of all, and of any, of the clubs that were met.
        self._common, self._met = set(club), set(club)

    def others(self, most: float) -> tuple[list[tuple[int, ...]], bool | None]:
        """Up to `most` clubs beside the known one, and whether there is no further one.

        That is None if a limit came before the answer.
        """
        # Two more, for the known club and for one that shows the list to be short.
        listed = int(min(most + 2, 2**62))
        outcome = self._core.solve(self._listing(self._problem, listed), None)
        found = [club for club in map(tuple, outcome.listed) if club != self._club]
        if len(found) > most:
            return found[: int(most)], False
        return found, outcome.is_complete or None

    def ties(self) -> Ties:
        """One search settles all, unless it keeps meeting clubs that show nothing new."""
        if self._meet(self._problem, None, self._graph.n + 1).is_complete:
            return self._ties(self._common, ())
        request = self._listing(self._problem, 0)
        request.presolve_only = True
        survivors = self._core.solve(request, None).survivors
        self._core.limit(list(set(range(self._graph.n)).difference(survivors)), 0)
        doubtful = [v for v in survivors if v not in self._met and not self._settle_outsider(v)]
        always = [v for v in self._club if v in self._common and self._is_needed(v, doubtful)]
        return self._ties(always, doubtful)

    def _settle_outsider(self, v: int) -> bool:
        """Find a largest club with v, or rule v out. False if a limit came first."""
        if self._control.should_stop():
            return False
        problem = replace(self._problem, containing=(*self._problem.containing, v))
        outcome = self._meet(problem, None, 1)
        if outcome.is_complete:
            self._core.limit([v], 0)
        return outcome.is_complete or v in self._met

    def _is_needed(self, v: int, doubtful: Sequence[int]) -> bool:
        """Whether it is proved that no largest club does without v."""
        if v in self._problem.containing:
            return True
        if self._control.should_stop():
            return False
        return self._meet(self._problem, list(self._met.union(doubtful) - {v}), 1).is_complete

    def _meet(self, problem: Problem, among: Sequence[int] | None, most: int) -> _search.Outcome:
        request = self._listing(problem, most)
        request.only_witnesses = True
        outcome = self._core.solve(request, among)
        for club in outcome.listed:
            self._common.intersection_update(club)
            self._met.update(club)
        return outcome

    def _listing(self, problem: Problem, most: int) -> _search.Request:
        request = self._solver.request(self._graph, problem, self._control)
        request.floor, request.known_bound = len(self._club) - 1, len(self._club)
        request.most_listed = most
        # The floor is no club to show as progress.
        request.poll = lambda *_: self._control.interrupted
        request.techniques.heuristic = False
        return request

    def _ties(self, always: Iterable[int], doubtful: Iterable[int]) -> Ties:
        undecided = self._common.difference(always) | (set(doubtful) - self._met)
        return Ties(sorted(always), sorted(self._met - self._common), sorted(undecided))
