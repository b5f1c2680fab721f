"""The picture of `--plot`: a scene with its title, legend and caption."""

from __future__ import annotations

import math
import textwrap
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import nlargest
from pathlib import Path

from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from wc2club.graphs.files.output import ending, writing
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.report.plots import style as look
from wc2club.report.plots.colors import COLORS, Coloring, by_value
from wc2club.report.plots.marking import Marking
from wc2club.report.plots.scene import (
    MOST_EDGES,
    MOST_LABELS,
    SHAPES,
    SMALL_GRAPH,
    Clubs,
    Scene,
    shared_members,
)
from wc2club.report.text import counted

#: The caption names at most so many required vertices.
_MOST_REQUIRED = 6
_TIES = {look.BLUE: "in every largest club", look.ORANGE: "in some", look.PURPLE: "undecided"}


@dataclass(frozen=True)
class Picture:
    """A figure for the user, and the names of vertices that stand in it."""

    figure: Figure
    names: Sequence[str] = ()

    def save(self, path: Path) -> list[str]:
        """Write the kind of file that `path` names. Returns notes for the user."""
        format = picture_format(path)
        with look.house_style(), writing(path) as file:
            file.write(look.render(self.figure, format, keeps_text=True))
        # An SVG file is shown in the viewer's fonts.
        return [] if format.startswith("svg") else look.font_notes(self.names)


def draw_clubs(
    graph: Graph,
    clubs: Clubs,
    title: str,
    required: Sequence[int] = (),
    marking: Marking = Marking(),
) -> Picture:
    """Draw disjoint clubs, given by vertex indices. `required` are those that they had to hold."""
    clubs = [club for club in clubs if club]
    marks = "Shapes" if marking.color_by else "Colours"
    notes = [f"{marks} repeat after club {len(COLORS)}"] if len(clubs) > len(COLORS) else []
    return _draw(graph, clubs, title, required, marking, _by_club(clubs), notes)


def draw_groups(
    graph: Graph, clubs: Clubs, title: str, required: Sequence[int], marking: Marking
) -> Picture:
    """Like `draw_clubs`, for clubs that overlap. Only as many are drawn as there are colours."""
    shown = clubs[: len(COLORS)]
    notes = [f"The first {len(shown)} are drawn"] if len(shown) < len(clubs) else []
    if shared_members(shown):
        notes.append(f"{'Thick rims' if marking.color_by else 'Pies'}: in several clubs")
    return _draw(graph, shown, title, required, marking, _by_club(shown), notes)


def draw_clusters(graph: Graph, clusters: Clubs, title: str, marking: Marking) -> Picture:
    """Like `draw_clubs`, for a partition. Only the first clusters, the largest, get a colour."""
    shown = clusters[: len(COLORS)]
    is_all = len(shown) == len(clusters)
    notes = [] if is_all else [f"The {len(shown)} largest of {len(clusters):,} clusters are drawn"]
    return _draw(graph, shown, title, (), marking, _by_club(shown), notes)


def _by_club(clubs: Clubs) -> Coloring:
    sizes = [f"{number}: {_size(club)}" for number, club in enumerate(clubs, 1)]
    return Coloring({}, dict(zip(COLORS, sizes, strict=False)) if len(clubs) > 1 else {})


def draw_ties(
    graph: Graph,
    kinds: Clubs,
    title: str,
    required: Sequence[int] = (),
    marking: Marking = Marking(),
) -> Picture:
    """Like `draw_clubs`, for the vertices always and sometimes in a largest club, and undecided."""
    keys = {
        color: f"{words}: {len(kind):,}"
        for (color, words), kind in zip(_TIES.items(), kinds, strict=True)
        if kind or words != "undecided"
    }
    always, sometimes, undecided = kinds
    # An early limit leaves most of the graph undecided.
    decided = {*always, *sometimes}
    joined = Counter(w for v in decided for w in graph.neighbors(v))
    shown = nlargest(SMALL_GRAPH, undecided, key=lambda v: (joined[v], graph.degree(v)))
    notes = [f"{len(shown)} of the undecided are drawn"] if len(shown) < len(undecided) else []
    colors = {v: color for color, kind in zip(_TIES, kinds, strict=True) for v in kind}
    if not colors:
        return draw_clubs(graph, [], title, required, marking)
    # The colours are taken, so each kind gets the shape of a club.
    sets = [always, sometimes, shown] if marking.color_by else [decided.union(shown)]
    sets = [each for each in sets if each]
    if marking.color_by:
        keys = {color: keys[color] for color, kind in zip(_TIES, kinds, strict=True) if kind}
    return _draw(graph, sets, title, required, marking, Coloring(colors, keys), notes)


