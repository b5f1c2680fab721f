"""How much of a largest club is arbitrary: who is in every largest club, and who in some."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from wc2club.graphs.graph import Graph
from wc2club.problem import Problem, Result, Status
from wc2club.questions.base import Flag
from wc2club.questions.columns import Column, Columns, members
from wc2club.questions.largest import Largest
from wc2club.questions.text import headline, words
from wc2club.report.plots.marking import Marking
from wc2club.solvers import base
from wc2club.solvers.base import Answer, Control, Solver
from wc2club.solvers.ties import LargestClubs

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture


class Ties(Largest):
    flag = Flag(
        "--ties", action="store_true", help="say who is in every largest club, and who in some"
    )

    def _answer(self, solver: Solver, graph: Graph, problem: Problem, control: Control) -> Answer:
        answer = solver.solve(graph, problem, control)
        if answer.status is not Status.OPTIMAL:
            ties = base.Ties(always=(), sometimes=(), undecided=range(graph.n))
        elif not answer.club:
            ties = base.Ties(always=(), sometimes=(), undecided=())
        else:
            ties = LargestClubs(solver, graph, problem, control, answer.club).ties()
        return replace(answer, ties=ties)

    def _remarks(self, result: Result) -> Iterator[str]:
        yield result.message
        if result.always is None:  # The graph was not read, or the solver failed.
            return
        if result.status is not Status.OPTIMAL:
            yield "ties are undecided, since no club is proved largest"
        elif result.sometimes or result.undecided:
            kinds = {
                "in every largest club": result.always,
                "in some but not all": result.sometimes,
            }
            if result.undecided:
                kinds["undecided when the search stopped"] = result.undecided
            for kind, vertices in kinds.items():
                yield f"{kind} ({len(vertices or ())}): {words(vertices or ())}".rstrip()
        elif result.size:
            yield "no other club is as large"

    def columns(self, graph: Graph, results: Sequence[Result]) -> Columns:
        if results[0].always is None:
            return super().columns(graph, results)
        kinds = zip(base.Ties._fields, _kinds(graph, results[0]), strict=True)
        ties = Column({v: word for word, kind in kinds for v in kind}, "never")
        return super().columns(graph, results) | {"ties": ties}

    def picture(self, graph: Graph, results: Sequence[Result], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_ties

        [result] = results
        if result.always is None:
            return super().picture(graph, results, marking)
        required = graph.indices(result.containing)
        return draw_ties(graph, _kinds(graph, result), headline(result), required, marking)


def _kinds(graph: Graph, result: Result) -> list[list[int]]:
    return members(graph, [result.always or (), result.sometimes or (), result.undecided or ()])
