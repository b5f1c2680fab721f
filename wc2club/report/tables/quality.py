"""The tables of heuristics: a score for each, and their clubs instance by instance."""

from __future__ import annotations

import math

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.quality import best_known, found_by, qualities, quality_comparisons
from wc2club.report.instance import Instance
from wc2club.report.tables import entries
from wc2club.report.tables.entries import count_entry, name_entry, number_entry
from wc2club.report.tables.table import Column, Entry, Row, Table


def quality_table(results: Collated) -> Table:
    blocks = []
    found = quality_comparisons(results)
    for number, comparison in enumerate(found, 1):
        instances = comparison.instances
        proved = sum(best_known(results, instance).proved for instance in instances)
        by_solver = qualities(results, comparison).groupby("solver", sort=False)
        figures = by_solver.agg(
            best=("quality", lambda shares: (shares == 1).sum()),
            mean=("quality", "mean"),
            worst=("quality", "min"),
            seconds=("seconds", "median"),
        )
        blocks.append(
            [
                [
                    *(Entry(number), count_entry(len(instances)), count_entry(proved)),
                    *(name_entry(row.Index), count_entry(row.best)),
                    *(_percent(row.mean), _percent(row.worst), number_entry(row.seconds)),
                    name_entry(comparison.clock),
                ]
                for row in figures.itertuples()
            ]
        )
    columns = [
        Column("comparison"),
        Column("instances", "instances", once=True),
        Column("optimum_known", "optimum known", once=True),
        Column("solver", "solver", left=True),
        Column("best", "best found"),
        Column("mean_quality", "mean quality"),
        Column("worst_quality", "worst"),
        Column("median_seconds", "median time (s)"),
        Column("clock", "clock", left=True, once=True),
    ]
    caption = (
        "Quality is the size of a club as a share of the best known, and 0 for a run that failed. "
        "Instances without a known club are left out. "
    ) + " ".join(dict.fromkeys(comparison.clock.sentence for comparison in found))
    return Table("quality", "Quality of the heuristics", caption.strip(), columns, blocks)


def _percent(share: float) -> Entry:
    # Rounded down, so that only the best size reads 100%.
    return Entry(share, f"{math.floor(share * 1000 + 1e-9) / 10:.1f}%")


def heuristics_table(results: Collated) -> Table:
    results = results.timed(results.heuristics)
    columns = [
        Column("graph", "graph", left=True, once=True),
        Column("model", "model", left=True),
        Column("t", "$t$"),
        Column("s", "$s$" if results.diameters != [2] else None),
        Column("best", "best known"),
    ]
    for name in results.heuristics:
        columns.append(Column(f"{name}_size", name, "size", literal=True))
    for name in results.heuristics:
        columns.append(Column(f"{name}_seconds", name, "time (s)", literal=True))
    blocks: dict[str, list[Row]] = {}
    for instance in results.runs:
        if any(results.cell(name, instance) for name in results.heuristics):
            graph, problem = instance
            row = [name_entry(graph), name_entry(problem.model)]
            row += [count_entry(problem.t), count_entry(problem.s), _best(results, instance)]
            sizes, times = zip(
                *(_answer(results, name, instance) for name in results.heuristics), strict=True
            )
            blocks.setdefault(graph, []).append([*row, *sizes, *times])
    caption = f"The club of each heuristic, bold if none larger is known. {results.clock.sentence}"
    return Table("heuristics", "Heuristics by instance", caption, columns, list(blocks.values()))


def _best(results: Collated, instance: Instance) -> Entry:
    best, size = best_known(results, instance), results.sizes[instance]
    if best.proved and not size.proved:
        return count_entry(best.size) if best.size else entries.NO_CLUB
    return entries.size_entry(results, instance)


def _answer(results: Collated, solver: str, instance: Instance) -> tuple[Entry, Entry]:
    cell = results.cell(solver, instance)
    if cell is None or not cell.measured:
        gap = entries.UNSOLVED[cell.status] if cell else entries.NOT_RUN
        return gap, gap
    found = found_by(results, solver, instance)
    time = number_entry(found.seconds)
    if not found.size and not cell.answered:
        return entries.UNSOLVED[cell.status], time
    note, marks = ("", ()) if found.verified else (entries.UNVERIFIED.sign, (entries.UNVERIFIED,))
    bold = found.size >= best_known(results, instance).size > 0
    return Entry(found.size, f"{found.size:,.10g}", note, bold, marks), time
