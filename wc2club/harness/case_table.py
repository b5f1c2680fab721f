"""CSV files with one case in each row: a graph's name, a model, t and perhaps s."""

import csv
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from wc2club.graphs.files.formulas import unguarded
from wc2club.graphs.files.text import decode, to_utf8
from wc2club.problem import InputError, Model, Problem


def visit_cases(
    path: str | Path,
    visit: Callable[[str, Problem, Mapping[str, str]], object],
    also_needed: Sequence[str] = (),
) -> None:
    """Call `visit` with each row's graph, problem and fields. Any InputError gets its line."""
    try:
        lines = decode(to_utf8(Path(path).read_bytes())).splitlines()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError:
        raise InputError(f"{path} is not a text file; save it as CSV") from None
    first = next((line for line in lines if line.strip()), "")
    reader = csv.reader(lines, delimiter=max(",;\t", key=first.count), skipinitialspace=True)
    rows = ([field.strip() for field in row] for row in reader if "".join(row).strip())
    needed = ("graph", "model", "t", *also_needed)
    try:
        header = [name.lower() for name in next(rows, [])]
        if missing := [name for name in needed if name not in header]:
            raise InputError(f"no column {', '.join(missing)}; needed are {', '.join(needed)}")
        for row in rows:
            fields = dict.fromkeys(header, "") | dict(zip(header, row, strict=False))
            t, s = whole("t", fields["t"]), whole("s", fields.get("s") or "2")
            problem = Problem(Model(fields["model"].lower()), t, s=s)
            visit(unguarded(fields["graph"]), problem, fields)
    except (InputError, csv.Error) as error:
        raise InputError(f"{path}, line {max(reader.line_num, 1)}: {error}") from None


def whole(column: str, text: str) -> int:
    # pandas writes 2.0 in a column that has a gap.
    if not (digits := text.removesuffix(".0")).isdecimal():
        raise InputError(f"{column} must be a whole number, not {text!r}")
    return int(digits)
