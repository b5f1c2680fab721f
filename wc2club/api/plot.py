"""Results as a matplotlib figure."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Unpack

from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.questions import question_of
from wc2club.questions.base import Finding
from wc2club.report.plots.marking import Marking

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(
    graph: Any,
    result: Finding | Iterable[Finding],
    *,
    color_by: str | None = None,
    label_by: str | None = None,
    **reading: Unpack[ReadingOptions],
) -> "Figure":
    """Draw what `--plot` does. A notebook shows the figure, and `savefig` writes it.

    Args:
        graph: The graph that was solved, as in `solve`.
        result: One result, a partition, or the list from `compare_with_chance`, `solve_disjoint`
            or `solve_groups`.
        color_by: An attribute of the vertices, or a column of `nodes`, that gives their colours.
        label_by: One that gives their names in the picture.
        **reading: How `graph` is read, as in `solve`.
    """
    question, results = question_of(result)
    read = as_graph(graph, attributes=True, **reading)
    return question.picture(read, results, Marking(color_by, label_by)).figure
