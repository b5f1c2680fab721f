"""Several clubs that share no vertex: take a largest, remove it, and go on."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import FAILURES, InputError, Model, Problem, Result
from wc2club.questions.base import Flag, check_count, count_or_all
from wc2club.questions.club_list import MIN_SIZE, ClubList
from wc2club.questions.columns import Columns, club_column, members
from wc2club.questions.library import ask, sound, warn
from wc2club.questions.make_up import BY
from wc2club.questions.text import why_none
from wc2club.report.plots.marking import Marking
from wc2club.solvers.base import Answer, Control
from wc2club.solvers.run import Series
from wc2club.solvers.session import Session, open_session
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture


@dataclass
class Disjoint(ClubList):
    count: float = math.inf

    flag = Flag(
        "--count",
        "count",
        type=count_or_all,
        metavar="K",
        help="up to K disjoint clubs, or all; largest first",
    )
    options = (MIN_SIZE, BY)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._why_none = ""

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

        while self.found < self.count:
            result = series.ask(self.problems[0], take).result
            if series.graph is None or result.status in FAILURES or result.size < self.min_size:
                self.ending = result
                self._why_none = why_none(series.graph, result)
                return
            self.add(series.graph, result, emit)
            if result.interrupted:
                return

    @property
    def is_cut_short(self) -> bool:
        """Whether the list ended early without a proof that no further club exists."""
        return self.ending is not None and self.may_hide_a_club(self.ending)

    def notes(self) -> Iterable[str]:
        if self.ending is None:
            return ()
        if not self.is_cut_short:
            return filter(None, [f"no {self.wanted} is left", self._why_none])
        why = ": ".join(filter(None, (self.ending.status, self.ending.message)))
        return [f"a {self.wanted} may be left: its search ended early ({why})"]

    def closing_json(self) -> Iterable[str]:
        if self.ending and self.is_cut_short:
            yield json.dumps(self.ending.to_dict() | {"club": None})

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        return club_column(graph, results)

    def picture(self, graph: Graph, results: Sequence[Result], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_clubs

        clubs = members(graph, (each.vertices for each in results))
        return draw_clubs(graph, clubs, self.title("disjoint", results), marking=marking)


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
    most = check_count("the count", count)
    question = Disjoint([Problem(Model(model), t, s=s)], count=most, min_size=min_size)
    settings = Settings(time_limit=time_limit, threads=threads)
    results = ask(question, graph, reading, solver, options, settings)
    if question.ending:
        sound([question.ending])
        if question.ending.interrupted and results:
            results[-1] = replace(results[-1], interrupted=True)
    if question.is_cut_short:
        warn(*question.notes())
    return results
