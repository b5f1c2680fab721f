"""Several clubs that share no vertex: take a largest, remove it, and go on."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import FAILURES, InputError, Model, Problem, Result, Status
from wc2club.questions.base import Flag, Question, check_count, count_or_all
from wc2club.questions.columns import Columns, club_column, members
from wc2club.questions.library import ask, sound, warn
from wc2club.questions.text import ClubTable, why_none, words
from wc2club.report.plots.marking import Marking
from wc2club.solvers.base import Answer, Control
from wc2club.solvers.run import Series
from wc2club.solvers.session import Session, open_session
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture

MIN_SIZE = Flag(
    "--min-size", "min_size", type=int, metavar="N", help="with --count: no club smaller than N"
)


@dataclass
class Disjoint(Question[Result]):
    count: float = math.inf
    min_size: int = 1

    flag = Flag(
        "--count",
        "count",
        type=count_or_all,
        metavar="K",
        help="up to K disjoint clubs, or all; largest first",
    )
    options = (MIN_SIZE,)

    def __post_init__(self) -> None:
        check_count("the least size", self.min_size, or_all=False)
        #: The solve that gave no club, or too small a one.
        self.ending: Result | None = None
        self._found = 0
        self._why_none = ""
        self._table = ClubTable("club")

    def check(self, settings: Settings, writes: bool) -> None:
        check_count("the count", self.count)
        if settings.containing:
            raise InputError(
                "--count and --containing do not combine: disjoint clubs share no vertex"
            )

    def solve(self, series: Series, emit: Callable[[Result], None]) -> None:
        session: Session | None = None

        def take(graph: Graph, problem: Problem, control: Control) -> Answer:
            nonlocal session
            session = session or open_session(series.solver, graph)
            return session.take(problem, control)

        while self._found < self.count:
            result = series.ask(self.problems[0], take).result
            if result.status in FAILURES or result.size < self.min_size:
                self.ending = result
                self._why_none = why_none(series.graph, result)
                return
            self._found += 1
            emit(result)
            if result.interrupted:
                return

    @property
    def is_cut_short(self) -> bool:
        """Whether the list ended early without a proof that no further club exists."""
        ending = self.ending
        if ending is None or ending.status is Status.OPTIMAL:
            return False
        if ending.status in FAILURES or ending.upper_bound is None:
            return True
        return ending.upper_bound >= self.min_size

    def notes(self) -> Iterable[str]:
        if self.ending is None:
            return ()
        club = self.problems[0].name
        if self.min_size > 1:
            club += f" of {self.min_size} or more vertices"
        if not self.is_cut_short:
            return filter(None, [f"no {club} is left", self._why_none])
        why = ": ".join(filter(None, (self.ending.status, self.ending.message)))
        return [f"a {club} may be left: its search ended early ({why})"]

    def text(self, result: Result) -> Iterable[str]:
        self._table.add_below(f"club {self._found}", result.message, words(result.vertices))
        return self._table.row(self._found, result)

    def closing_text(self) -> Iterable[str]:
        return self._table.close()

    def json(self, result: Result) -> Iterable[str]:
        return [json.dumps(result.to_dict() | {"club": self._found})]

    def closing_json(self) -> Iterable[str]:
        if self.ending and self.is_cut_short:
            yield json.dumps(self.ending.to_dict() | {"club": None})

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        return club_column(graph, results)

    def picture(self, graph: Graph, results: Sequence[Result], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_clubs

        name = self.problems[0].name if self.problems else "club"
        title = f"1 disjoint {name}" if len(results) == 1 else f"{len(results)} disjoint {name}s"
        if any(result.status is not Status.OPTIMAL for result in results):
            title += ", not all proved largest"
        clubs = members(graph, (each.vertices for each in results))
        return draw_clubs(graph, clubs, title, marking=marking)


def solve_disjoint(
    graph: Any,
    model: Model | str,
    t: int,
    count: int | Literal["all"],
    *,
    min_size: int = 1,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Find disjoint clubs, each a largest one in what the earlier ones left.

    Ctrl-C ends the list with the club in progress. If a limit ends the list although a further
    club may exist, a warning says so.

    Args:
        count: The most clubs to find, or "all".
        min_size: The list ends once no club of so many vertices is left.
        time_limit: In seconds, for each club.
        graph, model, t, s, solver, options, threads, **reading: As in `solve`.
    """
    question = Disjoint([Problem(Model(model), t, s=s)], check_count("the count", count), min_size)
    settings = Settings(time_limit=time_limit, threads=threads)
    results = ask(question, graph, reading, solver, options, settings)
    if question.ending:
        sound([question.ending])
        if question.ending.interrupted and results:
            results[-1] = replace(results[-1], interrupted=True)
    if question.is_cut_short:
        warn(*question.notes())
    return results
