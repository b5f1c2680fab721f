"""Club and bound against time."""

from __future__ import annotations

from matplotlib.ticker import MaxNLocator

from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.progress import Course, clock_of, improvements, traced_runs
from wc2club.report.analysis.quality import best_known
from wc2club.report.instance import Instance
from wc2club.report.plots import style as look
from wc2club.report.plots.models import MOST_GRAPHS
from wc2club.report.plots.solvers import keyed_panel, solver_keys
from wc2club.report.plots.style import Plot
from wc2club.report.text import file_stem

_MARKERS = "os^Dv"


def progress_plots(results: Collated) -> list[Plot]:
    """For each graph, the instance on which clubs and bounds improved most often."""
    counts = {
        instance: sum(improvements(own[0]) for own in traced_runs(results, instance).values())
        for instance in results.runs
        if best_known(results, instance).size
    }
    chosen: dict[str, Instance] = {}
    for instance in sorted(filter(counts.get, counts), key=lambda each: -counts[each]):
        chosen.setdefault(instance.graph, instance)
    return [_plot(results, instance) for instance in list(chosen.values())[:MOST_GRAPHS]]


def _plot(results: Collated, instance: Instance) -> Plot:
    runs = [own[0] for own in traced_runs(results, instance).values()]
    clock = clock_of(runs)
    courses = {run.solver: Course.of(run, clock) for run in runs}
    courses = {name: course for name, course in courses.items() if course.clubs or course.bounds}
    keys = solver_keys(results, courses)
    for name, key in keys.items():
        # Dashes are taken by the bounds, so markers tell the solvers apart.
        shape = _MARKERS[results.solvers.index(name) % len(_MARKERS)]
        key.set(linestyle="solid", marker=shape, markersize=3.5)
    figure, axes = keyed_panel(str(instance), clock.noun, "club (solid), bound (dashed)", keys)
    axes.title.set_fontsize(9)
    axes.set_xscale("log")
    shown = []
    for name, course in courses.items():
        color, marker = keys[name].get_color(), keys[name].get_marker()
        for steps, dashes in ((course.clubs, "solid"), (course.bounds, "dashed")):
            if steps:
                last = (max(course.end, steps[-1][0]), steps[-1][1])
                times = [look.plotted(seconds) for seconds, _ in (*steps, last)]
                values = [value for _, value in (*steps, last)]
                (line,) = axes.step(times, values, where="post", color=color, linestyle=dashes)
                line.set(marker=marker, markersize=3.5, markevery=[-1], alpha=0.85)
                shown += times
    low, high = look.time_range(shown)
    # A first bound is often the whole graph, and would flatten all the rest.
    best = best_known(results, instance).size
    ends = [course.bounds[-1][1] for course in courses.values() if course.bounds]
    top = min(axes.get_ylim()[1], 1.05 * max([3 * best, *ends]))
    axes.set(xlim=(low, high), ylim=(0, max(top, 1.05 * best)))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    look.time_ticks(axes.xaxis, low, high)
    caption = "Each solver's best club and upper bound. A marker ends the run."
    caption += " The first repetition is shown." * results.repeated
    return Plot(figure, f"progress-{file_stem(instance.graph)}", caption)
