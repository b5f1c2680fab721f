"""How soon each solver had good clubs, from the traces of its runs."""

import math
import statistics
from typing import NamedTuple, Self

from wc2club.harness.record import MEASURED
from wc2club.harness.snapshot import StoredRun
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.scores import comparisons
from wc2club.report.instance import Instance

#: A run that ends sooner has no curve worth showing.
LEAST_SECONDS = 0.1

#: Times, each with the value that holds from then on.
Steps = list[tuple[float, int]]


class AnytimeCurve(NamedTuple):
    """The improvements of one run, and when it ended."""

    clubs: Steps
    bounds: Steps
    end: float
    limit: float

    @classmethod
    def of(cls, run: StoredRun, clock: Clock) -> Self:
        """A run that failed has found nothing."""
        end = clock.read_anytime(run)
        # What the process took beyond the run's own clock is counted as its start.
        start = max(0, end - (run.seconds or 0))
        clubs: Steps = []
        bounds: Steps = []
        for seconds, size, bound in run.trace if run.status in MEASURED else ():
            # A size above the run's result was not borne out.
            if size and (clubs[-1][1] if clubs else 0) < size <= (run.size or 0):
                clubs.append((start + seconds, size))
            if bound is not None and bound < (bounds[-1][1] if bounds else math.inf):
                bounds.append((start + seconds, bound))
        return cls(clubs, bounds, end, run.time_limit)

    def time_to(self, size: int) -> float:
        """Infinite if no club was that large."""
        return next((seconds for seconds, found in self.clubs if found >= size), math.inf)

    def size_at(self, seconds: float) -> int:
        return max((size for found, size in self.clubs if found <= seconds), default=0)

    def primal_integral(self, best: int) -> float:
        """The share of `best` that the club lacks, integrated up to the time limit."""
        times = [0, *(min(seconds, self.limit) for seconds, _ in self.clubs), self.limit]
        gaps = [1, *(max(0, 1 - size / best) for _, size in self.clubs)]
        return sum(gap * (times[i + 1] - times[i]) for i, gap in enumerate(gaps))


class Progress(NamedTuple):
    """One solver's repetitions on one instance."""

    curves: list[AnytimeCurve]
    #: The best known size.
    best: int

    @property
    def reached(self) -> bool:
        """By any of them."""
        return any(curve.time_to(self.best) < math.inf for curve in self.curves)

    @property
    def seconds(self) -> float:
        """The median time to the best known size, or else the time limit."""
        return statistics.median(min(c.time_to(self.best), c.limit) for c in self.curves)

    @property
    def primal_integral(self) -> float:
        """Their median."""
        return statistics.median(curve.primal_integral(self.best) for curve in self.curves)


def traced_runs(results: Collated, solver: str, instance: Instance) -> list[StoredRun]:
    """Empty if the solver has a club of unknown time, as in records without traces."""
    own = (run for run in results.trusted[instance] if run.solver == solver)
    return [] if any(run.size and not run.trace for run in own) else results.tried(solver, instance)


def improvements(run: StoredRun) -> int:
    """How often a run that took a while bettered its first club or bound."""
    curve = AnytimeCurve.of(run, Clock.SOLVE)
    return len(curve.clubs[1:] + curve.bounds[1:]) if curve.end >= LEAST_SECONDS else 0


def progress_of(results: Collated, solver: str, instance: Instance) -> Progress | None:
    runs = traced_runs(results, solver, instance)
    curves = [AnytimeCurve.of(run, results.anytime_clock) for run in runs]
    return Progress(curves, results.best[instance].size) if curves else None


def progress_comparisons(results: Collated) -> list[dict[str, list[Progress]]]:
    """By solver, on shared instances. There are none unless some run has a curve to show."""
    if not any(map(improvements, results.sweep.runs)):
        return []
    with_trace = {run.solver for run in results.sweep.runs if run.trace}
    solvers = [name for name in results.solvers if name in with_trace]
    found = []
    for comparison in comparisons(results, solvers, results.scorable):
        rows = (
            {name: own for name in comparison.cells if (own := progress_of(results, name, each))}
            for each in comparison.instances
        )
        if whole := [row for row in rows if len(row) == len(comparison.cells)]:
            found.append({name: [row[name] for row in whole] for name in comparison.cells})
    return found
