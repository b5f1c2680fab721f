"""`wc2club solve`: picks the question, prints its results and writes its files."""

import argparse
import signal
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from wc2club.cli.graph import add_graph_arguments, loader
from wc2club.cli.printing import Printer, ProgressLine, tell
from wc2club.cli.verify import add_model_arguments
from wc2club.graphs.files.output import (
    ReaderLeft,
    are_different,
    check_destination,
    is_standard_output,
)
from wc2club.graphs.graph import Graph
from wc2club.problem import InputError
from wc2club.questions import QUESTIONS
from wc2club.questions.base import AnyQuestion, Flag
from wc2club.questions.files import check_file, write_file
from wc2club.questions.text import label, vertex
from wc2club.report.plots.marking import Marking
from wc2club.solvers.registry import SOLVERS, load_solver
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings

#: A longer range of t is taken for a slip of the finger.
_MAX_RANGE = 100_000
#: The flags that only some questions take.
_OPTIONS = list(dict.fromkeys(option for question in QUESTIONS for option in question.options))


def add_parsers(subparsers: Any) -> None:
    parser = subparsers.add_parser("solve", help="find a largest club")
    add_graph_arguments(parser)
    add_model_arguments(parser, required=False)
    add = parser.add_argument
    add("-t", type=_t_values, help="the model's own t, or several: 1-5,10")
    add("--solver", default="native", metavar="NAME", help=f"{', '.join(SOLVERS)}")
    add("--time-limit", type=float, metavar="SECONDS", help="for each t, club or vertex")
    add("--threads", type=int, default=1, metavar="N", help="default: 1")
    add(
        "--containing",
        type=vertex,
        nargs="+",
        action="extend",
        default=[],
        metavar="VERTEX",
        help="only clubs that hold these vertices; @FILE lists some",
    )
    only_one = parser.add_mutually_exclusive_group()
    for flag in (question.flag for question in QUESTIONS if question.flag):
        only_one.add_argument(flag.name, dest=flag.name, default=None, **flag.keywords)
    for flag in _OPTIONS:
        add(flag.name, dest=flag.name, default=None, **flag.keywords)
    add("--json", action="store_true", help="print one JSON object for each t or club")
    add("--output", type=Path, metavar="FILE", help="write the club: .gexf, .graphml, .gml, ...")
    add("--table", type=Path, metavar="FILE", help="write each vertex's club: .csv, .tsv, .xlsx")
    add("--plot", type=Path, metavar="FILE", help="draw the club: .png, .pdf or .svg")
    add("--color-by", type=label, metavar="COLUMN", help="with --plot: colour by this attribute")
    add("--label-by", type=label, metavar="COLUMN", help="with --plot: name by this attribute")
    parser.set_defaults(run=_solve, usage_error=parser.error)


def _t_values(text: str) -> list[int]:
    values: list[int] = []
    for span in text.split(","):
        first, dash, last = (word.strip() for word in span.partition("-"))
        last = last if dash else first
        if not (first.isdecimal() and last.isdecimal() and int(first) <= int(last)):
            raise argparse.ArgumentTypeError(
                f"{text!r} is no whole number from 0 up, rising range (1-5) or list (1,2,10)"
            )
        if int(last) - int(first) >= _MAX_RANGE:
            raise argparse.ArgumentTypeError(f"a range holds at most {_MAX_RANGE:,} values")
        values.extend(range(int(first), int(last) + 1))
    return values


