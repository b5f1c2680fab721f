"""`wc2club info`, and the arguments that it shares with `solve` and `verify`."""

import argparse
import json
from collections.abc import Callable
from functools import partial
from typing import Any

from wc2club.cli.printing import tell
from wc2club.graphs.formats.read import FORMATS
from wc2club.graphs.graph import Graph
from wc2club.graphs.info import as_text, facts
from wc2club.graphs.load import graph_loader
from wc2club.graphs.reading import REPEATS, Reading, ReadingOptions
from wc2club.questions.text import label


def add_graph_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph", metavar="GRAPH", help="a file, a name such as karate, or - for standard input"
    )
    parser.add_argument(
        "--format", metavar="F", help=f"{', '.join(FORMATS)} (default: by extension and content)"
    )
    parser.add_argument(
        "--columns",
        type=label,
        metavar="A,B,...",
        help="the columns of a table that hold the ends, by name or by number from 1; "
        "A is joined to each of the others",
    )
    parser.add_argument("--sheet", type=label, metavar="NAME", help="the sheet of a workbook")
    parser.add_argument(
        "--two-mode",
        action="store_true",
        help="the two columns are different sets, even where their ids overlap",
    )
    parser.add_argument(
        "--min-weight",
        type=float,
        metavar="X",
        help="keep the edges of at least this weight, and all vertices",
    )
    parser.add_argument(
        "--weight",
        type=label,
        metavar="COLUMN",
        help="the column or attribute that --min-weight tests or --repeats merges",
    )
    parser.add_argument(
        "--missing",
        action="append",
        type=label,
        metavar="X",
        help="a code that means nobody or no tie, such as 0 or 999; may be repeated",
    )
    parser.add_argument(
        "--split", type=label, metavar="SEP", help="a cell lists several partners, as in 'Bo; Cy'"
    )
    parser.add_argument(
        "--where",
        action="append",
        type=label,
        metavar="CONDITION",
        help="keep the rows where 'kind=work', 'p<=0.05' or 'abs(weight)>=0.5', and all vertices; "
        "may be repeated",
    )
    parser.add_argument(
        "--repeats",
        metavar="|".join(REPEATS),
        help="the repeated rows of a pair become its weight",
    )
    parser.add_argument(
        "--mutual", action="store_true", help="keep a tie only where both sides name it"
    )
    parser.add_argument(
        "--nodes",
        metavar="FILE",
        help="a table of vertices: adds those without ties, and its columns as attributes",
    )


def _read(load: Callable[[], Graph]) -> Graph:
    graph = load()
    tell(graph.notes)
    return graph


def _reading(args: argparse.Namespace, attributes: bool = False) -> Reading:
    options = {key: getattr(args, key) for key in ReadingOptions.__annotations__}
    return Reading(**options, attributes=attributes)


def loader(args: argparse.Namespace, attributes: bool = False) -> Callable[[], Graph]:
    """`read_and_tell` in two steps: downloads and imports happen now, and reading in the call."""
    return partial(_read_and_tell, graph_loader(args.graph, _reading(args, attributes)))


def read_and_tell(args: argparse.Namespace) -> Graph:
    return loader(args)()


def _read_and_tell(load: Callable[[], Graph]) -> Graph:
    """Read the graph, and say on standard error what was assumed and what was dropped."""
    graph = _read(load)
    if dropped := graph.dropped.describe():
        tell([f"read as a simple undirected graph; dropped {dropped}"])
    return graph


def add_parsers(subparsers: Any) -> None:
    info = subparsers.add_parser("info", help="show how a graph is read")
    add_graph_arguments(info)
    info.add_argument("--json", action="store_true", help="print one JSON object")
    info.set_defaults(run=_info)


def _info(args: argparse.Namespace) -> int:
    graph = _read(graph_loader(args.graph, _reading(args)))
    print(json.dumps(facts(graph)) if args.json else as_text(graph, no_format="built in"))
    return 0
