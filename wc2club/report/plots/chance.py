"""The picture of `--null`: the club's size against t, over the band of the rewired copies."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from wc2club.problem import Problem
from wc2club.report.plots import style as look
from wc2club.report.plots.club import Picture

#: Up to so many values of t each get a tick and their p.
_MOST_LABELS = 12
_BAND = "#d4d4d4"


class Point(NamedTuple):
    """One t, as in `Comparison`. Without copies, their four figures are None."""

    t: int
    size: int
    upper_bound: int | None
    low: int | None
    median: float | None
    median_max: float | None
    high: int | None
    p: float
    p_min: float


def draw_chance(problem: Problem, points: Sequence[Point], caption: Sequence[str]) -> Picture:
    """`problem` gives the model and s. The caption's lines stand below the title."""
    points = sorted(points, key=lambda point: point.t)
    ts = [point.t for point in points]
    with look.house_style():
        figure = look.HouseFigure(figsize=(6.4, 4.4), layout="constrained")
        axes = figure.add_subplot()
        figure.suptitle(f"The largest {problem.model} {problem.s}-club, and chance")
        axes.set_title("; ".join(look.shortened(line, 70) for line in caption), size=9.5, wrap=True)
        axes.set(xlabel=problem.model.parameter.axis, ylabel="members")
        sizes = [point.size for point in points]
        axes.plot(ts, sizes, "o-", color=look.BLUE, label="this network", zorder=4, clip_on=False)
        if unproved := [point for point in points if (point.upper_bound or 0) > point.size]:
            at, ends = [each.t for each in unproved], [each.upper_bound or 0 for each in unproved]
            starts = [each.size for each in unproved]
            axes.vlines(at, starts, ends, color=look.BLUE, linestyles=":", label="up to its bound")
        if points[0].median is not None:
            _draw_copies(axes, points)
        top, room = max(axes.dataLim.y1, 1), 0.4 + (ts[-1] - ts[0]) / 15
        axes.set(xlim=(ts[0] - room, ts[-1] + room), ylim=(0, top * 1.12))
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        if len(ts) <= _MOST_LABELS:
            axes.set_xticks(ts)
        else:
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        figure.legend(loc="outside lower center", ncols=3)
    return Picture(figure, caption)


def _draw_copies(axes: Axes, points: Sequence[Point]) -> None:
    # A band needs a width, also for a single t.
    shifts = (-0.15, 0.15) if len(points) == 1 else (0,)
    ts = [point.t + shift for point in points for shift in shifts]

    def line(name: str) -> list[float]:
        return [getattr(point, name) for point in points for _ in shifts]

    axes.plot(ts, line("median"), color=look.INK, label="copies: median", zorder=3, clip_on=False)
    if line("median_max") != line("median"):
        axes.plot(ts, line("median_max"), ":", color=look.INK, label="median of their bounds")
    axes.fill_between(ts, line("low"), line("high"), color=_BAND, label="copies: 95% range")
    if len(points) > _MOST_LABELS:
        return
    for point in points:
        sign = "=" if point.p == point.p_min else "≤"
        axes.annotate(
            f"p {sign} {point.p:.3g}",
            (point.t, point.size),
            xytext=(1, 6),
            textcoords="offset points",
            size=8,
            color=look.BLUE,
        )
