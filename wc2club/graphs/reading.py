"""What a user says about how a source is to be read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, TypedDict

from wc2club.problem import InputError
from wc2club.spelling import suggest

#: How the repeated rows of a pair become its weight.
REPEATS = ("count", "sum", "mean", "max")

_USES = {
    "format": "applies to a graph that is given as a path",
    "columns": "applies to a table of edges",
    "sheet": "applies to an Excel workbook",
    "two_mode": "applies to a table, a matrix or a list of neighbours",
    "weight": "applies to edges with named weights",
    "min_weight": "applies to edges with weights",
    "missing": "applies to a table, a matrix or edges with weights",
    "split": "applies to a table of edges",
    "where": "applies to edges with values",
    "repeats": "applies to edges that can be repeated",
    "mutual": "applies to ties with a direction",
    "nodes": "applies to a graph that is yet to be read",
}


class ReadingOptions(TypedDict, total=False):
    """The keywords that every library call takes for its graph."""

    format: str | None
    columns: str | Sequence[str | int] | None
    sheet: str | None
    two_mode: bool
    weight: str | int | None
    min_weight: float | None
    missing: str | float | Sequence[str | float] | None
    split: str | None
    where: str | Sequence[str] | None
    repeats: str | None
    mutual: bool
    #: A table of vertices: a path or a data frame.
    nodes: Any


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Those keywords, as the readers get them."""

    format: str | None = None
    columns: str | Sequence[str | int] | None = None
    sheet: str | None = None
    two_mode: bool = False
    weight: str | int | None = None
    min_weight: float | None = None
    #: One value or several. They become a tuple of texts, or None if there are none.
    missing: Any = None
    split: str | None = None
    #: Like `missing`.
    where: Any = None
    repeats: str | None = None
    mutual: bool = False
    #: Only `graph_loader` looks at this; the readers do not.
    nodes: Any = field(default=None, compare=False)
    #: Whether to fill in `Graph.attributes`, which only files that are written need.
    attributes: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "missing", _texts("--missing", self.missing, (str, Real)))
        object.__setattr__(self, "where", _texts("--where", self.where, (str,)))
        least = self.min_weight
        if least is not None and not (isinstance(least, Real) and abs(least) < float("inf")):
            raise InputError(f"--min-weight takes a finite number, not {least!r}")
        if self.repeats not in (None, *REPEATS):
            hint = suggest(str(self.repeats), REPEATS)
            raise InputError(f"--repeats cannot take {self.repeats!r}; {hint}")
        if self.weight is not None and self.repeats == "count" and not self.missing:
            raise InputError("--repeats count takes no --weight; to add up a column, pass sum")
        if self.weight is not None and least is None and not (self.repeats or self.missing):
            raise InputError(
                "--weight only says what --min-weight tests or --repeats merges; pass that too"
            )
        if self.split is not None and not (isinstance(self.split, str) and self.split):
            raise InputError(f"--split takes a separator, such as ';', not {self.split!r}")
        if self.weight is not None and not isinstance(self.weight, str | Integral):
            raise InputError(f"--weight takes a name or a number, not {self.weight!r}")
        if self.sheet is not None and not isinstance(self.sheet, str):
            raise InputError(f"--sheet takes a name, not {self.sheet!r}")
        for name in ("two_mode", "mutual"):
            if (value := getattr(self, name)) not in (True, False, None):
                raise InputError(f"{name} is True or False, not {value!r}")
            object.__setattr__(self, name, bool(value))
        if self.mutual and self.two_mode:
            raise InputError("with --two-mode only one side names the other, so no tie is --mutual")
        object.__setattr__(self, "min_weight", None if least is None else float(least))

    @property
    def trusts_edges(self) -> bool:
        """Whether the user vouches that a table is an edge list as it stands."""
        return self.format == "edgelist"

    @property
    def selects(self) -> bool:
        """Whether a flag is given that the compiled pass over a table does not know."""
        return bool(self.missing or self.split or self.where or self.repeats or self.mutual)

    @property
    def changes_edges(self) -> bool:
        return self.selects or self.min_weight is not None

    @property
    def needs_weight(self) -> bool:
        """Whether the source must have weights of its own."""
        return self.repeats != "count" if self.repeats else self.min_weight is not None

    def refuse(self, source: str, *options: str) -> None:
        """An option that cannot apply to the source, such as "a matrix", is never ignored."""
        for option in options:
            if (value := getattr(self, option)) is not None and value is not False:
                raise InputError(f"--{option.replace('_', '-')} {_USES[option]}, not to {source}")


def _texts(flag: str, given: object, kinds: tuple[type, ...]) -> tuple[str, ...] | None:
    """The values of a flag that may be repeated."""
    if given is None:
        return None
    is_list = isinstance(given, Iterable) and not isinstance(given, str | bytes | dict)
    values = list(given) if is_list else [given]  # type: ignore[call-overload]
    if not all(isinstance(value, kinds) for value in values):
        raise InputError(f"{flag} takes a text or a list of texts, not {given!r}")
    return tuple(map(str, values)) or None