def _solve(args: argparse.Namespace) -> int:
    question, progress = _question(args), ProgressLine()
    settings = _settings(args, question, progress)
    files = {kind: path for kind in ("output", "table", "plot") if (path := getattr(args, kind))}
    marking = Marking(args.color_by, args.label_by)
    if any(marking) and not args.plot:
        raise InputError("--color-by and --label-by apply only with --plot")
    if any(marking) and "marking" in question.cannot_write:
        raise InputError(question.cannot_write["marking"])
    question.check(settings, writes=bool(files))
    _check_files(args, question, files)
    solver = load_solver(args.solver)
    attributes = [*filter(None, marking), *question.attributes()]
    series = Series(_loader(args, attributes), solver, settings)
    # A file that goes to standard output has it to itself.
    is_taken = any(map(is_standard_output, [*files.values(), *question.own_files()]))
    printer = Printer(sys.stderr if is_taken else sys.stdout)
    results: list[Any] = []

    def emit(result: Any) -> None:
        progress.reset()
        printer.show(question.json(result) if args.json else question.text(result))
        if files and len(results) < question.most_in_files:
            results.append(result)
        if printer.broken and not files:
            series.control.interrupted = True

    try:
        with series.running():
            question.solve(series, emit)
    finally:
        # Whatever ends the command, the clubs of the rows that were printed follow them.
        progress.reset()
        printer.show(question.closing_json() if args.json else question.closing_text())
    has_left = bool(files) and _write_files(question, series, results, files, marking)
    if files or not printer.broken:
        tell(question.notes())
    if error := question.failure():
        raise error
    if printer.broken or has_left:
        raise BrokenPipeError
    return 0


def _question(args: argparse.Namespace) -> AnyQuestion:
    """The question that the flags ask. A flag that it does not take is never ignored."""
    values = {name: value for name, value in vars(args).items() if value is not None}
    kind = next((q for q in QUESTIONS if q.flag and q.flag.name in values), QUESTIONS[0])
    missing = [flag for flag in ("--model", "-t") if flag.lstrip("-") not in values]
    if missing and kind.needs_model:
        args.usage_error(f"the following arguments are required: {', '.join(missing)}")
    problems = kind.problems_of(args.model, args.t, args.s)
    if kind.flag and len(problems) > 1 and not kind.takes_range:
        raise InputError(f"{kind.flag.name} takes a single t")
    for option in _OPTIONS:
        if option.name in values and option not in kind.options:
            raise InputError(_misplaced(option, kind.flag))
    flags = [flag for flag in (kind.flag, *kind.options) if flag and flag.name in values]
    return kind.from_flags(problems, {f.field: values[f.name] for f in flags if f.field})


def _misplaced(option: Flag, asked: Flag | None) -> str:
    if asked and option in QUESTIONS[0].options:
        return f"{option.name} and {asked.name} do not combine"
    takers = [q.flag.name for q in QUESTIONS if q.flag and option in q.options]
    return f"{option.name} applies only with {' or '.join(takers)}"


def _settings(args: argparse.Namespace, question: AnyQuestion, line: ProgressLine) -> Settings:
    shows = sys.stderr.isatty()
    bounds = partial(line.bounds, text=question.progress_text)
    return Settings(
        time_limit=args.time_limit,
        threads=args.threads,
        containing=args.containing,
        progress=bounds if shows and not question.counts else None,
        count_progress=partial(line.count, things=question.counts) if shows else None,
        signals=(signal.SIGINT, signal.SIGTERM),
    )


def _loader(args: argparse.Namespace, names: Sequence[str]) -> Callable[[], Graph]:
    """An attribute that the vertices lack is refused before the search."""
    read = loader(args, attributes=bool(args.output or args.table or names))

    def load() -> Graph:
        graph = read()
        for name in names:
            graph.values(name)
        return graph

    return load


def _check_files(args: argparse.Namespace, question: AnyQuestion, files: dict[str, Path]) -> None:
    """Refuse now what would otherwise fail after a long search, or destroy the input."""
    for kind, path in files.items():
        check_file(kind, question, path)
    paths = [*files.values(), *question.own_files()]
    for path in paths:
        check_destination(path, args.graph, args.nodes)
    if not are_different(paths):
        raise InputError("--output, --table, --plot and --proof need different files")


def _write_files(
    question: AnyQuestion,
    series: Series,
    results: Sequence[Any],
    files: dict[str, Path],
    marking: Marking,
) -> bool:
    """Returns whether the reader of a pipe has left. The other files are still written."""
    if series.graph is None:
        tell(["no file is written, since the graph was not read"])
        return False
    results = question.in_files(results, series)
    has_left = False
    for kind, path in files.items():
        try:
            notes = write_file(kind, question, series.graph, results, path, marking)
            tell(f"{path}: {note}" for note in notes)
        except ReaderLeft:
            has_left = True
    return has_left
