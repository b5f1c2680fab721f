"""From the names and numbers that a source uses to vertices and their labels."""

import re
from array import array
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, cycle, repeat
from typing import Any, TypeVar

from wc2club.core import _text
from wc2club.graphs.graph import Graph
from wc2club.graphs.stopping import paced

_Label = TypeVar("_Label", bound=Hashable)
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
SIDES_NOTE = "the two sides are numbered separately, and are named L1, R1, ..."


def are_integers(names: Iterable[str]) -> bool:
    """Whether printing each name as an int gives it back, which `007` and `+7` fail."""
    return all(map(_PLAIN_INTEGER.fullmatch, paced(names)))


def as_labels(names: list[str]) -> Sequence[Hashable]:
    return list(map(int, names)) if are_integers(names) else names


def side_labels(
    vertices: Sequence[tuple[str, Hashable]], marked: bool = False
) -> tuple[list[Hashable], list[str]]:
    """Two-mode labels, which start with L or R if the sides share one, and a note on that."""
    if marked or len({str(label) for _, label in paced(vertices)}) < len(vertices):
        return [f"{side}{label}" for side, label in paced(vertices)], [SIDES_NOTE]
    return [label for _, label in vertices], []


def rank_ids(ends: memoryview) -> Sequence[int]:
    """Turn the numbers in `ends` into vertices, in ascending order, and return the labels."""
    ids = _text.rank_ids(ends)
    if ids and ids[-1] - ids[0] == len(ids) - 1:
        return range(ids[0], ids[-1] + 1)
    return array("q", ids.tobytes())


def number_labels(names: Iterable[_Label]) -> tuple[memoryview, list[_Label]]:
    """The vertex of each name, counted in order of first appearance, and the labels."""
    index: dict[_Label, int] = {}
    ends = array("q", [index.setdefault(name, len(index)) for name in paced(names)])
    return memoryview(ends), list(index)


def numbered_sides(rows: range, columns: range) -> tuple[list[Hashable], list[str]]:
    """`side_labels` for a matrix without names."""
    return side_labels([*zip(repeat("L"), rows), *zip(repeat("R"), columns)], marked=True)


def pairs_graph(
    ends: Iterable[Hashable], two_mode: bool, alone: Iterable[Hashable] = ()
) -> tuple[Graph, memoryview]:
    """The graph of u0, v0, u1, v1, ..., and those as vertices. `alone` are further sources."""
    first: list[Any] = [("L", label) for label in alone] if two_mode else list(alone)
    places, labels = number_labels(chain(first, zip(cycle("LR"), ends) if two_mode else ends))
    notes: list[str] = []
    if two_mode:
        labels, notes = side_labels(labels)
    return Graph.from_ends(places[len(first) :], labels, notes=notes), places[len(first) :]
