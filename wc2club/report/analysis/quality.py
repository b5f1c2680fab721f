"""Heuristics, scored by how near their clubs come to the best that anyone knows."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from wc2club.harness.record import MEASURED
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.scores import Comparison, comparisons
from wc2club.report.instance import Instance
from wc2club.report.text import counted

OVER_SEEDS = ("best", "mean", "worst", "deviation")


class Found(NamedTuple):
    """One solver's repetitions on one instance. A failed run has size 0."""

    sizes: list[int]
    #: The median.
    seconds: float
    verified: bool

    @property
    def size(self) -> float:
        return statistics.median(self.sizes)


def found_by(results: Collated, solver: str, instance: Instance) -> Found:
    """The solver must have been measured on the instance."""
    runs = results.tried(solver, instance)
    return Found(
        [run.size or 0 if run.status in MEASURED else 0 for run in runs],
        statistics.median(map(results.anytime_clock.read_anytime, runs)),
        all(run.verified or not run.size for run in runs if run.status in MEASURED),
    )


def quality_comparisons(results: Collated, among: set[Instance] | None = None) -> list[Comparison]:
    """The heuristics, beside the clubs that the exact solvers had at their end."""
    if not results.heuristics:
        return []
    instances = results.scorable if among is None else results.scorable & among
    found = comparisons(results, [*results.exact, *results.heuristics], instances)
    return [each for each in found if not each.cells.keys().isdisjoint(results.heuristics)]


def qualities(results: Collated, comparison: Comparison) -> pd.DataFrame:
    """Per solver and instance, `seconds` and the repetitions' shares of the best known size.

    `quality` is their median, beside `best`, `mean`, `worst` and the standard `deviation`.
    """
    rows = []
    for solver in comparison.cells:
        for instance in comparison.instances:
            found = found_by(results, solver, instance)
            # Only a size that came without its vertices can be above the best.
            shares = [min(each / results.best[instance].size, 1) for each in found.sizes]
            rows.append((solver, found.seconds, statistics.median(shares), *over_seeds(shares)))
    return pd.DataFrame(rows, columns=["solver", "seconds", "quality", *OVER_SEEDS])


def over_seeds(values: Sequence[float]) -> tuple[float, float, float, float]:
    """The figures that `OVER_SEEDS` names. One value has no deviation, so that is NaN."""
    deviation = statistics.stdev(values) if len(values) > 1 else math.nan
    return max(values), statistics.fmean(values), min(values), deviation


def conditions(results: Collated) -> str:
    """What every caption about quality or progress says: the limit, the seeds and the clock."""
    runs, clock = results.sweep.runs, results.anytime_clock
    sentences = [f"The time limit is {results.time_limits} s."] if runs else []
    kinds = (results.heuristics, "A heuristic", "seed"), (results.exact, "An exact solver", "run")
    for names, kind, noun in kinds:
        if counts := sorted({max(map(len, results.repeats[name].values())) for name in names}):
            fewest = f"{counts[0]} to " if len(counts) > 1 else ""
            sentences.append(f"{kind} had {fewest}{counted(counts[-1], noun)} on each instance.")
    sentences.append(clock.sentence)
    if clock is Clock.PROCESS:
        sentences.append("The start of a built-in solver's Python is not counted.")
    elif any(run.size and run.clock == "process" for run in runs):
        sentences += ["A program's run without a time of its own counts from its process's start."]
    return " ".join(sentences)
