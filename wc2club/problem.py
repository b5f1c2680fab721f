"""The vocabulary: what is asked, and what comes back."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any


class InputError(ValueError):
    """A graph, argument or config that cannot be used. The message names the cause."""


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """What a model's t stands for. Models with the same parameter share a report's plots."""

    #: The label of those plots' axis, and the start of their files' names.
    axis: str
    file_prefix: str
    #: What follows t in the name of a club, as in `90%-relative`.
    symbol: str = ""
    max_t: float = math.inf


#: The row of the paper's tables. Level 1 is the plain s-club in every model that has levels.
LEVEL = Parameter(axis="t", file_prefix="")
TRIANGLES = Parameter(axis="t (triangles)", file_prefix="triangles-")
PERCENT = Parameter(axis="t (percent)", file_prefix="relative-", symbol="%", max_t=100)


class Model(StrEnum):
    """The kinds of well-connected club."""

    ROBUST = "robust"
    HEREDITARY = "hereditary"
    CONNECTED = "connected"
    VERTEX_TRIANGLE = "vertex-triangle"
    EDGE_TRIANGLE = "edge-triangle"
    RELATIVE = "relative"

    @classmethod
    def _missing_(cls, value: object) -> Model:
        raise InputError(f"unknown model {value!r}; choose from {', '.join(cls)}")

    @property
    def min_t(self) -> int:
        """The least t. A model with levels is the plain 2-club there."""
        return _DEFINITIONS[self].min_t

    @property
    def label(self) -> str:
        """The model's name where t is the level, as in a legend."""
        return _DEFINITIONS[self].label

    @property
    def parameter(self) -> Parameter:
        return _DEFINITIONS[self].parameter

    def strength(self, t: int) -> int:
        """t on its parameter's scale, which starts at 1: the level, the triangles or the per cent.

        A sweep's `t_values`, a solver's `levels` and `{level}`, and a report's rows and axes all
        use this scale. It sets the 3-robust club beside the 2-hereditary one, both of strength 3.
        """
        return t + 1 - self.min_t

    def t_at(self, strength: int) -> int:
        """The inverse of `strength`."""
        return strength - 1 + self.min_t

    def level(self, t: int) -> int | None:
        """The strength, for a model that has levels. None for any other."""
        return self.strength(t) if self.parameter is LEVEL else None

    def implies(self, other: Model) -> bool:
        """Whether, at one level, its clubs of more than `level` vertices are clubs of `other`."""
        return self is other or any(model.implies(other) for model in _DEFINITIONS[self].implies)


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """What a model asks of a club at one t, in numbers. All is counted inside the club."""

    #: Paths of length at most s, sharing no inner vertex, that join each non-adjacent pair.
    paths: int
    #: Whether adjacent pairs need as many. The edge is one of them.
    edges_too: bool = False
    #: Neighbours of each vertex.
    degree: int = 0
    #: No cut has fewer vertices. 0 where the model asks for no more than `paths` gives.
    connectivity: int = 0
    #: Whether every clique is a club, however small. If not, a club has over `degree` vertices.
    cliques: bool = False
    #: Triangles that each vertex lies in.
    vertex_triangles: int = 0
    #: An edge gives a path only if it lies in so many triangles of such edges.
    edge_triangles: int = 0
    #: Each pair's paths also number at least this percentage of the club's size less one.
    percent: int = 0


@dataclass(frozen=True, kw_only=True)
class _Definition:
    label: str
    parameter: Parameter
    min_t: int
    #: Given t.
    requirements: Callable[[int], Requirements]
    #: The next weaker models.
    implies: tuple[Model, ...] = ()


