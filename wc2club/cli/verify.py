"""`wc2club verify` and `wc2club check-proof`."""

import argparse
import sys
from functools import partial
from pathlib import Path
from typing import Any

from wc2club.cli.graph import add_graph_arguments, read_and_tell
from wc2club.cli.printing import ProgressLine
from wc2club.problem import Model, Problem
from wc2club.questions.text import label
from wc2club.verify import find_violation


def add_model_arguments(parser: argparse.ArgumentParser, required: bool = True) -> None:
    parser.add_argument(
        "--model",
        required=required,
        choices=[model.value for model in Model],
        help="the last three take only s = 2; for relative, t is a percentage",
    )
    parser.add_argument("-s", type=int, default=2, help="the club's diameter (default: 2)")


def add_parsers(subparsers: Any) -> None:
    parser = subparsers.add_parser("verify", help="check a club from the definitions")
    add_graph_arguments(parser)
    add_model_arguments(parser)
    parser.add_argument("-t", type=int, required=True, help="the model's own t")
    parser.add_argument(
        "vertices", type=label, metavar="VERTEX", nargs="+", help="the file's own labels"
    )
    parser.set_defaults(run=_verify)

    parser = subparsers.add_parser("check-proof", help="check a certificate of solve --proof")
    add_graph_arguments(parser)
    parser.add_argument("proof", type=Path, metavar="FILE", help="the certificate")
    parser.set_defaults(run=_check_proof)


def _verify(args: argparse.Namespace) -> int:
    problem = Problem(args.model, args.t, s=args.s)
    graph = read_and_tell(args)
    club = graph.indices(args.vertices)
    violation = find_violation(graph, problem.model, problem.t, club, s=problem.s)
    kind = f"a {problem.name}"
    print(f"not {kind}: {violation}" if violation else f"{kind} of size {len(club)}")
    return 1 if violation else 0


def _check_proof(args: argparse.Namespace) -> int:
    from wc2club.verify.proof import check_certificate

    graph, line = read_and_tell(args), ProgressLine()
    progress = partial(line.count, things="bytes checked") if sys.stderr.isatty() else None
    try:
        check = check_certificate(graph, args.proof, progress)
    finally:
        line.reset()
    print(check)
    return 0 if check else 1
