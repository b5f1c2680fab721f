"""What every question has: its flags, its checks, its solving, its text, its table and its picture.

The command line and the library know a question only through this class. A question is a dataclass
whose fields are what the user asked, and it is solved once.
"""

from __future__ import annotations

import json
import math
from abc import ABC, abstractmethod
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, Self, TypeVar

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Model, Problem
from wc2club.questions.columns import Columns, marked_subgraph, vertex_table
from wc2club.report.plots.marking import Marking
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture


class Flag:
    """A flag of `wc2club solve` that sets the field `field`. The keywords are argparse's."""

    def __init__(self, name: str, field: str | None = None, **keywords: Any) -> None:
        self.name, self.field, self.keywords = name, field, keywords


#: For every question that draws random numbers.
SEED = Flag("--seed", "seed", type=int, metavar="N", help="fixes the random choices; default: 0")


class Finding(Protocol):
    """What a question finds, one after another. For most, that is a `Result`.

    For `question_of`, any other has a `problem`, and the name of its question in `_question`.
    """

    def to_dict(self) -> dict[str, Any]: ...


R = TypeVar("R", bound=Finding)


@dataclass
class Question(ABC, Generic[R]):
    #: By rising t. There is only one, unless `takes_range`.
    problems: Sequence[Problem]

    #: The flag that asks this question, and further ones that it takes.
    flag: ClassVar[Flag | None] = None
    options: ClassVar[Sequence[Flag]] = ()
    takes_range: ClassVar[bool] = False
    #: Whether `--model` and `-t` are required. If not, `problems_of` says what holds without them.
    needs_model: ClassVar[bool] = True
    #: What it calls `Settings.count_progress` with, such as "vertices", if it does.
    counts: ClassVar[str] = ""
    #: For each of "output", "table" and "plot" that cannot show the results: why not.
    #: "marking" is for a picture without vertices to colour or to name.
    cannot_write: ClassVar[Mapping[str, str]] = {}
    #: So many results are kept for those files.
    most_in_files: ClassVar[float] = math.inf

    @classmethod
    def problems_of(cls, model: str | None, ts: Sequence[int] | None, s: int) -> list[Problem]:
        """What `--model`, `-t` and `-s` ask for."""
        assert model is not None and ts is not None
        return rising_problems(model, ts, s)

    @classmethod
    def from_flags(cls, problems: Sequence[Problem], fields: dict[str, Any]) -> Self:
        return cls(problems, **fields)

    def check(self, settings: Settings, writes: bool) -> None:
        """Raise `InputError` for what does not combine. `writes` is whether files are asked for."""

    def attributes(self) -> Sequence[str]:
        """Those of the vertices that it needs. One that the graph lacks is refused at once."""
        return ()

    def own_files(self) -> Sequence[Path]:
        """What `solve` itself writes."""
        return ()

    @staticmethod
    def progress_text(best: int, bound: int) -> str:
        """What a terminal shows for a call of `Settings.progress`."""
        gap = f", gap {(bound - best) / best:.1%}" if best else ""
        return f"best club {best}, upper bound {bound}{gap}"

    @abstractmethod
    def solve(self, series: Series, emit: Callable[[R], None]) -> None:
        """Call `emit` with each result. Return soon once `series.control.interrupted`."""

    @abstractmethod
    def text(self, result: R) -> Iterable[str]:
        """The lines to print when a result comes."""

    def closing_text(self) -> Iterable[str]:
        """The lines to print after the last one."""
        return ()

    def json(self, result: R) -> Iterable[str]:
        return [json.dumps(result.to_dict())]

    def closing_json(self) -> Iterable[str]:
        return ()

    def notes(self) -> Iterable[str]:
        """For standard error, at the end."""
        return ()

    def failure(self) -> InputError | None:
        """What makes the command fail although it has printed its results."""
        return None

    def in_files(self, results: Sequence[R], series: Series) -> Sequence[R]:
        """Those of the results that the files show."""
        return results

    @abstractmethod
    def columns(self, graph: Graph, results: Sequence[R]) -> Columns:
        """What the results say about the vertices. The table and the subgraph follow from it."""

    def table(self, graph: Graph, results: Sequence[R]) -> Sequence[Sequence[object]]:
        """For `--table`. The first row is the header."""
        return vertex_table(graph, self.columns(graph, results))

    def subgraph(self, graph: Graph, results: Sequence[R]) -> tuple[Graph, Mapping[str, list[Any]]]:
        """For `--output`, with the attributes to add to its vertices."""
        return marked_subgraph(graph, self.columns(graph, results))

    def picture(self, graph: Graph, results: Sequence[R], marking: Marking) -> Picture:
        """For `--plot`. Import the drawing code in here: it takes longer than most solves."""
        raise InputError(self.cannot_write.get("plot", "this question has no picture"))


AnyQuestion = Question[Any]


def rising_problems(model: Model | str, ts: Iterable[int], s: int) -> list[Problem]:
    if isinstance(ts, str | bytes) or not isinstance(ts, Iterable):
        raise InputError(f"ts takes a list or range of whole numbers, not {ts!r}")
    return sorted({Problem(Model(model), t, s=s) for t in ts}, key=lambda problem: problem.t)


def count_or_all(text: str) -> float:
    """A flag's value, as `check_count` gives it."""
    try:
        return math.inf if text == "all" else int(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is neither a whole number nor all") from None


def check_count(name: str, value: object, or_all: bool = True) -> float:
    """The number, or infinity for "all"."""
    if or_all and value in ("all", math.inf):
        return math.inf
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        rest = ' or "all"' if or_all else ""
        raise InputError(f"{name} must be a whole number from 1 up{rest}, not {value!r}")
    return int(value)


def check_seed(value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) < 2**64:
        raise InputError(f"the seed must be a whole number from 0 to 2^64 - 1, not {value!r}")
    return int(value)
