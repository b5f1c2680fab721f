"""The one timed path: prepare, start the clock, read, solve, stop the clock, verify."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from numbers import Integral, Real
from pathlib import Path
from typing import Any, NamedTuple

from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import watched
from wc2club.problem import InputError, Model, Problem, Result, Status, TracePoint
from wc2club.solvers.alarm import Overdue, ending_at
from wc2club.solvers.base import Answer, Control, LicenceBusy, Solver, model_refusal, s_refusal
from wc2club.solvers.trace import make_trace
from wc2club.verify import degrees_within, find_violation

MAX_THREADS = 1024

#: Reading may overrun by this much, so that no limit is too short to read a small file or to
#: name a fault in it.
_GRACE_SECONDS = 0.1

#: What is timed: `Solver.solve`, or something that builds on it.
Solve = Callable[[Graph, Problem, Control], Answer]

_NO_SUCH_VERTEX = "the club names a vertex that is not there"


def run_solver(
    load: Callable[[], Graph], solver: Solver, model: Model | str, t: int, **settings: Any
) -> Result:
    """Solve one problem, with the settings of `run_range`."""
    [result] = run_range(load, solver, model, [t], **settings)
    return result


def run_range(
    load: Callable[[], Graph],
    solver: Solver,
    model: Model | str,
    ts: Iterable[int],
    *,
    s: int = 2,
    solve: Solve | None = None,
    proof: Path | None = None,
    **settings: Any,
) -> Iterator[Result]:
    """Solve for each t in ascending order until a signal arrives, with the settings of `Series`."""
    problems = sorted({Problem(Model(model), t, s=s) for t in ts}, key=lambda problem: problem.t)
    if proof:
        from wc2club.solvers.certificate import check_question

        check_question(problems[0])
    series = Series(load, solver, s, **settings)
    with closing(solver):
        for problem in problems:
            with series.stoppable():
                result = series.ask(problem, solve or solver.solve, hands_on=True)
                if proof:
                    result = series.certified(result, proof)
            # The signal may have come as late as the verification.
            yield replace(result, interrupted=series.interrupted)
            if series.interrupted:
                return


def _check_limits(time_limit: Any, threads: Any) -> None:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    if not isinstance(threads, Integral) or not 1 <= int(threads) <= MAX_THREADS:
        raise InputError(f"threads must be a whole number from 1 to {MAX_THREADS}, not {threads!r}")


class Verified(NamedTuple):
    """A club in indices, and the result that has verified it."""

    club: tuple[int, ...]
    result: Result


class Series:
    """Timed and verified solves on one graph, which the first of them reads.

    Bad input raises `InputError`; every other failure is a status. `on_answer` sees each result
    before verification, which is outside the time limit. With `raise_busy`, a licence without a
    free seat raises `LicenceBusy` instead of giving an `error`.
    """

    def __init__(
        self,
        load: Callable[[], Graph],
        solver: Solver,
        s: int,
        *,
        time_limit: float | None = None,
        threads: int = 1,
        memory_limit: int | None = None,
        containing: Iterable[Hashable] = (),
        on_answer: Callable[[Result], None] | None = None,
        progress: Callable[[int, int], None] | None = None,
        signals: Sequence[int] = (signal.SIGINT, signal.SIGTERM),
        raise_busy: bool = False,
    ) -> None:
        if reason := s_refusal(solver.name, solver.only_s2, s):
            raise InputError(reason)
        _check_limits(time_limit, threads)
        self.solver = solver
        self._load, self._labels = load, list(containing)
        self._time_limit = float(time_limit or math.inf)
        self._control = Control(threads=int(threads), memory_limit=memory_limit)
        self._on_answer, self._signals, self._raise_busy = on_answer, signals, raise_busy
        self._progress = progress
        #: What the solver has reported in the present solve.
        self._reports: list[TracePoint] = []
        self.graph: Graph | None = None
        self._required: tuple[int, ...] = ()
        #: Why there is no graph. A pipe cannot be read again, so this holds for every later t.
        self._unread: Answer | None = None

    @property
    def interrupted(self) -> bool:
        return self._control.interrupted

    def ask(
        self,
        problem: Problem,
        solve: Solve,
        *,
        hands_on: bool = False,
        known: Verified | None = None,
    ) -> Result:
        """With `hands_on`, the next solve, which is for a larger t, starts from this one.

        `known` is a club of this problem. It is not verified again if the answer is that object.
        """
        if reason := model_refusal(self.solver.name, self.solver.models, problem.model):
            raise InputError(reason)
        control, self._reports = self._control, []
        control.deadline = time.monotonic() + self._time_limit
        try:
            self.solver.prepare(control)
        except Exception as error:
            return self._result(self._failure(error), problem, 0.0)
        start = time.monotonic()
        control.deadline = start + self._time_limit
        # The other solves are many and small, or report on parts of the graph.
        control.progress = partial(self._note, start) if hands_on else self._progress
        graph = self.graph or self._unread or self._read()
        if isinstance(graph, Answer):
            self._unread = graph
            return self._result(graph, problem, time.monotonic() - start)
        if self._required:
            problem = replace(problem, containing=self._required + problem.containing)
        # Every club at this t is one at a smaller t, so the last bound holds; the last club may.
        if hands_on and control.known_club and not self._still_holds(graph, problem):
            control.known_club = ()
        try:
            answer = solve(graph, problem, control)
        except Exception as error:
            answer = self._failure(error)
        seconds = time.monotonic() - start
        if known and answer.club is known.club:
            shape = ("vertices", "edges", "min_degree")
            same = {name: getattr(known.result, name) for name in shape}
            return replace(self._result(answer, problem, seconds), **same)
        result = self.checked(graph, problem, answer, seconds)
        is_sound = result.status not in (Status.ERROR, Status.WRONG)
        if hands_on and is_sound and answer.upper_bound is not None:
            control.known_club, control.known_bound = tuple(sorted(answer.club)), answer.upper_bound
        return result

    def certified(self, result: Result, path: Path) -> Result:
        """Write a certificate of the result's bound, with a time limit of its own."""
        from wc2club.solvers.certificate import Unproved, write_certificate

        graph, control = self.graph, self._control
        if result.status in (Status.WRONG, Status.ERROR):
            return result
        problem = replace(result.problem, containing=self._required)
        control.deadline, control.progress = time.monotonic() + self._time_limit, None
        try:
            if graph is None or result.upper_bound is None:
                raise Unproved("the solver has no upper bound")
            club = graph.indices(result.vertices)
            write_certificate(graph, problem, club, result.upper_bound, path, control)
        except (Unproved, OSError) as error:
            notes = filter(None, [result.message, f"no certificate was written: {error}"])
            result = replace(result, message="; ".join(notes))
            is_refuted = isinstance(error, Unproved) and error.larger
            return replace(result, status=Status.WRONG, trace=()) if is_refuted else result
        return replace(result, proof=str(path))

    def _note(self, start: float, size: int, bound: int) -> None:
        if not self._reports or self._reports[-1][1:] != (size, bound):
            self._reports.append((time.monotonic() - start, size, bound))
        if self._progress is not None:
            self._progress(size, bound)

    def checked(self, graph: Graph, problem: Problem, answer: Answer, seconds: float) -> Result:
        """The answer in the graph's labels, verified."""
        club = sorted(answer.club)
        if not _within(graph, club[:1] + club[-1:]):
            return self._result(Answer(Status.WRONG, message=_NO_SUCH_VERTEX), problem, seconds)
        result = self._result(answer, problem, seconds, club)
        if self._on_answer is not None:
            self._on_answer(result)
        if fault := find_fault(graph, problem, answer):
            return replace(result, status=Status.WRONG, message=fault, trace=())
        if not club:
            return result
        inside = degrees_within(graph, club)
        return replace(result, edges=sum(inside) // 2, min_degree=min(inside))

    def _read(self) -> Graph | Answer:
        try:
            with ending_at(self._control.deadline + _GRACE_SECONDS):
                graph = self._load()
                if self._labels:
                    self._required = tuple(graph.indices(self._labels))
        except Overdue:
            return Answer(Status.TIMEOUT, message="the time ran out while the graph was read")
        except MemoryError:
            return Answer(Status.MEMOUT, message="out of memory while reading the graph")
        self.graph = graph
        return graph

    def _still_holds(self, graph: Graph, problem: Problem) -> bool:
        """Whether the last t's club is one for this t, if that can be shown in time."""
        control = self._control

        def check() -> None:
            if control.should_stop():
                raise Overdue

        try:
            with watched(check):
                club = control.known_club
                return not find_violation(graph, problem.model, problem.t, club, s=problem.s)
        except Overdue:
            return False

    def _failure(self, error: Exception) -> Answer:
        if isinstance(error, InputError) or (self._raise_busy and isinstance(error, LicenceBusy)):
            raise error
        if isinstance(error, MemoryError):
            return Answer(Status.MEMOUT, message="out of memory")
        return Answer(Status.ERROR, message=f"{type(error).__name__}: {error}")

    def _result(
        self, answer: Answer, problem: Problem, seconds: float, club: Sequence[int] = ()
    ) -> Result:
        stopped = answer.status is Status.TIMEOUT and self._control.interrupted
        label = (self.graph.labels if self.graph else ()).__getitem__
        ties = [tuple(map(label, part)) for part in answer.ties] if answer.ties else None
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
            interrupted=self._control.interrupted,
            containing=tuple(map(label, self._required)) or tuple(self._labels),
            always=ties[0] if ties else None,
            sometimes=ties[1] if ties else None,
            undecided=ties[2] if ties else None,
            trace=make_trace(self._reports, (seconds, size, answer.upper_bound)),
        )

    @contextmanager
    def stoppable(self) -> Iterator[None]:
        """Let a signal end the search with its best club. A second one acts as usual."""
        signals = self._signals if threading.current_thread() is threading.main_thread() else ()
        # None is a handler installed outside Python, which could not be put back.
        usual = {n: handler for n in signals if (handler := signal.getsignal(n)) is not None}

        def restore() -> None:
            for number, handler in usual.items():
                signal.signal(number, handler)

        def interrupt(number: int, _: object) -> None:
            self._control.interrupted = True
            restore()
            if self.graph is None:
                # There is no club to keep yet, and reading a pipe might never end.
                signal.raise_signal(number)

        for number in usual:
            signal.signal(number, interrupt)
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
