"""Per graph, size and time against t for the models without levels."""

from __future__ import annotations

from wc2club.problem import Model
from wc2club.report.analysis.collate import Collated
from wc2club.report.plots.models import MOST_GRAPHS, Curves, graphs_with_results, size_and_time
from wc2club.report.plots.style import Plot
from wc2club.report.text import file_stem

#: Models whose t has one unit share a plot.
_KINDS = {
    "triangles": ("t (triangles)", (Model.VERTEX_TRIANGLE, Model.EDGE_TRIANGLE)),
    "relative": ("t (percent)", (Model.RELATIVE,)),
}


def plots_by_t(results: Collated) -> list[Plot]:
    plots = []
    for graph in graphs_with_results(results)[:MOST_GRAPHS]:
        for kind, (xlabel, models) in _KINDS.items():
            rows = {model: row for model in reversed(models) if (row := results.by_t(graph, model))}
            if any(len(row) > 1 for row in rows.values()):
                series = {m: {float(i.problem.t): i for i in row} for m, row in rows.items()}
                for what, figure in size_and_time(results, Curves(graph, series, xlabel)).items():
                    name = f"{kind}-{what}-{file_stem(graph)}"
                    plots.append(Plot(figure, name, f"{graph}: {what} against t, {kind}"))
    return plots
