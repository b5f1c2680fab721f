"""Tables of known optima: the one in the package, and a user's own."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from wc2club.harness.case_table import visit_cases, whole
from wc2club.problem import InputError, Problem, Status
from wc2club.report.instance import Instance

SHIPPED = Path(__file__).with_name("optima.csv")


class Shipped(NamedTuple):
    """A row of the package's table."""

    size: int
    confirmed: bool
    #: n and m, for a graph that is known only as a file.
    counts: tuple[int, int] | None


@cache
def shipped_optima() -> dict[Instance, Shipped]:
    optima = {}

    def add(graph: str, problem: Problem, row: Mapping[str, str]) -> None:
        counts = (int(row["n"]), int(row["m"])) if row["n"] else None
        listed = Shipped(int(row["size"]), row["confirmed"] == "yes", counts)
        optima[Instance(graph, problem)] = listed

    visit_cases(SHIPPED, add)
    return optima


def read_optima(path: str | Path) -> dict[Instance, int]:
    """Read the columns graph, model, t and size, and s if there is one.

    A blank size is an open case, and so is an unproved one in the `runs.csv` of another sweep.
    """
    optima: dict[Instance, int] = {}

    def add(graph: str, problem: Problem, fields: Mapping[str, str]) -> None:
        if fields["size"] and fields.get("status", Status.OPTIMAL) == Status.OPTIMAL:
            instance, size = Instance(graph, problem), whole("size", fields["size"])
            if optima.setdefault(instance, size) != size:
                raise InputError(f"{instance} is listed as both {optima[instance]} and {size}")

    visit_cases(path, add, also_needed=["size"])
    return optima
