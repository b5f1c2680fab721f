"""Sizes and times with one column for each diameter s."""

from wc2club.problem import LEVEL_MODELS
from wc2club.report.analysis.collate import Collated
from wc2club.report.tables.entries import GRAPH, MODEL, T, size_and_times, time_columns, timing
from wc2club.report.tables.paper import by_edges
from wc2club.report.tables.table import Column, Row, Table, row_of


def diameters_table(results: Collated) -> Table:
    """It has rows only if the sweep has several diameters."""
    results = results.timed([results.main])
    columns = [GRAPH, MODEL, T, Column("level")]
    for s in results.diameters:
        columns.append(Column(f"s{s}_size", "size", f"$s={s}$"))
        columns += time_columns(results, f"s{s}", results.main, f"$s={s}$")
    blocks = []
    for graph in by_edges(results) if len(results.diameters) > 1 else ():
        block: list[Row] = []
        for model in LEVEL_MODELS:
            by_s = [results.series(graph.name, model, s) for s in results.diameters]
            for level in sorted(set().union(*by_s)):
                row = row_of(graph.name, model, model.t_at(level), level)
                for series in by_s:
                    row += size_and_times(results, [results.main], series.get(level))
                block.append(row)
        blocks.append(block)
    caption = f"Size of a largest club of diameter at most $s$, and its time. {timing(results)}"
    return Table("diameters", "All diameters", caption, columns, blocks)
