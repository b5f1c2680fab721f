"""A list of the largest clubs, where several are as large.

The list can be as long as 2^(n/2). So each club is verified and printed when the search meets it,
within the time limit, and only one page of the list is held in memory.
"""

import json
import math
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import IO, Any, Literal, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import Model, Problem, Result, Status
from wc2club.questions.base import Flag, Question, check_count, count_or_all
from wc2club.questions.columns import Column, Columns, club_column, members
from wc2club.questions.library import ask, sound
from wc2club.questions.text import ClubTable, headline, words
from wc2club.solvers.base import Answer
from wc2club.solvers.run import Series, Solved
from wc2club.solvers.settings import Settings
from wc2club.solvers.ties import LargestClubs

#: A page of the list ends after so many clubs or members, so that it prints in a moment.
_PAGE_CLUBS, _PAGE_MEMBERS = 1000, 1_000_000
#: A file has a cell for each club and vertex. The slowest format writes about so many in a second.
_CELLS_PER_SECOND = 100_000
#: So many clubs go into the files even if no time is left.
_LEAST_IN_FILES = 10
#: The fields that all results of a list share. They are known only at its end.
_SHARED = ("complete", "seconds", "trace", "interrupted")
_COUNT = "the number of clubs"


@dataclass
class AllLargest(Question[Result]):
    count: float = math.inf

    flag = Flag(
        "--all", "count", type=count_or_all, metavar="N", help="list up to N largest clubs, or all"
    )
    cannot_write = {  # noqa: RUF012
        "plot": "--plot cannot show the clubs of --all, which overlap; --ties draws who is in "
        "every largest club and who in some"
    }
    most_in_files = 100_000

    def __post_init__(self) -> None:
        #: Whether there is no further club. None if the search ended before it could tell.
        self._is_all: bool | None = None
        self._listed = 0
        self._shared: dict[str, Any] = {"complete": False}
        self._first_message = ""
        self._table = ClubTable("club")
        self._json_lines: IO[str] | None = None
        self._notes: list[str] = []

    def check(self, settings: Settings, writes: bool) -> None:
        check_count(_COUNT, self.count)

    def solve(self, series: Series, emit: Callable[[Result], None]) -> None:
        first = series.ask(self.problems[0], series.solver.solve)
        self._first = first.result
        page = [first]
        if first.result.status is Status.OPTIMAL and not first.club:
            self._is_all = True
        elif first.result.status is Status.OPTIMAL and series.graph is not None:
            page = self._list_others(series, series.graph, first, emit)
        self._shared["complete"] = bool(self._is_all)
        self._emit(page, emit)

    def _list_others(
        self, series: Series, graph: Graph, first: Solved, emit: Callable[[Result], None]
    ) -> list[Solved]:
        """Emit the full pages, and return the last one."""
        page, size = [first], first.result.size
        page_length = min(_PAGE_CLUBS, _PAGE_MEMBERS // size + 1)
        seconds, resumed = first.result.seconds, time.monotonic()

        def visit(club: tuple[int, ...]) -> bool:
            nonlocal seconds, resumed
            if self._listed + len(page) == self.count:
                self._is_all = False
                return False
            # Verifying and printing count towards the limit, but not towards `seconds`.
            seconds += time.monotonic() - resumed
            if len(page) == page_length:
                self._emit(page, emit)
                page.clear()
            answer = Answer(Status.OPTIMAL, club, size, stats=first.result.stats)
            result = series.checked(graph, first.problem, answer, seconds)
            page.append(Solved(result, first.problem, club))
            resumed = time.monotonic()
            return not series.control.should_stop()

        search = LargestClubs(series.solver, graph, first.problem, series.control, first.club)
        if search.for_each_other(visit):
            self._is_all = True
        seconds += time.monotonic() - resumed
        self._shared |= {"seconds": seconds, "trace": ((seconds, size, size),)}
        self._shared["interrupted"] = series.control.interrupted
        if self._is_all is None:
            self._first_message = "the search for further clubs stopped early"
        return page

    def _emit(self, page: Sequence[Solved], emit: Callable[[Result], None]) -> None:
        """The solver's own club leads the list, and a page is otherwise sorted."""
        start = 0 if self._listed else 1
        for solved in (*page[:start], *sorted(page[start:], key=lambda each: each.club)):
            self._listed += 1
            emit(self.settled(solved.result, self._listed))

    def settled(self, result: Result, number: int) -> Result:
        """With what is known by now about the whole list."""
        message = self._first_message if number == 1 else ""
        return replace(
            result, message=message or result.message, _question=AllLargest.__name__, **self._shared
        )

    def text(self, result: Result) -> Iterator[str]:
        if self._table.rows * result.size > _PAGE_MEMBERS or self._table.rows == _PAGE_CLUBS:
            yield from (*self._table.close(), "")
        self._table.add_below(f"club {self._listed}", result.message, words(result.vertices))
        yield from self._table.row(self._listed, result)

    def closing_text(self) -> Iterator[str]:
        yield from self._table.close()
        if not self._listed:
            return
        if self._is_all is None:
            yield "more clubs may be as large"
        elif not self._is_all:
            yield "more clubs are as large"
        elif self._listed > 1:
            yield f"these are all {self._listed} largest clubs"
        else:
            yield "no other club is as large" if self._first.size else headline(self._first)

    def json(self, result: Result) -> Iterable[str]:
        """Every line says whether the list is complete, so the lines wait in a file until then."""
        from tempfile import SpooledTemporaryFile

        self._json_lines = self._json_lines or SpooledTemporaryFile(_PAGE_MEMBERS, "w+")  # noqa: SIM115
        own = {key: value for key, value in result.to_dict().items() if key not in _SHARED}
        print(json.dumps(own | {"club": self._listed}), file=self._json_lines)
        return ()

    def closing_json(self) -> Iterator[str]:
        if self._json_lines is None:
            return
        first = self.settled(self._first, 1).to_dict()
        yield json.dumps(first | {"club": 1})
        shared = json.dumps({key: first[key] for key in _SHARED})
        with self._json_lines as lines:
            lines.seek(0)
            lines.readline()
            # Joins two objects as text: parsing them again would take as long as the search.
            yield from (f"{line[:-2]}, {shared[1:]}" for line in lines)

    def in_files(self, results: Sequence[Result], series: Series) -> Sequence[Result]:
        """As many clubs as can be written in the time that is left, or in a second."""
        seconds = 0 if series.control.interrupted else series.control.remaining()
        cells = (seconds + 1) * _CELLS_PER_SECOND
        most = max(cells / max(series.graph.n if series.graph else 0, 1), _LEAST_IN_FILES)
        results = results[: int(min(most, len(results)))]
        if len(results) < self._listed:
            self._notes.append(f"the files hold the first {len(results):,} of the clubs")
        return results

    def notes(self) -> Iterable[str]:
        return self._notes

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        clubs = members(graph, (each.vertices for each in results))
        if not any(clubs):
            return club_column(graph, results)
        return {f"club_{i}": Column(dict.fromkeys(club, 1), 0) for i, club in enumerate(clubs, 1)}


def solve_all(
    graph: Any,
    model: Model | str,
    t: int,
    count: int | Literal["all"],
    *,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """List the largest clubs. Each result's `complete` says whether that is all of them.

    The list is empty if no club exists.

    Args:
        count: The most clubs to list, or "all".
        time_limit: In seconds, for the whole list. If it ends the first search, the one result is
            the best club so far.
        graph, model, t, s, solver, options, threads, containing, **reading: As in `solve`.
    """
    question = AllLargest([Problem(Model(model), t, s=s)], check_count(_COUNT, count))
    settings = Settings(time_limit=time_limit, threads=threads, containing=containing)
    results = sound(ask(question, graph, reading, solver, options, settings))
    settled = (question.settled(result, number) for number, result in enumerate(results, 1))
    return [result for result in settled if result.size or not result.complete]
