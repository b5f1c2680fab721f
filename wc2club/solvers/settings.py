"""What a caller says about a series of solves, whichever question they answer."""

import signal
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real

from wc2club.problem import InputError, Result

MAX_THREADS = 1024


def listed(name: str, vertices: Iterable[Hashable]) -> tuple[Hashable, ...]:
    """Refuse a single name where a list is due, since text would pass for a list of letters."""
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise InputError(f"{name} takes a list of vertices, such as [{vertices!r}]")
    return tuple(vertices)


@dataclass(frozen=True, kw_only=True)
class Settings:
    #: Seconds for each solve.
    time_limit: float | None = None
    threads: int = 1
    #: Bytes, as in `Control`.
    memory_limit: int | None = None
    #: The labels of the vertices that every club must hold.
    containing: Iterable[Hashable] = ()
    #: Called now and then with the best size and the upper bound.
    progress: Callable[[int, int], None] | None = None
    #: Called by a question of many solves, with how many are done and how many there are.
    count_progress: Callable[[int, int], None] | None = None
    #: Sees each result before it is verified, which is outside the time limit.
    on_answer: Callable[[Result], None] | None = None
    #: These end a solve with its best club. SIGTERM is left to a program that uses the library,
    #: since a pool must be able to end its workers.
    signals: Sequence[int] = (signal.SIGINT,)
    #: Whether a licence without a free seat raises `LicenceBusy` instead of giving an `error`.
    raise_busy: bool = False

    def __post_init__(self) -> None:
        limit, threads = self.time_limit, self.threads
        if limit is not None and not (isinstance(limit, Real) and float(limit) > 0):
            raise InputError(f"the time limit must be a positive number of seconds, not {limit!r}")
        if not isinstance(threads, Integral) or not 1 <= int(threads) <= MAX_THREADS:
            raise InputError(
                f"threads must be a whole number from 1 to {MAX_THREADS}, not {threads!r}"
            )
        object.__setattr__(self, "time_limit", limit and float(limit))
        object.__setattr__(self, "threads", int(threads))
        object.__setattr__(self, "containing", listed("containing", self.containing))
