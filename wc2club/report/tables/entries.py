"""How a size, a time and each kind of gap appear in a table."""

import math
import statistics
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from wc2club.problem import Status
from wc2club.report.analysis.collate import Cell, Collated
from wc2club.report.analysis.significance import FEWEST_INSTANCES, Significance, difference
from wc2club.report.instance import Instance
from wc2club.report.tables.table import DASH, Column, Entry, Mark, Row, Table, Value, entry, row_of
from wc2club.report.text import significant


def _gap(value: Value, sign: str, meaning: str) -> Entry:
    return Entry(value, sign, marks=(Mark(sign, meaning),))


NOT_RUN = _gap("not_run", DASH, "not run")
NOT_REPORTED = _gap(None, "n/a", "the solver gave no such figure")
NO_CLUB = _gap(0, "∅", "no club exists")
OPEN = _gap("open", "?", "no club found, and none ruled out")
DISPUTED = _gap("disputed", "!", "the runs contradict each other, or a certificate was rejected")
PENDING = _gap("pending", "…", "planned, but no result yet")
UNSOLVED: dict[Status | None, Entry] = {
    None: PENDING,
    Status.FEASIBLE: _gap("feasible", "heur", "a heuristic, which proves nothing"),
    Status.TIMEOUT: _gap("timeout", "t/o", "time limit reached"),
    Status.MEMOUT: _gap("memout", "mem", "memory limit reached"),
    Status.LICENSE_LIMIT: _gap("license_limit", "lic", "refused by the licence"),
    Status.WRONG: _gap("wrong", "wrong", "the club failed verification, or a larger one exists"),
    Status.ERROR: _gap("error", "err", "the solver failed"),
}

AT_LEAST = Mark("≥", "best club found, not proved largest")
UNVERIFIED = Mark("†", "unverified: the solver named no vertices")
CERTIFIED = Mark("✓", "certified: a checked proof shows that no club is larger")
TIMES = "\N{MULTIPLICATION SIGN}"
SPREAD = Mark(TIMES, "slowest repetition over fastest, beside their median")
SPREAD_AT_LEAST = Mark(f">{TIMES}", "a repetition proved nothing, and counts at the limit")

#: The columns that name an instance.
GRAPH = Column("graph", "graph", left=True, once=True)
MODEL = Column("model", "model", left=True)
T = Column("t", "$t$")
#: The columns that `significance_entries` fills.
SIGNIFICANCE_COLUMNS = [
    Column("ratio_low", "95% from"),
    Column("ratio_high", "to"),
    Column("p_value", "p"),
]


def significance_entries(found: Significance | None) -> list[Entry]:
    if found is None:
        return [Entry(None)] * len(SIGNIFICANCE_COLUMNS)
    p = Entry(found.p, "<0.001" if found.p < 0.001 else f"{found.p:.3f}")
    return row_of(found.low, found.high, p)


def percent_entry(share: float) -> Entry:
    if math.isnan(share):
        return Entry(None)
    # Rounded down, so that only the best size reads 100%.
    return Entry(share, f"{math.floor(share * 1000 + 1e-9) / 10:.1f}%")


def difference_columns(key: str, group: str) -> list[Column]:
    """The columns that `difference_entries` fills."""
    keys = (f"{key}_difference", f"{key}_difference_low", f"{key}_difference_high", "p_value")
    headings = ("mean", "95% from", "to", "p")
    return [Column(*pair, group) for pair in zip(keys, headings, strict=True)]


def difference_entries(
    by_name: Mapping[str, Sequence[float]], name: str, in_points: bool = False
) -> list[Entry]:
    """How far its values lie above the first name's. Shares are shown `in_points` of per cent."""
    if name == (first := next(iter(by_name))):
        return [Entry(None)] * 4
    values, baseline = by_name[name], by_name[first]

    def signed(value: float) -> Entry:
        text = f"{100 * abs(value):.1f}" if in_points else significant(abs(value))
        return Entry(value, f"\N{MINUS SIGN}{text}" if value < 0 else f"+{text}")

    mean = signed(statistics.fmean(values) - statistics.fmean(baseline))
    if (found := difference(values, baseline)) is None:
        return [mean, *significance_entries(None)]
    return [mean, signed(found.low), signed(found.high), significance_entries(found)[-1]]


