"""From a sweep's runs to a row for each case and solver, and to the figures that the docs quote."""

from __future__ import annotations

import statistics
from collections.abc import Iterator
from typing import Any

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
    proofs = [key for key in runs if key.startswith("proof") and runs["proof"].notna().any()]
    table = runs.loc[is_median, [*keys, *_MEASURED, "runs", *proofs]]
    times = table.filter(like="seconds").astype(float)
    return table.assign(**times.map(lambda value: float(f"{value:.4g}")))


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


def _name(row: Any) -> str:
    return f"{row.graph} {row.model} t={row.t} s={row.s}"


def describe(table: pd.DataFrame) -> Iterator[str]:
    """The headlines, and the extremes and open cases of the first solver."""
    yield from headlines(table, main := table["solver"].iloc[0])
    ours = table[table["solver"] == main]
    proved = ours["status"] == "optimal"
    for row in ours[proved].nlargest(1, "seconds").itertuples():
        yield f"slowest proof: {row.seconds} s, {_name(row)}"
    for row in ours.nlargest(1, "peak_memory_mb").itertuples():
        yield f"most memory: {row.peak_memory_mb:.0f} MB, {_name(row)}"
    for row in ours[~proved].itertuples():
        yield f"open: {_name(row)}: {row.size:g} to {row.upper_bound:g}"
    if "proof" in table:
        yield from certificates(ours)


def certificates(table: pd.DataFrame) -> Iterator[str]:
    proved = table[table["status"] == "optimal"]
    quick = proved[proved["seconds"] <= 10]
    for label, rows in ("proved", proved), ("proved within 10 s", quick):
        yield f"certified: {(rows['proof'] == 'certified').sum()} of {len(rows)} {label}"
    rows = proved[proved["proof"] == "certified"]
    rows = rows.assign(total=rows["proof_write_seconds"] + rows["proof_check_seconds"])
    for row in rows.nlargest(1, "total").itertuples():
        yield f"slowest to write and check: {row.total:.1f} s, {_name(row)}"
    yield f"bytes: median {rows['proof_bytes'].median():.0f}, most {rows['proof_bytes'].max():.0f}"
    if len(slow := rows[rows["seconds"] >= 0.1]):
        write, check = (
            slow[f"proof_{step}_seconds"] / slow["seconds"] for step in ("write", "check")
        )
        yield (
            f"{len(slow)} solves of 0.1 s or more: writing {statistics.geometric_mean(write):.2f}x "
            f"(at most {write.max():.1f}x), checking {statistics.geometric_mean(check):.1f}x "
            f"(at most {check.max():.0f}x), median {slow['proof_bytes'].median():.0f} bytes"
        )


def worth(table: pd.DataFrame) -> Iterator[str]:
    """Each variant's time over the median of all, on the kind of graph where it is worst."""
    seconds = table["seconds"].clip(upper=table["time_limit"])
    ratios = seconds / seconds.groupby([table[key] for key in CASE]).transform("median")
    means = ratios.groupby([table["solver"], table["kind"]]).agg(statistics.geometric_mean)
    worst = means.loc[means.groupby("solver").idxmax()].sort_values(ascending=False)
    for (solver, kind), mean in worst.items():
        yield f"{solver}: {mean:.2f}x on {kind}"
