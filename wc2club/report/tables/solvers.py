"""The tables that set solvers side by side."""

from __future__ import annotations

import math
from dataclasses import replace

from wc2club.problem import Status
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.scores import SHIFT, comparisons, scores
from wc2club.report.runs import STATUSES
from wc2club.report.tables.entries import count_entry, name_entry, number_entry
from wc2club.report.tables.table import Column, Entry, Table


def scores_tables(results: Collated) -> list[Table]:
    """The scores on all instances and, if there are several diameters, at each of them."""
    tables = [scores_table(results)]
    for s in results.diameters if len(results.diameters) > 1 else ():
        table = scores_table(results.at(s))
        tables.append(
            replace(
                table,
                name=f"s{s}-{table.name}",
                title=f"{table.title} at diameter {s}",
                caption=f"Diameter {s} only. {table.caption}",
            )
        )
    return tables


def scores_table(results: Collated) -> Table:
    found = comparisons(results)
    blocks = [
        [
            [
                Entry(number),
                count_entry(len(comparison.instances)),
                name_entry(row.Index),
                count_entry(row.solved),
                *map(number_entry, (row.par2, row.sgm, row.ratio)),
                Entry(None) if math.isnan(row.spread) else Entry(row.spread, f"±{row.spread:.0%}"),
                name_entry(comparison.clock),
            ]
            for row in scores(comparison).itertuples()
        ]
        for number, comparison in enumerate(found, 1)
    ]
    columns = [
        Column("comparison"),
        Column("instances", "instances", once=True),
        Column("solver", "solver", left=True),
        Column("solved", "solved"),
        Column("par2_seconds", "PAR2 (s)"),
        Column("sgm_seconds", "SGM (s)"),
        Column("sgm_ratio", "SGM ratio"),
        Column("spread", "spread" if results.repeated else None),
        Column("clock", "clock", left=True, once=True),
    ]
    caption = (
        "Each block compares its solvers on the instances that all of them were given and no "
        "licence refused. PAR2 is the mean time with twice the limit for an unsolved instance. "
        f"SGM is the geometric mean shifted by {SHIFT * 1000:g} ms, with the limit for an "
        "unsolved instance; the ratio is to the block's first solver."
    )
    if results.repeated:
        caption += " Times are medians of the repetitions; the spread is the typical half range."
    caption = " ".join([caption, *dict.fromkeys(each.clock.sentence for each in found)])
    return Table("scores", "Solver scores", caption, columns, blocks)


def outcomes_table(results: Collated) -> Table:
    counts = results.frame.groupby(["solver", "status"], observed=False).size().unstack()
    counts = counts.reindex(index=results.solvers, columns=STATUSES, fill_value=0)
    if not counts[Status.FEASIBLE].any():
        del counts[Status.FEASIBLE]
    columns = [Column("solver", "solver", left=True), Column("runs", "runs")]
    for status in counts:
        shown = status == Status.OPTIMAL or counts[status].any()
        columns.append(Column(status, status if shown else None))
    rows = [
        [name_entry(name), *map(count_entry, (sum(numbers), *numbers))]
        for name, *numbers in counts.itertuples()
    ]
    return Table("outcomes", "Outcomes", "How each solver's runs ended.", columns, [rows])
