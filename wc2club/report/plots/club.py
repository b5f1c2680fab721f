"""Clubs drawn in their surroundings."""

from __future__ import annotations

import math
import textwrap
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from heapq import nlargest
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

from wc2club.graphs.files.output import writing
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.report.plots import style as look
from wc2club.report.plots.layout import layout
from wc2club.report.text import counted

#: A graph with at most so many vertices is drawn whole.
SMALL_GRAPH = 150
_MOST_EDGES = 20_000
_MOST_LABELS = 50
#: Beyond that, up to so many hubs of each club are named, and twice as many of a single one.
_HUBS = 3
_MOST_REQUIRED = 6
#: In points, where a name goes, with a line to its vertex, if the places next to it are taken.
_FURTHER = [(x, y) for y in (20, -20, 32, -32) for x in (26, -26)]
#: The first six suit readers with colour blindness. After the last, they repeat.
_COLORS = [look.BLUE, look.VERMILION, look.GREEN, look.PURPLE, look.ORANGE, look.SKY]
_COLORS += ["#332288", "#999933", "#882255", "#44aa99", "#663300", "#aa4499"]
_TIES = {look.BLUE: "in every largest club", look.ORANGE: "in some", look.PURPLE: "undecided"}

_Point = tuple[float, float]
Clubs = Sequence[Collection[int]]


def _color(number: int) -> str:
    return _COLORS[number % len(_COLORS)]


def _owners(vertices: Sequence[int], clubs: Clubs) -> NDArray[np.int64]:
    """For each vertex, the position of its club, or -1."""
    owner = {v: number for number, club in enumerate(clubs) for v in club}
    return np.array([owner.get(v, -1) for v in vertices], dtype=np.int64)


