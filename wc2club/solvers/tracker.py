"""What the solvers written in Python have in common: a best club, a bound, and stopping in time."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Collection

from wc2club.graphs.graph import Graph
from wc2club.machine import MEGABYTE, available_memory
from wc2club.problem import Problem, Status
from wc2club.solvers.base import Answer, Control, Solver


class Stopped(Exception):
    """Ends a solve before its proof is complete."""

    def __init__(self, status: Status, message: str = "") -> None:
        super().__init__(message)
        self.status = status


def outcome_of(work: Callable[[], None]) -> tuple[Status, str]:
    """Do the work, and give the status and message that it ends with."""
    try:
        work()
    except Stopped as stop:
        return stop.status, str(stop)
    except MemoryError:
        return Status.MEMOUT, "out of memory"
    return Status.OPTIMAL, ""


class Tracker:
    """The best club and the upper bound of one solve, valid whenever it stops."""

    def __init__(self, control: Control, upper_bound: int) -> None:
        self.control = control
        self.club: tuple[int, ...] = ()
        self.upper_bound = upper_bound
        self.stats: Counter[str] = Counter()
        self.memory_limit = control.memory_limit or available_memory()

    def offer(self, club: Collection[int]) -> None:
        if len(club) > len(self.club):
            self.club = tuple(sorted(club))
            self._report()

    def tighten(self, bound: int) -> None:
        """Note that no club larger than the best one has more than `bound` vertices."""
        bound = max(bound, len(self.club))
        if bound < self.upper_bound:
            self.upper_bound = bound
            self._report()

    def check(self) -> None:
        """Stop the solve if its time is up or it was interrupted."""
        if self.control.should_stop():
            raise Stopped(Status.TIMEOUT)

    def require_memory(self, size: int, purpose: str) -> None:
        """Stop the solve if `size` bytes are more than it may use."""
        if size > self.memory_limit:
            raise Stopped(
                Status.MEMOUT,
                f"{purpose} would take about {size / MEGABYTE:,.0f} MB, "
                f"and {self.memory_limit / MEGABYTE:,.0f} MB are available",
            )

    def _report(self) -> None:
        if self.control.progress is not None:
            self.control.progress(len(self.club), self.upper_bound)


class TrackedSolver(Solver):
    """A solver that reports to a Tracker, and either finishes its proof or raises Stopped."""

    def solve(self, graph: Graph, problem: Problem, control: Control) -> Answer:
        tracker = Tracker(control, graph.n)
        status, message = outcome_of(lambda: self.prove(graph, problem, tracker))
        if status is Status.OPTIMAL:
            tracker.tighten(0)
        return Answer(status, tracker.club, tracker.upper_bound, message, dict(tracker.stats))

    @abstractmethod
    def prove(self, graph: Graph, problem: Problem, tracker: Tracker) -> None:
        """Return once the tracker holds a largest club, or none exists."""
