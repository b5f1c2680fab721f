"""Clubs and bounds against time: on single instances, and across all of them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, PercentFormatter

from wc2club.harness.snapshot import StoredRun
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.progress import (
    AnytimeCurve,
    Progress,
    improvements,
    progress_comparisons,
    traced_runs,
)
from wc2club.report.analysis.quality import conditions
from wc2club.report.instance import Instance
from wc2club.report.plots import style as look
from wc2club.report.plots.models import MOST_GRAPHS
from wc2club.report.plots.solvers import legend_panel, numbered, solver_keys
from wc2club.report.plots.style import Plot
from wc2club.report.text import counted, file_stem

#: A bound is thin and dotted, and ends in a bar where a club ends in its solver's marker.
_BOUND = {"linestyle": "dotted", "linewidth": 0.9, "marker": "_", "markersize": 7}
#: A curve across all instances is taken at so many moments, which looks smooth in one panel.
_MOMENTS = 200


def progress_plots(results: Collated) -> list[Plot]:
    """For each graph, the instance on which clubs and bounds improved most often."""
    counts = {
        instance: sum(map(improvements, _first_runs(results, instance)))
        for instance in results.runs
        if instance in results.scorable
    }
    chosen: dict[str, Instance] = {}
    for instance in sorted(filter(counts.get, counts), key=lambda each: -counts[each]):
        chosen.setdefault(instance.graph, instance)
    found = progress_comparisons(results) if results.heuristics else []
    plots = [_across_instances(results, each, name) for name, each in numbered("anytime", found)]
    plots += [_plot(results, each) for each in list(chosen.values())[:MOST_GRAPHS]]
    terms = conditions(results)
    return [replace(plot, caption=f"{plot.caption} {terms}") for plot in plots]


def _first_runs(results: Collated, instance: Instance) -> list[StoredRun]:
    return [run for name in results.solvers for run in traced_runs(results, name, instance)[:1]]


def _across_instances(
    results: Collated, by_solver: Mapping[str, Sequence[Progress]], name: str
) -> Plot:
    runs = {
        solver: [(curve, each.best) for each in own for curve in each.curves]
        for solver, own in by_solver.items()
    }
    curves = [curve for own in runs.values() for curve, _ in own]
    limit = max(curve.limit for curve in curves)
    low, _ = look.time_range([limit, *(curve.clubs[0][0] for curve in curves if curve.clubs)])
    moments = np.geomspace(low, limit, _MOMENTS)
    keys = solver_keys(results, by_solver)
    title = counted(len(next(iter(by_solver.values()))), "instance")
    label = "club size as a share of the best known"
    figure, axes = legend_panel(title, results.anytime_clock.noun, label, keys)
    for solver, own in runs.items():
        shares = [[curve.size_at(moment) / best for moment in moments] for curve, best in own]
        poor, median, good = np.quantile(shares, [0.1, 0.5, 0.9], axis=0)
        color, dashes = keys[solver].get_color(), keys[solver].get_linestyle()
        axes.step(moments, median, where="post", color=color, linestyle=dashes)
        axes.fill_between(moments, poor, good, step="post", color=color, alpha=0.12, linewidth=0)
    axes.set(xscale="log", xlim=(low, limit), ylim=(-0.02, 1.03))
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    look.time_ticks(axes.xaxis, low, limit)
    caption = (
        "Quality over time: the median of all runs, with a band from the 10th to the 90th "
        "percentile."
    )
    return Plot(figure, name, caption)


def _plot(results: Collated, instance: Instance) -> Plot:
    clock = results.anytime_clock
    curves = {run.solver: AnytimeCurve.of(run, clock) for run in _first_runs(results, instance)}
    curves = {name: curve for name, curve in curves.items() if curve.clubs or curve.bounds}
    keys = solver_keys(results, curves)
    for name, key in keys.items():
        # Dashes are taken by the bounds, so markers tell the solvers apart.
        shape = look.MARKERS[results.solvers.index(name) % len(look.MARKERS)]
        key.set(linestyle="solid", marker=shape, markersize=3.5)
    legend = dict(keys)
    if any(curve.bounds for curve in curves.values()):
        legend[""] = Line2D([], [], color=look.INK, label="upper bound")
        legend[""].set(**_BOUND)
    figure, axes = legend_panel(str(instance), clock.noun, "size of the best club", legend)
    axes.title.set_fontsize(9)
    axes.set_xscale("log")
    shown = []
    for name, curve in curves.items():
        as_club = {"marker": keys[name].get_marker(), "markersize": 3.5}
        for steps, style in ((curve.clubs, as_club), (curve.bounds, _BOUND)):
            if steps:
                last = (max(curve.end, steps[-1][0]), steps[-1][1])
                times = [look.plotted(seconds) for seconds, _ in (*steps, last)]
                values = [value for _, value in (*steps, last)]
                (line,) = axes.step(times, values, where="post", color=keys[name].get_color())
                line.set(markevery=[-1], alpha=0.85, **style)
                shown += times
    low, high = look.time_range(shown)
    # The clubs set the axis. A bound is often the whole graph, and would flatten them.
    best = results.best[instance].size
    least = min((curve.clubs[0][1] for curve in curves.values() if curve.clubs), default=0)
    room = max(1.0, 0.25 * (best - least))
    axes.set(xlim=(low, high), ylim=(max(0, least - room / 2), best + 1.1 * room))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    look.time_ticks(axes.xaxis, low, high)
    caption = (
        "Each solver's best club, and its upper bound where that is near. A mark ends the run."
    )
    if results.repeated:
        caption += " The first repetition is shown."
    return Plot(figure, f"progress-{file_stem(instance.graph)}", caption)
