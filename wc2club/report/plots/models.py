"""The paper's figures: per graph, time and size against t for the three models."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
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

# The paper's markers, then spare ones. They are hollow and of different sizes, because the curves
# often coincide.
_LOOKS = [(look.BLUE, (5, 2, 0), 5), (look.VERMILION, "^", 5.5), (look.INK, "o", 7)]
_LOOKS += [(look.GREEN, "s", 8), (look.PURPLE, "D", 8)]
#: In the order of drawing, which puts the small markers on top.
_LINES: dict[Model, dict[str, Any]] = {
    model: {"color": color, "marker": marker, "markersize": size, "label": model.label}
    for model, (color, marker, size) in reversed(list(zip(Model, itertools.cycle(_LOOKS))))
}


def plottable_graphs(results: Collated) -> list[str]:
    """The graphs with results and more than one level, real ones first."""
    started = {run.graph for run in results.sweep.runs if run.status is not None}
    names = [name for name, levels in results.levels.items() if len(levels) > 1 and name in started]
    return sorted(names, key=lambda name: results.graphs[name].gendreau is not None)


def model_plots(results: Collated) -> list[Plot]:
    graphs = plottable_graphs(results)[:MOST_GRAPHS]
    return [draw(results, graph) for graph in graphs for draw in (_size_plot, _time_plot)]


def _size_plot(results: Collated, graph: str) -> Plot:
    figure, axes = _panel(results, graph, "size of a largest club")
    levels = results.levels[graph]
    for model, instances in _series(results, graph).items():
        sizes = [results.sizes[i].optimum if i in results.sizes else None for i in instances]
        values = [math.nan if size is None else size for size in sizes]
        axes.plot(levels, values, fillstyle="none", clip_on=False, **_LINES[model])
    axes.set_ylim(0, max(1, axes.get_ylim()[1]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    return Plot.of(figure, f"size-{file_stem(graph)}", f"{graph}: size against t")


def _time_plot(results: Collated, graph: str) -> Plot:
    figure, axes = _panel(results, graph, f"time of {look.shortened(results.main, 26)}")
    axes.set_yscale("log")
    levels = results.levels[graph]
    shown: list[float] = []
    for model, instances in _series(results, graph).items():
        cells = [results.cell(results.main, instance) for instance in instances]
        times = [look.plotted(c.seconds) if c and c.solved else math.nan for c in cells]
        axes.plot(levels, times, fillstyle="none", **_LINES[model])
        color = _LINES[model]["color"]
        for level, cell in zip(levels, cells, strict=True):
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
    return Plot.of(figure, f"time-{file_stem(graph)}", f"{graph}: time against t")


def _series(results: Collated, graph: str) -> dict[Model, list[Instance]]:
    levels = results.levels[graph]
    series = {model: [Instance.at_level(graph, model, x) for x in levels] for model in _LINES}
    return {model: row for model, row in series.items() if any(i in results.runs for i in row)}


def _panel(results: Collated, graph: str, ylabel: str) -> tuple[Figure, Axes]:
    figure, axes = look.panel(graph, "t", ylabel, below=0.22)
    levels = results.levels[graph]
    logarithmic = levels[-1] > 12 * levels[0]
    if logarithmic:
        axes.set_xscale("log")
    room = 0.04 * (levels[-1] - levels[0])
    limits = (levels[0] / 1.2, levels[-1] * 1.2) if logarithmic else None
    axes.set_xlim(limits or (levels[0] - room, levels[-1] + room))
    look.set_ticks(axes.xaxis, _spaced(levels, logarithmic))
    models = reversed(_series(results, graph))
    keys = [Line2D([], [], fillstyle="none", **_LINES[model]) for model in models]
    look.legend_below(figure, keys, len(keys), columnspacing=1, handlelength=1.6, handletextpad=0.4)
    return figure, axes


def _spaced(levels: Sequence[int], logarithmic: bool) -> list[int]:
    """The levels whose labels have room."""
    place = math.log if logarithmic else float
    gap = 0.08 * (place(levels[-1]) - place(levels[0]))
    kept = [levels[0]]
    for level in levels[1:]:
        if place(level) - place(kept[-1]) >= gap:
            kept.append(level)
    return kept
