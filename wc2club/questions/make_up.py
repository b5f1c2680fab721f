"""What a set of vertices is made of, by one attribute, beside the whole network: `--by`."""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from typing import Any, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import Result
from wc2club.questions.base import Flag
from wc2club.questions.clusters import Partition
from wc2club.questions.columns import members
from wc2club.questions.text import label

BY = Flag("--by", "by", type=label, metavar="COLUMN", help="each club's make-up by this attribute")

#: More different numbers than this are taken for amounts, such as ages, and fewer for codes.
_MOST_CODES = 12
#: The text names so many values of a club.
_MOST_NAMED = 4


class MakeUp:
    """One attribute of a graph's vertices. A club is a collection of their indices."""

    def __init__(self, graph: Graph, column: str) -> None:
        self._column, self._n = column, graph.n
        self._values = {v: x for v, x in graph.values(column).items() if not _is_gap(x)}
        self._counts = Counter(self._values.values())
        are_numbers = all(isinstance(x, int | float) and abs(x) < math.inf for x in self._counts)
        are_amounts = are_numbers and len(self._counts) > _MOST_CODES
        self._averages = _averages(self._values.values()) if are_amounts else {}

    def to_dict(self, club: Collection[int]) -> dict[str, Any]:
        """Each figure is given for the club and for the network. Frequent values come first."""
        known = [self._values[v] for v in sorted(club) if v in self._values]
        found = {
            "by": self._column,
            "size": {"club": len(club), "network": self._n},
            "missing": {"club": len(club) - len(known), "network": self._n - len(self._values)},
            "values": [
                {"value": value, "club": count, "network": self._counts[value]}
                for value, count in Counter(known).most_common()
            ],
        }
        own = _averages(known) if self._averages and known else {}
        return found | {
            name: {"club": own.get(name), "network": whole}
            for name, whole in self._averages.items()
        }

    def text(self, club: Collection[int]) -> str:
        """Such as "by party: left 80% (network 45%), right 20% (network 55%)"."""
        found = self.to_dict(club)

        def shares(name: object, counts: dict[str, int]) -> str:
            inside, whole = (
                _percent(counts["club"], len(club)),
                _percent(counts["network"], self._n),
            )
            return f"{name} {inside} (network {whole})"

        values, parts = found["values"], []
        if self._averages and values:
            for name, whole in self._averages.items():
                parts.append(f"{name} {found[name]['club']:.6g} (network {whole:.6g})")
            # The numbers may still be codes, such as those of 40 departments.
            if 2 * values[0]["club"] > len(club):
                parts.append(shares(f"value {values[0]['value']}", values[0]))
        else:
            named = values if len(values) <= _MOST_NAMED + 1 else values[:_MOST_NAMED]
            parts += [shares(each["value"], each) for each in named]
            if rest := values[len(named) :]:
                share = _percent(sum(each["club"] for each in rest), len(club))
                parts.append(f"{len(rest):,} other values {share}")
        if found["missing"]["club"]:
            parts.append(shares("no value", found["missing"]))
        return f"by {self._column}: {', '.join(parts)}"


def _is_gap(value: object) -> bool:
    return value is None or value == "" or (isinstance(value, float) and math.isnan(value))


def _averages(numbers: Collection[float]) -> dict[str, float]:
    from statistics import fmean, median

    return {"median": median(numbers), "mean": fmean(numbers)}


def _percent(part: int, whole: int) -> str:
    """Only all reads 100%, and a rare value does not read 0%."""
    percent = 100 * part / whole
    if percent < 1:
        return f"{percent:.1g}%"
    return "100%" if part == whole else f"{min(percent, 99):.0f}%"


def make_up(
    graph: Any,
    results: Result | Iterable[Result] | Partition,
    by: str,
    **reading: Unpack[ReadingOptions],
) -> list[dict[str, Any]]:
    """For each club, how often it holds each value of an attribute, beside the whole network.

    The dictionaries are those that `--by` adds to `--json`.

    Args:
        graph: The graph that was solved, as in `solve`.
        results: One result, the list that a call gave, or a partition.
        by: An attribute of the vertices, or a column of `nodes`.
        **reading: How `graph` is read, as in `solve`.
    """
    read = as_graph(graph, attributes=True, **reading)
    attribute = MakeUp(read, by)
    if isinstance(results, Partition):
        clubs = results.clusters
    else:
        listed = [results] if isinstance(results, Result) else results
        clubs = tuple(each.vertices for each in listed)
    return [attribute.to_dict(club) for club in members(read, clubs)]
