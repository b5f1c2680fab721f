"""Clubs in their surroundings: which vertices are shown, and their dots, edges and names."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from numpy.typing import NDArray

from wc2club.graphs.graph import Graph
from wc2club.report.plots import style as look
from wc2club.report.plots.colors import club_color
from wc2club.report.plots.layout import layout

#: A graph with at most so many vertices is drawn whole.
SMALL_GRAPH = 150
MOST_EDGES = 20_000
MOST_LABELS = 50
#: Beyond that, up to so many hubs of each club are named, and twice as many of a single one.
_HUBS = 3
#: In points, where a name goes, with a line to its vertex, if the places next to it are taken.
_FURTHER = [(x, y) for y in (20, -20, 32, -32) for x in (26, -26)]
#: Where the colours show an attribute, these tell the clubs apart.
SHAPES = "osD^vP*Xph<>"

_Point = tuple[float, float]
Clubs = Sequence[Collection[int]]


def _owners(vertices: Sequence[int], clubs: Clubs) -> NDArray[np.int64]:
    """For each vertex, the position of its first club, or -1."""
    owner = {v: number for number, club in reversed(list(enumerate(clubs))) for v in club}
    return np.array([owner.get(v, -1) for v in vertices], dtype=np.int64)


def _edge_owners(
    vertices: Sequence[int], edges: NDArray[np.int64], clubs: Clubs
) -> NDArray[np.int64]:
    """For each edge, the position of the first club that holds both its ends, or -1."""
    ends = _owners(vertices, clubs)[edges]
    owners = np.where(ends[:, 0] == ends[:, 1], ends[:, 0], -1)
    shared = shared_members(clubs)
    for number in sorted({number for each in shared.values() for number in each}):
        is_inner = np.isin(vertices, list(clubs[number]))[edges].all(axis=1)
        owners[is_inner & (owners < 0)] = number
    return owners


def shared_members(clubs: Clubs) -> dict[int, list[int]]:
    """For each vertex that is in several clubs, their positions."""
    holders = defaultdict(list)
    for number, club in enumerate(clubs):
        for v in club:
            holders[v].append(number)
    return {v: numbers for v, numbers in holders.items() if len(numbers) > 1}


def _slice(place: int, count: int) -> Path:
    """One of so many equal slices of a pie, as a marker."""
    angles = math.tau * (np.linspace(place, place + 1, 24) / count + 0.25)
    # A marker is scaled to its farthest point, so the first one keeps all slices equally large.
    points = [(1, 0), (0, 0), *zip(np.cos(angles), np.sin(angles), strict=True), (0, 0)]
    return Path(points, [Path.MOVETO] * 2 + [Path.LINETO] * len(angles) + [Path.CLOSEPOLY])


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
        members = list(dict.fromkeys(v for club in clubs for v in sorted(club)))
        vertices = [*members, *_surroundings(graph, members)]
        position = {v: i for i, v in enumerate(vertices)}
        pairs = [
            (i, j)
            for i, v in enumerate(vertices)
            for w in graph.neighbors(v)
            if (j := position.get(w, -1)) > i
        ]
        edges = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        are_inner = _edge_owners(vertices, edges, clubs) >= 0
        return cls(graph, vertices, layout(_owners(vertices, clubs), edges, are_inner), edges)

    def draw(
        self,
        axes: Axes,
        clubs: Clubs,
        dot: float,
        colors: Mapping[int, str] | None = None,
        by_shape: bool = False,
    ) -> list[int]:
        """Draw each club in its colour, or `by_shape`, and return their numbers of edges.

        `dot` is in points, and `colors` are for vertices that do not take their club's. A member of
        several clubs is a pie of their colours, or else has the first one's shape and a thick rim.
        """
        owners = _owners(self.vertices, clubs)
        edge_owners = _edge_owners(self.vertices, self.edges, clubs)
        shared = shared_members(clubs)
        is_shared = np.isin(self.vertices, list(shared))

        def dots(number: int, areas: Any, color: str, shape: str = "o") -> None:
            chosen = np.flatnonzero(owners == number).tolist()
            fill = [colors.get(self.vertices[i], color) for i in chosen] if colors else color
            rim = look.INK if by_shape and number >= 0 else "white"
            x, y = self.places[chosen].T
            drawn = axes.scatter(x, y, areas, fill, marker=shape, zorder=2, edgecolors=rim)
            widths = (
                np.where(is_shared[chosen] & by_shape, dot / 4, dot / 14) if shared else dot / 14
            )
            drawn.set(linewidth=widths, rasterized=len(owners) > 3000)

        self._draw_edges(axes, self.edges[edge_owners < 0], "#adadad", 0.55, MOST_EDGES)
        dots(-1, 0.3 * dot**2, "#a8a8a8")
        counts = []
        for number, club in enumerate(clubs):
            edges = self.edges[edge_owners == number]
            color = "#555555" if by_shape else club_color(number)
            self._draw_edges(axes, edges, color, 0.9, MOST_EDGES // len(clubs))
            # A member's area follows the share of the club it is joined to, which shows the hubs.
            degrees = np.bincount(edges.ravel(), minlength=len(owners))[owners == number]
            areas = dot**2 * (0.55 + 1.1 * degrees / max(len(club) - 1, 1))
            dots(number, areas, color, SHAPES[number % len(SHAPES)] if by_shape else "o")
            counts.append(len(edges))
        if not by_shape:
            self._draw_pies(axes, shared, 1.8 * dot**2)
        axes.set_axis_off()
        axes.margins(0.06)
        return counts

    def _draw_pies(self, axes: Axes, shared: Mapping[int, Sequence[int]], area: float) -> None:
        slices = defaultdict(list)
        for i, v in enumerate(self.vertices):
            for place, number in enumerate(shared.get(v, ())):
                slices[place, len(shared[v])].append((i, club_color(number)))
        for (place, count), pies in sorted(slices.items()):
            x, y = self.places[[i for i, _ in pies]].T
            fill = [color for _, color in pies]
            axes.scatter(x, y, area, fill, marker=_slice(place, count), zorder=2.5, linewidths=0)
            if place == 0:
                rim = math.sqrt(area) / 18
                axes.scatter(x, y, area, fc="none", ec=look.INK, lw=rim, zorder=2.6)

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
        inner = self.edges[_edge_owners(self.vertices, self.edges, clubs) >= 0]
        degrees = np.bincount(inner.ravel(), minlength=len(owners))
        order = np.argsort(-degrees, kind="stable")
        few = len(set().union(*clubs)) <= MOST_LABELS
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
        for i in dict.fromkeys([*ringed[:MOST_LABELS], *hubs]):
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


def _surroundings(graph: Graph, club: Collection[int]) -> list[int]:
    members = set(club)
    if graph.n <= SMALL_GRAPH:
        return [v for v in range(graph.n) if v not in members]
    if not members:
        return sorted(range(graph.n), key=graph.degree, reverse=True)[:SMALL_GRAPH]
    ties = Counter(w for v in sorted(members) for w in graph.neighbors(v) if w not in members)
    return [v for v, _ in ties.most_common(min(SMALL_GRAPH, max(60, len(members))))]
