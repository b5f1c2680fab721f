"""A club drawn in its surroundings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.report.plots import style as look
from wc2club.report.text import counted

#: A graph with at most so many vertices is drawn whole.
SMALL_GRAPH = 150
#: A force layout takes quadratic time, and from 500 vertices on networkx needs scipy for it.
_MOST_IN_LAYOUT = 450
_MOST_EDGES = 20_000
_MOST_LABELS = 50


@dataclass(frozen=True)
class Scene:
    """Some vertices of a graph, with their places and the edges among them."""

    graph: Graph
    vertices: Sequence[int]
    places: NDArray[np.float64]
    #: Pairs of positions in `vertices`.
    edges: NDArray[np.int64]

    @classmethod
    def around(cls, graph: Graph, club: Collection[int]) -> Scene:
        vertices = [*sorted(club), *_surroundings(graph, club)]
        position = {v: i for i, v in enumerate(vertices)}
        pairs = [
            (i, j)
            for i, v in enumerate(vertices)
            for w in graph.neighbors(v)
            if (j := position.get(w, -1)) > i
        ]
        edges = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        layout = _force_layout if len(vertices) <= _MOST_IN_LAYOUT else _spiral_layout
        return cls(graph, vertices, layout(len(vertices), len(club), edges), edges)

    def draw(self, axes: Axes, club: Collection[int], dot: float, labels: bool = False) -> int:
        """Draw with `club` in colour, and return its number of edges. `dot` is in points."""
        inside = np.isin(self.vertices, list(club))
        inner = inside[self.edges].all(axis=1)
        for edges, color, ink in (
            (self.edges[~inner], "#adadad", 0.55),
            (self.edges[inner], look.BLUE, 0.9),
        ):
            drawn = edges[:: math.ceil(len(edges) / _MOST_EDGES) or 1]
            crowd = min(1.0, math.sqrt(120 / max(len(drawn), 1)))
            lines = LineCollection(list(self.places[drawn]), colors=color, zorder=1)
            lines.set(linewidth=ink * max(crowd, 0.3), alpha=max(0.9 * crowd, 0.15))
            lines.set_rasterized(len(drawn) > 3000)
            axes.add_collection(lines)
        # A member's area follows the share of the club it is joined to, which shows the hubs.
        degrees = np.bincount(self.edges[inner].ravel(), minlength=len(inside))[inside]
        areas = dot**2 * (0.55 + 1.1 * degrees / max(len(club) - 1, 1))
        rim = {"edgecolors": "white", "linewidths": dot / 14, "rasterized": len(inside) > 3000}
        for chosen, area, color in ((~inside, 0.3 * dot**2, "#a8a8a8"), (inside, areas, look.BLUE)):
            axes.scatter(*self.places[chosen].T, s=area, c=color, zorder=2, **rim)  # type: ignore[misc, arg-type]
        if labels:
            self._label(axes, np.flatnonzero(inside), dot)
        axes.set_axis_off()
        axes.margins(0.06)
        return int(inner.sum())

    def _label(self, axes: Axes, positions: Iterable[int], dot: float) -> None:
        for i in positions:
            axes.annotate(
                look.shortened(str(self.graph.labels[self.vertices[i]]), 20),
                tuple(self.places[i]),
                xytext=(0, 0.7 * dot),
                textcoords="offset points",
                ha="center",
                va="bottom",
                fontsize=8.5,
                bbox={"boxstyle": "round,pad=0.1", "color": "white", "alpha": 0.7, "lw": 0},
            )


def draw_club(graph: Graph, club: Sequence[int], path: str | Path, title: str) -> None:
    """Draw the club, given by vertex indices, into a file of the kind that its suffix names."""
    format = picture_format(path)
    scene = Scene.around(graph, club)
    with look.house_style():
        figure = Figure(figsize=(6.4, 6))
        axes = figure.add_axes((0.03, 0.05, 0.94, 0.88))
        dot = min(11.0, max(2.5, 90 / math.sqrt(len(scene.vertices) or 1)))
        edges = scene.draw(axes, club, dot, labels=len(club) <= _MOST_LABELS)
        figure.suptitle(look.shortened(title, 84), fontsize=12)
        note = f"Blue: the club, {len(club):,} vertices and {counted(edges, 'edge')}"
        note = note + " (a sample is drawn)" * (edges > _MOST_EDGES) if club else "No club"
        rest = len(scene.vertices) - len(club)
        if len(scene.vertices) == graph.n:
            note += ". Grey: the rest of the graph" * bool(rest)
        elif rest:
            which = "outside vertices best joined to it" if club else "vertices of highest degree"
            note += f". Grey: the {rest} {which}"
        figure.text(0.5, 0.02, note + ".", ha="center", color="#555555", fontsize=10)
        Path(path).write_bytes(look.render(figure, format))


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


def _force_layout(n: int, club: int, edges: NDArray[np.int64]) -> NDArray[np.float64]:
    """The first `club` vertices are the club."""
    layout = nx.empty_graph(n + 1)
    layout.add_edges_from(edges.tolist())
    # Weak ties to one unseen vertex keep other components from drifting far away.
    layout.add_weighted_edges_from((n, v, 0.1) for v in range(n))
    # With full weight a dense part would shrink to a dot. The club gets extra room.
    for u, v in edges.tolist():
        pull = 4 if v < club else 10
        layout[u][v]["weight"] = pull / (layout.degree(u) * layout.degree(v)) ** 0.75
    places = nx.spring_layout(layout, iterations=150, seed=1)
    return np.array([places[v] for v in range(n)]).reshape(-1, 2)


def _spiral_layout(n: int, club: int, edges: NDArray[np.int64]) -> NDArray[np.float64]:
    """The club fills a disc, with its hubs in the middle, and the rest stand in a ring."""
    degrees = np.bincount(edges[edges[:, 1] < club].ravel(), minlength=n)[:club]
    rank = np.argsort(np.argsort(-degrees, kind="stable"))
    radius = np.concatenate([np.sqrt(rank / club), np.full(n - club, 1.2)])
    golden_angle = math.pi * (3 - math.sqrt(5))
    angle = np.concatenate([rank * golden_angle, np.linspace(0, math.tau, n - club, False)])
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])
