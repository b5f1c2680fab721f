"""The graph type: a simple undirected graph on 0..n-1, in compressed sparse rows."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice
from typing import Any

from wc2club.core import _rewire, _text
from wc2club.graphs.reading import Reading
from wc2club.problem import InputError
from wc2club.spelling import suggest

#: An error names at most so many unknown vertices.
_MOST_UNKNOWN = 200


def counted(number: int, thing: str) -> str:
    return f"1 {thing}" if number == 1 else f"{number} {thing}s"


@dataclass(frozen=True)
class Dropped:
    """What the source held beyond a simple undirected graph."""

    loops: int = 0
    repeated_edges: int = 0
    direction: bool = False
    weights: bool = False

    def describe(self) -> str:
        """One line for the user, or an empty string if nothing was dropped."""
        parts = [
            "direction" if self.direction else "",
            "weights" if self.weights else "",
            counted(self.loops, "loop") if self.loops else "",
            counted(self.repeated_edges, "repeated edge") if self.repeated_edges else "",
        ]
        return ", ".join(filter(None, parts))


@dataclass(frozen=True)
class Attributes:
    """What the source says about its vertices and edges. Values are text, numbers or booleans."""

    #: The source's own id of each vertex, where the labels are something else.
    ids: Sequence[Hashable] | None = None
    #: By the index of a vertex.
    vertices: Mapping[int, Mapping[str, object]] = field(default_factory=dict)
    #: By the indices of an edge's ends, in the source's order, on which `source_dept` relies.
    edges: Mapping[tuple[int, int], Mapping[str, object]] = field(default_factory=dict)

    def oriented(self, u: int, v: int) -> tuple[int, int]:
        """The ends of this edge in the order that its attributes belong to."""
        return (v, u) if (v, u) in self.edges else (u, v)

    #: The vertices' attributes that came from `--nodes`, which a table of results repeats.
    table_columns: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Graph:
    """`targets[offsets[v]:offsets[v + 1]]` lists v's neighbours in ascending order.

    The buffers are memory views (int64 and int32), so that a solve need not import numpy.
    `notes` tells the user how the reader settled what the file left open, one line each.
    `format` is that of the file, and `columns` are those of a table that held the ends.
    """

    offsets: memoryview
    targets: memoryview
    labels: Sequence[Hashable]
    dropped: Dropped = Dropped()
    notes: tuple[str, ...] = ()
    format: str | None = None
    columns: tuple[str | int, ...] = ()
    #: Empty unless they were asked for. Subgraphs have none.
    attributes: Attributes = Attributes()
    #: What the user said about how to read it. A certificate notes that.
    reading: Reading = field(default_factory=Reading)
    #: If the source tells two sides apart: for each vertex, 1 on the left. See `sides.py`.
    left: bytes = b""

    @classmethod
    def from_edges(
        cls, n: int, edges: Iterable[tuple[int, int]], labels: Sequence[Hashable] | None = None
    ) -> Graph:
        """Build from index pairs. Labels default to the indices."""
        ends = memoryview(array("q", chain.from_iterable(edges)))
        return cls.from_ends(ends, range(n) if labels is None else labels)

    @classmethod
    def from_ends(
        cls,
        ends: memoryview,
        labels: Sequence[Hashable],
        *,
        first: int = 0,
        directed: bool | None = False,
        weights: bool = False,
        notes: Iterable[str] = (),
    ) -> Graph:
        """Build from the int64 buffer u0, v0, u1, v1, ..., in which `first` is vertex 0.

        `directed=None` is for matrices, which are directed only if they are not symmetric.
        """
        left = _rewire.left_ends(ends, len(labels), first)
        offsets, targets, loops, repeats, mutual = _text.build_csr(ends, len(labels), first)
        if directed is None:
            directed = 2 * mutual < len(targets)
        elif not directed:
            repeats += mutual
        dropped = Dropped(loops, repeats, directed, weights)
        return cls(offsets, targets, labels, dropped, tuple(notes), left=left)

    def with_notes(self, *notes: str) -> Graph:
        return replace(self, notes=(*self.notes, *notes))

    @property
    def n(self) -> int:
        return len(self.offsets) - 1

    @property
    def m(self) -> int:
        return len(self.targets) // 2

    def degree(self, v: int) -> int:
        return self.offsets[v + 1] - self.offsets[v]

    def neighbors(self, v: int) -> Sequence[int]:
        return self.targets[self.offsets[v] : self.offsets[v + 1]]

    def edges(self) -> Iterator[tuple[int, int]]:
        return ((u, v) for u in range(self.n) for v in self.neighbors(u) if u < v)

    def checksum(self) -> str:
        """Of the two buffers, which are little-endian on every machine that we support."""
        import hashlib

        digest = hashlib.sha256(self.offsets)
        digest.update(self.targets)
        return digest.hexdigest()

    def subgraph(self, indices: Iterable[int]) -> Graph:
        """The subgraph on these vertices, in the order given and with their labels."""
        kept = array("q", indices)
        if not all(map(operator.lt, kept, islice(kept, 1, None))):
            kept = array("q", dict.fromkeys(kept))
        labels = list(map(self.labels.__getitem__, kept))
        return Graph(*_text.induced(self.offsets, self.targets, memoryview(kept)), labels)

    @cached_property
    def index(self) -> Mapping[Hashable, int]:
        """The vertex of each label. Text such as "7" also finds the label 7."""
        index = {label: v for v, label in enumerate(self.labels)}
        return {str(label): v for label, v in index.items()} | index

    def indices(self, labels: Iterable[Hashable]) -> list[int]:
        """The vertices with these labels. The error names all that are unknown."""
        labels = list(labels)
        if labels and (unknown := self.unknown(labels)):
            raise InputError(unknown)
        return [self.index[label] for label in labels]

    def unknown(self, labels: Iterable[Hashable]) -> str:
        """A sentence on the labels that no vertex has, or an empty text."""
        names = list(dict.fromkeys(repr(label) for label in labels if label not in self.index))
        if len(names) > _MOST_UNKNOWN:
            names[_MOST_UNKNOWN:] = [f"{len(names) - _MOST_UNKNOWN:,} more"]
        if len(names) > 1:
            return f"the graph has no vertex {', '.join(names[:-1])} or {names[-1]}"
        return f"the graph has no vertex {names[0]}" if names else ""

    def values(self, name: str) -> dict[int, Any]:
        """The attribute of this name, for each vertex that has it."""
        rows = self.attributes.vertices
        if found := {v: row[name] for v, row in rows.items() if name in row}:
            return found
        known = dict.fromkeys(key for row in rows.values() for key in row)
        hint = suggest(name, known) if known else "--nodes FILE gives them some"
        raise InputError(f"the vertices have no attribute {name!r}; {hint}")
