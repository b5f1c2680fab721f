"""A largest club, for one t or for several, with a certificate if one is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wc2club.graphs.files.output import WriteError
from wc2club.graphs.graph import Graph
from wc2club.problem import FAILURES, InputError, Problem, Result, Status
from wc2club.questions.base import Flag, Question
from wc2club.questions.columns import Columns, club_column
from wc2club.questions.text import ClubTable, density, headline, required, why_none, words
from wc2club.report.plots.marking import Marking
from wc2club.solvers.base import Answer, Control, Solver
from wc2club.solvers.run import Series, Solved
from wc2club.solvers.settings import Settings

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture

_PROOF = Flag(
    "--proof", "proof", type=Path, metavar="FILE", help="write a certificate; .gz compresses it"
)


@dataclass
class Largest(Question[Result]):
    #: Where the certificate goes.
    proof: Path | None = None

    options = (_PROOF,)
    takes_range = True

    def __post_init__(self) -> None:
        self._table = ClubTable("t")
        self._write_error: WriteError | None = None
        self._is_explained = False

    def check(self, settings: Settings, writes: bool) -> None:
        if len(self.problems) > 1 and (writes or self.proof):
            raise InputError("--output, --table, --plot and --proof take a single t")
        if self.proof:
            from wc2club.solvers.certificate import check_question

            check_question(self.problems[0])

    def own_files(self) -> Sequence[Path]:
        return [self.proof] if self.proof else []

    def solve(self, series: Series, emit: Callable[[Result], None]) -> None:
        for problem in self.problems:
            solved = series.climb(problem, partial(self._answer, series.solver))
            result = self._certified(series, solved, self.proof) if self.proof else solved.result
            if not self._is_explained and (why := why_none(series.graph, result)):
                result, self._is_explained = replace(result, message=why), True
            emit(result)
            if result.interrupted:
                return

    def _answer(self, solver: Solver, graph: Graph, problem: Problem, control: Control) -> Answer:
        return solver.solve(graph, problem, control)

    def _certified(self, series: Series, solved: Solved, path: Path) -> Result:
        """Write a certificate of the result's bound, with a time limit of its own."""
        from wc2club.solvers.certificate import Unproved, write_certificate

        result, problem, club = solved
        if result.status in FAILURES:
            return result
        series.renew_limit()
        series.control.progress = None
        try:
            if series.graph is None or result.upper_bound is None:
                raise Unproved("the solver has no upper bound")
            write_certificate(series.graph, problem, club, result.upper_bound, path, series.control)
            result = replace(result, proof=str(path))
        except (Unproved, WriteError) as error:
            notes = filter(None, [result.message, f"no certificate was written: {error}"])
            result = replace(result, message="; ".join(notes))
            if isinstance(error, WriteError):
                self._write_error = error
            elif error.larger:
                result = replace(result, status=Status.WRONG, trace=())
        return replace(result, interrupted=series.control.interrupted)

    def failure(self) -> InputError | None:
        return self._write_error

    def text(self, result: Result) -> Iterable[str]:
        if len(self.problems) == 1:
            return filter(None, self._alone(result))
        self._table.add_below(f"t = {result.t}", *self._remarks(result), words(result.vertices))
        return self._table.row(result.t, result)

    def _alone(self, result: Result) -> Iterator[str]:
        """The last line is the club, ready to be pasted into `verify`."""
        first = f"{headline(result)} ({result.status}, {result.solver}, {result.seconds:.3g} s)"
        if result.min_degree is not None and result.density is not None:
            edges = "1 edge" if result.edges == 1 else f"{result.edges} edges"
            first += f"; {edges}, density {density(result)}, least degree {result.min_degree}"
        yield first
        yield from required(result)
        yield from self._remarks(result)
        if result.proof:
            yield f"certificate: {result.proof}"
        yield words(result.vertices)

    def _remarks(self, result: Result) -> Iterator[str]:
        yield result.message

    def closing_text(self) -> Iterable[str]:
        return self._table.close()

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        return club_column(graph, results)

    def subgraph(
        self, graph: Graph, results: Sequence[Result]
    ) -> tuple[Graph, Mapping[str, list[Any]]]:
        subgraph, added = super().subgraph(graph, results)
        # In the subgraph of one club, a column that says who is in it says nothing.
        return subgraph, added if len(added) > 1 else {}

    def picture(self, graph: Graph, results: Sequence[Result], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_clubs

        [result] = results
        club = graph.indices(result.vertices)
        return draw_clubs(
            graph, [club], headline(result), graph.indices(result.containing), marking
        )
