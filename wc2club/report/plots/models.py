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

# The paper's markers, then those of the other models. They are hollow and of different sizes,
# because the curves often coincide.
_LOOKS = [(look.BLUE, (5, 2, 0), 5), (look.VERMILION, "^", 5.5), (look.INK, "o", 7)]
_LOOKS += [(look.GREEN, "s", 5), (look.PURPLE, "D", 7), (look.BLUE, "v", 6)]
#: In the order of drawing, which puts the small markers on top.
LINES: dict[Model, dict[str, Any]] = {
    model: {"color": color, "marker": marker, "markersize": size, "label": model.label}
    for model, (color, marker, size) in reversed(list(zip(Model, itertools.cycle(_LOOKS))))
}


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
    chosen = plottable(results)[:MOST_GRAPHS]
    return [draw(part, graph) for part, graph in chosen for draw in (_size_plot, _time_plot)]


def _size_plot(results: Collated, graph: str) -> Plot:
    figure, axes = _panel(results, graph, "size of a largest club")
    levels = results.levels[graph]
    for model, instances in _series(results, graph).items():
        sizes = [results.sizes[i].optimum if i else None for i in instances]
        values = [math.nan if size is None else size for size in sizes]
        axes.plot(levels, values, fillstyle="none", clip_on=False, **LINES[model])
    axes.set_ylim(0, max(1, axes.get_ylim()[1]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    return _finished(figure, results, graph, "size")


def _time_plot(results: Collated, graph: str) -> Plot:
    results = results.timed([results.main])
    label = f"{results.clock.noun} of {look.shortened(results.main, 20)}"
    figure, axes = _panel(results, graph, label)
    axes.set_yscale("log")
    levels = results.levels[graph]
    shown: list[float] = []
    for model, instances in _series(results, graph).items():
        cells = [results.cell(results.main, instance) for instance in instances]
        times = [look.plotted(c.seconds) if c and c.solved else math.nan for c in cells]
        axes.plot(levels, times, fillstyle="none", **LINES[model])
        color = LINES[model]["color"]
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
    return _finished(figure, results, graph, "time")


def _title(results: Collated, graph: str) -> str:
    return graph + f", s = {results.s}" * (results.s != 2)


def _finished(figure: Figure, results: Collated, graph: str, kind: str) -> Plot:
    name = results.file_name(f"{kind}-{file_stem(graph)}")
    return Plot.of(figure, name, f"{_title(results, graph)}: {kind} against t")


def _series(results: Collated, graph: str) -> dict[Model, list[Instance | None]]:
    levels = results.levels[graph]
    series = {model: [results.planned(graph, model, x) for x in levels] for model in LINES}
    return {model: row for model, row in series.items() if any(row)}


def _panel(results: Collated, graph: str, ylabel: str) -> tuple[Figure, Axes]:
    figure, axes = look.panel(_title(results, graph), "t", ylabel, below=0.22)
    levels = results.levels[graph]
    logarithmic = levels[-1] > 12 * levels[0]
    if logarithmic:
        axes.set_xscale("log")
    room = 0.04 * (levels[-1] - levels[0])
    limits = (levels[0] / 1.2, levels[-1] * 1.2) if logarithmic else None
    axes.set_xlim(limits or (levels[0] - room, levels[-1] + room))
    look.set_ticks(axes.xaxis, _spaced(levels, logarithmic))
    models = reversed(_series(results, graph))
    keys = [Line2D([], [], fillstyle="none", **LINES[model]) for model in models]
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