@dataclass(frozen=True)
class Scene:
    """Some vertices of a graph, with their places and the edges among them."""

    graph: Graph
    vertices: Sequence[int]
    places: NDArray[np.float64]
    #: Pairs of positions in `vertices`.
    edges: NDArray[np.int64]

    @classmethod
    def around(cls, graph: Graph, *clubs: Collection[int]) -> Scene:
        members = [v for club in clubs for v in sorted(club)]
        vertices = [*members, *_surroundings(graph, members)]
        position = {v: i for i, v in enumerate(vertices)}
        pairs = [
            (i, j)
            for i, v in enumerate(vertices)
            for w in graph.neighbors(v)
            if (j := position.get(w, -1)) > i
        ]
        edges = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        return cls(graph, vertices, layout(_owners(vertices, clubs), edges), edges)

    def draw(
        self, axes: Axes, clubs: Clubs, dot: float, colors: Mapping[int, str] | None = None
    ) -> list[int]:
        """Draw each club in its colour, and return their numbers of edges.

        `dot` is in points, and `colors` are for members that do not take their club's.
        """
        owners = _owners(self.vertices, clubs)
        ends = owners[self.edges]
        edge_owners = np.where(ends[:, 0] == ends[:, 1], ends[:, 0], -1)
        rim = {"edgecolors": "white", "linewidths": dot / 14, "rasterized": len(owners) > 3000}
        self._draw_edges(axes, self.edges[edge_owners < 0], "#adadad", 0.55, _MOST_EDGES)
        axes.scatter(*self.places[owners < 0].T, s=0.3 * dot**2, c="#a8a8a8", zorder=2, **rim)  # type: ignore[misc, arg-type]
        counts = []
        for number, club in enumerate(clubs):
            inside, edges = owners == number, self.edges[edge_owners == number]
            self._draw_edges(axes, edges, _color(number), 0.9, _MOST_EDGES // len(clubs))
            # A member's area follows the share of the club it is joined to, which shows the hubs.
            degrees = np.bincount(edges.ravel(), minlength=len(inside))[inside]
            areas = dot**2 * (0.55 + 1.1 * degrees / max(len(club) - 1, 1))
            members = (self.vertices[i] for i in np.flatnonzero(inside).tolist())
            fill = [colors.get(v, _color(number)) for v in members] if colors else _color(number)
            axes.scatter(*self.places[inside].T, s=areas, c=fill, zorder=2, **rim)  # type: ignore[misc, arg-type]
            counts.append(len(edges))
        axes.set_axis_off()
        axes.margins(0.06)
        return counts

    def _draw_edges(
        self, axes: Axes, edges: NDArray[np.int64], color: str, ink: float, most: int
    ) -> None:
        drawn = edges[:: math.ceil(len(edges) / max(most, 1)) or 1]
        crowd = min(1.0, math.sqrt(120 / max(len(drawn), 1)))
        lines = LineCollection(list(self.places[drawn]), colors=color, zorder=1)
        lines.set(linewidth=ink * max(crowd, 0.3), alpha=max(0.9 * crowd, 0.15))
        lines.set_rasterized(len(drawn) > 3000)
        axes.add_collection(lines)

    def name(self, axes: Axes, clubs: Clubs, required: Collection[int], dot: float) -> list[str]:
        """Ring and name the required vertices, then name the members, or of many their hubs."""
        owners = _owners(self.vertices, clubs)
        inner = self.edges[owners[self.edges[:, 0]] == owners[self.edges[:, 1]]]
        degrees = np.bincount(inner.ravel(), minlength=len(owners))
        order = np.argsort(-degrees, kind="stable")
        few = sum(map(len, clubs)) <= _MOST_LABELS
        ranked = [order[owners[order] == number].tolist() for number in range(len(clubs))]
        if not few:
            most = 2 * _HUBS if len(clubs) == 1 else _HUBS
            ranked = [[i for i in r[:most] if 2 * degrees[i] >= degrees[r[0]]] for r in ranked]
        ringed = [i for i, v in enumerate(self.vertices) if v in required]
        ring = (1.4 * dot + 4) ** 2
        axes.scatter(*self.places[ringed].T, s=ring, fc="none", ec=look.INK, lw=1.2, zorder=3)  # type: ignore[misc]
        axes.autoscale_view()
        # Each club's first hub comes before any club's second.
        hubs = (i for rank in zip_longest(*ranked) for i in rank if i is not None)
        taken: list[Bbox] = []
        names = []
        for i in dict.fromkeys([*ringed[:_MOST_LABELS], *hubs]):
            name = look.shortened(str(self.graph.labels[self.vertices[i]]), 20)
            gap = 0.7 * dot + (7 if i in ringed else 5)
            needed = i in ringed or (few and len(clubs) == 1)
            offsets = [(0.0, gap)]
            # Among the names of several small clubs, a moved one would be taken for another's.
            if needed or not few:
                offsets += [(0.0, -gap), *_FURTHER]
            if _put_name(axes, name, tuple(self.places[i]), offsets, taken, needed):
                names.append(name)
        return names


def _put_name(
    axes: Axes, name: str, place: _Point, offsets: Sequence[_Point], taken: list[Bbox], needed: bool
) -> bool:
    """Write it at the first offset where it covers no other; failing that, only if needed."""
    backing = {"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.7, "lw": 0}
    style: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 8.5, "bbox": backing}
    text = axes.annotate(name, place, offsets[0], textcoords="offset points", zorder=5, **style)
    for offset in offsets:
        text.xyann = offset
        if not any(map(text.get_window_extent().padded(1).overlaps, taken)):
            break
    else:
        text.xyann = offset = offsets[0]
        if not needed:
            text.remove()
            return False
    taken.append(text.get_window_extent())
    if offset in _FURTHER:
        line = {"arrowstyle": "-", "color": look.INK, "lw": 0.5, "shrinkA": 5, "shrinkB": 0}
        axes.annotate("", place, offset, textcoords="offset points", arrowprops=line, zorder=4)
    return True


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


def draw_clubs(graph: Graph, clubs: Clubs, title: str, required: Sequence[int] = ()) -> Picture:
    """Draw disjoint clubs, given by vertex indices. `required` are those that they had to hold."""
    clubs = [club for club in clubs if club]
    keys = {_color(i): f"{i + 1}: {_size(club)}" for i, club in enumerate(clubs[: len(_COLORS)])}
    notes = [f"Colours repeat after club {len(_COLORS)}"] if len(clubs) > len(_COLORS) else []
    return _draw(graph, clubs, title, required, keys if len(clubs) > 1 else {}, notes)


def draw_ties(graph: Graph, kinds: Clubs, title: str, required: Sequence[int] = ()) -> Picture:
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
        return draw_clubs(graph, [], title, required)
    return _draw(graph, [decided.union(shown)], title, required, keys, notes, colors)


def _draw(
    graph: Graph,
    clubs: Clubs,
    title: str,
    required: Sequence[int],
    keys: Mapping[str, str],
    notes: list[str],
    colors: Mapping[int, str] | None = None,
) -> Picture:
    """`keys` is the legend, by colour, and `notes` start the caption."""
    scene = Scene.around(graph, *clubs)
    with look.house_style():
        figure = Figure(figsize=(6.4, 6))
        dot = min(11.0, max(2.5, 90 / math.sqrt(len(scene.vertices) or 1)))
        axes = figure.add_subplot()
        edges = scene.draw(axes, clubs, dot, colors)
        figure.suptitle(look.shortened(title, 84), fontsize=12)
        if not clubs:
            notes.append("No club")
        elif not keys:
            notes.append(f"Blue: the club, {_size(clubs[0])} and {counted(edges[0], 'edge')}")
        notes += _what_is_shown(scene, clubs, edges)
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
    return Picture(figure, names)


def _what_is_shown(scene: Scene, clubs: Clubs, edges: Sequence[int]) -> Iterator[str]:
    """For the caption. `edges` counts those of each club."""
    members = sum(map(len, clubs))
    if any(m > _MOST_EDGES // len(clubs) for m in edges):
        yield "Edges are sampled"
    rest = len(scene.vertices) - members
    if rest and len(scene.vertices) == scene.graph.n:
        yield "Grey: the rest of the graph"
    elif rest:
        which = "best-joined outside vertices" if clubs else "vertices of highest degree"
        yield f"Grey: the {rest} {which}"
    if members > _MOST_LABELS:
        yield "Named: the hubs"


def _size(club: Collection[int]) -> str:
    return f"{len(club):,} {'vertex' if len(club) == 1 else 'vertices'}"


def _legend(figure: Figure, labels: Mapping[str, str], bottom: float) -> None:
    keys = [Line2D([], [], color=c, marker="o", ls="none", label=labels[c]) for c in labels]
    # A legend fills its columns first, and this one is read row by row.
    keys = [key for column in range(4) for key in keys[column::4]]
    look.legend_below(
        figure, keys, min(len(keys), 4), bbox_to_anchor=(0.5, bottom), handletextpad=0
    )


def picture_format(path: str | Path) -> str:
    """The format that the suffix asks for. Call it before a long solve, to fail early."""
    format = Path(path).suffix.lower().lstrip(".")
    if format not in FigureCanvasBase.get_supported_filetypes().keys() - {"pgf", "raw", "rgba"}:
        raise InputError(f"cannot draw into {path}: end its name in .png, .pdf or .svg")
    return format


def _surroundings(graph: Graph, club: Collection[int]) -> list[int]:
    members = set(club)
    if graph.n <= SMALL_GRAPH:
        return [v for v in range(graph.n) if v not in members]
    if not members:
        return sorted(range(graph.n), key=graph.degree, reverse=True)[:SMALL_GRAPH]
    ties = Counter(w for v in sorted(members) for w in graph.neighbors(v) if w not in members)
    return [v for v, _ in ties.most_common(min(SMALL_GRAPH, max(60, len(members))))]
