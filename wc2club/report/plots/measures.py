"""Memory or a statistic: the other solvers against the main one."""

import itertools
import math

from matplotlib.ticker import EngFormatter

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.measures import Measure, measures
from wc2club.report.plots import style as look
from wc2club.report.plots.solvers import legend_panel, solver_keys
from wc2club.report.plots.style import Plot


def measure_plots(results: Collated) -> list[Plot]:
    plots = []
    for measure in measures(results):
        finished = {
            name: {i: value for i, value in values.items() if results.cells[name][i].answered}
            for name, values in measure.values.items()
        }
        main = finished.pop(results.main, {})
        points = {
            name: pairs
            for name, values in finished.items()
            if (pairs := [(main[i], value) for i, value in values.items() if i in main])
        }
        if points:
            plots.append(_scatter(results, measure, points))
    return plots


def _scatter(
    results: Collated, measure: Measure, points: dict[str, list[tuple[float, float]]]
) -> Plot:
    across = look.shortened(results.main, 40)
    up = look.shortened(next(iter(points)), 30) if len(points) == 1 else "other solver"
    keys = solver_keys(results, points)
    for key, marker in zip(keys.values(), itertools.cycle(look.MARKERS)):
        key.set(marker=marker, linestyle="none", markersize=4, markerfacecolor="none")
    figure, axes = legend_panel(measure.label, across, up, keys)
    values = [value for pairs in points.values() for pair in pairs for value in pair]
    low, high = look.time_range(value for value in values if value > 0)
    ticks = look.log_ticks(low, high, 5)
    if min(values) > 0:
        axes.set(xscale="log", yscale="log")
    else:
        # Linear up to the first tick, so that zero has a place.
        linear = 10.0 ** math.ceil(math.log10(low))
        high = max(high, 2 * linear)
        ticks = [0, *look.log_ticks(linear, high, 4)]
        low = min(-0.15 * linear, 1.5 * min(values))
        axes.set_xscale("symlog", linthresh=linear, linscale=0.6)
        axes.set_yscale("symlog", linthresh=linear, linscale=0.6)
    labels = [EngFormatter(sep="")(tick) if tick >= 1e4 else f"{tick:,g}" for tick in ticks]
    for axis in (axes.xaxis, axes.yaxis):
        look.set_ticks(axis, ticks, labels)
    axes.set(xlim=(low, high), ylim=(low, high))
    axes.plot([low, high], [low, high], color=look.GREY, linewidth=0.8)
    for solver, pairs in points.items():
        shape, color = keys[solver].get_marker(), keys[solver].get_color()
        (line,) = axes.plot(*zip(*pairs, strict=True), marker=shape, color=color, linestyle="none")
        line.set(markersize=4, markerfacecolor="none", alpha=0.7, rasterized=len(pairs) > 1500)
    caption = (
        f"{measure.label}: each solver against {results.main}, on the instances that both "
        f"finished. Above the diagonal, {results.main} has the smaller figure."
    )
    return Plot(figure, f"scatter-{measure.name}", caption)
