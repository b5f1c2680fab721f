"""Solving the same problems on many rewired copies of a graph, with a copy for each thread."""

import threading
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress

from wc2club.graphs.graph import Graph
from wc2club.graphs.rewiring import Rewiring
from wc2club.graphs.stopping import watched
from wc2club.problem import FAILURES, Problem, Result
from wc2club.solvers.alarm import Overdue
from wc2club.solvers.native import NativeSolver
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings

#: How often the calling thread shows progress and passes a signal on.
_POLL_SECONDS = 0.05


class Copies:
    """The sizes and bounds of the copies' largest clubs. Each club has been verified.

    A copy counts once all before it are done, so that stopping early does not favour quick ones.
    """

    def __init__(self, series: Series, problems: Sequence[Problem], count: int) -> None:
        """`series` gives the solver, the settings and the signal. The problems rise in t."""
        #: For each problem, a number for each copy that counts.
        self.sizes = [array("i") for _ in problems]
        self.bounds = [array("i") for _ in problems]
        self.done = 0
        self.keeps_sides = False
        #: A `wrong` or `error` result of a copy, which ends the work.
        self.failed: Result | None = None
        self._series, self._problems, self._count = series, problems, count
        # Other solvers fork or hold a licence, so they get one copy at a time and all the threads.
        threads = series.settings.threads
        self._workers = min(threads, count) if isinstance(series.solver, NativeSolver) else 1
        self._settings = Settings(
            time_limit=series.settings.time_limit, threads=threads // self._workers
        )
        self._lock = threading.Lock()
        self._indices = iter(range(count))
        #: The copies that are being solved, and those that wait for an earlier one, by index.
        self._running: dict[int, Series] = {}
        self._waiting: dict[int, list[tuple[int, int]]] = {}
        self._error: BaseException | None = None

    def solve(self, graph: Graph, seed: int) -> None:
        """Return once all are done, or soon after a signal or a failure."""
        with suppress(Overdue), watched(self._check):
            rewiring = Rewiring(graph, seed)
            self.keeps_sides = rewiring.keeps_sides
            self._run_threads(rewiring)
        if self._error:
            raise self._error

    def _should_stop(self) -> bool:
        return bool(self._series.control.interrupted or self.failed or self._error)

    def _check(self) -> None:
        if self._should_stop():
            raise Overdue

    def _run_threads(self, rewiring: Rewiring) -> None:
        threads: list[threading.Thread] = []
        try:
            for _ in range(self._workers):
                thread = threading.Thread(target=self._work, args=(rewiring,), daemon=True)
                try:
                    thread.start()
                except RuntimeError:  # The system has no more. Those that run do all the work.
                    if not threads:
                        raise
                    break
                threads.append(thread)
            for _ in self._polls(threads):
                if show := self._series.settings.count_progress:
                    show(self.done, self._count)
        except BaseException as error:  # a second Ctrl-C, or the user's `progress`
            self._error = error
            for _ in self._polls(threads):
                pass

    def _polls(self, threads: Sequence[threading.Thread]) -> Iterator[None]:
        """Wait for the threads, and yield now and then and at the end."""
        for thread in threads:
            while thread.is_alive():
                if self._should_stop():
                    with self._lock:
                        for series in self._running.values():
                            series.control.interrupted = True
                yield
                thread.join(_POLL_SECONDS)
        yield

    def _work(self, rewiring: Rewiring) -> None:
        try:
            with suppress(Overdue), watched(self._check):
                while (index := self._take()) is not None:
                    self._solve_copy(index, rewiring.copy(index))
        except BaseException as error:
            self._error = error

    def _take(self) -> int | None:
        with self._lock:
            return None if self._should_stop() else next(self._indices, None)

    def _solve_copy(self, index: int, copy: Graph) -> None:
        series = Series(lambda: copy, self._series.solver, self._settings)
        with self._lock:
            self._running[index] = series
        found = []
        for problem in self._problems:
            result = series.climb(problem).result
            if result.status in FAILURES:
                self.failed = result
            self._check()
            found.append((result.size, bound_of(result, copy)))
        with self._lock:
            del self._running[index]
            self._waiting[index] = found
            while self.done in self._waiting:
                for place, (size, bound) in enumerate(self._waiting.pop(self.done)):
                    self.sizes[place].append(size)
                    self.bounds[place].append(bound)
                self.done += 1


def bound_of(result: Result, graph: Graph) -> int:
    return graph.n if result.upper_bound is None else result.upper_bound