#: What a caption says of those columns.
DIFFERENCE_SENTENCE = (
    f"From {FEWEST_INSTANCES} instances on, a difference has a 95% bootstrap interval and the "
    "$p$-value of a two-sided signed-rank test, both over instances and not over seeds."
)


def factor_text(factor: float) -> str:
    return TIMES + significant(factor)


def by_instance(results: Collated, table: Table, instances: Iterable[Instance]) -> Table:
    """Begin each of the table's rows with its instance, and make a block of each graph."""
    columns = [GRAPH, MODEL, T, Column("s", "$s$" if results.diameters != [2] else None)]
    blocks: dict[str, list[Row]] = {}
    for (graph, problem), row in zip(instances, table.rows, strict=True):
        labelled = row_of(graph, problem.model, problem.t, problem.s, *row)
        blocks.setdefault(graph, []).append(labelled)
    return replace(table, columns=[*columns, *table.columns], blocks=list(blocks.values()))


def size_entry(results: Collated, instance: Instance | None) -> Entry:
    if instance is None or (size := results.sizes.get(instance)) is None:
        return NOT_RUN
    if size.disputed:
        return DISPUTED
    if size.certified:
        plain = entry(size.value) if size.value else NO_CLUB
        return replace(plain, note=CERTIFIED.sign, marks=(*plain.marks, CERTIFIED))
    if size.value == 0:
        waiting = all(run.status is None for run in results.runs[instance])
        return NO_CLUB if size.proved else PENDING if waiting else OPEN
    note, marks = ("", ()) if size.verified else (UNVERIFIED.sign, (UNVERIFIED,))
    if size.proved:
        return Entry(size.value, f"{size.value:,}", note, marks=marks)
    return Entry(f">={size.value}", f"≥{size.value:,}", note, marks=(AT_LEAST, *marks))


def timing(results: Collated) -> str:
    """What a caption says about the times."""
    limit = f"; the limit is {results.time_limits} s" if results.time_limits else ""
    return f"{results.clock.sentence} Times are in seconds{limit}."


def time_columns(results: Collated, key: str, heading: str, group: str = "") -> list[Column]:
    """The columns that `time_entries` fills. With repetitions, the CSV file has the extremes."""
    extremes = [Column(f"{key}_{end}_seconds") for end in ("min", "max") if results.repeated]
    return [Column(f"{key}_seconds", heading, group, literal=True), *extremes]


def time_entries(results: Collated, solver: str, instance: Instance | None) -> list[Entry]:
    cell = results.cell(solver, instance)
    extremes = (cell.fastest, cell.slowest) if cell and cell.solved else (None, None)
    return [_time_entry(cell), *(Entry(value) for value in extremes if results.repeated)]


def size_and_times(results: Collated, solvers: Iterable[str], instance: Instance | None) -> Row:
    times = (each for solver in solvers for each in time_entries(results, solver, instance))
    return [size_entry(results, instance), *times]


def _time_entry(cell: Cell | None) -> Entry:
    if cell is None:
        return NOT_RUN
    if not cell.solved:
        return UNSOLVED[cell.status]
    if cell.spread_factor is None:
        return entry(cell.seconds)
    text, note = significant(cell.seconds), factor_text(cell.spread_factor)
    if cell.slowest == cell.time_limit:
        return Entry(cell.seconds, text, f">{note}", marks=(SPREAD, SPREAD_AT_LEAST))
    return Entry(cell.seconds, text, note, marks=(SPREAD,))
