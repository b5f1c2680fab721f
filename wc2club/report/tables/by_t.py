"""A table for each model without levels, with a row for each graph and t."""

from wc2club.problem import LEVEL_MODELS, Model
from wc2club.report.analysis.collate import Collated
from wc2club.report.tables.entries import GRAPH, T, size_and_times, time_columns, timing
from wc2club.report.tables.paper import by_edges
from wc2club.report.tables.table import Column, Table, row_of


def tables_by_t(results: Collated) -> list[Table]:
    asked = {instance.problem.model for instance in results.runs}.difference(LEVEL_MODELS)
    return [_table(results, model) for model in Model if model in asked]


def _table(results: Collated, model: Model) -> Table:
    solvers = [
        name
        for name in dict.fromkeys([results.main, *results.exact])
        if any(instance.problem.model is model for instance in results.cells[name])
    ]
    results = results.timed(solvers)
    columns = [GRAPH, T, Column("size", "size")]
    for solver in solvers:
        columns += time_columns(results, solver, solver, "time (s)")
    blocks = [
        [
            row_of(graph.name, t, *size_and_times(results, solvers, instance))
            for t, instance in results.series(graph.name, model).items()
        ]
        for graph in by_edges(results)
    ]
    caption = f"Size of a largest {model} 2-club, and each solver's time. {timing(results)}"
    return Table(model.value, f"The {model} model", caption, columns, blocks, long=True)
