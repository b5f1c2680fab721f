"""`wc2club solve`."""

from __future__ import annotations

import argparse
import json
import shlex
import sys
import time
from functools import cache
from pathlib import Path
from typing import Any

from wc2club.api import refuse_overwrite
from wc2club.cli.graph import add_graph_arguments, add_model_argument, label, read_and_tell
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError, Result, Status
from wc2club.solvers.registry import SOLVERS, load_solver
from wc2club.solvers.run import run_range

_MAX_RANGE = 100_000


def add_parsers(subparsers: Any) -> None:
    parser = subparsers.add_parser("solve", help="find a largest club")
    add_graph_arguments(parser)
    add_model_argument(parser)
    add = parser.add_argument
    add("-t", type=_t_values, required=True, help="the model's own t, or several: 1-5,10")
    add("--solver", default="native", metavar="NAME", help=f"{', '.join(SOLVERS)}")
    add("--time-limit", type=float, metavar="S", help="seconds for each t (default: none)")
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
    add("--json", action="store_true", help="print one JSON object for each t")
    add("--output", type=Path, metavar="FILE", help="write the club: .gexf, .graphml, .gml, ...")
    add("--plot", type=Path, metavar="FILE", help="draw the club: .png, .pdf or .svg")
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


class _ProgressLine:
    """A line on the terminal that appears once a solve has taken a second."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._shown = False

    def __call__(self, size: int, bound: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= 1:
            sys.stderr.write(f"\r\x1b[K{seconds:.0f} s: best club {size}, upper bound {bound}")
            sys.stderr.flush()
            self._shown = True

    def reset(self) -> None:
        if self._shown:
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()
        self._start, self._shown = time.monotonic(), False


def _solve(args: argparse.Namespace) -> int:
    _check_destinations(args)
    load = cache(lambda: read_and_tell(args))
    solver = load_solver(args.solver)
    line = _ProgressLine()
    for result in run_range(
        load,
        solver,
        args.model,
        args.t,
        time_limit=args.time_limit,
        threads=args.threads,
        containing=args.containing,
        progress=line if sys.stderr.isatty() else None,
    ):
        line.reset()
        print(json.dumps(result.to_dict()) if args.json else _describe(result), flush=True)
        if args.output or args.plot:
            _save(load(), result, args)
    return 0


def _check_destinations(args: argparse.Namespace) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    for path in filter(None, (args.output, args.plot)):
        if len(set(args.t)) > 1:
            raise InputError("--output and --plot take a single t")
        if not path.parent.is_dir():
            raise InputError(f"cannot write {path}: there is no folder {path.parent}")
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder")
        refuse_overwrite(args.graph, path)
    if args.output:
        from wc2club.graphs.write import output_format

        output_format(args.output)
    if args.plot:
        from wc2club.report.plots.club import picture_format

        picture_format(args.plot)


def _headline(result: Result) -> str:
    kind = f"{result.t}-{result.model} 2-club"
    if result.status is Status.OPTIMAL:
        return f"largest {kind}: {result.size} vertices" if result.size else f"no {kind} exists"
    bound = "" if result.upper_bound is None else f", upper bound {result.upper_bound}"
    return f"best {kind} found: {result.size} vertices{bound}"


def _describe(result: Result) -> str:
    lines = [f"{_headline(result)} ({result.status}, {result.solver}, {result.seconds:.3g} s)"]
    if result.message:
        lines.append(result.message)
    if result.vertices:
        lines.append(" ".join(shlex.quote(str(vertex)) for vertex in result.vertices))
    return "\n".join(lines)


def _save(graph: Graph, result: Result, args: argparse.Namespace) -> None:
    club = graph.indices(result.vertices)
    if args.output:
        from wc2club.graphs.write import write_graph

        write_graph(graph.subgraph(club), args.output)
    if args.plot:
        from wc2club.report.plots.club import draw_club

        draw_club(graph, club, args.plot, _headline(result))
