"""Per graph, size and time against t for the models without levels."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from matplotlib.ticker import MaxNLocator

from wc2club.problem import Model
from wc2club.report.analysis.collate import Collated
from wc2club.report.instance import Instance
from wc2club.report.plots import style as look
from wc2club.report.plots.models import LINES, MOST_GRAPHS, graphs_with_results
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
        for kind, (_, models) in _KINDS.items():
            series = {model: row for model in models if (row := results.by_t(graph, model))}
            if any(len(row) > 1 for row in series.values()):
                plots += [_plot(results, graph, kind, series, what) for what in ("size", "time")]
    return plots


def _plot(
    results: Collated, graph: str, kind: str, series: Mapping[Model, Sequence[Instance]], what: str
) -> Plot:
    results = results.timed([results.main])

    def size(instance: Instance) -> float | None:
        return results.sizes[instance].optimum

    def time(instance: Instance) -> float | None:
        cell = results.cell(results.main, instance)
        return look.plotted(cell.seconds) if cell and cell.solved else None

    measures: dict[str, tuple[str, Callable[[Instance], float | None]]] = {
        "size": ("size of a largest club", size),
        "time": (f"{results.clock.noun} of {look.shortened(results.main, 20)}", time),
    }
    label, measure = measures[what]
    figure, axes = look.panel(graph, _KINDS[kind][0], label, below=0.22)
    lines, shown = [], list[float]()
    for model, instances in series.items():
        ts, values = [float(i.problem.t) for i in instances], list(map(measure, instances))
        points = [math.nan if value is None else value for value in values]
        lines += axes.plot(ts, points, fillstyle="none", clip_on=False, **LINES[model])
        shown += filter(None, values)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    if what == "size":
        axes.set_ylim(0, max(1, axes.get_ylim()[1]))
        axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    else:
        axes.set_yscale("log")
        axes.set_ylim(*look.time_range(shown))
        look.time_ticks(axes.yaxis, *look.time_range(shown))
    look.legend_below(figure, lines, len(lines))
    return Plot.of(
        figure, f"{kind}-{what}-{file_stem(graph)}", f"{graph}: {what} against t, {kind}"
    )