#: The one place that defines the models. Only the verifier and the `reference` solver, which
#: check the others, spell them out again.
_DEFINITIONS = {
    Model.ROBUST: _Definition(
        label="t-robust",
        parameter=LEVEL,
        min_t=1,
        requirements=lambda t: Requirements(paths=t, edges_too=True, degree=t),
        implies=(Model.HEREDITARY,),
    ),
    Model.HEREDITARY: _Definition(
        label="(t\N{MINUS SIGN}1)-hereditary",
        parameter=LEVEL,
        min_t=0,
        requirements=lambda t: Requirements(paths=t + 1, cliques=True),
        implies=(Model.CONNECTED,),
    ),
    Model.CONNECTED: _Definition(
        label="t-connected",
        parameter=LEVEL,
        min_t=1,
        requirements=lambda t: Requirements(paths=1, degree=t, connectivity=t),
    ),
    Model.VERTEX_TRIANGLE: _Definition(
        label="vertex-triangle",
        parameter=TRIANGLES,
        min_t=1,
        # d neighbours close at most d(d - 1)/2 triangles.
        requirements=lambda t: Requirements(
            paths=1, degree=(math.isqrt(8 * t - 7) + 3) // 2, vertex_triangles=t
        ),
    ),
    Model.EDGE_TRIANGLE: _Definition(
        label="edge-triangle",
        parameter=TRIANGLES,
        min_t=1,
        requirements=lambda t: Requirements(paths=1, degree=t + 1, edge_triangles=t),
    ),
    Model.RELATIVE: _Definition(
        label="relative",
        parameter=PERCENT,
        min_t=1,
        requirements=lambda t: Requirements(paths=1, edges_too=True, degree=1, percent=t),
    ),
}
PARAMETERS = tuple(dict.fromkeys(model.parameter for model in Model))
#: The paper's models, which share levels and diameters. A sweep runs them unless it names others.
LEVEL_MODELS = tuple(model for model in Model if model.parameter is LEVEL)


class Status(StrEnum):
    """How a run ended."""

    OPTIMAL = "optimal"
    #: A heuristic ended by itself, with a club but no proof.
    FEASIBLE = "feasible"
    TIMEOUT = "timeout"
    MEMOUT = "memout"
    LICENSE_LIMIT = "license_limit"
    WRONG = "wrong"
    ERROR = "error"


#: Nothing in a result with such a status can be trusted.
FAILURES = (Status.WRONG, Status.ERROR)


#: Seconds, and the best size and upper bound known by then. None is "none yet".
TracePoint = tuple[float, int | None, int | None]


def refusal(model: Model, level: int | None, s: int) -> str | None:
    """Why no solver takes this question; None if it is solved."""
    if s < 2:
        return f"s, the diameter, must be at least 2, not {s}"
    if s > 2 and level is None:
        return f"the {model} model is defined only for s = 2, not {s}: it counts common neighbours"
    if s > 4 and level and Problem.at_level(model, level).requirements.paths > 1:
        return (
            f"above level 1, the {model} model is solved only for s up to 4, not {s}: "
            "from length 5 on, a flow no longer counts a pair's short paths, and checking is hard"
        )
    return None


