"""What runs tell beside their time: memory, and the solvers' own statistics."""

import statistics
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from wc2club.harness.record import MEASURED
from wc2club.harness.snapshot import StoredRun
from wc2club.report.analysis.collate import Collated
from wc2club.report.instance import Instance
from wc2club.report.text import file_stem

#: Peaks that differ by less than this factor show little but the size of a bare process.
_MEMORY_FACTOR = 2


@dataclass(frozen=True)
class Measure:
    #: Names its files.
    name: str
    label: str
    #: By solver, then instance: the median of the repetitions.
    values: dict[str, dict[Instance, float]]


def measures(results: Collated) -> list[Measure]:
    """Those with something to show. Memory comes first."""
    # By statistic, with None for memory; then by solver and instance.
    readings: dict[str | None, dict[str, dict[Instance, list[float]]]] = {None: {}}
    for instance, runs in results.runs.items():
        for run in runs:
            for key, value in _readings(run):
                by_solver = readings.setdefault(key, {})
                by_solver.setdefault(run.solver, defaultdict(list))[instance].append(value)
    found = []
    for key, by_solver in readings.items():
        values = {
            solver: {i: statistics.median(each) for i, each in by_solver[solver].items()}
            for solver in results.solvers
            if solver in by_solver
        }
        seen = {value for each in values.values() for value in each.values()}
        if key is None:
            if len(seen) > 1 and max(seen) >= _MEMORY_FACTOR * min(seen):
                found.append(Measure("memory", "peak memory (MB)", values))
            continue
        # A built-in solver has many counters, which matter once there is another to compare with.
        compared = results.main in values and len(values) > 1
        asked_for = any(key in each.options.get("stats", ()) for each in results.sweep.solvers)
        if asked_for or (len(seen) > 1 and (compared or key == "nodes")):
            found.append(Measure(f"stat-{file_stem(key)}", key, values))
    return found


def _readings(run: StoredRun) -> Iterator[tuple[str | None, float]]:
    if run.status in MEASURED:
        for key, value in [(None, run.peak_memory_mb), *run.stats.items()]:
            # The bound keeps out infinity, NaN, and whole numbers that no float holds.
            if isinstance(value, int | float) and abs(value) < 1e100:
                yield key, value
