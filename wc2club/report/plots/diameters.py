"""Per graph, the size of a largest club against the diameter s."""

import math

from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from wc2club.problem import LEVEL_MODELS, Model
from wc2club.report.analysis.collate import Collated
from wc2club.report.plots import style as look
from wc2club.report.plots.models import LINES, MOST_GRAPHS, graphs_with_results
from wc2club.report.plots.style import Plot
from wc2club.report.text import file_stem

_COLORS = (look.BLUE, look.VERMILION, look.GREEN, look.PURPLE)


def diameter_plots(results: Collated) -> list[Plot]:
    diameters: dict[str, set[int]] = {name: set() for name in results.graphs}
    for graph, problem in results.runs:
        diameters[graph].add(problem.s)
    graphs = [graph for graph in graphs_with_results(results) if len(diameters[graph]) > 1]
    return [_plot(results, graph, sorted(diameters[graph])) for graph in graphs[:MOST_GRAPHS]]


def _plot(results: Collated, graph: str, diameters: list[int]) -> Plot:
    """A colour for each of the lowest levels, and a marker for each model."""
    figure, axes = look.panel(graph, "diameter s", "size of a largest club", below=0.4)
    colors = dict(zip(results.levels[graph], _COLORS, strict=False))
    drawn = set()
    for level, color in colors.items():
        for model in reversed(LEVEL_MODELS):
            instances = [results.series(graph, model, s).get(level) for s in diameters]
            if any(instances):
                drawn.add(model)
                sizes = [results.sizes[i].optimum if i else None for i in instances]
                values = [math.nan if size is None else size for size in sizes]
                line = LINES[model] | {"color": color}
                axes.plot([*map(float, diameters)], values, fillstyle="none", **line)
    axes.set_ylim(0, max(1, axes.get_ylim()[1]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True))
    marker = {"color": look.INK, "fillstyle": "none", "linestyle": "none"}
    models = [Line2D([], [], **LINES[model] | marker) for model in Model if model in drawn]
    levels = [Line2D([], [], color=color, label=f"t = {t}") for t, color in colors.items()]
    tight = {"columnspacing": 1, "handlelength": 1.4, "handletextpad": 0.4}
    look.legend_below(figure, models, len(models), **tight)
    look.legend_below(figure, levels, len(levels), bbox_to_anchor=(0.5, 0.06), **tight)
    return Plot(figure, f"diameter-{file_stem(graph)}", f"{graph}: size against s")
