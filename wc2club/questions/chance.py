"""Whether a club is larger than those of random graphs with the same degrees."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import FAILURES, InputError, Model, Problem, Result, SolverError, Status
from wc2club.questions.base import SEED, Flag, Question, check_count, check_seed, rising_problems
from wc2club.questions.columns import Columns
from wc2club.questions.library import ask, sound, warn
from wc2club.questions.text import required, why_none
from wc2club.report.plots.marking import Marking
from wc2club.solvers.copies import Copies
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture

_ROW = "{:>4}  {:>9}  {:>14}  {:>11}  {:>13}  {}"
#: What `--json` and `--table` add to the club's own fields.
_FIGURES = ("copies", "open_copies", "median", "median_max", "low", "high", "p", "p_min")
_SAMPLING = ("seed", "keeps_sides")
_NO_VERTICES = "a comparison with chance shows sizes and no vertices"


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison:
    """A graph's largest club at one t, beside those of its rewired copies."""

    observed: Result
    #: For each copy, the size of its best club and its upper bound. Only a limit parts the two.
    sizes: tuple[int, ...]
    bounds: tuple[int, ...]
    seed: int
    #: Whether the graph is bipartite, and the copies have its two sides.
    keeps_sides: bool
    #: Whether Ctrl-C or another signal has left copies out.
    interrupted: bool

    _question: ClassVar[str] = "Chance"

    def __repr__(self) -> str:
        club = f"size {self.size}, {self.problem.name}"
        return f"<Comparison: {club}, p {_span(self.p_min, self.p, '.3g')}, {self.copies} copies>"

    @property
    def problem(self) -> Problem:
        return self.observed.problem

    @property
    def t(self) -> int:
        return self.observed.t

    @property
    def size(self) -> int:
        return self.observed.size

    @property
    def copies(self) -> int:
        return len(self.sizes)

    @property
    def open_copies(self) -> int:
        """Those whose club is not proved largest."""
        return sum(size < bound for size, bound in zip(self.sizes, self.bounds, strict=True))

    @property
    def p(self) -> float:
        """Every copy that may reach the size counts, so a limit never makes this too small."""
        return (1 + sum(bound >= self.size for bound in self.bounds)) / (1 + self.copies)

    @property
    def p_min(self) -> float:
        """Only the copies that are sure to reach the size count."""
        most = self.observed.upper_bound
        reaching = 0 if most is None else sum(size >= most for size in self.sizes)
        return (1 + reaching) / (1 + self.copies)

    @property
    def median(self) -> float | None:
        return _median(self.sizes)

    @property
    def median_max(self) -> float | None:
        return _median(self.bounds)

    @property
    def low(self) -> int | None:
        """At least 95% of the copies lie from `low` to `high`: of 999, the 25th to the 975th."""
        return sorted(self.sizes)[self._tail] if self.copies else None

    @property
    def high(self) -> int | None:
        return sorted(self.bounds)[-1 - self._tail] if self.copies else None

    @property
    def _tail(self) -> int:
        return self.copies // 40

    def to_dict(self) -> dict[str, Any]:
        """The object that `wc2club solve --null N --json` prints."""
        figures = {name: getattr(self, name) for name in (*_FIGURES, *_SAMPLING, "interrupted")}
        each = {"sizes": list(self.sizes), "bounds": list(self.bounds)}
        return self.observed.to_dict() | figures | each


def _median(values: Sequence[int]) -> float | None:
    ordered, middle = sorted(values), len(values) // 2
    return (ordered[middle] + ordered[-1 - middle]) / 2 if values else None


def _span(least: float | None, most: float | None, style: str = ".10g") -> str:
    ends = ["?" if end is None else format(end, style) for end in (least, most)]
    return "-".join(dict.fromkeys(ends))


