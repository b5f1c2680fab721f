"""From a sweep's runs to a row for each case and solver, and to the figures that the docs quote."""

from __future__ import annotations

import statistics
from collections.abc import Iterator

import pandas as pd

CASE = ["graph", "model", "t", "level", "s"]
_MEASURED = ["status", "size", "upper_bound", "seconds", "peak_memory_mb", "time_limit"]
#: Below this, a ratio says more about a peer's start than about its search.
SLOW_SECONDS = 1


def per_case(runs: pd.DataFrame) -> pd.DataFrame:
    """The run of median time among each case's repetitions, with their number."""
    keys = [*CASE, "solver"]
    groups = runs.groupby(keys, observed=True, sort=False, dropna=False)["seconds"]
    runs = runs.assign(runs=groups.transform("size"))
    is_median = groups.rank(method="first", na_option="bottom") == runs["runs"] // 2 + 1
    table = runs.loc[is_median, [*keys, *_MEASURED, "runs"]]
    seconds = table["seconds"].astype(float).map(lambda value: float(f"{value:.4g}"))
    return table.assign(seconds=seconds)


def headlines(table: pd.DataFrame, main: str) -> Iterator[str]:
    """How much each solver proves, and how many times longer than `main` the others take."""
    # A run that timed out counts as its limit, on either side.
    counted = table["seconds"].where(table["status"] != "timeout", table["time_limit"])
    solvers = dict(list(table.assign(seconds=counted).groupby("solver", observed=True, sort=False)))
    for name, rows in solvers.items():
        proved = rows.loc[rows["status"] == "optimal", "seconds"]
        within = ", ".join(f"{(proved <= limit).sum()} within {limit} s" for limit in (2, 10, 60))
        yield f"{name}: {len(proved)} of {len(rows)} proved; {within}"
    for name in (name for name in solvers if name != main):
        both = solvers[name].merge(solvers[main], on=CASE, suffixes=("", "_ours"))
        both = both[both["seconds"] >= SLOW_SECONDS]
        for label, statuses in ("finished", ["optimal"]), ("timeouts too", ["optimal", "timeout"]):
            slow = both[both[["status", "status_ours"]].isin(statuses).all(axis="columns")]
            if ratios := list(slow["seconds"] / slow["seconds_ours"]):
                yield (
                    f"{name} over {main}, where it needs {SLOW_SECONDS} s or more, {label}: "
                    f"{len(ratios)} cases, geometric mean {statistics.geometric_mean(ratios):.1f}x,"
                    f" least {min(ratios):.1f}x"
                )
