"""The one timed path: prepare, start the clock, read, solve, stop the clock, verify."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import watched
from wc2club.graphs.vertex_lists import expanded
from wc2club.problem import FAILURES, InputError, Model, Problem, Result, Status, TracePoint
from wc2club.solvers.alarm import Overdue, ending_at
from wc2club.solvers.base import Answer, Control, LicenceBusy, Solver, model_refusal, s_refusal
from wc2club.solvers.settings import Settings
from wc2club.solvers.trace import make_trace
from wc2club.verify import degrees_within, find_violation

#: Reading may overrun by this much, so that no limit is too short to read a small file or to
#: name a fault in it.
_GRACE_SECONDS = 0.1

#: What is timed: `Solver.solve`, or something that builds on it.
Solve = Callable[[Graph, Problem, Control], Answer]

_NO_SUCH_VERTEX = "the club names a vertex that is not there"


def run_solver(
    load: Callable[[], Graph],
    solver: Solver,
    model: Model | str,
    t: int,
    *,
    s: int = 2,
    **settings: Any,
) -> Result:
    """Solve one problem. The keywords are the fields of `Settings`."""
    series = Series(load, solver, Settings(**settings))
    with series.running():
        return series.climb(Problem(Model(model), t, s=s)).result


class Solved(NamedTuple):
    """A result, with its problem and its club in vertex indices."""

    result: Result
    problem: Problem
    club: tuple[int, ...] = ()


class Series:
    """Timed and verified solves on one graph, which the first of them reads.

    Bad input raises `InputError`; every other failure is a status. Solve inside `running`.
    """

    def __init__(self, load: Callable[[], Graph], solver: Solver, settings: Settings) -> None:
        self.solver, self.settings = solver, settings
        self.control = Control(threads=settings.threads, memory_limit=settings.memory_limit)
        self.graph: Graph | None = None
        self._load = load
        #: The indices of `settings.containing`.
        self._required: tuple[int, ...] = ()
        #: Why there is no graph. A pipe cannot be read again, so this holds for every later solve.
        self._unread: Answer | None = None
        #: What the solver has reported in the present solve.
        self._reports: list[TracePoint] = []

    def ask(self, problem: Problem, solve: Solve, known: Solved | None = None) -> Solved:
        """Time `solve` under the time limit, and verify its answer.

        `known` is a club of this problem. It is not verified again if the answer is that object.
        """
        return self._ask(problem, solve, known, is_traced=False)

    def climb(self, problem: Problem, solve: Solve | None = None) -> Solved:
        """Like `ask`, with a trace, for rising values of t. Each starts from the one before.

        Every club at this t is one at a smaller t, so the last bound holds; the last club may.
        """
        solve = solve or self.solver.solve

        def from_the_last(graph: Graph, problem: Problem, control: Control) -> Answer:
            if control.known_club and not self._still_holds(graph, problem):
                control.known_club = ()
            return solve(graph, problem, control)

        solved = self._ask(problem, from_the_last, None, is_traced=True)
        if solved.result.status not in FAILURES and solved.result.upper_bound is not None:
            self.control.known_club = tuple(sorted(solved.club))
            self.control.known_bound = solved.result.upper_bound
        return solved._replace(result=replace(solved.result, interrupted=self.control.interrupted))

    def _ask(self, problem: Problem, solve: Solve, known: Solved | None, is_traced: bool) -> Solved:
        solver, control, self._reports = self.solver, self.control, []
        reason = s_refusal(solver.name, solver.only_s2, problem.s)
        if reason := reason or model_refusal(solver.name, solver.models, problem.model):
            raise InputError(reason)
        self.renew_limit()
        try:
            solver.prepare(control)
        except Exception as error:
            return Solved(self._result(self._failure(error), problem, 0.0), problem)
        start = self.renew_limit()
        control.progress = partial(self._note, start) if is_traced else self.settings.progress
        graph = self.graph or self._unread or self._read()
        if isinstance(graph, Answer):
            self._unread = graph
            return Solved(self._result(graph, problem, time.monotonic() - start), problem)
        if self._required:
            problem = replace(problem, containing=self._required + problem.containing)
        try:
            answer = solve(graph, problem, control)
        except Exception as error:
            answer = self._failure(error)
        seconds = time.monotonic() - start
        if known and answer.club is known.club:
            shape = ("vertices", "edges", "min_degree")
            same = {name: getattr(known.result, name) for name in shape}
            result = replace(self._result(answer, problem, seconds), **same)
        else:
            result = self.checked(graph, problem, answer, seconds)
        return Solved(result, problem, answer.club)

    def renew_limit(self) -> float:
        """Let the time limit count from now, and return that moment."""
        now = time.monotonic()
        self.control.deadline = now + (self.settings.time_limit or math.inf)
        return now

    def _note(self, start: float, size: int, bound: int) -> None:
        if not self._reports or self._reports[-1][1:] != (size, bound):
            self._reports.append((time.monotonic() - start, size, bound))
        if self.settings.progress is not None:
            self.settings.progress(size, bound)

    def checked(self, graph: Graph, problem: Problem, answer: Answer, seconds: float) -> Result:
        """The answer in the graph's labels, verified."""
        club = sorted(answer.club)
        if not _within(graph, club[:1] + club[-1:]):
            return self._result(Answer(Status.WRONG, message=_NO_SUCH_VERTEX), problem, seconds)
        result = self._result(answer, problem, seconds, club)
        if self.settings.on_answer is not None:
            self.settings.on_answer(result)
        if fault := find_fault(graph, problem, answer):
            return replace(result, status=Status.WRONG, message=fault, trace=())
        if not club:
            return result
        inside = degrees_within(graph, club)
        return replace(result, edges=sum(inside) // 2, min_degree=min(inside))

    def _read(self) -> Graph | Answer:
        try:
            with ending_at(self.control.deadline + _GRACE_SECONDS):
                graph = self._load()
                if self.settings.containing:
                    self._required = tuple(graph.indices(expanded(graph, self.settings.containing)))
        except Overdue:
            return Answer(Status.TIMEOUT, message="the time ran out while the graph was read")
        except MemoryError:
            return Answer(Status.MEMOUT, message="out of memory while reading the graph")
        self.graph = graph
        return graph

    def _still_holds(self, graph: Graph, problem: Problem) -> bool:
        """Whether the last t's club is one for this t, if that can be shown in time."""

        def check() -> None:
            if self.control.should_stop():
                raise Overdue

        try:
            with watched(check):
                club = self.control.known_club
                return not find_violation(graph, problem.model, problem.t, club, s=problem.s)
        except Overdue:
            return False

    def _failure(self, error: Exception) -> Answer:
        is_busy = self.settings.raise_busy and isinstance(error, LicenceBusy)
        if is_busy or isinstance(error, InputError):
            raise error
        if isinstance(error, MemoryError):
            return Answer(Status.MEMOUT, message="out of memory")
        return Answer(Status.ERROR, message=f"{type(error).__name__}: {error}")

    def _result(
        self, answer: Answer, problem: Problem, seconds: float, club: Sequence[int] = ()
    ) -> Result:
        stopped = answer.status is Status.TIMEOUT and self.control.interrupted
        label = (self.graph.labels if self.graph else ()).__getitem__
        ties = [tuple(map(label, kind)) for kind in answer.ties] if answer.ties else None
        size = len(answer.club) if answer.club or answer.status is Status.OPTIMAL else None
        return Result(
            status=answer.status,
            size=len(answer.club),
            upper_bound=answer.upper_bound,
            vertices=tuple(map(label, club)),
            seconds=seconds,
            model=problem.model,
            t=problem.t,
            s=problem.s,
            solver=self.solver.name,
            message="interrupted" if stopped else answer.message,
            stats=answer.stats,
            interrupted=self.control.interrupted,
            containing=tuple(map(label, self._required)) or tuple(self.settings.containing),
            always=ties[0] if ties else None,
            sometimes=ties[1] if ties else None,
            undecided=ties[2] if ties else None,
            trace=make_trace(self._reports, (seconds, size, answer.upper_bound)),
        )

    @contextmanager
    def running(self) -> Iterator[None]:
        """In here a signal ends the search with its best club, and a second one acts as usual.

        The solver is closed afterwards.
        """
        is_main = threading.current_thread() is threading.main_thread()
        signals = self.settings.signals if is_main else ()
        # None is a handler installed outside Python, which could not be put back.
        usual = {n: handler for n in signals if (handler := signal.getsignal(n)) is not None}

        def restore() -> None:
            for number, handler in usual.items():
                signal.signal(number, handler)

        def interrupt(number: int, _: object) -> None:
            self.control.interrupted = True
            restore()
            if self.graph is None:
                # There is no club to keep yet, and reading a pipe might never end.
                signal.raise_signal(number)

        for number in usual:
            signal.signal(number, interrupt)
        with closing(self.solver):
            try:
                yield
            finally:
                restore()


def _within(graph: Graph, club: Sequence[int]) -> bool:
    return not club or (min(club) >= 0 and max(club) < graph.n)


def find_fault(graph: Graph, problem: Problem, answer: Answer) -> str | None:
    """Why the answer is wrong, as far as its club and bound can show. Sweeps check with it too."""
    if not _within(graph, answer.club):
        return _NO_SUCH_VERTEX
    size, bound = len(answer.club), answer.upper_bound
    if bound is not None and (size > bound or (answer.status is Status.OPTIMAL and size < bound)):
        return f"a club of size {size} contradicts the upper bound {bound}"
    if not answer.club:
        return None
    if missing := set(problem.containing).difference(answer.club):
        return f"the club lacks the required vertex {graph.labels[min(missing)]!r}"
    return find_violation(graph, problem.model, problem.t, answer.club, s=problem.s)
