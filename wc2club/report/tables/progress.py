"""The table of the time to the best club and the primal integral."""

from collections.abc import Iterator
from statistics import fmean, median

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.progress import Progress, progress_comparisons
from wc2club.report.analysis.quality import conditions
from wc2club.report.tables.entries import (
    DIFFERENCE_SENTENCE,
    difference_columns,
    difference_entries,
)
from wc2club.report.tables.table import Column, Row, Table, row_of


def progress_tables(results: Collated) -> list[Table]:
    if not (found := progress_comparisons(results)):
        return []
    blocks = [list(_rows(results, number, each)) for number, each in enumerate(found, 1)]
    columns = [
        Column("comparison"),
        Column("instances", "instances", once=True),
        Column("solver", "solver", left=True),
        Column("best", "best found"),
        Column("median_seconds_to_best", "median", "time to best (s)"),
        Column("mean_seconds_to_best", "mean", "time to best (s)"),
        Column("mean_primal_integral", "mean (s)", "primal integral"),
        Column("clock", "clock", "primal integral", left=True, once=True),
        *difference_columns("primal_integral", "above the first solver's (s)"),
    ]
    caption = (
        "The time until a club of the best known size, proved or not, with the time limit where "
        "none came. The primal integral is the share of that size still lacking, integrated up to "
        "the limit; lower is better. An instance counts with the median of its runs. "
        "Best found counts the instances on which any run had the best known size. "
        f"Instances without a known club are left out. {DIFFERENCE_SENTENCE} {conditions(results)}"
    )
    return [Table("progress", "Time to the best club", caption, columns, blocks)]


def _rows(results: Collated, number: int, by_solver: dict[str, list[Progress]]) -> Iterator[Row]:
    integrals = {name: [each.primal_integral for each in by_solver[name]] for name in by_solver}
    for solver, own in by_solver.items():
        times = [each.seconds for each in own]
        row = row_of(number, len(own), solver, sum(each.reached for each in own))
        row += row_of(median(times), fmean(times), fmean(integrals[solver]), results.anytime_clock)
        yield row + difference_entries(integrals, solver)
