"""The files of `wc2club solve`: --output, --table and --plot, and where --proof may go."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from wc2club.api.write import check_destination, club_file, members, table_file, tied
from wc2club.cli import printing
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Problem, Result, Status


def check_destinations(args: argparse.Namespace, several_t: bool) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    if args.each is not None and (args.output or args.plot):
        raise InputError(
            "--each finds a club for each vertex, and these overlap, so --output and --plot cannot "
            "show them; --table has each vertex's club size, and --containing gives one club"
        )
    if args.all is not None and args.plot:
        raise InputError(
            "--plot cannot show the clubs of --all, which overlap; --ties draws who is in every "
            "largest club and who in some"
        )
    paths = [path for path in (args.output, args.table, args.plot, args.proof) if path]
    for path in paths:
        if several_t:
            raise InputError("--output, --table, --plot and --proof take a single t")
        check_destination(args.graph, path)
    if len({path.resolve() for path in paths}) < len(paths):
        raise InputError("--output, --table, --plot and --proof need different files")
    if args.output:
        from wc2club.graphs.formats.write import output_format

        output_format(args.output)
    if args.table:
        from wc2club.graphs.formats.rows import table_format

        table_format(args.table)
    if args.plot:
        from wc2club.report.plots.club import picture_format

        picture_format(args.plot)


def save(
    graph: Graph, results: Sequence[Result], problem: Problem, args: argparse.Namespace
) -> None:
    is_list = args.count is not None or args.all is not None or args.each is not None
    clubs = results if is_list else results[0]
    if args.output:
        _tell(args.output, club_file(graph, clubs, args.output))
    if args.table:
        _tell(args.table, table_file(graph, clubs, args.table))
    if args.plot:
        _tell(args.plot, _plot(graph, results, problem, args))


def _tell(path: Path, notes: Sequence[str]) -> None:
    for note in notes:
        print(f"wc2club: {path}: {note}", file=sys.stderr)


def _plot(
    graph: Graph, results: Sequence[Result], problem: Problem, args: argparse.Namespace
) -> list[str]:
    from wc2club.report.plots.club import draw_clubs, draw_ties

    if args.count is not None:
        title = f"{len(results)} disjoint {problem.name}{'s' * (len(results) != 1)}"
        proved = all(result.status is Status.OPTIMAL for result in results)
        title += ", not all proved largest" * (not proved)
        return draw_clubs(graph, members(graph, [r.vertices for r in results]), args.plot, title)
    result = results[0]
    title, required = printing.headline(result), graph.indices(result.containing)
    if result.always is None:
        return draw_clubs(graph, [graph.indices(result.vertices)], args.plot, title, required)
    return draw_ties(graph, tied(graph, result), args.plot, title, required)
