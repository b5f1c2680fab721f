"""For each vertex, a largest club that holds it."""

import math
import time
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, Self, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.graphs.vertex_lists import expanded
from wc2club.problem import FAILURES, Model, Problem, Result, Status
from wc2club.questions.base import Flag, Question
from wc2club.questions.columns import Column, Columns
from wc2club.questions.library import ask, sound
from wc2club.questions.text import ClubTable, vertex, words
from wc2club.solvers.base import Answer, Control
from wc2club.solvers.native import NativeSolver
from wc2club.solvers.run import Series, Solved
from wc2club.solvers.session import open_session
from wc2club.solvers.settings import Settings, listed

#: With a large club on every line, printing takes far longer than solving. After a signal it goes
#: on for so many seconds, or for this share of the time that the solves took.
_GRACE_SECONDS, _GRACE_SHARE = 2.0, 0.1
_OVERLAP = (
    "the clubs through each vertex overlap, so no subgraph or picture can show them; --table and "
    "write_club_table give each vertex's club size, --groups the different clubs, and "
    "--containing one club"
)


@dataclass
class Each(Question[Result]):
    #: The labels to solve for. None means all.
    vertices: Sequence[Hashable] | None = None
    #: Whether labels that the graph lacks only get a note, as long as it has one of them.
    skips_unknown: bool = False

    flag = Flag(
        "--each",
        "vertices",
        type=vertex,
        nargs="*",
        metavar="VERTEX",
        help="the largest club through each; @FILE lists vertices",
    )
    counts = "vertices"
    cannot_write = dict.fromkeys(("output", "plot"), _OVERLAP)

    def __post_init__(self) -> None:
        self.results: list[Result] = []
        self._unshown = 0
        self._unknown = ""
        self._table = ClubTable("club", last_column="vertex")
        #: For each vertex's label, the place of its club among the different ones that were found.
        self._places: dict[Hashable, int] = {}
        #: For each such place, the club's number in the text.
        self._numbers: dict[int, int] = {}

    @classmethod
    def from_flags(cls, problems: Sequence[Problem], fields: dict[str, Any]) -> Self:
        return cls(problems, fields["vertices"] or None, skips_unknown=True)

    def solve(self, series: Series, emit: Callable[[Result], None]) -> None:
        """In the order asked for, without the vertices that a signal or a failure came before."""
        reading = series.ask(self.problems[0], lambda *_: Answer(Status.OPTIMAL)).result
        if (graph := series.graph) is None:
            self.results = [reading]
            emit(reading)
            return
        start = time.monotonic()
        asked = dict.fromkeys(self._asked(graph))
        results: dict[int, Result] = {}
        for v, place, result in clubs_through(series, graph, self.problems[0], asked):
            seconds = result.seconds if results else result.seconds + reading.seconds
            trace = tuple((seconds, size, bound) for _, size, bound in result.trace)
            name = graph.labels[v]
            self._places[name] = place
            results[v] = replace(
                result, vertex=name, seconds=seconds, trace=trace, _question=Each.__name__
            )
        self.results = [results[v] for v in asked if v in results]
        grace = max(_GRACE_SECONDS, _GRACE_SHARE * (time.monotonic() - start))
        deadline = math.inf
        for shown, result in enumerate(self.results, 1):
            emit(result)
            if series.control.interrupted:
                deadline = min(deadline, time.monotonic() + grace)
            if time.monotonic() > deadline:
                self._unshown = len(self.results) - shown
                return

    def _asked(self, graph: Graph) -> Sequence[int]:
        if self.vertices is None:
            return range(graph.n)
        labels = list(expanded(graph, self.vertices))
        known = [label for label in labels if label in graph.index]
        if not (self.skips_unknown and known):
            return graph.indices(labels)
        self._unknown = graph.unknown(labels)
        return graph.indices(known)

    def in_files(self, results: Sequence[Result], series: Series) -> Sequence[Result]:
        return self.results

    def notes(self) -> Iterator[str]:
        if self._unknown:
            yield f"{self._unknown}; the others were solved"
        if self._unshown:
            yield f"interrupted before the results of {self._unshown:,} more vertices were printed"

    def text(self, result: Result) -> Iterable[str]:
        number = 0
        if result.size:
            place = self._places[result.vertex]
            if place not in self._numbers:
                self._numbers[place] = len(self._numbers) + 1
                self._table.add_below(f"club {self._numbers[place]}", words(result.vertices))
            number = self._numbers[place]
        return self._table.row(number, result, last=words([result.vertex]))

    def closing_text(self) -> Iterable[str]:
        return self._table.close()

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        asked = dict(zip(graph.indices(each.vertex for each in results), results, strict=True))
        columns = {"size": Column({v: result.size for v, result in asked.items()})}
        if any(result.status is not Status.OPTIMAL for result in results):
            columns["upper_bound"] = Column({v: each.upper_bound for v, each in asked.items()})
        return columns


