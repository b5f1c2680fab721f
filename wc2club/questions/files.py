"""The three kinds of file that show a question's results: "output", "table" and "plot".

A writer is imported only when its file is asked for, since that takes longer than most solves.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.questions.base import AnyQuestion
from wc2club.report.plots.marking import Marking


def check_file(kind: str, question: AnyQuestion, path: Path) -> None:
    """Raise `InputError` unless the question has such a file, and the name tells its format."""
    if kind in question.cannot_write:
        raise InputError(question.cannot_write[kind])
    if kind == "output":
        from wc2club.graphs.formats.write import output_format

        output_format(path)
    elif kind == "table":
        from wc2club.graphs.formats.rows import table_format

        table_format(path)
    else:
        from wc2club.report.plots.club import picture_format

        picture_format(path)


def write_file(
    kind: str,
    question: AnyQuestion,
    graph: Graph,
    results: Sequence[Any],
    path: Path,
    marking: Marking = Marking(),
) -> list[str]:
    """Returns notes on what had to be changed or left out."""
    if kind == "output":
        from wc2club.graphs.formats.write import write_graph

        subgraph, added = question.subgraph(graph, results)
        return write_graph(subgraph, path, attributes=added)
    if kind == "table":
        from wc2club.graphs.formats.rows import write_table

        return write_table(question.table(graph, results), path)
    return question.picture(graph, results, marking).save(path)
