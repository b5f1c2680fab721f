"""The one interface that every solver implements."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from wc2club.graphs.graph import Graph
from wc2club.problem import LEVEL_MODELS, InputError, Model, Problem, Status


class LicenceBusy(OSError):
    """Every seat of a licence is taken. That is a fault of the machine, not a solver's result."""


@dataclass
class Control:
    """The limits of one solve, and what is known before it starts."""

    #: On the `time.monotonic()` clock.
    deadline: float = math.inf
    threads: int = 1
    #: Bytes. A solver that knows it cannot fit answers `memout` without trying.
    memory_limit: int | None = None
    #: A verified club of this very problem, and a proved bound. A solver may ignore both.
    known_club: tuple[int, ...] = ()
    known_bound: int | None = None
    #: Called now and then with the best size and the upper bound.
    progress: Callable[[int, int], None] | None = None
    #: Set by a signal handler; solvers see it through `should_stop`.
    interrupted: bool = False

    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def should_stop(self) -> bool:
        return self.interrupted or time.monotonic() >= self.deadline


class Ties(NamedTuple):
    """As in `Result`, but in ascending indices."""

    always: Sequence[int]
    sometimes: Sequence[int]
    undecided: Sequence[int]


@dataclass(frozen=True)
class Answer:
    """What a solver claims, in vertex indices, before verification."""

    status: Status
    club: tuple[int, ...] = ()
    upper_bound: int | None = None
    message: str = ""
    stats: Mapping[str, Any] = field(default_factory=dict)
    ties: Ties | None = None


def s_refusal(name: str, only_s2: str | None, s: int) -> str | None:
    if s == 2 or only_s2 is None:
        return None
    return f"solver {name} takes only s = 2, not {s}: {only_s2}"


def model_refusal(name: str, known: Sequence[Model], model: str) -> str | None:
    if model in known:
        return None
    return f"solver {name} was not written for the {model} model; it knows {', '.join(known)}"


class Solver(ABC):
    """A solver with its options. Heavy imports belong to its module, outside the timed part."""

    #: Every option that the solver takes, with its default.
    defaults: ClassVar[Mapping[str, Any]] = {}
    #: Why the solver takes no s but 2. None if it honours `problem.s`.
    only_s2: ClassVar[str | None] = "it was written for 2-clubs"
    #: The models that it knows.
    models: ClassVar[Sequence[Model]] = LEVEL_MODELS

    def __init__(self, name: str, options: Mapping[str, Any] | None = None) -> None:
        self.name = name
        self.options = {**self.defaults, **(options or {})}
        for key, value in self.options.items():
            if key not in self.defaults:
                known = ", ".join(self.defaults) or "none"
                raise InputError(f"solver {name} has no option {key!r}; its options: {known}")
            if isinstance(self.defaults[key], bool) and not isinstance(value, bool):
                raise InputError(f"option {key} of solver {name} is true or false, not {value!r}")

    def prepare(self, control: Control | None = None) -> None:  # noqa: B027
        """Get ready before the clock starts, for instance by opening a licence.

        A second call does nothing. Waiting ends, with `LicenceBusy`, once `control` says so.
        """

    def close(self) -> None:  # noqa: B027
        """Give back what `prepare` took."""

    @abstractmethod
    def solve(self, graph: Graph, problem: Problem, control: Control) -> Answer:
        """Return promptly, with `timeout` and the best club, once `control.should_stop()`."""
