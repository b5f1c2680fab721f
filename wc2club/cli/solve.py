"""`wc2club solve`."""

from __future__ import annotations

import argparse
import json
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from wc2club.api.disjoint import DisjointClubs
from wc2club.api.several import all_clubs, each_vertex
from wc2club.cli import printing
from wc2club.cli.graph import add_graph_arguments, label, loader
from wc2club.cli.outputs import check_destinations, save
from wc2club.cli.verify import add_model_arguments
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Problem, Result
from wc2club.solvers.base import Solver
from wc2club.solvers.registry import SOLVERS, load_solver
from wc2club.solvers.run import Series, run_range
from wc2club.solvers.ties import solve_with_ties

_MAX_RANGE = 100_000


def add_parsers(subparsers: Any) -> None:
    parser = subparsers.add_parser("solve", help="find a largest club")
    add_graph_arguments(parser)
    add_model_arguments(parser)
    add = parser.add_argument
    add("-t", type=_t_values, required=True, help="the model's own t, or several: 1-5,10")
    add("--solver", default="native", metavar="NAME", help=f"{', '.join(SOLVERS)}")
    add("--time-limit", type=float, metavar="SECONDS", help="for each t, club or vertex")
    add("--threads", type=int, default=1, metavar="N", help="default: 1")
    add(
        "--containing",
        type=label,
        nargs="+",
        action="extend",
        default=[],
        metavar="VERTEX",
        help="only clubs that hold these vertices",
    )
    one = parser.add_mutually_exclusive_group().add_argument
    one("--ties", action="store_true", help="say who is in every largest club, and who in some")
    one("--all", type=_count, metavar="N", help="list up to N largest clubs, or all")
    one("--each", type=label, nargs="*", metavar="VERTEX", help="the largest club through each")
    one("--count", type=_count, metavar="K", help="up to K disjoint clubs, or all; largest first")
    add("--min-size", type=int, metavar="N", help="with --count: stop at a club smaller than N")
    add("--json", action="store_true", help="print one JSON object for each t or club")
    add("--output", type=Path, metavar="FILE", help="write the club: .gexf, .graphml, .gml, ...")
    add("--table", type=Path, metavar="FILE", help="write each vertex's club: .csv, .tsv, .xlsx")
    add("--plot", type=Path, metavar="FILE", help="draw the club: .png, .pdf or .svg")
    add("--proof", type=Path, metavar="FILE", help="write a certificate; .gz compresses it")
    parser.set_defaults(run=_solve)


def _t_values(text: str) -> list[int]:
    values: list[int] = []
    for part in text.split(","):
        first, dash, last = (word.strip() for word in part.partition("-"))
        last = last if dash else first
        if not (first.isdecimal() and last.isdecimal() and int(first) <= int(last)):
            raise argparse.ArgumentTypeError(
                f"{text!r} is no whole number from 0 up, rising range (1-5) or list (1,2,10)"
            )
        if int(last) - int(first) >= _MAX_RANGE:
            raise argparse.ArgumentTypeError(f"a range holds at most {_MAX_RANGE:,} values")
        values.extend(range(int(first), int(last) + 1))
    return values


def _count(text: str) -> float:
    try:
        return math.inf if text == "all" else int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a whole number nor all") from None


class _Loading:
    """Reads the graph for the solver, and keeps it for the files that are written afterwards."""

    def __init__(self, read: Callable[[], Graph]) -> None:
        self._read = read
        self.graph: Graph | None = None

    def __call__(self) -> Graph:
        self.graph = self.graph or self._read()
        return self.graph


def _solve(args: argparse.Namespace) -> int:
    problems = [Problem(args.model, t, s=args.s) for t in sorted(set(args.t))]
    several_t = len(problems) > 1
    _check_question(args, several_t)
    check_destinations(args, several_t)
    solver = load_solver(args.solver)
    load = _Loading(loader(args, attributes=bool(args.output or args.table)))
    writes = args.output or args.table or args.plot
    if args.each is not None:
        printer = printing.Printer(args.json, "vertex")
    else:
        is_list = args.count or args.all
        printer = printing.Printer(args.json, "club" if is_list else "t" if several_t else None)
    # Whatever ends the command, the clubs of the rows that were printed follow them.
    with closing(printer):
        for result in _results(args, problems[0], load, solver, printer):
            printer.add(result)
            if printer.broken and not writes:
                break
        if load.graph is not None:
            save(load.graph, printer.results, problems[0], args)
        elif writes:
            print("wc2club: no file is written, since the graph was not read", file=sys.stderr)
    if printer.broken:
        raise printer.broken
    return 0


def _results(
    args: argparse.Namespace,
    problem: Problem,
    load: Callable[[], Graph],
    solver: Solver,
    printer: printing.Printer,
) -> Iterator[Result]:
    progress = printer.progress if sys.stderr.isatty() else None
    settings: dict[str, Any] = {"time_limit": args.time_limit, "threads": args.threads}
    settings |= {"s": args.s, "containing": args.containing}
    if args.each is not None:
        series = Series(load, solver, **settings)
        yield from each_vertex(series, problem, args.each or None, progress and progress.count)
        return
    settings["progress"] = progress
    if args.all is not None:
        results, is_all = all_clubs(Series(load, solver, **settings), problem, args.all)
        yield from results
        printer.last_line = _completeness(results, is_all)
    elif args.count is not None:
        least = 1 if args.min_size is None else args.min_size
        clubs = DisjointClubs(Series(load, solver, **settings), problem, args.count, least)
        yield from clubs
        printer.progress.reset()
        if clubs.ending:
            print(f"wc2club: {clubs.explain_ending()}", file=sys.stderr)
            if args.json and clubs.cut_short:
                printer.show(json.dumps(clubs.ending.to_dict() | {"club": None}))
    else:
        solve = partial(solve_with_ties, solver) if args.ties else None
        settings |= {"solve": solve, "proof": args.proof}
        yield from run_range(load, solver, args.model, args.t, **settings)


def _completeness(results: list[Result], is_all: bool | None) -> str:
    first = results[0]
    if not is_all:
        return "more clubs may be as large" if is_all is None else "more clubs are as large"
    if len(results) > 1:
        return f"these are all {len(results)} largest clubs"
    return "no other club is as large" if first.size else printing.headline(first)


def _check_question(args: argparse.Namespace, several_t: bool) -> None:
    for flag in ("count", "all", "each"):
        if several_t and getattr(args, flag) is not None:
            raise InputError(f"--{flag} takes a single t")
        if args.proof and getattr(args, flag) is not None:
            raise InputError(f"--proof and --{flag} do not combine: a certificate is for one club")
    if args.count is None and args.min_size is not None:
        raise InputError("--min-size applies only with --count")
    if args.count is not None and args.containing:
        raise InputError("--count and --containing do not combine: disjoint clubs share no vertex")
