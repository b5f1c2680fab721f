"""Tables of known optima: the one in the package, and a user's own."""

from __future__ import annotations

import csv
from pathlib import Path

from wc2club.graphs.text import decode, to_utf8
from wc2club.problem import InputError, Model, Problem, Status
from wc2club.report.instance import Instance

SHIPPED = Path(__file__).with_name("optima.csv")

_NEEDED = ("graph", "model", "t", "size")


def read_optima(path: str | Path) -> dict[Instance, int]:
    """Read the columns graph, model, t and size.

    A blank size is an open case, and so is an unproved one in the `runs.csv` of another sweep.
    """
    try:
        lines = decode(to_utf8(Path(path).read_bytes())).splitlines()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except InputError:
        raise InputError(f"{path} is not a text file; save it as CSV") from None
    first = next((line for line in lines if line.strip()), "")
    reader = csv.reader(lines, delimiter=max(",;\t", key=first.count), skipinitialspace=True)
    rows = ([field.strip() for field in row] for row in reader if "".join(row).strip())
    optima: dict[Instance, int] = {}
    try:
        header = [name.lower() for name in next(rows, [])]
        if missing := [name for name in _NEEDED if name not in header]:
            raise InputError(f"no column {', '.join(missing)}; needed are {', '.join(_NEEDED)}")
        for row in rows:
            fields = dict(zip(header, row, strict=False))
            graph, model, t, size = (fields.get(name, "") for name in _NEEDED)
            instance = Instance(graph, Problem(Model(model.lower()), _whole("t", t)))
            proved = size and fields.get("status", Status.OPTIMAL) == Status.OPTIMAL
            if proved and optima.setdefault(instance, _whole("size", size)) != int(size):
                raise InputError(f"{instance} is listed as both {optima[instance]} and {size}")
    except (InputError, csv.Error) as error:
        raise InputError(f"{path}, line {max(reader.line_num, 1)}: {error}") from None
    return optima


def _whole(column: str, text: str) -> int:
    if not text.isdecimal():
        raise InputError(f"{column} must be a whole number, not {text!r}")
    return int(text)