def _whole(name: str, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    return operator.index(value)


@dataclass(frozen=True)
class Problem:
    """Find a largest s-club of this model and t that holds the vertex indices `containing`."""

    model: Model
    t: int
    containing: tuple[int, ...] = ()
    s: int = field(default=2, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "model", Model(self.model))
        object.__setattr__(self, "t", _whole("t", self.t))
        object.__setattr__(self, "s", _whole("s", self.s))
        if self.t < self.model.min_t:
            raise InputError(f"the {self.model} model needs t >= {self.model.min_t}, not {self.t}")
        if self.t > (most := self.model.parameter.max_t):
            raise InputError(f"the {self.model} model needs t <= {most}, not {self.t}")
        if reason := refusal(self.model, self.level, self.s):
            raise InputError(reason)
        object.__setattr__(self, "containing", tuple(sorted(set(self.containing))))

    @classmethod
    def at_level(cls, model: Model | str, level: int, s: int = 2) -> Problem:
        if Model(model) not in LEVEL_MODELS:
            raise InputError(f"the {model} model has no levels, only a t")
        return cls(Model(model), Model(model).t_at(level), s=s)

    @classmethod
    def from_key(cls, key: str) -> Problem:
        """The inverse of `key`."""
        if not (match := re.fullmatch(r"(.+)-t([0-9]+)(?:-s([0-9]+))?", key)):
            raise InputError(f"{key!r} names no problem; a name looks like robust-t2")
        return cls(Model(match[1]), int(match[2]), s=int(match[3] or 2))

    @property
    def key(self) -> str:
        """The question in a file name: `robust-t2` or `robust-t2-s3`, without `containing`."""
        diameter = "" if self.s == 2 else f"-s{self.s}"
        return f"{self.model}-t{self.t}{diameter}"

    @property
    def name(self) -> str:
        """What is sought, in words: `2-robust 3-club`."""
        return f"{self.t}{self.model.parameter.symbol}-{self.model} {self.s}-club"

    @property
    def description(self) -> str:
        """The question as a user sets it: `robust, t = 2` or `robust, t = 2, s = 3`."""
        diameter = "" if self.s == 2 else f", s = {self.s}"
        return f"{self.model}, t = {self.t}{diameter}"

    @property
    def strength(self) -> int:
        return self.model.strength(self.t)

    @property
    def level(self) -> int | None:
        return self.model.level(self.t)

    @property
    def requirements(self) -> Requirements:
        return _DEFINITIONS[self.model].requirements(self.t)

    def requirements_within(self, n: int) -> Requirements:
        """The same demands on a graph of n vertices, in numbers that fit its size.

        Beyond some t all ask the same question, and a huge one would overflow a C int or defeat
        an ILP solver's tolerances.
        """
        if (whole := self.requirements).percent:
            return whole
        most = n * (n - 1) // 2 + 1 if whole.vertex_triangles else n + self.model.min_t
        return _DEFINITIONS[self.model].requirements(min(self.t, most))


@dataclass(frozen=True, kw_only=True, repr=False)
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
    #: The diameter that was asked for.
    s: int = 2
    #: Of the subgraph that the club induces. Without a club there is no least degree.
    edges: int = 0
    min_degree: int | None = None
    #: The vertices that the club had to hold.
    containing: tuple[Hashable, ...] = ()
    #: If ties were asked for: the vertices proved to be in every largest club, those proved to be
    #: in some but not all, and those that a limit has left undecided. The rest are in none.
    always: tuple[Hashable, ...] | None = None
    sometimes: tuple[Hashable, ...] | None = None
    undecided: tuple[Hashable, ...] | None = None
    #: From `solve_all`: whether its list holds every largest club.
    complete: bool | None = None
    #: From `solve_each`: the vertex that the club is a largest one through.
    vertex: Hashable | None = None
    #: How the size and the bound developed. The last point is the answer.
    trace: tuple[TracePoint, ...] = ()
    #: The file that a certificate of `upper_bound` was written to.
    proof: str | None = None
    #: For the library's writers: the class of the question that gave a list of such results.
    _question: str = field(default="", compare=False)

    def __repr__(self) -> str:
        has_gap = self.upper_bound is not None and self.status is not Status.OPTIMAL
        bound = f", upper bound {self.upper_bound}" if has_gap else ""
        return (
            f"<Result {self.status}: {self.size} {'vertex' if self.size == 1 else 'vertices'}"
            f"{bound}, {self.problem.name}, {self.seconds:.3g} s>"
        )

    @property
    def density(self) -> float | None:
        """The share of the club's pairs that are adjacent. None if it has no pair."""
        return 2 * self.edges / (self.size * (self.size - 1)) if self.size > 1 else None

    @property
    def problem(self) -> Problem:
        """The question that was asked, without its required vertices."""
        return Problem(self.model, self.t, s=self.s)

    @property
    def level(self) -> int | None:
        return self.model.level(self.t)

    def to_dict(self) -> dict[str, Any]:
        """The object that `wc2club solve --json` prints."""
        ties = {name: getattr(self, name) for name in ("always", "sometimes", "undecided")}
        asked = {name: list(vertices) for name, vertices in ties.items() if vertices is not None}
        single = {"complete": self.complete, "vertex": self.vertex, "proof": self.proof}
        return {
            "status": self.status.value,
            "size": self.size,
            "upper_bound": self.upper_bound,
            "vertices": list(self.vertices),
            "edges": self.edges,
            "density": self.density,
            "min_degree": self.min_degree,
            "seconds": self.seconds,
            "model": self.model.value,
            "t": self.t,
            "level": self.level,
            "s": self.s,
            "solver": self.solver,
            "message": self.message,
            "interrupted": self.interrupted,
            "stats": dict(self.stats),
            "trace": [list(point) for point in self.trace],
            "containing": list(self.containing),
            **asked,
            **{name: value for name, value in single.items() if value is not None},
        }


class SolverError(RuntimeError):
    """A solver failed or returned a club that is none. `result` holds what it gave."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"{self.result.solver}: {self.result.status}: {self.result.message}"
