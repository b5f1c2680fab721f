"""`Partition`, the answer of `--partition`."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, ClassVar

from wc2club.graphs.graph import counted
from wc2club.problem import Model, Problem, Status


@dataclass(frozen=True, kw_only=True, repr=False)
class Partition:
    """A graph's vertices, split into clusters that each induce a diameter of at most `s`."""

    status: Status
    #: In the graph's own labels, largest first. There are none if the search never gave any.
    clusters: tuple[tuple[Hashable, ...], ...]
    #: No partition has fewer clusters.
    lower_bound: int
    s: int
    seed: int
    seconds: float
    #: Whether Ctrl-C or another signal arrived during the solve.
    interrupted: bool = False
    message: str = ""

    _question: ClassVar[str] = "FewestClubs"

    def __repr__(self) -> str:
        bound = "" if self.status is Status.OPTIMAL else f", lower bound {self.lower_bound}"
        clubs = counted(self.count, f"{self.s}-club")
        return f"<Partition {self.status}: {clubs}{bound}, {self.seconds:.3g} s>"

    @property
    def count(self) -> int:
        return len(self.clusters)

    @property
    def sizes(self) -> tuple[int, ...]:
        return tuple(map(len, self.clusters))

    @property
    def problem(self) -> Problem:
        """The plain club, in the one model that lets a single vertex be one."""
        return Problem.at_level(Model.HEREDITARY, 1, self.s)

    def to_dict(self) -> dict[str, Any]:
        """The object that `wc2club solve --partition --json` prints."""
        return {
            "status": self.status.value,
            "count": self.count,
            "lower_bound": self.lower_bound,
            "sizes": list(self.sizes),
            "clusters": list(map(list, self.clusters)),
            "seconds": self.seconds,
            "s": self.s,
            "seed": self.seed,
            "message": self.message,
            "interrupted": self.interrupted,
        }
