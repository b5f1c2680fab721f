"""Several clubs of one graph: take a largest, remove it, and go on."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from numbers import Integral
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Problem, Result, Status
from wc2club.solvers.base import Solver
from wc2club.solvers.run import run_solver


class DisjointClubs:
    """Iterate once, for a result per club. `ending` then says why there are fewer than `count`."""

    def __init__(
        self,
        load: Callable[[], Graph],
        solver: Solver,
        problem: Problem,
        count: int,
        min_size: int,
        **settings: Any,
    ) -> None:
        for name, value in (("the count", count), ("the least size", min_size)):
            if isinstance(value, bool) or not isinstance(value, Integral) or value < 1:
                raise InputError(f"{name} must be a whole number from 1 up, not {value!r}")
        self._load, self._solver, self._problem = load, solver, problem
        self._count, self._min_size, self._settings = count, min_size, settings
        #: The solve that gave no club, or too small a one.
        self.ending: Result | None = None

    def __iter__(self) -> Iterator[Result]:
        load: Callable[[], Graph] = cache(self._load)
        last = None
        for _ in range(self._count):
            try:
                if last is not None:
                    load = _rest(load(), last)
                result = self._solve(load)
            except KeyboardInterrupt:
                if last is None:
                    raise
                # Between two searches. The clubs so far are worth keeping.
                result = _nothing(last)
            if result.status in (Status.WRONG, Status.ERROR) or result.size < self._min_size:
                self.ending = result
                return
            yield result
            if result.interrupted:
                return
            last = result

    def _solve(self, load: Callable[[], Graph]) -> Result:
        model, t, s = self._problem.model, self._problem.t, self._problem.s
        return run_solver(load, self._solver, model, t, s=s, **self._settings)

    @property
    def cut_short(self) -> bool:
        """Whether the list ended early without a proof that no further club exists."""
        ending = self.ending
        if ending is None or ending.status is Status.OPTIMAL:
            return False
        failed = ending.status in (Status.WRONG, Status.ERROR)
        return failed or ending.upper_bound is None or ending.upper_bound >= self._min_size

    def explain_ending(self) -> str:
        """Why the list ended early, or an empty text if it did not."""
        if self.ending is None:
            return ""
        club = self._problem.name + f" of {self._min_size} or more vertices" * (self._min_size > 1)
        if not self.cut_short:
            return f"no {club} is left"
        why = ": ".join(filter(None, (self.ending.status, self.ending.message)))
        return f"a {club} may be left: its search ended early ({why})"


def _rest(graph: Graph, taken: Result) -> Callable[[], Graph]:
    members = set(taken.vertices)
    rest = graph.without(v for v, label in enumerate(graph.labels) if label in members)
    return lambda: rest


def _nothing(like: Result) -> Result:
    return replace(
        like,
        status=Status.TIMEOUT,
        size=0,
        upper_bound=None,
        vertices=(),
        edges=0,
        min_degree=None,
        message="interrupted",
        interrupted=True,
    )
