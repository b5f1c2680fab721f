"""The paper's figures: per graph, size and time against t, for the models of each parameter."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from wc2club.problem import PARAMETERS, Model, Parameter, Status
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

    #: The runs of one diameter.
    results: Collated
    graph: str
    parameter: Parameter

    @cached_property
    def series(self) -> dict[Model, dict[int, Instance]]:
        """For each model, in the order of drawing, the instance at each strength."""
        models = (model for model in LINES if model.parameter is self.parameter)
        return {model: row for model in models if (row := self.results.series(self.graph, model))}

    @property
    def strengths(self) -> list[int]:
        return sorted(set().union(*self.series.values()))

    @property
    def title(self) -> str:
        return self.graph if self.results.s == 2 else f"{self.graph}, s = {self.results.s}"


def graphs_with_results(results: Collated) -> list[str]:
    """Real ones first."""
    started = {run.graph for run in results.sweep.runs if run.status is not None}
    names = [name for name in results.graphs if name in started]
    return sorted(names, key=lambda name: results.graphs[name].gendreau is not None)


def _plottable(results: Collated, parameter: Parameter) -> list[Curves]:
    """Each graph at each diameter at which it has a result and several strengths."""
    started = {(run.graph, run.problem.s) for run in results.sweep.runs if run.status}
    found = (
        Curves(results.at(s), graph, parameter)
        for graph in graphs_with_results(results)
        for s in results.diameters
        if (graph, s) in started
    )
    return [curves for curves in found if len(curves.strengths) > 1]


def unplotted(results: Collated) -> int:
    """How many pairs of plots `MOST_GRAPHS` leaves out."""
    return sum(len(_plottable(results, parameter)[MOST_GRAPHS:]) for parameter in PARAMETERS)


def model_plots(results: Collated) -> list[Plot]:
    plots = []
    for parameter in PARAMETERS:
        for curves in _plottable(results, parameter)[:MOST_GRAPHS]:
            for kind, draw in ("size", _size_plot), ("time", _time_plot):
                name = f"{parameter.file_prefix}{kind}-{file_stem(curves.graph)}"
                caption = f"{curves.title}: {kind} against {parameter.axis}"
                plots.append(Plot(draw(curves), curves.results.file_name(name), caption))
    return plots


def _size_plot(curves: Curves) -> Figure:
    figure, axes = _panel(curves, "size of a largest club")
    for model, row in curves.series.items():
        sizes = [curves.results.sizes[instance].optimum for instance in row.values()]
        values = [math.nan if size is None else size for size in sizes]
        axes.plot([*map(float, row)], values, fillstyle="none", clip_on=False, **LINES[model])
    axes.set_ylim(0, max(1, axes.get_ylim()[1]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    return figure


def _time_plot(curves: Curves) -> Figure:
    results = curves.results.timed([curves.results.main])
    label = f"{results.clock.noun} of {look.shortened(results.main, 20)}"
    figure, axes = _panel(curves, label)
    axes.set_yscale("log")
    shown: list[float] = []
    for model, row in curves.series.items():
        cells = [results.cell(results.main, instance) for instance in row.values()]
        times = [look.plotted(c.seconds) if c and c.solved else math.nan for c in cells]
        axes.plot([*map(float, row)], times, fillstyle="none", **LINES[model])
        color = LINES[model]["color"]
        for t, cell in zip(map(float, row), cells, strict=True):
            if cell and cell.solved:
                ends = [look.plotted(cell.fastest), look.plotted(cell.slowest)]
                shown += ends
                if cell.repetitions > 1:
                    axes.plot([t, t], ends, color=color, linewidth=0.7, marker="_")
            elif cell and cell.status is Status.TIMEOUT:
                shown.append(cell.time_limit)
                axes.plot(t, cell.time_limit, color=color, marker="x", markersize=6)
    low, high = look.time_range(shown)
    axes.set_ylim(low, high)
    look.time_ticks(axes.yaxis, low, high)
    return figure


def _panel(curves: Curves, ylabel: str) -> tuple[Figure, Axes]:
    figure, axes = look.panel(curves.title, curves.parameter.axis, ylabel, below=0.22)
    ts = [*map(float, curves.strengths)]
    logarithmic = ts[-1] > 12 * ts[0]
    if logarithmic:
        axes.set(xscale="log", xlim=(ts[0] / 1.2, ts[-1] * 1.2))
    else:
        room = 0.04 * (ts[-1] - ts[0])
        axes.set_xlim(ts[0] - room, ts[-1] + room)
    look.set_ticks(axes.xaxis, _spaced(ts, logarithmic))
    models = reversed(list(curves.series))
    keys = [Line2D([], [], fillstyle="none", **LINES[model]) for model in models]
    look.legend_below(figure, keys, len(keys), columnspacing=1, handlelength=1.6, handletextpad=0.4)
    return figure, axes


def _spaced(ts: Sequence[float], logarithmic: bool) -> list[float]:
    """The values of t whose labels have room."""
    place = math.log if logarithmic else float
    gap = 0.08 * (place(ts[-1]) - place(ts[0]))
    kept = [ts[0]]
    for t in ts[1:]:
        if place(t) - place(kept[-1]) >= gap:
            kept.append(t)
    return kept
