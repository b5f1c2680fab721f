"""The paper's figures: per graph, time and size against t for the three models."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from wc2club.problem import Model, Status
from wc2club.report.analysis.collate import Collated
from wc2club.report.instance import Instance
from wc2club.report.plots import style as look
from wc2club.report.plots.style import Plot
from wc2club.report.text import file_stem

#: More graphs than this would take minutes to draw, and nobody would look at them all.
MOST_GRAPHS = 50

# The paper's markers, then those of the other models. They are hollow and of different sizes,
# because the curves often coincide.
_LOOKS = [(look.BLUE, (5, 2, 0), 5), (look.VERMILION, "^", 5.5), (look.INK, "o", 7)]
_LOOKS += [(look.GREEN, "s", 5), (look.PURPLE, "D", 7), (look.BLUE, "v", 6)]
#: In the order of drawing, which puts the small markers on top.
LINES: dict[Model, dict[str, Any]] = {
    model: {"color": color, "marker": marker, "markersize": size, "label": model.label}
    for model, (color, marker, size) in reversed(list(zip(Model, itertools.cycle(_LOOKS))))
}


@dataclass(frozen=True)
class Curves:
    """What a graph's plots of size and time show."""

    title: str
    #: For each model, in the order of drawing, the instance at each value on the axis.
    series: Mapping[Model, Mapping[float, Instance | None]]
    xlabel: str = "t"


def graphs_with_results(results: Collated) -> list[str]:
    """Real ones first."""
    started = {run.graph for run in results.sweep.runs if run.status is not None}
    names = [name for name in results.graphs if name in started]
    return sorted(names, key=lambda name: results.graphs[name].gendreau is not None)


def plottable(results: Collated) -> list[tuple[Collated, str]]:
    """Each graph with the runs of each diameter at which it has more than one level."""
    parts = [results.at(s) for s in results.diameters]
    started = {part.s: set(graphs_with_results(part)) for part in parts}
    return [
        (part, graph)
        for graph in graphs_with_results(results)
        for part in parts
        if graph in started[part.s] and len(part.levels[graph]) > 1
    ]


def model_plots(results: Collated) -> list[Plot]:
    plots = []
    for part, graph in plottable(results)[:MOST_GRAPHS]:
        curves = Curves(graph + f", s = {part.s}" * (part.s != 2), _series(part, graph))
        for kind, figure in size_and_time(part, curves).items():
            name = part.file_name(f"{kind}-{file_stem(graph)}")
            plots.append(Plot(figure, name, f"{curves.title}: {kind} against t"))
    return plots


def size_and_time(results: Collated, curves: Curves) -> dict[str, Figure]:
    return {"size": _size_plot(results, curves), "time": _time_plot(results, curves)}


def _size_plot(results: Collated, curves: Curves) -> Figure:
    figure, axes = _panel(curves, "size of a largest club")
    for model, row in curves.series.items():
        sizes = [results.sizes[i].optimum if i else None for i in row.values()]
        values = [math.nan if size is None else size for size in sizes]
        axes.plot(list(row), values, fillstyle="none", clip_on=False, **LINES[model])
    axes.set_ylim(0, max(1, axes.get_ylim()[1]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    return figure


def _time_plot(results: Collated, curves: Curves) -> Figure:
    results = results.timed([results.main])
    label = f"{results.clock.noun} of {look.shortened(results.main, 20)}"
    figure, axes = _panel(curves, label)
    axes.set_yscale("log")
    shown: list[float] = []
    for model, row in curves.series.items():
        cells = [results.cell(results.main, instance) for instance in row.values()]
        times = [look.plotted(c.seconds) if c and c.solved else math.nan for c in cells]
        axes.plot(list(row), times, fillstyle="none", **LINES[model])
        color = LINES[model]["color"]
        for level, cell in zip(row, cells, strict=True):
            if cell and cell.solved:
                ends = [look.plotted(cell.fastest), look.plotted(cell.slowest)]
                shown += ends
                if cell.repetitions > 1:
                    axes.plot([level, level], ends, color=color, linewidth=0.7, marker="_")
            elif cell and cell.status is Status.TIMEOUT:
                shown.append(cell.time_limit)
                axes.plot(level, cell.time_limit, color=color, marker="x", markersize=6)
    low, high = look.time_range(shown)
    axes.set_ylim(low, high)
    look.time_ticks(axes.yaxis, low, high)
    return figure


def _series(results: Collated, graph: str) -> dict[Model, dict[float, Instance | None]]:
    return {
        model: {level: results.planned(graph, model, level) for level in results.levels[graph]}
        for model in LINES
        if any(results.planned(graph, model, level) for level in results.levels[graph])
    }


def _panel(curves: Curves, ylabel: str) -> tuple[Figure, Axes]:
    figure, axes = look.panel(curves.title, curves.xlabel, ylabel, below=0.22)
    levels = sorted({value for row in curves.series.values() for value in row})
    logarithmic = levels[-1] > 12 * levels[0]
    if logarithmic:
        axes.set_xscale("log")
    room = 0.04 * (levels[-1] - levels[0])
    limits = (levels[0] / 1.2, levels[-1] * 1.2) if logarithmic else None
    axes.set_xlim(limits or (levels[0] - room, levels[-1] + room))
    look.set_ticks(axes.xaxis, _spaced(levels, logarithmic))
    models = reversed(list(curves.series))
    keys = [Line2D([], [], fillstyle="none", **LINES[model]) for model in models]
    look.legend_below(figure, keys, len(keys), columnspacing=1, handlelength=1.6, handletextpad=0.4)
    return figure, axes


def _spaced(levels: Sequence[float], logarithmic: bool) -> list[float]:
    """The levels whose labels have room."""
    place = math.log if logarithmic else float
    gap = 0.08 * (place(levels[-1]) - place(levels[0]))
    kept = [levels[0]]
    for level in levels[1:]:
        if place(level) - place(kept[-1]) >= gap:
            kept.append(level)
    return kept
