"""The outcome of checking a certificate."""

from collections.abc import Hashable
from dataclasses import dataclass

from wc2club.problem import Model, Problem


@dataclass(frozen=True, kw_only=True)
class ProofCheck:
    """What a certificate claims. It is true, as in `if check:`, only if the claim is proved."""

    model: Model
    t: int
    s: int
    #: No club that holds the vertices `containing` is larger.
    upper_bound: int
    #: In the graph's labels. Both are empty if the certificate is for another graph.
    containing: tuple[Hashable, ...] = ()
    vertices: tuple[Hashable, ...] = ()
    #: The first line that fails, and why. Empty if none does.
    failure: str = ""

    def __bool__(self) -> bool:
        return not self.failure

    @property
    def optimal(self) -> bool:
        """Whether it is proved that `vertices` is a largest club, or if empty, that none exists."""
        return bool(self) and len(self.vertices) == self.upper_bound

    def __str__(self) -> str:
        if self.failure:
            return f"not proved: {self.failure}"
        kind, size = Problem(self.model, self.t, s=self.s).name, len(self.vertices)
        if self.containing:
            kind += f" containing {' '.join(map(str, self.containing))}"
        if not self.upper_bound:
            return f"proved: no {kind} exists"
        most = f"{self.upper_bound} {'vertex' if self.upper_bound == 1 else 'vertices'}"
        if self.optimal:
            return f"proved: a largest {kind} has {most}"
        statement = f"proved: no {kind} has more than {most}"
        return f"{statement}, and one has {size}" if size else statement
