"""Clubs as files for other programs: a subgraph, and a table of who is in which."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, Unpack

from wc2club.api.notes import warn
from wc2club.graphs.graph import Attributes, Graph
from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import InputError, Result, Status

_TIES = ("always", "sometimes", "undecided")

Results = Result | Iterable[Result]
#: By name: the values of some vertices, by index, and the value of all others.
_Columns = dict[str, tuple[dict[int, Any], Any]]


def write_club(
    graph: Any,
    result: Result | Iterable[Result],
    path: str | os.PathLike[str],
    **reading: Unpack[ReadingOptions],
) -> None:
    """Write the subgraph that the club induces, in the format of `path`'s extension.

    Gephi opens `.gexf`, `.graphml` and `.gml`, which keep the attributes of `graph`. Given the list
    from `solve_disjoint` or `solve_all`, or a result with ties, they hold every vertex that is or
    may be in a club, with the columns of `write_club_table` as further attributes. The keywords
    say how `graph` is read, as in `solve`. A warning tells what had to be renamed or left out.
    """
    refuse_overwrite(graph, path)
    for note in club_file(as_graph(graph, attributes=True, **reading), result, path):
        warn(f"{os.fspath(path)}: {note}")


def write_club_table(
    graph: Any,
    results: Result | Iterable[Result],
    path: str | os.PathLike[str],
    **reading: Unpack[ReadingOptions],
) -> None:
    """Write a `.csv`, `.tsv` or `.xlsx` file with a row for each vertex: `Id`, `Label` and `club`.

    The clubs count from 1, and a vertex outside all of them has 0. A result with ties adds `ties`.
    In place of `club`, the list from `solve_all` gives `club_1`, `club_2`, ... with 0 or 1, and
    that from `solve_each` gives `size`. Gephi and Cytoscape import it as a table of nodes. The
    keywords say how `graph` is read, as in `solve`. A warning tells if a name had to be changed.
    """
    from wc2club.graphs.formats.rows import table_format

    table_format(path)
    refuse_overwrite(graph, path)
    for note in table_file(as_graph(graph, attributes=True, **reading), results, path):
        warn(f"{os.fspath(path)}: {note}")


def check_destination(source: object, path: Path) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is no ordinary file")
    refuse_overwrite(source, path)


def refuse_overwrite(source: object, target: str | os.PathLike[str]) -> None:
    is_file = isinstance(source, str | os.PathLike) and os.path.exists(source)
    if is_file and os.path.exists(target) and os.path.samefile(source, target):  # type: ignore[arg-type]
        raise InputError(f"cannot write {os.fspath(target)}: it is the input graph")


def club_file(graph: Graph, results: Results, path: str | os.PathLike[str]) -> list[str]:
    """`write_club` for a graph that is read. Returns the notes."""
    from wc2club.graphs.formats.write import write_graph

    columns = _columns(graph, results)
    if "size" in columns:
        raise InputError(
            "the clubs of solve_each overlap, so they make no subgraph; "
            "pass one of them, or write their sizes with write_club_table"
        )
    kept = _listed(columns)
    if isinstance(results, Result) and results.always is None:
        columns = {}
    added = {key: [values.get(v, rest) for v in kept] for key, (values, rest) in columns.items()}
    return write_graph(_subgraph(graph, kept), path, attributes=added)


def table_file(graph: Graph, results: Results, path: str | os.PathLike[str]) -> list[str]:
    """`write_club_table` for a graph that is read. Returns the notes."""
    from wc2club.graphs.formats.rows import write_table
    from wc2club.graphs.formats.write import distinct_names

    columns, names = _columns(graph, results), distinct_names(graph)
    ids = names if graph.attributes.ids is None else list(map(str, graph.attributes.ids))
    rows: list[Sequence[object]] = [("Id", "Label", *columns)]
    for v in dict.fromkeys([*_listed(columns), *range(graph.n)]):
        rows.append((ids[v], names[v], *(values.get(v, rest) for values, rest in columns.values())))
    return write_table(rows, path)


def members(graph: Graph, sets: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    """The indices of each set of labels, for one pass over the graph's."""
    indices = iter(graph.indices(label for labels in sets for label in labels))
    return [list(islice(indices, len(labels))) for labels in sets]


def tied(graph: Graph, result: Result) -> list[list[int]]:
    """The vertices that are always and sometimes in a largest club, and the undecided."""
    return members(graph, [result.always or (), result.sometimes or (), result.undecided or ()])


def _columns(graph: Graph, results: Results) -> _Columns:
    """What the results say about the vertices. One result outside a list is just a club."""
    is_list = not isinstance(results, Result)
    clubs = [results] if isinstance(results, Result) else list(results)
    if is_list and clubs and all(club.vertex is not None for club in clubs):
        return _sizes(graph, clubs)
    sets = members(graph, [club.vertices for club in clubs])
    columns: _Columns
    if is_all := is_list and any(sets) and all(club.complete is not None for club in clubs):
        columns = {f"club_{i}": (dict.fromkeys(club, 1), 0) for i, club in enumerate(sets, 1)}
    else:
        columns = {"club": (_club_numbers(graph, sets), 0)}
    if (is_all or len(clubs) == 1) and clubs[0].always is not None:
        kinds = zip(_TIES, tied(graph, clubs[0]), strict=True)
        columns["ties"] = ({v: word for word, kind in kinds for v in kind}, "never")
    return columns


def _sizes(graph: Graph, clubs: Sequence[Result]) -> _Columns:
    asked = dict(zip(graph.indices(club.vertex for club in clubs), clubs, strict=True))
    columns: _Columns = {"size": ({v: club.size for v, club in asked.items()}, None)}
    if any(club.status is not Status.OPTIMAL for club in clubs):
        columns["upper_bound"] = ({v: club.upper_bound for v, club in asked.items()}, None)
    return columns


def _club_numbers(graph: Graph, clubs: Sequence[Sequence[int]]) -> dict[int, int]:
    numbers: dict[int, int] = {}
    for number, club in enumerate(clubs, 1):
        for v in club:
            if numbers.setdefault(v, number) != number:
                raise InputError(
                    f"vertex {graph.labels[v]!r} is in clubs {numbers[v]} and {number}; "
                    "only disjoint clubs, or those of solve_all, can be written together"
                )
    return numbers


def _listed(columns: _Columns) -> list[int]:
    return list(dict.fromkeys(v for values, _ in columns.values() for v in values))


def _subgraph(graph: Graph, kept: Sequence[int]) -> Graph:
    """With its share of the attributes."""
    part, source = graph.subgraph(kept), graph.attributes
    ends = {(u, v): (min(kept[u], kept[v]), max(kept[u], kept[v])) for u, v in part.edges()}
    attributes = Attributes(
        ids=None if source.ids is None else [source.ids[v] for v in kept],
        vertices={i: source.vertices[v] for i, v in enumerate(kept) if v in source.vertices},
        edges={edge: source.edges[old] for edge, old in ends.items() if old in source.edges},
    )
    return replace(part, attributes=attributes)
