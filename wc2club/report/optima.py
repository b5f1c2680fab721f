"""Tables of known optima: the one in the package, and a user's own."""

import csv
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from wc2club.harness.case_table import visit_cases, whole
from wc2club.harness.snapshot import StoredGraph
from wc2club.problem import InputError, Problem, Status
from wc2club.report.instance import Instance

SHIPPED = Path(__file__).with_name("optima.csv")
#: The checksum of the METIS copy of each graph of that table. Some have two numberings.
_CHECKSUMS = SHIPPED.with_name("optima_graphs.csv")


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


@cache
def shipped_names() -> dict[str, str]:
    """By checksum, the name that a graph has in the package's table."""
    with _CHECKSUMS.open(encoding="utf-8", newline="") as file:
        return {row["sha256"]: row["graph"] for row in csv.DictReader(file)}


def read_optima(
    path: str | Path, graphs: Sequence[StoredGraph] = (), renamed: Mapping[str, str] | None = None
) -> dict[Instance, int]:
    """Read the columns graph, model, t and size, and s if there is one.

    A blank size is an open case, and so is an unproved one in the `runs.csv` of another sweep.
    A row with a `graph_sha256` applies to those of the `graphs` that have that content.
    With `renamed`, any other row applies only to a graph in it, under its new name.
    """
    optima: dict[Instance, int] = {}

    def add(graph: str, problem: Problem, fields: Mapping[str, str]) -> None:
        if not fields["size"] or fields.get("status", Status.OPTIMAL) != Status.OPTIMAL:
            return
        size, checksum = whole("size", fields["size"]), fields.get("graph_sha256")
        if checksum and graphs:
            names = [each.name for each in graphs if each.sha256 == checksum]
        elif renamed:
            names = [renamed[graph]] if graph in renamed else []
        else:
            names = [graph]
        for name in names:
            if optima.setdefault(instance := Instance(name, problem), size) != size:
                raise InputError(f"{instance} is listed as both {optima[instance]} and {size}")

    visit_cases(path, add, also_needed=["size"])
    return optima
