"""The speed-up of solvers that differ in nothing but their threads."""

import statistics

from wc2club.harness.files import digest
from wc2club.harness.plan import SolverSpec
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.scores import Comparison
from wc2club.report.analysis.significance import significance
from wc2club.report.tables.entries import SIGNIFICANCE_COLUMNS, significance_entries
from wc2club.report.tables.table import Column, Entry, Row, Table, row_of


def threads_tables(results: Collated) -> list[Table]:
    alike: dict[str, list[SolverSpec]] = {}
    for solver in results.sweep.solvers:
        if solver.name in results.exact:
            alike.setdefault(digest(solver.base, solver.options), []).append(solver)
    blocks = [
        rows
        for group in alike.values()
        if len({solver.threads for solver in group}) > 1
        and (rows := _rows(results, sorted(group, key=lambda solver: solver.threads)))
    ]
    columns = [
        Column("solver", "solver", left=True),
        Column("threads", "threads"),
        Column("solved", "solved"),
        Column("instances", "solved by all", once=True),
        Column("total_seconds", "total (s)"),
        Column("speedup_total", "of the total", "speed-up"),
        Column("speedup_geometric_mean", "geometric mean", "speed-up"),
        *SIGNIFICANCE_COLUMNS,
        Column("efficiency", "efficiency"),
        Column("clock", "clock", left=True, once=True),
    ]
    caption = (
        "Speed-up over the variant with the fewest threads, on the instances that all variants "
        "solved. Efficiency is the speed-up of the total, divided by the ratio of the threads. "
        "An interval and $p$, where given, are those of the geometric mean."
    )
    return [Table("threads", "Speed-up over threads", caption, columns, blocks)] if blocks else []


def _rows(results: Collated, group: list[SolverSpec]) -> list[Row]:
    comparison = Comparison.of(results, [solver.name for solver in group])
    # A time of zero has no ratio.
    common = [
        [cell.seconds for cell in cells]
        for cells in zip(*comparison.cells.values(), strict=True)
        if all(cell.solved and cell.seconds > 0 for cell in cells)
    ]
    rows: list[Row] = []
    for i, solver in enumerate(group if common else ()):
        base, own = ([times[column] for times in common] for column in (0, i))
        speedup = sum(base) / sum(own)
        mean = statistics.geometric_mean(base) / statistics.geometric_mean(own)
        efficiency = speedup * group[0].threads / solver.threads
        solved = sum(cell.solved for cell in comparison.cells[solver.name])
        row = row_of(solver.name, solver.threads, solved, len(common), sum(own), speedup, mean)
        row += significance_entries(significance(base, own) if i else None)
        rows.append(row + row_of(Entry(efficiency, f"{efficiency:.0%}"), comparison.clock))
    return rows
