"""The clubs of the heuristics, instance by instance."""

import math
from itertools import chain

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.quality import OVER_SEEDS, conditions, found_by, over_seeds
from wc2club.report.instance import Instance
from wc2club.report.tables import entries
from wc2club.report.tables.table import Column, Entry, Row, Table, entry


def heuristics_table(results: Collated) -> Table:
    columns = [Column("best", "best known")]
    for name in results.heuristics:
        heading = None if results.repeated else name
        columns.append(Column(f"{name}_size", heading, "size", literal=True))
    for name in results.heuristics if results.repeated else ():
        # In a group's heading, a dollar sign would start mathematics.
        group = f"size by {name.replace('$', ' ')}"
        columns += [Column(f"{name}_size_{key}", key, group) for key in OVER_SEEDS]
    group = "median time (s)" if results.repeated else "time (s)"
    columns += [Column(f"{name}_seconds", name, group, literal=True) for name in results.heuristics]
    rows = {}
    for instance in results.runs:
        if any(results.cell(name, instance) for name in results.heuristics):
            answers = (_answer(results, name, instance) for name in results.heuristics)
            sizes, seeds, times = zip(*answers, strict=True)
            spreads = chain(*seeds) if results.repeated else ()
            rows[instance] = [_best(results, instance), *sizes, *spreads, *times]
    caption = "The club of each heuristic, bold if none larger is known. "
    if results.repeated:
        caption += "Best, mean, worst and standard deviation are over seeds; a failed run is 0. "
    caption += conditions(results)
    table = Table("heuristics", "Heuristics by instance", caption, columns, [list(rows.values())])
    return entries.by_instance(results, table, rows)


def _best(results: Collated, instance: Instance) -> Entry:
    best, size = results.best[instance], results.sizes[instance]
    if best.proved and not size.proved:
        return entry(best.size) if best.size else entries.NO_CLUB
    return entries.size_entry(results, instance)


def _answer(results: Collated, solver: str, instance: Instance) -> tuple[Entry, Row, Entry]:
    """The median size, the sizes over seeds, and the median time."""
    cell = results.cell(solver, instance)
    if cell is None or not cell.measured:
        gap = entries.UNSOLVED[cell.status] if cell else entries.NOT_RUN
        return gap, [gap] * len(OVER_SEEDS), gap
    found = found_by(results, solver, instance)
    time = entry(found.seconds)
    if not any(found.sizes) and not cell.answered:
        gap = entries.UNSOLVED[cell.status]
        return gap, [gap] * len(OVER_SEEDS), time
    note, marks = ("", ()) if found.verified else (entries.UNVERIFIED.sign, (entries.UNVERIFIED,))
    known = results.best[instance].size

    def size(value: float, form: str = ",.10g") -> Entry:
        return Entry(value, f"{value:{form}}", note, value >= known > 0, marks)

    best, mean, worst, deviation = over_seeds(found.sizes)
    spread = Entry(None) if math.isnan(deviation) else Entry(deviation, f"{deviation:,.2f}")
    return size(found.size), [size(best), size(mean, ",.2f"), size(worst), spread], time
