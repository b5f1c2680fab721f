"""What a user says about how a source is to be read."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import TypedDict

from wc2club.problem import InputError

_USES = {
    "format": "applies to a graph that is given as a path",
    "columns": "applies to a table of edges",
    "sheet": "applies to an Excel workbook",
    "two_mode": "applies to a table, a matrix or a list of neighbours",
    "weight": "applies to edges with named weights",
    "min_weight": "applies to edges with weights",
}


class ReadingOptions(TypedDict, total=False):
    """The keywords that every library call takes for its graph."""

    format: str | None
    columns: str | Sequence[str | int] | None
    sheet: str | None
    two_mode: bool
    weight: str | int | None
    min_weight: float | None


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Those keywords, as the readers get them."""

    format: str | None = None
    columns: str | Sequence[str | int] | None = None
    sheet: str | None = None
    two_mode: bool = False
    weight: str | int | None = None
    min_weight: float | None = None
    #: Whether to fill in `Graph.attributes`, which only files that are written need.
    attributes: bool = False

    def __post_init__(self) -> None:
        least = self.min_weight
        if least is not None and not (isinstance(least, Real) and abs(least) < float("inf")):
            raise InputError(f"--min-weight takes a finite number, not {least!r}")
        if self.weight is not None and least is None:
            raise InputError("--weight only says what --min-weight tests; pass that too")
        if self.weight is not None and not isinstance(self.weight, str | Integral):
            raise InputError(f"--weight takes a name or a number, not {self.weight!r}")
        if self.sheet is not None and not isinstance(self.sheet, str):
            raise InputError(f"--sheet takes a name, not {self.sheet!r}")
        if self.two_mode not in (True, False, None):
            raise InputError(f"two_mode is True or False, not {self.two_mode!r}")
        object.__setattr__(self, "two_mode", bool(self.two_mode))
        object.__setattr__(self, "min_weight", None if least is None else float(least))

    @property
    def trusts_edges(self) -> bool:
        """Whether the user vouches that a table is an edge list as it stands."""
        return self.format == "edgelist"

    def refuse(self, source: str, *options: str) -> None:
        """An option that cannot apply to the source, such as "a matrix", is never ignored."""
        for option in options:
            if (value := getattr(self, option)) is not None and value is not False:
                raise InputError(f"--{option.replace('_', '-')} {_USES[option]}, not to {source}")
