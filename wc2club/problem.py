"""The vocabulary: what is asked, and what comes back."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any


class InputError(ValueError):
    """A graph, argument or config that cannot be used. The message names the cause."""


class Model(StrEnum):
    """The three kinds of well-connected 2-club."""

    ROBUST = "robust"
    HEREDITARY = "hereditary"
    CONNECTED = "connected"

    @classmethod
    def _missing_(cls, value: object) -> Model:
        raise InputError(f"unknown model {value!r}; choose from {', '.join(cls)}")

    @property
    def min_t(self) -> int:
        """The t at which the model is the plain 2-club."""
        return _DEFINITIONS[self].min_t

    @property
    def label(self) -> str:
        """The model's name where t is the level, as in a legend."""
        return _DEFINITIONS[self].label

    def level(self, t: int) -> int:
        """The row of the paper's tables, which set t-robust beside (t - 1)-hereditary."""
        return t + 1 - self.min_t

    def implies(self, other: Model) -> bool:
        """Whether, at one level, its clubs of more than `level` vertices are clubs of `other`."""
        return self is other or any(model.implies(other) for model in _DEFINITIONS[self].implies)


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """What a model asks of a club at one level, in numbers. All is counted inside the club."""

    #: Short paths, sharing no inner vertex, that join each non-adjacent pair.
    paths: int
    #: Whether adjacent pairs need as many. The edge is one of them.
    edges_too: bool = False
    #: Neighbours of each vertex.
    degree: int = 0
    #: No cut has fewer vertices. 0 where the model asks for no more than `paths` gives.
    connectivity: int = 0
    #: Whether every clique is a club, however small. If not, a club has over `degree` vertices.
    cliques: bool = False


@dataclass(frozen=True, kw_only=True)
class _Definition:
    label: str
    min_t: int
    #: Given the level.
    requirements: Callable[[int], Requirements]
    #: The next weaker models.
    implies: tuple[Model, ...] = ()


#: The one place that defines the models. Only the verifier and the `reference` solver, which
#: check the others, spell them out again.
_DEFINITIONS = {
    Model.ROBUST: _Definition(
        label="t-robust",
        min_t=1,
        requirements=lambda level: Requirements(paths=level, edges_too=True, degree=level),
        implies=(Model.HEREDITARY,),
    ),
    Model.HEREDITARY: _Definition(
        label="(t\N{MINUS SIGN}1)-hereditary",
        min_t=0,
        requirements=lambda level: Requirements(paths=level, cliques=True),
        implies=(Model.CONNECTED,),
    ),
    Model.CONNECTED: _Definition(
        label="t-connected",
        min_t=1,
        requirements=lambda level: Requirements(paths=1, degree=level, connectivity=level),
    ),
}


class Status(StrEnum):
    """How a run ended."""

    OPTIMAL = "optimal"
    TIMEOUT = "timeout"
    MEMOUT = "memout"
    LICENSE_LIMIT = "license_limit"
    WRONG = "wrong"
    ERROR = "error"


@dataclass(frozen=True)
class Problem:
    """Find a largest club of this model and t that holds the vertex indices `containing`."""

    model: Model
    t: int
    containing: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "model", Model(self.model))
        if isinstance(self.t, bool) or not hasattr(self.t, "__index__"):
            raise InputError(f"t must be a whole number, not {self.t!r}")
        object.__setattr__(self, "t", operator.index(self.t))
        if self.t < self.model.min_t:
            raise InputError(f"the {self.model} model needs t >= {self.model.min_t}, not {self.t}")
        object.__setattr__(self, "containing", tuple(sorted(set(self.containing))))

    @classmethod
    def at_level(cls, model: Model | str, level: int) -> Problem:
        return cls(Model(model), level - 1 + Model(model).min_t)

    @classmethod
    def from_key(cls, key: str) -> Problem:
        """The inverse of `key`."""
        if not (match := re.fullmatch(r"(.+)-t([0-9]+)", key)):
            raise InputError(f"{key!r} names no problem; a name looks like robust-t2")
        return cls(Model(match[1]), int(match[2]))

    @property
    def key(self) -> str:
        """The question as part of a file name, such as `robust-t2`. It leaves out `containing`."""
        return f"{self.model}-t{self.t}"

    @property
    def level(self) -> int:
        return self.model.level(self.t)

    @property
    def requirements(self) -> Requirements:
        return _DEFINITIONS[self.model].requirements(self.level)

    def requirements_within(self, n: int) -> Requirements:
        """The same demands on a graph of n vertices, in numbers of at most n + 1.

        All levels above n ask the same question, and a huge one would overflow a C int or defeat
        an ILP solver's tolerances.
        """
        return _DEFINITIONS[self.model].requirements(min(self.level, n + 1))


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of one solve. `vertices` holds the graph's own labels."""

    status: Status
    size: int
    upper_bound: int | None
    vertices: tuple[Hashable, ...]
    seconds: float
    model: Model
    t: int
    solver: str
    message: str = ""
    stats: Mapping[str, Any] = field(default_factory=dict)
    #: Whether Ctrl-C or another signal arrived during the solve.
    interrupted: bool = False

    @property
    def problem(self) -> Problem:
        """The question that was asked, without its required vertices."""
        return Problem(self.model, self.t)

    @property
    def level(self) -> int:
        return self.model.level(self.t)

    def to_dict(self) -> dict[str, Any]:
        """The object that `wc2club solve --json` prints."""
        return {
            "status": self.status.value,
            "size": self.size,
            "upper_bound": self.upper_bound,
            "vertices": list(self.vertices),
            "seconds": self.seconds,
            "model": self.model.value,
            "t": self.t,
            "level": self.level,
            "solver": self.solver,
            "message": self.message,
            "interrupted": self.interrupted,
            "stats": dict(self.stats),
        }


class SolverError(RuntimeError):
    """A solver failed or returned a club that is none. `result` holds what it gave."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"{self.result.solver}: {self.result.status}: {self.result.message}"
