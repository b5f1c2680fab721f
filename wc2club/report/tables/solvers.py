"""The tables that set solvers side by side."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from wc2club.problem import Status
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.scores import SHIFT, Comparison, comparisons, scores
from wc2club.report.analysis.significance import FEWEST_INSTANCES, significance
from wc2club.report.runs import PENDING, STATUSES
from wc2club.report.tables.entries import SIGNIFICANCE_COLUMNS, factor_text, significance_entries
from wc2club.report.tables.table import Column, Entry, Row, Table, entry, row_of

_COLUMNS = [
    Column("comparison"),
    Column("instances", "instances", once=True),
    Column("solver", "solver", left=True),
    Column("solved", "solved"),
    Column("par2_seconds", "PAR2 (s)"),
    Column("sgm_seconds", "SGM (s)"),
    Column("sgm_ratio", "SGM ratio"),
    *SIGNIFICANCE_COLUMNS,
    Column("spread"),
    Column("spread_factor", "spread"),
    Column("clock", "clock", left=True, once=True),
]


def scores_tables(results: Collated) -> list[Table]:
    """The scores on all instances and, where there are several, by diameter and graph family."""
    tables = [scores_table(results)]
    for s in results.diameters if len(results.diameters) > 1 else ():
        table = scores_table(results.at(s))
        title, caption = f"{table.title} at diameter {s}", f"Diameter {s} only. {table.caption}"
        tables.append(replace(table, name=f"s{s}-{table.name}", title=title, caption=caption))
    return tables + _family_tables(results)


def _family_tables(results: Collated) -> list[Table]:
    if len(families := results.families) < 2:
        return []
    found = [
        (name, each) for name in families for each in comparisons(results, among=families[name])
    ]
    blocks = [
        [[entry(name), *row] for row in _rows(number, comparison)]
        for number, (name, comparison) in enumerate(found, 1)
    ]
    columns = [Column("family", "family", left=True, once=True), *_COLUMNS]
    caption = f"Scores by graph family. {_caption(results, [each for _, each in found])}"
    return [Table("families", "Scores by graph family", caption, columns, blocks)] if blocks else []


def scores_table(results: Collated) -> Table:
    found = comparisons(results)
    blocks = [list(_rows(number, each)) for number, each in enumerate(found, 1)]
    return Table("scores", "Solver scores", _caption(results, found), _COLUMNS, blocks)


def _rows(number: int, comparison: Comparison) -> Iterator[Row]:
    baseline, *others = comparison.cells
    times = {name: [cell.seconds for cell in cells] for name, cells in comparison.cells.items()}
    tests = {name: significance(times[name], times[baseline], SHIFT) for name in others}
    for each in scores(comparison.with_virtual_best()).itertuples():
        row = row_of(number, len(comparison.instances), each.Index, each.solved)
        row += row_of(each.par2, each.sgm, each.ratio, *significance_entries(tests.get(each.Index)))
        factor = None if math.isnan(each.factor) else Entry(each.factor, factor_text(each.factor))
        yield row + row_of(each.spread, factor, comparison.clock)


def _caption(results: Collated, found: list[Comparison]) -> str:
    caption = (
        "Each block compares its solvers on the instances that all of them were given and no "
        "licence refused. PAR2 is the mean time with twice the limit for an unsolved instance. "
        f"SGM is the geometric mean shifted by {SHIFT * 1000:g} ms, with the limit for an "
        "unsolved instance; the ratio is to the block's first solver."
    )
    if sizes := [len(each.instances) for each in found if len(each.cells) > 1]:
        if max(sizes) >= FEWEST_INSTANCES:
            caption += (
                f" From {FEWEST_INSTANCES} instances on, it has a 95% bootstrap interval and "
                "the $p$-value of a two-sided signed-rank test."
            )
        caption += " The virtual best takes the best solver of the block on each instance."
    if results.repeated:
        caption += (
            " Times are medians of the repetitions; the spread is the typical ratio of the "
            "slowest repetition to the fastest."
        )
    return " ".join([caption, *dict.fromkeys(each.clock.sentence for each in found)])


def outcomes_table(results: Collated) -> Table:
    counts = {
        name: Counter(run.status or PENDING for run in results.runs_of(name))
        for name in results.solvers
    }
    seen = {Status.OPTIMAL.value}.union(*counts.values())
    statuses = [status for status in STATUSES if status != Status.FEASIBLE or status in seen]
    columns = [Column("solver", "solver", left=True), Column("runs", "runs")]
    columns += [Column(status, status if status in seen else None) for status in statuses]
    rows = [row_of(name, own.total(), *(own[s] for s in statuses)) for name, own in counts.items()]
    caption = "How each solver's runs ended."
    if results.heuristics:
        caption += " A heuristic that had a club at the time limit counts as feasible."
    return Table("outcomes", "Outcomes", caption, columns, [rows])
