"""Solvers side by side: cactus plot, performance profile and scatter plot."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, PercentFormatter
from matplotlib.typing import LineStyleType

from wc2club.report.analysis.collate import Cell, Collated
from wc2club.report.analysis.quality import conditions, qualities, quality_comparisons
from wc2club.report.analysis.scores import Comparison, comparisons
from wc2club.report.plots import style as look
from wc2club.report.plots.style import Plot
from wc2club.report.text import counted, file_stem

#: A running sweep can have as many comparisons as solvers. The table of scores lists them all.
MOST_COMPARISONS = 3

_T = TypeVar("_T")
_COLORS = (look.BLUE, look.VERMILION, look.GREEN, look.PURPLE, look.ORANGE, look.SKY, look.INK)
_DASHES: tuple[LineStyleType, ...] = ("solid", "dashed", "dashdot", "dotted")


def numbered(name: str, found: Sequence[_T]) -> list[tuple[str, _T]]:
    """The comparisons that get a plot, under names such as `cactus`, `cactus-2` and `cactus-3`."""
    names = [name, *(f"{name}-{number}" for number in range(2, MOST_COMPARISONS + 1))]
    return list(zip(names, found, strict=False))


def solver_plots(results: Collated) -> list[Plot]:
    plots = []
    for pattern, comparison in numbered("{}", comparisons(results)):
        plots += _overview(results, comparison, pattern)
    for name, comparison in numbered("quality", quality_comparisons(results)):
        plots.append(_quality(results, comparison, name))
    for other in results.exact if results.main in results.exact else ():
        if other != results.main:
            pair = Comparison.of(results, [results.main, other])
            plots += [_scatter(results, pair)] if pair.instances else []
    for s in results.diameters if len(results.diameters) > 1 else ():
        for comparison in comparisons(results.at(s))[:1]:
            plots += _overview(results, comparison, f"s{s}-{{}}")
    return plots


def _overview(results: Collated, comparison: Comparison, pattern: str) -> list[Plot]:
    """The cactus plot and the profile. Their kind takes the place of the braces in `pattern`."""
    plots = [_cactus(results, comparison, pattern.format("cactus"))]
    if len(comparison.cells) > 1:
        plots.append(_profile(results, comparison, pattern.format("profile")))
    return plots


def time_ratios(comparison: Comparison) -> dict[str, list[float]]:
    """Per solver, in ascending order, its time over the best one on each instance it solved."""
    ratios: dict[str, list[float]] = {solver: [] for solver in comparison.cells}
    for cells in zip(*comparison.cells.values(), strict=True):
        pairs = zip(ratios, cells, strict=True)
        times = {solver: look.plotted(cell.seconds) for solver, cell in pairs if cell.solved}
        for solver, seconds in times.items():
            ratios[solver].append(seconds / min(times.values()))
    return {solver: sorted(values) for solver, values in ratios.items()}


def _cactus(results: Collated, comparison: Comparison, name: str) -> Plot:
    label = f"{comparison.clock.noun} per instance"
    real = comparison.cells
    comparison = comparison.with_virtual_best()
    figure, axes, keys = _panel(results, comparison, "instances solved", label)
    axes.set_yscale("log")
    shown = []
    for solver, cells in comparison.cells.items():
        solved = [cell for cell in cells if cell.solved]
        ranks = range(1, len(solved) + 1)
        times, fastest, slowest = (
            sorted(look.plotted(getattr(cell, field)) for cell in solved)
            for field in ("seconds", "fastest", "slowest")
        )
        if solver not in real:
            _draw(axes, keys[solver], ranks, times, solid_capstyle="round")
            continue
        shown += fastest + slowest
        _draw(axes, keys[solver], ranks, times, marker="o", markersize=3, markevery=[-1])
        if results.repeated:
            color = keys[solver].get_color()
            axes.fill_between(ranks, fastest, slowest, color=color, alpha=0.2, linewidth=0)
    low, high = look.time_range(shown)
    axes.set(ylim=(low, high), xlim=(0, 1.03 * len(comparison.instances)))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    look.time_ticks(axes.yaxis, low, high)
    caption = "Cactus plot: each solver's times in ascending order. Lower and longer is better."
    if results.repeated:
        caption += " Bands span the repetitions."
    return Plot(figure, name, caption)


def _profile(results: Collated, comparison: Comparison, name: str) -> Plot:
    label = f"{comparison.clock.noun} as a multiple of the fastest"
    figure, axes, keys = _panel(results, comparison, label, "instances solved")
    axes.set_xscale("log")
    ratios = time_ratios(comparison)
    end = max(5.0, *(values[-1] ** 1.05 for values in ratios.values() if values), 1.0)
    total = len(comparison.instances)
    for solver, values in ratios.items():
        shares = [count / total for count in range(len(values) + 1)]
        _draw(axes, keys[solver], [1, *values, end], [*shares, shares[-1]], drawstyle="steps-post")
    axes.set(xlim=(end**-0.015, end), ylim=(-0.02, 1.03))
    look.set_ticks(axes.xaxis, look.log_ticks(1, end))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    caption = (
        "Performance profile: the share of instances solved within a multiple of the best time. "
        "Higher is better."
    )
    return Plot(figure, name, caption)


def _quality(results: Collated, comparison: Comparison, name: str) -> Plot:
    figure, axes, keys = _panel(
        results, comparison, "club size as a share of the best known", "instances that reach it"
    )
    frame = qualities(results, comparison)
    end = min(0.9, frame["quality"].min() - 0.02)
    for solver, column in frame.groupby("solver", sort=False)["quality"]:
        values = sorted(column, reverse=True)
        shares = [count / len(values) for count in range(len(values) + 1)]
        _draw(axes, keys[solver], [1, *values, end], [*shares, 1], drawstyle="steps-post")
    axes.set(xlim=(1 + 0.015 * (1 - end), end), ylim=(-0.02, 1.03))
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(PercentFormatter(1, decimals=0))
    caption = (
        "Quality profile: the share of instances on which a solver's club has at least this "
        "share of the best known size. Higher is better."
    )
    if results.repeated:
        caption += " A club is the median over seeds."
    return Plot(figure, name, f"{caption} {conditions(results)}")


def _panel(
    results: Collated, comparison: Comparison, xlabel: str, ylabel: str
) -> tuple[Figure, Axes, Mapping[str, Line2D]]:
    noun = "shared instance" if len(comparison.cells) > 1 else "instance"
    title = counted(len(comparison.instances), noun)
    diameters = {instance.problem.s for instance in comparison.instances}
    if len(diameters) == 1 and results.diameters != [2]:
        title += f", s = {diameters.pop()}"
    keys = solver_keys(results, comparison.cells)
    return *legend_panel(title, xlabel, ylabel, keys), keys


def solver_keys(results: Collated, solvers: Iterable[str]) -> dict[str, Line2D]:
    """Lines for a legend, in which a solver looks the same throughout the report."""
    keys = {}
    for solver in solvers:
        if solver in results.solvers:
            place = results.solvers.index(solver)
            color, dashes = _COLORS[place % len(_COLORS)], _DASHES[place % len(_DASHES)]
            keys[solver] = Line2D([], [], color=color, linestyle=dashes, linewidth=1.5)
        else:
            # The virtual best often runs along a solver, so it is a broad band under the others.
            keys[solver] = Line2D([], [], color="#aaaaaa", linewidth=4.5, zorder=1.9)
        keys[solver].set_label(look.shortened(solver, 48))
    return keys


def legend_panel(
    title: str, xlabel: str, ylabel: str, keys: Mapping[str, Line2D]
) -> tuple[Figure, Axes]:
    longest = max(len(str(key.get_label())) for key in keys.values())
    columns = min(len(keys), 3 if longest <= 12 else 2 if longest <= 21 else 1)
    figure, axes = look.panel(title, xlabel, ylabel, 0.05 + 0.175 * math.ceil(len(keys) / columns))
    look.legend_below(figure, list(keys.values()), columns, columnspacing=1.2, labelspacing=0.25)
    return figure, axes


def _draw(axes: Axes, key: Line2D, x: Sequence[float], y: Sequence[float], **style: object) -> None:
    if x:
        (line,) = axes.plot(x, y, color=key.get_color(), linestyle=key.get_linestyle())
        line.set(linewidth=key.get_linewidth(), zorder=key.get_zorder(), **style)


def _scatter(results: Collated, pair: Comparison) -> Plot:
    (main, across), (other, up) = pair.cells.items()
    names = [f"{pair.clock.noun} of {look.shortened(name, 20)}" for name in (main, other)]
    title = counted(len(across), "shared instance")
    figure, axes = look.panel(title, names[0], names[1], below=0.22)
    cells = [*across, *up]
    solved = [x for cell in cells if cell.solved for x in (cell.fastest, cell.slowest)]
    limits = [cell.time_limit for cell in cells if not cell.solved]
    low, high = look.time_range(solved + limits)
    # What was not solved lies on the border, which is then the time limit.
    border = look.plotted(max(solved + limits)) if limits else high
    axes.set(xscale="log", yscale="log", xlim=(low, border), ylim=(low, border))
    for axis in (axes.xaxis, axes.yaxis):
        look.time_ticks(axis, low, border)
    axes.spines[:].set_visible(True)
    axes.plot([low, border], [low, border], color=look.GREY, linewidth=0.8)

    def place(cell: Cell) -> float:
        return look.plotted(cell.seconds) if cell.solved else border

    keys = []
    kinds = {True: ("solved by both", "o", look.BLUE), False: ("unsolved", "x", look.VERMILION)}
    for both, (label, marker, color) in kinds.items():
        points = [
            (x, y) for x, y in zip(across, up, strict=True) if (x.solved and y.solved) == both
        ]
        if not points:
            continue
        xs, ys = ([place(cell) for cell in side] for side in zip(*points, strict=True))
        keys += axes.plot(xs, ys, marker, color=color, label=f"{label} ({len(points):,})")
        keys[-1].set(markersize=4, markeredgewidth=float(not both), alpha=0.6, clip_on=False)
        # Thousands of vector marks make a slow PDF and a heavy page.
        keys[-1].set_rasterized(len(points) > 1500)
        if both and results.repeated:
            bars = {"color": color, "linewidth": 0.5, "alpha": 0.5, "rasterized": len(xs) > 1500}
            for bar, at, side in ((axes.hlines, ys, 0), (axes.vlines, xs, 1)):
                ends = [(p[side].fastest, p[side].slowest) for p in points]
                bar(at, *zip(*ends, strict=True), **bars)  # type: ignore[arg-type]
    look.legend_below(figure, keys, 2, handletextpad=0.1)
    caption = (
        f"{other} against {main}. Above the diagonal, {main} is faster. "
        "What a solver did not solve lies on the border."
    )
    return Plot(figure, f"scatter-{file_stem(main)}-vs-{file_stem(other)}", caption)
