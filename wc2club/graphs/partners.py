"""The ties in the cells of a table or a data frame, after `--missing` and `--split`."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from wc2club.graphs.files.text import quote, trim
from wc2club.graphs.graph import counted
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import batches
from wc2club.graphs.weights import Codes
from wc2club.problem import InputError

#: Rows between two checkpoints. More would live long enough to busy the garbage collector.
_BATCH = 128


class Partners(NamedTuple):
    #: u0, v0, u1, v1, ..., as places in `vertices`.
    ends: memoryview
    #: The row of each tie.
    rows: Sequence[int]
    #: In order of appearance, each with its side. With one mode, all sides are "L".
    vertices: list[tuple[str, Hashable]]
    notes: list[str]
    had_codes: bool


def find_partners(
    rows: Iterable[Sequence[Any]],
    reading: Reading,
    name_of: Callable[[Any], Hashable | None],
    place: Callable[[int], str],
) -> Partners:
    """Each row is a source and the cells of its partners. Whoever names nobody stays a vertex.

    `name_of` gives the name in a cell or a piece of one, or None for a gap.
    """
    codes, side = Codes(reading.missing), "R" if reading.two_mode else "L"
    index: dict[tuple[str, Hashable], int] = {}
    matched: dict[str, None] = {}

    def vertices(cell: Any, side: str, separator: str | None) -> tuple[int, ...]:
        is_list = separator and isinstance(cell, str) and cell not in codes
        names = []
        for piece in map(trim, cell.split(separator)) if is_list else [cell]:
            if reading.missing and piece in codes:
                matched[quote(str(piece))] = None
            elif (name := name_of(piece)) is not None:
                names.append(name)
        return tuple(index.setdefault((side, name), len(index)) for name in names)

    # Cells come again and again, so each is looked into once.
    sources: dict[Any, tuple[int, ...]] = {}
    targets: dict[Any, tuple[int, ...]] = {}
    ends, tie_rows, nameless = array("q"), array("q"), 0
    for row, cells in enumerate(chain.from_iterable(batches(rows, _BATCH))):
        try:
            if (source := sources.get(cells[0])) is None:
                source = sources[cells[0]] = vertices(cells[0], "L", None)
            for cell in cells[1:]:
                if (partners := targets.get(cell)) is None:
                    partners = targets[cell] = vertices(cell, side, reading.split)
                if not source:
                    nameless += len(partners)
                    continue
                for partner in partners:
                    ends.append(source[0])
                    ends.append(partner)
                    tie_rows.append(row)
        except TypeError:
            raise InputError(f"{place(row)}: {cells!r} holds something that is no name") from None
    notes = [f"{', '.join(matched)} was taken for nobody"] if matched else []
    if nameless:
        advice = "; if the code is also a vertex, drop weights with --where" if matched else ""
        notes.append(f"left out {counted(nameless, 'tie')} whose source is missing{advice}")
    return Partners(memoryview(ends), tie_rows, list(index), notes, bool(matched))
