"""The other largest clubs, once one is known. The native search finds them for every solver."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from wc2club.core import _search
from wc2club.graphs.graph import Graph
from wc2club.problem import Problem
from wc2club.solvers.base import Control, Solver, Ties
from wc2club.solvers.native import NativeSolver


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

    def for_each_other(self, visit: Callable[[tuple[int, ...]], bool]) -> bool:
        """Call `visit` once with each largest club but the known one, until it returns False.

        A club is a tuple of sorted indices. All calls are on this thread, and the limits are
        checked after each. The result says whether the search ran to its end.
        """

        def visit_other(members: list[int]) -> bool:
            club = tuple(members)
            return club == self._club or (visit(club) and not self._control.interrupted)

        request = self._request(self._problem, "list_all")
        request.visit = visit_other
        return self._core.solve(request, None).is_complete

    def ties(self) -> Ties:
        """One search settles all, unless it keeps meeting clubs that show nothing new."""
        if self._meet(self._problem, None, only_one=False).is_complete:
            return self._ties(self._common, ())
        request = self._request(self._problem, "presolve")
        request.techniques.heuristic = False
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
        outcome = self._meet(problem, None, only_one=True)
        if outcome.is_complete:
            self._core.limit([v], 0)
        return outcome.is_complete or v in self._met

    def _is_needed(self, v: int, doubtful: Sequence[int]) -> bool:
        """Whether it is proved that no largest club does without v."""
        if v in self._problem.containing:
            return True
        if self._control.should_stop():
            return False
        others = list(self._met.union(doubtful) - {v})
        return self._meet(self._problem, others, only_one=True).is_complete

    def _meet(
        self, problem: Problem, among: Sequence[int] | None, only_one: bool
    ) -> _search.Outcome:
        def visit(club: list[int]) -> bool:
            self._common.intersection_update(club)
            self._met.update(club)
            return not only_one

        request = self._request(problem, "list_witnesses")
        request.visit = visit
        return self._core.solve(request, among)

    def _request(self, problem: Problem, mode: _search.Mode) -> _search.Request:
        request = self._solver.request(self._graph, problem, self._control, mode)
        request.floor, request.known_bound = len(self._club) - 1, len(self._club)
        # The floor is no club to show as progress.
        request.poll = lambda *_: self._control.interrupted
        return request

    def _ties(self, always: Iterable[int], doubtful: Iterable[int]) -> Ties:
        undecided = self._common.difference(always) | (set(doubtful) - self._met)
        return Ties(sorted(always), sorted(self._met - self._common), sorted(undecided))
