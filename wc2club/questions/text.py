"""The words and the table in which the questions print clubs."""

import shlex
from collections.abc import Hashable, Iterable, Iterator

from wc2club.graphs.graph import Graph
from wc2club.graphs.sides import is_bipartite
from wc2club.graphs.vertex_lists import Word
from wc2club.problem import Result, Status

#: The columns have fixed widths, so that each row can appear as soon as it is solved.
_ROW = "{:>4}  {:>6}  {:>9}  {:>8}  {:>7}  {:>12}  {}"


class ClubTable:
    """A row for each result. What a row has no room for, such as its club, follows the table."""

    def __init__(self, key: str, last_column: str = "") -> None:
        self.rows = 0
        self._key, self._last_column = key, last_column
        self._below: list[str] = []

    def row(self, key: int, result: Result, last: str = "") -> Iterator[str]:
        """`key` and `last` fill the first and the last column. The first row brings the head."""
        if not self.rows:
            yield from required(result)
            names = ("size", "time (s)", "edges", "density", "least degree", "status")
            yield _aligned(self._key, *names, last=self._last_column)
        self.rows += 1
        is_club = result.min_degree is not None
        shape = (result.edges, density(result), result.min_degree) if is_club else ("-", "-", "-")
        status = f"{result.status}{_bound(result)}"
        yield _aligned(key, result.size, f"{result.seconds:.5f}", *shape, status, last=last)

    def add_below(self, name: str, *lines: str) -> None:
        self._below += (f"{name}: {line}" for line in lines if line)

    def close(self) -> list[str]:
        """The lines below the table. A further row starts a new one."""
        lines = ["", *self._below] if self._below else []
        self.rows, self._below = 0, []
        return lines


def _aligned(*cells: object, last: str) -> str:
    row = _ROW.format(*cells)
    return f"{row:<64}  {last}" if last else row


def headline(result: Result) -> str:
    kind = result.problem.name
    size = f"{result.size} {'vertex' if result.size == 1 else 'vertices'}"
    if result.status is Status.OPTIMAL:
        return f"largest {kind}: {size}" if result.size else f"no {kind} exists"
    return f"best {kind} found: {size}{_bound(result)}"


def why_none(graph: Graph | None, result: Result) -> str:
    """For a model that cannot have a club in a two-mode graph, say so and name one that can."""
    if result.size or result.status is not Status.OPTIMAL or result.message or result.s > 2:
        return ""
    asked = result.problem.requirements
    triangles = (
        asked.vertex_triangles or asked.edge_triangles or (asked.edges_too and asked.paths > 1)
    )
    if not (triangles and graph and graph.m and is_bipartite(graph)):
        return ""
    return (
        f"the graph is two-mode (bipartite), so it lacks the triangles that a "
        f"{result.problem.name} needs; the hereditary and connected models need none"
    )


def required(result: Result) -> list[str]:
    return [f"containing: {words(result.containing)}"] if result.containing else []


def _bound(result: Result) -> str:
    if result.upper_bound is None or result.status is Status.OPTIMAL:
        return ""
    return f", upper bound {result.upper_bound}"


def density(result: Result) -> str:
    """Only a clique reads 1.00, and a large star does not read 0.00."""
    share = result.density
    if share is None:
        return "-"
    if share < 0.01:
        return f"{share:.2g}"
    return "1.00" if share == 1 else f"{min(share, 0.99):.2f}"


def words(vertices: Iterable[Hashable]) -> str:
    """The vertices as a shell would take them."""
    # A number needs no quotes, and asking takes most of the time in a club of a million.
    return " ".join([str(v) if type(v) is int else shlex.quote(str(v)) for v in vertices])


def vertex(word: str) -> Word:
    """A vertex on the command line, or `@file`."""
    return Word(label(word))


def label(word: str) -> str:
    """A name on the command line. An ASCII locale leaves its UTF-8 bytes undecoded."""
    return word.encode(errors="surrogateescape").decode(errors="replace")
