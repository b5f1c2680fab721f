"""Clubs as files for other programs: a subgraph, and a table of who is in which."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Unpack

from wc2club.graphs.files.output import refuse_overwrite
from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import Result
from wc2club.questions import question_of
from wc2club.questions.base import Finding
from wc2club.questions.clusters import Partition
from wc2club.questions.files import check_file, write_file
from wc2club.questions.library import warn


def write_club(
    graph: Any,
    result: Result | Iterable[Result] | Partition,
    path: str | os.PathLike[str],
    **reading: Unpack[ReadingOptions],
) -> None:
    """Write the subgraph that the club induces. A warning tells what was renamed or left out.

    Args:
        graph: The graph that was solved, as in `solve`.
        result: One result, or the list from `solve_disjoint`, `solve_groups` or `solve_all`. For
            a list, or a result with ties, the file holds every vertex that is or may be in a club,
            with attributes that say in which. A partition gives the whole graph, with `cluster`.
        path: Its extension gives the format. Gephi opens `.gexf`, `.graphml` and `.gml`, which
            keep the attributes of `graph`.
        **reading: How `graph` is read, as in `solve`.
    """
    _write("output", graph, result, Path(path), reading)


def write_club_table(
    graph: Any,
    results: Finding | Iterable[Finding],
    path: str | os.PathLike[str],
    **reading: Unpack[ReadingOptions],
) -> None:
    """Write a row for each vertex: `Id`, `Label` and `club`. Gephi and Cytoscape import it.

    The clubs count from 1, and a vertex outside all of them has 0. A warning tells if a name had
    to be changed.

    Args:
        graph: The graph that was solved, as in `solve`.
        results: One result, or the list that a call gave. Ties add the column `ties`. In place of
            `club`, the list from `solve_all` gives `club_1`, `club_2`, ... with 0 or 1, and that
            from `solve_each` gives `size`. That from `compare_with_chance` gives a row for each t.
            That from `solve_groups` gives a row for each club and member. A partition gives
            `cluster`.
        path: A `.csv`, `.tsv` or `.xlsx` file.
        **reading: How `graph` is read, as in `solve`.
    """
    _write("table", graph, results, Path(path), reading)


def _write(kind: str, source: Any, results: Any, path: Path, reading: ReadingOptions) -> None:
    question, results = question_of(results)
    check_file(kind, question, path)
    refuse_overwrite(path, source, reading.get("nodes"))
    graph = as_graph(source, attributes=True, **reading)
    for note in write_file(kind, question, graph, results, path):
        warn(f"{path}: {note}")
