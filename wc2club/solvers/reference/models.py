"""The models as the paper states them. They are kept apart from the table that others read."""

from typing import NamedTuple, Self, assert_never

from wc2club.problem import Model, Problem


class Compatibility(NamedTuple):
    """When two vertices can be in one club, and what is left to the clique fallback."""

    #: Common neighbors of a non-adjacent pair, and of an adjacent one.
    paths: int
    beside_edge: int = 0
    #: Disjoint paths of any length that a flow must find.
    long_paths: int = 0
    small_cliques: bool = False

    @property
    def level(self) -> int:
        return max(self.paths, self.long_paths)

    @classmethod
    def of(cls, problem: Problem) -> Self:
        t = problem.t
        match problem.model:
            case Model.ROBUST:
                return cls(t, beside_edge=t - 1)
            case Model.HEREDITARY:
                return cls(t + 1, small_cliques=True)
            case Model.CONNECTED:
                return cls(1, long_paths=t)
            case Model.VERTEX_TRIANGLE | Model.EDGE_TRIANGLE | Model.RELATIVE:
                raise ValueError(f"the paper has no algorithm for the {problem.model} model")
            case unknown:
                assert_never(unknown)
