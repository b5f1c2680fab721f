"""Scores by the size of the clubs: on all instances, by family, by parameter, and after tuning."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

from wc2club.harness.plan import SolverSpec
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.quality import conditions, qualities, quality_comparisons
from wc2club.report.analysis.scores import Comparison, comparisons
from wc2club.report.analysis.tuning import best_variant, grids, split
from wc2club.report.tables.entries import (
    DIFFERENCE_SENTENCE,
    difference_columns,
    difference_entries,
    percent_entry,
)
from wc2club.report.tables.table import Column, Row, Table, entry, row_of
from wc2club.report.text import counted

_MEANING = (
    "Quality is the size of a club as a share of the best known, and 0 for a run that failed. "
    "Instances without a known club are left out."
)


def quality_table(results: Collated) -> Table:
    found = enumerate(quality_comparisons(results), 1)
    blocks = [list(_rows(results, number, comparison)) for number, comparison in found]
    return Table("quality", "Quality of the clubs", _caption(results), _columns(results), blocks)


def further_quality_tables(results: Collated) -> list[Table]:
    """Those that apply to this sweep."""
    tables = (_by_family(results), _by_parameter(results), _after_tuning(results))
    return [table for table in tables if table.rows]


def _columns(results: Collated) -> list[Column]:
    return [
        Column("comparison"),
        Column("instances", "instances", once=True),
        Column("optimum_known", "optimum known", once=True),
        Column("solver", "solver", left=True),
        Column("best", "best found", "quality"),
        Column("best_seed_quality", "best seed" if results.repeated else None, "quality"),
        Column("mean_quality", "mean", "quality"),
        Column("worst_quality", "worst run", "quality"),
        Column("quality_deviation", "deviation", "quality"),
        Column("median_seconds", "median (s)", "time"),
        Column("clock", "clock", "time", left=True, once=True),
        *difference_columns("quality", "points above the first solver"),
    ]


def _rows(results: Collated, number: int, comparison: Comparison) -> Iterator[Row]:
    instances = comparison.instances
    proved = sum(results.best[instance].proved for instance in instances)
    by_solver = dict(list(qualities(results, comparison).groupby("solver", sort=False)))
    means = {solver: list(own["mean"]) for solver, own in by_solver.items()}
    for solver, own in by_solver.items():
        shares = own["best"].mean(), own["mean"].mean(), own["worst"].min(), own["deviation"].mean()
        row = row_of(number, len(instances), proved, solver, int((own["best"] == 1).sum()))
        row += row_of(*map(percent_entry, shares), own["seconds"].median(), results.anytime_clock)
        yield row + difference_entries(means, solver, in_points=True)


def _caption(results: Collated) -> str:
    sentences = [_MEANING, "An exact solver counts with the club that it had at its end."]
    sentences.append("Best found counts the instances on which any run had the best known size.")
    if results.repeated:
        sentences.append(
            "The best seed, the mean and the standard deviation are taken over an instance's "
            "seeds, then averaged over instances."
        )
    return " ".join([*sentences, DIFFERENCE_SENTENCE, conditions(results)])


def _by_family(results: Collated) -> Table:
    families = results.families if len(results.families) > 1 else {}
    found = [
        (name, each) for name in families for each in quality_comparisons(results, families[name])
    ]
    blocks = [
        [[entry(name), *row] for row in _rows(results, number, comparison)]
        for number, (name, comparison) in enumerate(found, 1)
    ]
    columns = [Column("family", "family", left=True, once=True), *_columns(results)]
    caption = f"Quality by graph family. {_caption(results)}"
    return Table("quality-families", "Quality by graph family", caption, columns, blocks)


def _by_parameter(results: Collated) -> Table:
    blocks = [
        block
        for variants in grids(results).values()
        if not variants[0].exact
        for block in _parameter_blocks(results, variants)
    ]
    columns = [
        *(Column(key, key, left=True, once=True) for key in ("grid", "parameter")),
        Column("instances", "instances", once=True),
        Column("value", "value", left=True),
        Column("mean_quality", "mean quality"),
        *difference_columns("quality", "points above the first value"),
    ]
    caption = (
        "Quality by each parameter of a grid, averaged over the seeds and the other parameters. "
        f"{_MEANING} {DIFFERENCE_SENTENCE} {conditions(results)}"
    )
    return Table("quality-parameters", "Quality by parameter", caption, columns, blocks)


def _parameter_blocks(results: Collated, variants: Sequence[SolverSpec]) -> Iterator[list[Row]]:
    comparison = Comparison.of(results, [each.name for each in variants], results.scorable)
    frame = qualities(results, comparison)
    frame["instance"] = frame.groupby("solver").cumcount()
    for parameter in variants[0].choices if comparison.instances else ():
        chosen = frame["solver"].map({each.name: each.choices.get(parameter) for each in variants})
        means = {
            value: list(own.groupby("instance")["mean"].mean())
            for value, own in frame.groupby(chosen, sort=False)
        }
        if len(means) > 1:
            yield [
                row_of(variants[0].grid, parameter, len(own), value, percent_entry(fmean(own)))
                + difference_entries(means, value, in_points=True)
                for value, own in means.items()
            ]


def _after_tuning(results: Collated) -> Table:
    training, test = split(results)
    variants = grids(results).values()
    chosen = dict(filter(None, (best_variant(results, each, training) for each in variants)))
    passed_over = {each.name for grid in variants for each in grid} - chosen.keys()
    solvers = [name for name in results.solvers if name not in passed_over]
    found = comparisons(results, solvers, test) if chosen else []
    blocks = [
        [
            [*row[:4], percent_entry(chosen.get(str(row[3].value), math.nan)), *row[4:]]
            for row in _rows(results, number, comparison)
        ]
        for number, comparison in enumerate(found, 1)
    ]
    columns = _columns(results)
    columns.insert(4, Column("training_quality", "mean quality", "in training"))
    trained_on = counted(len(training), "training instance")
    caption = (
        f"Each grid's best variant, chosen by its mean quality on {trained_on}. "
        f"All other figures are of the test graphs alone. {_caption(results)}"
    )
    return Table("tuning", "Chosen variants on the test graphs", caption, columns, blocks)
