"""Many solves on one graph: disjoint clubs, and the club through each vertex."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Protocol

from wc2club.core import _search
from wc2club.graphs.graph import Graph
from wc2club.problem import Problem, Status
from wc2club.solvers.base import Answer, Control, Solver
from wc2club.solvers.native import NativeSolver

#: Up to this work per edge and vertex, a solve is mostly its passes over the whole graph.
_EASY_WORK = 400
#: What a call from Python costs, in the search's units.
_CALL_WORK = 50_000


class Session(Protocol):
    """It serves one model and t, and one of its two calls."""

    def take(self, problem: Problem, control: Control) -> Answer:
        """A largest club among the vertices that no earlier call has taken."""

    def through(self, v: int, known: tuple[int, ...], problem: Problem, control: Control) -> Answer:
        """A largest club for a problem that requires v. `known` is one of its clubs, or empty."""


def open_session(solver: Solver, graph: Graph) -> Session:
    if isinstance(solver, NativeSolver):
        return _NativeSession(solver, graph)
    return _PlainSession(solver, graph)


class _PlainSession:
    """For any solver."""

    def __init__(self, solver: Solver, graph: Graph) -> None:
        self._solver, self._graph = solver, graph
        self._left: Sequence[int] = range(graph.n)

    def take(self, problem: Problem, control: Control) -> Answer:
        left = self._left
        answer = self._solver.solve(self._graph.subgraph(left), problem, control)
        members = set(answer.club)
        self._left = [v for place, v in enumerate(left) if place not in members]
        # An index that is out of range stays so, for the verifier to find.
        club = (left[place] if 0 <= place < len(left) else -1 for place in answer.club)
        return replace(answer, club=tuple(club))

    def through(self, v: int, known: tuple[int, ...], problem: Problem, control: Control) -> Answer:
        control.known_club = known
        return self._solver.solve(self._graph, problem, control)


class _NativeSession:
    """Keeps a bound for each vertex, and so looks at little of the graph in most solves."""

    def __init__(self, solver: NativeSolver, graph: Graph) -> None:
        self._solver, self._graph = solver, graph
        self._core = self._solver.open(graph)
        #: No club that is left is larger.
        self._bound = graph.n
        #: The clubs that are larger than the floor lie within the pool, which None makes all.
        self._floor = 0
        self._pool: Sequence[int] | None = None
        #: Vertices that may still be in a club of `_bound` members.
        self._seeds: Iterator[int] = iter(())
        #: The work of all solves in the pool that have found a further club of that size.
        self._work = 0

    def through(self, v: int, known: tuple[int, ...], problem: Problem, control: Control) -> Answer:
        answer = self._solver.answer(
            self._solve(problem, control, floor=len(known)), control, known
        )
        if answer.upper_bound is not None:
            self._core.limit([v], answer.upper_bound)
        return answer

    def take(self, problem: Problem, control: Control) -> Answer:
        outcome = self._find_another(problem, control) or self._find_largest(problem, control)
        answer = self._solver.answer(outcome, control)
        if outcome.upper_bound < self._floor:
            answer = replace(answer, status=Status.TIMEOUT, upper_bound=self._floor)
        self._core.limit(answer.club, 0)
        return answer

    def _find_another(self, problem: Problem, control: Control) -> _search.Outcome | None:
        """A club as large as the last, if one turns up for less work than whole solves."""
        budget = self._work
        while budget > 0 and not control.should_stop() and (v := next(self._seeds, -1)) >= 0:
            outcome = self._solve(replace(problem, containing=(v,)), control, floor=self._bound - 1)
            if outcome.club:
                return outcome
            self._core.limit([v], outcome.upper_bound)
            budget -= outcome.work + _CALL_WORK
        return None

    def _find_largest(self, problem: Problem, control: Control) -> _search.Outcome:
        last = self._bound
        while True:
            outcome = self._solve(problem, control, self._pool)
            self._bound = max(outcome.upper_bound, self._floor)
            if len(outcome.club) == self._bound or len(outcome.club) < outcome.upper_bound:
                break
            if control.should_stop():
                return outcome
            self._fill_pool(problem, control)
        self._work = self._work + outcome.work if self._bound == last else 0
        is_easy = outcome.work < _EASY_WORK * (self._graph.n + self._graph.m)
        # A pool costs a solve, which only a third club can repay.
        if self._pool is None and is_easy and last < self._graph.n:
            self._fill_pool(problem, control)
        if self._bound < last:
            self._seeds = iter(self._pool or ())
        return outcome

    def _fill_pool(self, problem: Problem, control: Control) -> None:
        self._floor = self._bound * 2 // 3
        request = self._solver.request(self._graph, problem, control, "presolve")
        request.floor = self._floor
        request.techniques.heuristic = False
        self._pool = self._core.solve(request, None).survivors[::-1]
        self._seeds = iter(self._pool)

    def _solve(
        self, problem: Problem, control: Control, among: Sequence[int] | None = None, floor: int = 0
    ) -> _search.Outcome:
        request = self._solver.request(self._graph, problem, control)
        request.floor, request.known_bound = floor, self._bound
        return self._core.solve(request, among)
