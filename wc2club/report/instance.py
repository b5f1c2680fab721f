"""What a row of a table is about."""

from typing import NamedTuple, Self

from wc2club.problem import Model, Problem


class Instance(NamedTuple):
    """One problem on the graph of this name."""

    graph: str
    problem: Problem

    @classmethod
    def at_level(cls, graph: str, model: Model, level: int, s: int = 2) -> Self:
        return cls(graph, Problem.at_level(model, level, s=s))

    def __str__(self) -> str:
        return f"{self.graph}, {self.problem.description}"
