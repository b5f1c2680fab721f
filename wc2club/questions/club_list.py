"""What the questions share that answer with a numbered list of clubs, largest first."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from wc2club.graphs.graph import Graph
from wc2club.problem import FAILURES, Result, Status
from wc2club.questions.base import Flag, Question, check_count
from wc2club.questions.make_up import MakeUp
from wc2club.questions.text import ClubTable, words

MIN_SIZE = Flag(
    "--min-size", "min_size", type=int, metavar="N", help="in a list: no club smaller than N"
)


@dataclass
class ClubList(Question[Result]):
    min_size: int = 1
    #: The attribute by which each club's make-up is given.
    by: str | None = None

    def __post_init__(self) -> None:
        check_count("the least size", self.min_size, or_all=False)
        #: The solve that ended the list early, if one did.
        self.ending: Result | None = None
        self.found = 0
        self._table = ClubTable("club")
        self._make_up: MakeUp | None = None
        #: The latest club, in indices, if its make-up is asked for.
        self._members: Sequence[int] = ()

    def attributes(self) -> Sequence[str]:
        return [] if self.by is None else [self.by]

    def add(self, graph: Graph, club: Result, emit: Callable[[Result], None]) -> None:
        """Give the club the next number, and emit it."""
        self.found += 1
        if self.by is not None:
            self._make_up = self._make_up or MakeUp(graph, self.by)
            self._members = graph.indices(club.vertices)
        emit(club)

    def may_hide_a_club(self, result: Result) -> bool:
        """Whether this solve ended early, and may have missed a club that is large enough."""
        if result.status is Status.OPTIMAL:
            return False
        if result.status in FAILURES or result.upper_bound is None:
            return True
        return result.upper_bound >= self.min_size

    @property
    def wanted(self) -> str:
        """Such as "3-robust 2-club of 5 or more vertices"."""
        name = self.problems[0].name
        return f"{name} of {self.min_size} or more vertices" if self.min_size > 1 else name

    def title(self, kind: str, results: Sequence[Result]) -> str:
        """For a picture, such as "4 disjoint 3-robust 2-clubs"."""
        name = self.problems[0].name if self.problems else "club"
        title = f"1 {kind} {name}" if len(results) == 1 else f"{len(results)} {kind} {name}s"
        if any(result.status is not Status.OPTIMAL for result in results):
            title += ", not all proved largest"
        return title

    def text(self, result: Result) -> Iterable[str]:
        make_up = self._make_up.text(self._members) if self._make_up else ""
        self._table.add_below(f"club {self.found}", result.message, words(result.vertices), make_up)
        through = "" if result.vertex is None else words([result.vertex])
        return self._table.row(self.found, result, last=through)

    def closing_text(self) -> Iterable[str]:
        return self._table.close()

    def json(self, result: Result) -> Iterable[str]:
        make_up = {"make_up": self._make_up.to_dict(self._members)} if self._make_up else {}
        return [json.dumps(result.to_dict() | {"club": self.found} | make_up)]