def _draw(
    graph: Graph,
    clubs: Clubs,
    title: str,
    required: Sequence[int],
    marking: Marking,
    coloring: Coloring,
    notes: list[str],
) -> Picture:
    """`coloring` holds unless the user's `marking` has another. `notes` start the caption."""
    if marking.label_by:
        values = graph.values(marking.label_by)
        graph = replace(graph, labels=[values.get(v, name) for v, name in enumerate(graph.labels)])
    scene = Scene.around(graph, *clubs)
    shapes = []
    if marking.color_by:
        texts = zip(SHAPES, coloring.keys.values(), strict=False)
        shapes = [_key(text, shape, "white", look.INK) for shape, text in texts]
        values = graph.values(marking.color_by)
        coloring = by_value({v: values.get(v) for v in scene.vertices})
        notes.append(f"Colours: {look.shortened(marking.color_by, 40)}")
    keys = [*(_key(text, "o", color, color) for color, text in coloring.keys.items()), *shapes]
    inside, outside = ("Large", "Small") if marking.color_by else ("Blue", "Grey")
    with look.house_style():
        figure = look.HouseFigure(figsize=(6.4, 6))
        dot = min(11.0, max(2.5, 90 / math.sqrt(len(scene.vertices) or 1)))
        axes = figure.add_subplot()
        edges = scene.draw(axes, clubs, dot, coloring.of, by_shape=bool(marking.color_by))
        figure.suptitle(look.shortened(title, 84), fontsize=12)
        if not clubs:
            notes.append("No club")
        elif not (shapes if marking.color_by else keys):
            notes.append(f"{inside}: the club, {_size(clubs[0])} and {counted(edges[0], 'edge')}")
        notes += _what_is_shown(scene, clubs, edges, outside)
        names = [look.shortened(str(graph.labels[v]), 20) for v in required[:_MOST_REQUIRED]]
        if required:
            more = f" and {len(required) - len(names):,} more" if required[len(names) :] else ""
            ringed = " (ringed)" if set(required).issubset(scene.vertices) else ""
            notes.append(f"Must contain {', '.join(names)}{more}{ringed}")
        lines = textwrap.wrap(" ".join(f"{each}." for each in notes), 100)
        figure.text(0.5, 0.02, "\n".join(lines), ha="center", color="#555555", fontsize=10)
        bottom = 0.02 + 0.028 * max(len(lines), 1)
        if keys:
            _legend(figure, keys, bottom - 0.008)
        bottom += 0.035 * math.ceil(len(keys) / 4)
        axes.set_position((0.03, bottom, 0.94, 0.93 - bottom))
        names += scene.name(axes, clubs, set(required), dot)
    return Picture(figure, [*names, *coloring.keys.values()])


def _what_is_shown(scene: Scene, clubs: Clubs, edges: Sequence[int], outside: str) -> Iterator[str]:
    """For the caption. `edges` counts those of each club, and `outside` is how the others look."""
    members = len(set().union(*clubs))
    if any(m > MOST_EDGES // len(clubs) for m in edges):
        yield "Edges are sampled"
    rest = len(scene.vertices) - members
    if rest and len(scene.vertices) == scene.graph.n:
        yield f"{outside}: the rest of the graph"
    elif rest:
        which = "best-joined outside vertices" if clubs else "vertices of highest degree"
        yield f"{outside}: the {rest} {which}"
    if members > MOST_LABELS:
        yield "Named: the hubs"


def _size(club: Collection[int]) -> str:
    return f"{len(club):,} {'vertex' if len(club) == 1 else 'vertices'}"


def _key(text: str, shape: str, fill: str, rim: str) -> Line2D:
    return Line2D([], [], marker=shape, mfc=fill, mec=rim, ls="none", label=text)


def _legend(figure: Figure, keys: Sequence[Line2D], bottom: float) -> None:
    # A legend fills its columns first, and this one is read row by row.
    keys = [key for column in range(4) for key in keys[column::4]]
    look.legend_below(
        figure, keys, min(len(keys), 4), bbox_to_anchor=(0.5, bottom), handletextpad=0
    )


def picture_format(path: str | Path) -> str:
    """The format that the suffix asks for. Call it before a long solve, to fail early."""
    formats = FigureCanvasBase.get_supported_filetypes().keys() - {"pgf", "raw", "rgba"}
    if (format := ending(path, [f".{each}" for each in formats], ".svg")[1:]) not in formats:
        raise InputError(f"cannot draw into {path}: end its name in .png, .pdf or .svg")
    return format
