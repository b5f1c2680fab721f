"""Sizes and times with one column for each diameter s."""

from __future__ import annotations

from wc2club.problem import LEVEL_MODELS
from wc2club.report.analysis.collate import Collated
from wc2club.report.tables.entries import (
    count_entry,
    name_entry,
    size_entry,
    time_columns,
    time_entries,
    timing,
)
from wc2club.report.tables.paper import by_edges
from wc2club.report.tables.table import Column, Row, Table


def diameters_table(results: Collated) -> Table:
    """It has rows only if the sweep has several diameters."""
    results = results.timed([results.main])
    columns = [
        Column("graph", "graph", left=True, once=True),
        Column("model", "model", left=True),
        Column("t", "$t$"),
        Column("level"),
    ]
    for s in results.diameters:
        columns.append(Column(f"s{s}_size", "size", f"$s={s}$"))
        columns += time_columns(results, f"s{s}", results.main, f"$s={s}$")
    blocks = []
    for graph in by_edges(results) if len(results.diameters) > 1 else ():
        block: list[Row] = []
        for model in LEVEL_MODELS:
            for level in results.levels[graph.name]:
                instances = [
                    results.planned(graph.name, model, level, s) for s in results.diameters
                ]
                if first := next(filter(None, instances), None):
                    row = [name_entry(graph.name), name_entry(model)]
                    row += [count_entry(first.problem.t), count_entry(level)]
                    for instance in instances:
                        row.append(size_entry(results, instance))
                        row += time_entries(results, results.main, instance)
                    block.append(row)
        blocks.append(block)
    caption = f"Size of a largest club of diameter at most $s$, and its time. {timing(results)}"
    return Table("diameters", "All diameters", caption, columns, blocks)
