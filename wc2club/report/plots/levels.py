"""One small graph's clubs side by side: a hub with spokes turns dense as t grows."""

import math

from matplotlib.figure import Figure

from wc2club.harness.snapshot import StoredRun, read_stored_graph
from wc2club.problem import LEVEL_MODELS, InputError, Model, Status
from wc2club.report.analysis.collate import Collated
from wc2club.report.plots.scene import SMALL_GRAPH, Scene
from wc2club.report.plots.style import Plot, shortened

#: More would not fit across a page.
_MOST_PANELS = 4


def levels_plot(results: Collated) -> list[Plot]:
    """The picture, or none if no small graph has clubs of different sizes."""
    results = results.at(min(results.diameters, default=2))
    series = [
        _shrinking_clubs(results, graph.name, model)
        for model in LEVEL_MODELS
        for graph in results.graphs.values()
        if graph.path and graph.n is not None and graph.n <= SMALL_GRAPH
    ]
    if not (series := [runs for runs in series if len(runs) > 1]):
        return []
    # The first of the best wins, so the order of the config and of the models decides ties.
    runs = max(series, key=lambda runs: _suitability(results, runs))
    name, model = runs[0].graph, runs[0].problem.model
    try:
        graph = read_stored_graph(results.graphs[name])
        clubs = [graph.indices(run.vertices or ()) for run in runs]
    except (InputError, OSError):
        # The graph files may have been cleared away. Nothing else in a report needs them.
        return []
    scene = Scene.around(graph, set().union(*clubs))
    figure = Figure(figsize=(2.2 * len(runs), 2.6))
    figure.suptitle(
        f"Largest {model} {results.s}-clubs of {shortened(name, 32)}", y=0.975, fontsize=12
    )
    for place, (run, club) in enumerate(zip(runs, clubs, strict=True)):
        axes = figure.add_axes(((place + 0.03) / len(runs), 0.1, 0.94 / len(runs), 0.79))
        (edges,) = scene.draw(axes, [club], dot=min(7.0, 42 / math.sqrt(graph.n)))
        density = edges / math.comb(len(club), 2)
        text = f"t = {run.problem.t}: {len(club)} vertices, density {density:.2f}"
        axes.text(0.5, -0.07, text, transform=axes.transAxes, ha="center")
    caption = (
        f"The largest {model} {results.s}-club of {name} as t grows, in blue. "
        "A member is drawn the larger, the more of the club it is joined to."
    )
    return [Plot(figure, "levels", caption, ("pdf", "svg", "png"))]


def _shrinking_clubs(results: Collated, graph: str, model: Model) -> list[StoredRun]:
    """Proved clubs, each smaller than the one before: the first few, and the last."""
    runs: list[StoredRun] = []
    for instance in results.series(graph, model).values():
        for run in results.runs[instance]:
            size = len(run.vertices or ())
            smaller = not runs or size < len(runs[-1].vertices or ())
            if run.status is Status.OPTIMAL and run.verified and size > 1 and smaller:
                runs.append(run)
    return runs[:-1][: _MOST_PANELS - 1] + runs[-1:]


def _suitability(results: Collated, runs: list[StoredRun]) -> tuple[bool, bool, int, bool]:
    graph = results.graphs[runs[0].graph]
    star = (graph.max_degree or 0) + 1 == runs[0].size
    return runs[0].problem.level == 1, graph.gendreau is None, len(runs), star
