"""What a row of a table is about."""

from __future__ import annotations

from typing import NamedTuple

from wc2club.problem import Model, Problem


class Instance(NamedTuple):
    """One problem on the graph of this name."""

    graph: str
    problem: Problem

    @classmethod
    def at_level(cls, graph: str, model: Model, level: int) -> Instance:
        return cls(graph, Problem.at_level(model, level))

    def __str__(self) -> str:
        return f"{self.graph}, {self.problem.model}, t = {self.problem.t}"