@dataclass
class Chance(Question[Comparison]):
    copies: int = 999
    seed: int = 0

    flag = Flag(
        "--null",
        "copies",
        type=int,
        metavar="N",
        help="compare with N random graphs of the same degrees, such as 999",
    )
    options = (SEED,)
    takes_range = True
    counts = "copies"
    cannot_write: ClassVar[Mapping[str, str]] = {
        "output": f"{_NO_VERTICES}, so it has no subgraph to write; solve for one t to get that",
        "marking": f"{_NO_VERTICES}, so there are none to colour or to name",
    }

    def __post_init__(self) -> None:
        self.copies = int(check_count("the number of copies", self.copies, or_all=False))
        self.seed = check_seed(self.seed)
        self.failed: Result | None = None
        self._results: list[Comparison] = []
        self._why_none = ""

    def solve(self, series: Series, emit: Callable[[Comparison], None]) -> None:
        observed = []
        for problem in self.problems:
            observed.append(series.climb(problem))
            self._why_none = self._why_none or why_none(series.graph, observed[-1].result)
            if series.control.interrupted:
                break
        copies = Copies(series, [solved.problem for solved in observed], self.copies)
        is_sound = all(solved.result.status not in FAILURES for solved in observed)
        if observed and is_sound and series.graph is not None:
            copies.solve(series.graph, self.seed)
        self.failed = copies.failed
        for solved, sizes, bounds in zip(observed, copies.sizes, copies.bounds, strict=True):
            result = Comparison(
                observed=solved.result,
                sizes=tuple(sizes),
                bounds=tuple(bounds),
                seed=self.seed,
                keeps_sides=copies.keeps_sides,
                interrupted=series.control.interrupted and copies.done < self.copies,
            )
            self._results.append(result)
            emit(result)

    def failure(self) -> InputError | None:
        if self.failed is None:
            return None
        return InputError(f"a copy could not be solved: {SolverError(self.failed)}")

    def notes(self) -> Iterator[str]:
        if self._results and (first := self._results[0]).interrupted:
            yield f"interrupted after {first.copies:,} of {self.copies:,} copies"

    def text(self, result: Comparison) -> Iterator[str]:
        club = result.observed
        if result is self._results[0]:
            yield from required(club)
            yield _ROW.format("t", "size", "copies' median", "95% range", "p", "status")
        figures = ["-"] * 3
        if result.copies:
            median, p = (
                _span(result.median, result.median_max),
                _span(result.p_min, result.p, ".3g"),
            )
            figures = [median, _span(result.low, result.high), p]
        status = str(club.status)
        if result.open_copies:
            status += f"; a limit left {result.open_copies:,} of the copies open"
        yield _ROW.format(result.t, _span(club.size, club.upper_bound), *figures, status)

    def closing_text(self) -> Iterator[str]:
        if self._results:
            yield ""
            yield f"{_account(self._results[0])}, seed {self.seed}"
            yield "p: how often a copy has a club of that size or more"
        if self._why_none:
            yield self._why_none
        for result in self._results:
            if result.observed.message and result.observed.status is not Status.OPTIMAL:
                yield f"t = {result.t}: {result.observed.message}"

    def columns(self, graph: Graph, results: Sequence[Comparison]) -> Columns:
        raise InputError(self.cannot_write["output"])

    def table(self, graph: Graph, results: Sequence[Comparison]) -> Sequence[Sequence[object]]:
        names = ("model", "s", "t", "size", "upper_bound", "status", *_FIGURES, *_SAMPLING)
        return [names, *([row[name] for name in names] for row in map(Comparison.to_dict, results))]

    def picture(self, graph: Graph, results: Sequence[Comparison], marking: Marking) -> Picture:
        from wc2club.report.plots.chance import Point, draw_chance

        if any(marking):
            raise InputError(self.cannot_write["marking"])
        rows = (result.to_dict() for result in results)
        points = [Point(*(row[name] for name in Point._fields)) for row in rows]
        first = results[0]
        return draw_chance(first.problem, points, [*required(first.observed), _account(first)])


def _account(result: Comparison) -> str:
    copies = "1 rewired copy" if result.copies == 1 else f"{result.copies:,} rewired copies"
    sides = " and the same two sides" if result.keeps_sides else ""
    return f"{copies} with the same degrees{sides}"


def compare_with_chance(
    graph: Any,
    model: Model | str,
    ts: int | Iterable[int],
    copies: int = 999,
    *,
    seed: int = 0,
    progress: Callable[[int, int], None] | None = None,
    s: int = 2,
    solver: str = "native",
    options: Mapping[str, Any] | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    containing: Iterable[Hashable] = (),
    **reading: Unpack[ReadingOptions],
) -> list[Comparison]:
    """For each t, compare the largest club with those of random graphs of the same degrees.

    After Ctrl-C the results hold the copies that were done, and a warning says so.

    Args:
        ts: One t, or several, such as `range(1, 6)`.
        copies: How many random graphs. The least possible p is 1 / (1 + copies).
        seed: It fixes the copies, on every machine and with any number of threads.
        progress: Called with the numbers of copies done and asked for.
        time_limit: In seconds, for each t of the graph and of each copy.
        threads: They take different copies.
        graph, model, s, solver, options, containing, **reading: As in `solve`.
    """
    problems = rising_problems(model, ts if isinstance(ts, Iterable) else [ts], s)
    question = Chance(problems, copies, seed)
    settings = Settings(
        time_limit=time_limit, threads=threads, containing=containing, count_progress=progress
    )
    results = ask(question, graph, reading, solver, options, settings)
    sound([result.observed for result in results])
    if question.failed:
        raise SolverError(question.failed)
    for note in question.notes():
        warn(note)
    return results
