"""The overlapping groups of a network: the different clubs among those through each vertex."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from numbers import Real
from typing import TYPE_CHECKING, Any, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import FAILURES, InputError, Model, Problem, Result, Status
from wc2club.questions.base import Flag
from wc2club.questions.club_list import MIN_SIZE, ClubList
from wc2club.questions.columns import Column, Columns, member_table, members
from wc2club.questions.each import clubs_through
from wc2club.questions.library import ask, sound, warn
from wc2club.questions.make_up import BY
from wc2club.questions.text import ClubTable, why_none, words
from wc2club.report.plots.marking import Marking
from wc2club.solvers.base import Answer
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture

#: At least half of each group is then outside any one earlier group.
_DEFAULT_OVERLAP = 0.5
#: The text names so many of the vertices that are in several groups.
_MOST_SHARED = 30
_MAX_OVERLAP = Flag(
    "--max-overlap",
    "max_overlap",
    type=float,
    metavar="X",
    help=f"with --groups: the most that a club shares with an earlier one ({_DEFAULT_OVERLAP})",
)


@dataclass
class Groups(ClubList):
    #: As a part of the later club's members.
    max_overlap: float = _DEFAULT_OVERLAP

    flag = Flag("--groups", action="store_true", help="the overlapping groups; largest first")
    options = (MIN_SIZE, _MAX_OVERLAP, BY)
    counts = "vertices"

    def __post_init__(self) -> None:
        super().__post_init__()
        self._table = ClubTable("club", last_column="largest through")
        self._groups: list[Result] = []
        #: How many vertices the graph has, how many were solved for, and how many of those may
        #: be in a larger club than was found.
        self._n = self._done = self._unproved = 0
        self._why_none = ""

    def check(self, settings: Settings, writes: bool) -> None:
        share: object = self.max_overlap
        if isinstance(share, bool) or not isinstance(share, Real) or not 0 <= float(share) <= 1:
            raise InputError(f"the overlap must be a number from 0 to 1, not {share!r}")

    def solve(self, series: Series, emit: Callable[[Result], None]) -> None:
        reading = series.ask(self.problems[0], lambda *_: Answer(Status.OPTIMAL)).result
        if (graph := series.graph) is None or reading.status in FAILURES:
            self.ending = reading
            return
        self._n = graph.n
        clubs = sorted(self._clubs(series, graph), key=lambda club: (-club.size, -club.edges))
        if not clubs and not self.is_cut_short and self.min_size == 1:
            self._why_none = why_none(graph, reading)
        stopped = self.ending is not None and self.ending.interrupted
        for club in _without_overlaps(clubs, self.max_overlap):
            self._groups.append(replace(club, interrupted=stopped, _question=Groups.__name__))
            self.add(graph, self._groups[-1], emit)

    def _clubs(self, series: Series, graph: Graph) -> Iterable[Result]:
        """Each club once, with a vertex through which it is proved largest if there is one."""
        clubs: dict[int, Result] = {}
        found = clubs_through(series, graph, self.problems[0], range(graph.n), repeatable=True)
        for v, place, result in found:
            is_proved = result.status is Status.OPTIMAL
            if result.status in FAILURES or result.interrupted:
                self.ending = replace(result, vertex=graph.labels[v])
            else:
                self._done += 1
                self._unproved += self.may_hide_a_club(result)
            if result.status in FAILURES or result.size < self.min_size:
                continue
            if place not in clubs or (is_proved and clubs[place].status is not Status.OPTIMAL):
                clubs[place] = replace(result, vertex=graph.labels[v])
        return clubs.values()

    @property
    def is_cut_short(self) -> bool:
        return self.ending is not None or self._unproved > 0

    def notes(self) -> Iterator[str]:
        if ending := self.ending:
            why = ": ".join(filter(None, (ending.status, ending.message)))
            why = "interrupted" if ending.interrupted and ending.status not in FAILURES else why
            when = f" after {self._done:,} of {self._n:,} vertices" if self._n else ""
            yield f"groups may be missing: the search ended{when} ({why})"
        if self._unproved:
            yield (
                f"groups may be missing or too small: a limit ended the search through "
                f"{self._unproved:,} of {self._n:,} vertices"
            )
        if not self._groups and not self.is_cut_short:
            yield from filter(None, [f"no {self.wanted} exists", self._why_none])

    def closing_text(self) -> Iterator[str]:
        yield from super().closing_text()
        if not self._groups:
            return
        numbers = _memberships(group.vertices for group in self._groups)
        count = len(self._groups)
        cover = "1 group covers" if count == 1 else f"{count:,} groups cover"
        yield ""
        yield f"{cover} {len(numbers):,} of {self._n:,} vertices"
        shared = sorted((v for v in numbers if numbers[v][1:]), key=lambda v: -len(numbers[v]))
        names = [f"{words([v])} ({_abridged(numbers[v])})" for v in shared[:_MOST_SHARED]]
        if len(shared) > len(names):
            names.append(f"and {len(shared) - len(names):,} more, which --table lists")
        yield (
            f"in several ({len(shared):,}): {', '.join(names)}" if shared else "none is in several"
        )
        unproved = sum(group.status is not Status.OPTIMAL for group in self._groups)
        but = f" (not proved for {unproved:,})" if unproved else ""
        yield f"each is a largest club through its vertex{but}; other maximal clubs may exist"

    def closing_json(self) -> Iterator[str]:
        if self.ending:
            yield json.dumps(self.ending.to_dict() | {"club": None})

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        numbers = _memberships(members(graph, (each.vertices for each in results)))
        return {
            "clubs": Column({v: ";".join(map(str, each)) for v, each in numbers.items()}),
            "club_count": Column({v: len(each) for v, each in numbers.items()}),
        }

    def table(self, graph: Graph, results: Sequence[Result]) -> Sequence[Sequence[object]]:
        clubs = members(graph, (each.vertices for each in results))
        counts = Column(Counter(chain.from_iterable(clubs)))
        return member_table(graph, clubs, {"club_count": counts})

    def picture(self, graph: Graph, results: Sequence[Result], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_groups

        clubs = members(graph, (each.vertices for each in results))
        required = graph.indices(results[0].containing) if results else []
        return draw_groups(graph, clubs, self.title("overlapping", results), required, marking)


def _without_overlaps(clubs: Iterable[Result], max_overlap: float) -> Iterator[Result]:
    """Leave out each club that has more than this part of its members in one that was kept."""
    holders: defaultdict[Hashable, list[int]] = defaultdict(list)
    for place, club in enumerate(clubs):
        if max_overlap < 1:
            shared = Counter(chain.from_iterable(map(holders.__getitem__, club.vertices)))
            # Dividing is exact where it matters: 29 / 100 is 0.29, but 0.29 * 100 is below 29.
            if max(shared.values(), default=0) / club.size > max_overlap:
                continue
            for v in club.vertices:
                holders[v].append(place)
        yield club


def _memberships(clubs: Iterable[Sequence[Any]]) -> dict[Any, list[int]]:
    """For each member, the numbers of its clubs, from 1."""
    numbers = defaultdict(list)
    for number, club in enumerate(clubs, 1):
        for v in club:
            numbers[v].append(number)
    return numbers


def _abridged(numbers: Sequence[int]) -> str:
    return " ".join(map(str, numbers)) if len(numbers) <= 6 else f"{len(numbers):,} groups"


def solve_groups(
    graph: Any,
    model: Model | str,
    t: int,
    *,
    min_size: int = 1,
    max_overlap: float = _DEFAULT_OVERLAP,
    progress: Callable[[int, int], None] | None = None,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Find overlapping groups, largest first. Each is a largest club through its `vertex`.

    They are not all the maximal clubs. Ctrl-C gives the groups so far. If it or a limit may have
    cost a group, a warning says so.

    Args:
        min_size: Smaller clubs are left out.
        max_overlap: So is a club that shares more than this part of its members with one that is
            listed before it. 1 keeps all different clubs, and 0 gives disjoint ones.
        progress: Called with the numbers of vertices done and of all vertices.
        time_limit: In seconds, for each vertex.
        graph, model, t, s, solver, options, threads, containing, **reading: As in `solve`.
    """
    question = Groups([Problem(Model(model), t, s=s)], min_size=min_size, max_overlap=max_overlap)
    settings = Settings(
        time_limit=time_limit, threads=threads, containing=containing, count_progress=progress
    )
    results = ask(question, graph, reading, solver, options, settings)
    if question.ending:
        sound([question.ending])
    if question.is_cut_short:
        warn("; ".join(question.notes()))
    return results
