"""Clubs drawn in their surroundings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.report.plots import style as look
from wc2club.report.plots.layout import layout
from wc2club.report.text import counted

#: A graph with at most so many vertices is drawn whole.
SMALL_GRAPH = 150
_MOST_EDGES = 20_000
_MOST_LABELS = 50
#: The first six suit readers with colour blindness. After the last, they repeat.
_COLORS = [look.BLUE, look.VERMILION, look.GREEN, look.PURPLE, look.ORANGE, look.SKY]
_COLORS += ["#332288", "#999933", "#882255", "#44aa99", "#663300", "#aa4499"]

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

    def draw(self, axes: Axes, clubs: Clubs, dot: float, labels: bool = False) -> list[int]:
        """Draw each club in its colour, and return their numbers of edges. `dot` is in points."""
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
            axes.scatter(*self.places[inside].T, s=areas, c=_color(number), zorder=2, **rim)  # type: ignore[misc, arg-type]
            counts.append(len(edges))
        axes.set_axis_off()
        axes.margins(0.06)
        if labels:
            self._label(axes, np.flatnonzero(owners >= 0), dot, all_of_them=len(clubs) == 1)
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

    def _label(self, axes: Axes, positions: Iterable[int], dot: float, all_of_them: bool) -> None:
        """Unless all are wanted, a name that would cover that of a larger hub is left out."""
        taken: list[Bbox] = []
        axes.autoscale_view()
        for i in sorted(positions, key=lambda i: -self.graph.degree(self.vertices[i])):
            name = axes.annotate(
                look.shortened(str(self.graph.labels[self.vertices[i]]), 20),
                tuple(self.places[i]),
                xytext=(0, 0.7 * dot),
                textcoords="offset points",
                ha="center",
                va="bottom",
                fontsize=8.5,
                bbox={"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.7, "lw": 0},
            )
            box = name.get_window_extent()
            if all_of_them or not any(map(box.overlaps, taken)):
                taken.append(box)
            else:
                name.remove()


def draw_clubs(graph: Graph, clubs: Clubs, path: str | Path, title: str) -> None:
    """Draw disjoint clubs, given by vertex indices, into the kind of file that `path` names."""
    format = picture_format(path)
    clubs = [club for club in clubs if club]
    members = sum(map(len, clubs))
    scene = Scene.around(graph, *clubs)
    with look.house_style():
        figure = Figure(figsize=(6.4, 6))
        rows = math.ceil(min(len(clubs), len(_COLORS)) / 4) if len(clubs) > 1 else 0
        axes = figure.add_axes((0.03, 0.05 + 0.035 * rows, 0.94, 0.88 - 0.035 * rows))
        dot = min(11.0, max(2.5, 90 / math.sqrt(len(scene.vertices) or 1)))
        edges = scene.draw(axes, clubs, dot, labels=members <= _MOST_LABELS)
        figure.suptitle(look.shortened(title, 84), fontsize=12)
        notes = ["No club"] * (not clubs)
        if len(clubs) == 1:
            notes.append(f"Blue: the club, {members:,} vertices and {counted(edges[0], 'edge')}")
        elif clubs:
            _legend(figure, clubs)
        notes += [f"Colours repeat after club {len(_COLORS)}"] * (len(clubs) > len(_COLORS))
        notes += ["Edges are sampled"] * any(m > _MOST_EDGES // len(clubs) for m in edges)
        rest = len(scene.vertices) - members
        if len(scene.vertices) == graph.n:
            notes += ["Grey: the rest of the graph"] * bool(rest)
        elif rest:
            which = "best-joined outside vertices" if clubs else "vertices of highest degree"
            notes.append(f"Grey: the {rest} {which}")
        note = " ".join(f"{each}." for each in notes)
        figure.text(0.5, 0.02, note, ha="center", color="#555555", fontsize=10)
        Path(path).write_bytes(look.render(figure, format))


def _legend(figure: Figure, clubs: Clubs) -> None:
    keys = [
        Line2D(
            [], [], color=color, marker="o", ls="none", label=f"{number}: {len(club):,} vertices"
        )
        for number, (club, color) in enumerate(zip(clubs, _COLORS, strict=False), 1)
    ]
    # A legend fills its columns first, and this one is read row by row.
    keys = [key for column in range(4) for key in keys[column::4]]
    look.legend_below(figure, keys, min(len(keys), 4), bbox_to_anchor=(0.5, 0.04), handletextpad=0)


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