class Found(NamedTuple):
    """A largest club through the vertex `v`."""

    v: int
    #: Counts the different clubs, so that two vertices have the same club if this is the same.
    place: int
    result: Result


def clubs_through(
    series: Series,
    graph: Graph,
    problem: Problem,
    vertices: Collection[int],
    repeatable: bool = False,
) -> Iterator[Found]:
    """Solve for each of the vertices, until a signal or a failure.

    A club that was found for one vertex is where the search for each of its members starts. Hubs
    come first, since their clubs serve the most others. If `repeatable`, the native search gives
    the same clubs with any number of threads.
    """
    session = open_session(series.solver, graph)
    is_racing = (
        repeatable and series.control.threads > 1 and isinstance(series.solver, NativeSolver)
    )
    places: dict[tuple[int, ...], int] = {}
    #: For each vertex, the largest club so far that holds it, and the place of that club.
    best: dict[int, tuple[Solved, int]] = {}

    def through(
        v: int, club: tuple[int, ...], _: Graph, problem: Problem, control: Control
    ) -> Answer:
        search = partial(session.through, v, club, problem)
        answer = search(control)
        if is_racing and answer.status is Status.OPTIMAL and len(answer.club) > len(club):
            return _as_on_one_thread(answer, search, control)
        return answer

    for done, v in enumerate(sorted(vertices, key=graph.degree, reverse=True), 1):
        known, place = best.get(v, (None, 0))
        club = known.club if known else ()
        solved = series.ask(replace(problem, containing=(v,)), partial(through, v, club), known)
        if solved.club is not club:
            place = places.setdefault(tuple(sorted(solved.club)), len(places))
        if solved.result.size > len(club):
            for w in solved.club:
                if w not in best or best[w][0].result.size < solved.result.size:
                    best[w] = solved, place
        yield Found(v, place, solved.result)
        if solved.result.status in FAILURES or solved.result.interrupted:
            return
        if series.settings.count_progress:
            series.settings.count_progress(done, len(vertices))


def _as_on_one_thread(
    answer: Answer, search: Callable[[Control], Answer], control: Control
) -> Answer:
    """Several threads return whichever largest club one of them met first. Undo that chance.

    One thread keeps the first club that it meets of each size. So it can stop at the proved size,
    and need not repeat the proof. If a limit comes first, the threads' club stays.
    """
    alone = replace(control, threads=1)

    def stop_at_the_size(size: int, _: int) -> None:
        alone.interrupted = control.interrupted or size >= len(answer.club)

    alone.progress = stop_at_the_size
    club = search(alone).club
    return replace(answer, club=club) if len(club) == len(answer.club) else answer


def solve_each(
    graph: Any,
    model: Model | str,
    t: int,
    vertices: Iterable[Hashable] | None = None,
    *,
    progress: Callable[[int, int], None] | None = None,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Result]:
    """Find a largest club through each vertex. Each result names its `vertex`.

    After Ctrl-C the list lacks the vertices that were not reached.

    Args:
        vertices: Those to solve for. None is every vertex.
        progress: Called with the numbers of vertices done and asked for.
        time_limit: In seconds, for each vertex.
        graph, model, t, s, solver, options, threads, containing, **reading: As in `solve`.
    """
    asked = None if vertices is None else listed("vertices", vertices)
    question = Each([Problem(Model(model), t, s=s)], asked)
    settings = Settings(
        time_limit=time_limit, threads=threads, containing=containing, count_progress=progress
    )
    ask(question, graph, reading, solver, options, settings)
    return sound(question.results)
