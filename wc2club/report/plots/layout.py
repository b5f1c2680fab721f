"""Where the vertices of a picture stand."""

import math

import networkx as nx
import numpy as np
from numpy.typing import NDArray

#: A force layout takes quadratic time, and from 500 vertices on networkx needs scipy for it.
_MOST_IN_LAYOUT = 450
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def layout(
    owners: NDArray[np.int64], edges: NDArray[np.int64], are_inner: NDArray[np.bool_]
) -> NDArray[np.float64]:
    """`owners` numbers each vertex's first club from 0, and is -1 outside. Members come first.

    `are_inner` says for each edge whether some club holds it.
    """
    if len(owners) <= _MOST_IN_LAYOUT:
        return _by_forces(owners, edges, are_inner)
    return _in_discs(owners, edges[are_inner])


def _by_forces(
    owners: NDArray[np.int64], edges: NDArray[np.int64], are_inner: NDArray[np.bool_]
) -> NDArray[np.float64]:
    n = len(owners)
    graph = nx.empty_graph(n + 1)
    graph.add_edges_from(edges.tolist())
    # Weak ties to one unseen vertex keep other components from drifting far away.
    graph.add_weighted_edges_from((n, v, 0.1) for v in range(n))
    # With full weight a dense region would shrink to a dot. A club gets extra room, and two clubs
    # hardly pull at each other.
    for (u, v), is_inner in zip(edges.tolist(), are_inner, strict=True):
        pull = 10 if owners[v] < 0 else 4 if is_inner else 0.5
        graph[u][v]["weight"] = pull / (graph.degree(u) * graph.degree(v)) ** 0.75
    places = nx.spring_layout(graph, iterations=150, seed=1)
    return np.array([places[v] for v in range(n)]).reshape(-1, 2)


def _in_discs(owners: NDArray[np.int64], inner: NDArray[np.int64]) -> NDArray[np.float64]:
    """Each club fills a disc, with its hubs in the middle, and the rest stand in a ring."""
    degrees = np.bincount(inner.ravel(), minlength=len(owners))
    places = np.zeros(len(owners), dtype=complex)
    radii = np.sqrt(np.bincount(owners[owners >= 0]))
    for number, centre in enumerate(_pack(radii)):
        inside = owners == number
        rank = np.argsort(np.argsort(-degrees[inside], kind="stable"))
        places[inside] = centre + np.sqrt(rank) * np.exp(1j * _GOLDEN_ANGLE * rank)
    members = places[owners >= 0]
    middle = complex(*((axis.min() + axis.max()) / 2 for axis in (members.real, members.imag)))
    angles = np.linspace(0, math.tau, len(owners) - len(members), endpoint=False)
    places[owners < 0] = middle + 1.2 * abs(members - middle).max() * np.exp(1j * angles)
    return np.column_stack([places.real, places.imag])


def _pack(radii: NDArray[np.float64]) -> NDArray[np.complex128]:
    """Centres for discs that do not touch: each takes the first free place along a spiral."""
    centres = np.zeros(len(radii), dtype=complex)
    step = 0
    for i in range(1, len(radii)):
        while (abs(centres[:i] - centres[i]) < 1.15 * (radii[:i] + radii[i]) + 1).any():
            step += 1
            centres[i] = math.sqrt(step) * np.exp(1j * _GOLDEN_ANGLE * step)
    return centres
