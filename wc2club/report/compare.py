"""Two sweeps side by side: changed sizes first, then statuses, quality and speed."""

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import gt, lt
from typing import NamedTuple

from wc2club.harness.snapshot import StoredSweep
from wc2club.problem import InputError, Status
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.collate import Cell, Collated, Size
from wc2club.report.analysis.machines import distinct, starts
from wc2club.report.analysis.quality import found_by
from wc2club.report.analysis.scores import SHIFT
from wc2club.report.analysis.significance import significance
from wc2club.report.instance import Instance
from wc2club.report.tables.entries import difference_entries, percent_entry, significance_entries
from wc2club.report.tables.table import Column, Row, Table, row_of
from wc2club.report.text import abridged, counted, duration, significant

#: Of each list, so that the whole comparison about fits a terminal.
_MOST_LINES = 10


class _Pair(NamedTuple):
    """One solver on one instance, in sweep A and in sweep B."""

    solver: str
    instance: Instance
    a: Cell
    b: Cell
    clock: Clock

    @property
    def speedup(self) -> float:
        return max(self.a.seconds, 1e-6) / max(self.b.seconds, 1e-6)

    def __str__(self) -> str:
        a, b = (duration(c.seconds) if c.solved else c.status for c in (self.a, self.b))
        return f"{self.solver} [{self.instance}]: {a} -> {b}"


def compare_sweeps(
    first: StoredSweep, second: StoredSweep, names: tuple[str, str] | None = None
) -> tuple[str, bool]:
    """The comparison as text, and whether the sweeps contradict each other on a size."""
    names = names or (first.name, second.name)
    a, b = Collated(first), Collated(second)
    common = [instance for instance in a.runs if instance in b.runs]
    if not common:
        raise InputError(f"sweeps {names[0]} and {names[1]} have no instance in common")
    other_files = [
        name
        for name in dict.fromkeys(instance.graph for instance in common)
        if len({a.graphs[name].sha256, b.graphs[name].sha256} - {None}) > 1
    ]
    changed, improved = [], []
    for instance in common:
        x, y = a.sizes[instance], b.sizes[instance]
        line = f"{instance}: {_size(x)} -> {_size(y)}"
        if _exceeds(x, y) or _exceeds(y, x):
            changed.append(f"{line} (the graph differs)" if instance.graph in other_files else line)
        elif x.value != y.value and x.value and y.value:
            improved.append(line)
    proved = sum(a.sizes[instance].proved and b.sizes[instance].proved for instance in common)
    same_graphs = [instance for instance in common if instance.graph not in other_files]
    pairs = list(_pairs(a, b, same_graphs))
    both = [pair for pair in pairs if pair.a.solved and pair.b.solved]
    # The shift keeps the noise of sub-millisecond runs out of the lists.
    ranked = sorted(both, key=lambda p: (p.a.seconds + SHIFT) / (p.b.seconds + SHIFT))
    paragraphs = [
        [f"Changed sizes: {len(changed):,}", *(f"  {line}" for line in changed)]
        if changed
        else [f"Changed sizes: none ({counted(proved, 'instance')} proved in both sweeps)"],
        _changed_statuses(a, b, same_graphs),
        _quality(a, b, pairs),
        _section("Best clubs that differ where a sweep proved nothing", improved),
        _section("Solved in A only", [p for p in pairs if p.a.solved and not p.b.solved]),
        _section("Solved in B only", [p for p in pairs if p.b.solved and not p.a.solved]),
        _speed(both),
        _section("Most slowed down", [p for p in ranked[:5] if p.speedup < 1], count=False),
        _section("Most sped up", [p for p in ranked[::-1][:5] if p.speedup > 1], count=False),
        _section("Graphs whose files differ, left out of the times", other_files),
        _remarks(a, b, names, len(common)),
    ]
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n", bool(changed)


def _exceeds(x: Size, y: Size) -> bool:
    return y.upper_bound is not None and x.value > y.upper_bound


def _size(size: Size) -> str:
    if size.disputed:
        return f"disputed ({size.upper_bound} or {size.value})"
    if size.proved:
        return str(size.value)
    most = "" if size.upper_bound is None else f", at most {size.upper_bound}"
    return f"at least {size.value}{most}"


def _matched(a: Collated, b: Collated) -> dict[str, tuple[str, str]]:
    """Solvers are matched by name. If no name is shared, the two main solvers are matched."""
    shared = {name: (name, name) for name in a.solvers if name in b.solvers}
    return shared or {f"{a.main} -> {b.main}": (a.main, b.main)}


def _changed_statuses(a: Collated, b: Collated, instances: Sequence[Instance]) -> list[str]:
    changes: Counter[tuple[str, Status, Status]] = Counter()
    for label, (in_a, in_b) in _matched(a, b).items():
        for instance in instances:
            after = {run.repetition: run.status for run in b.repeats[in_b].get(instance, ())}
            for run in a.repeats[in_a].get(instance, ()):
                if run.status and (new := after.get(run.repetition)) and new != run.status:
                    changes[label, run.status, new] += 1
    if not changes:
        return ["Changed statuses: none"]
    lines = [
        f"  {solver}: {counted(count, 'run')} {old} -> {new}"
        for (solver, old, new), count in changes.most_common()
    ]
    return [f"Changed statuses: {changes.total():,}", *lines]


def _quality(a: Collated, b: Collated, pairs: Sequence[_Pair]) -> list[str]:
    """Of the heuristics, against the best club that either sweep knows."""
    rows = []
    for label, (in_a, in_b) in _matched(a, b).items():
        if in_a not in a.heuristics and in_b not in b.heuristics:
            continue
        before, after = [], []
        for instance in (pair.instance for pair in pairs if pair.solver == label):
            if best := max(results.best[instance].size for results in (a, b)):
                before.append(statistics.fmean(found_by(a, in_a, instance).sizes) / best)
                after.append(statistics.fmean(found_by(b, in_b, instance).sizes) / best)
        if before:
            counts = (len(before), sum(map(lt, before, after)), sum(map(gt, before, after)))
            means = (percent_entry(statistics.fmean(shares)) for shares in (before, after))
            change = difference_entries({"A": before, "B": after}, "B", in_points=True)
            rows.append(row_of(label, *counts, *means, *change))
    headings = ("instances", "better in B", "worse in B", "A", "B", "B - A", "95% from", "to", "p")
    title = "Mean quality, as a share of the best known club:"
    return [title, *_table(headings, rows)] if rows else []


def _table(headings: Sequence[str], rows: Sequence[Row]) -> list[str]:
    """Each row begins with a solver."""
    columns = [
        Column(name, name, left=name in ("solver", "clock")) for name in ("solver", *headings)
    ]
    return Table("", "", "", columns, [rows]).to_text()


def _pairs(a: Collated, b: Collated, instances: Sequence[Instance]) -> Iterator[_Pair]:
    for label, (in_a, in_b) in _matched(a, b).items():
        clocks = (a.timed([in_a]).clock, b.timed([in_b]).clock)
        clock = Clock.PROCESS if Clock.PROCESS in clocks else Clock.SOLVE
        for instance in instances:
            x, y = a.on(clock).cell(in_a, instance), b.on(clock).cell(in_b, instance)
            if x and y and x.measured and y.measured:
                yield _Pair(label, instance, x, y, clock)


def _speed(pairs: Sequence[_Pair]) -> list[str]:
    if not pairs:
        return ["Speed: no solver solved the same instance in both sweeps"]
    rows = []
    for solver, group in groupby(pairs, lambda pair: pair.solver):
        own = list(group)
        ratios = [pair.speedup for pair in own]
        row = row_of(solver, len(own), statistics.geometric_mean(ratios))
        row += significance_entries(significance(ratios, [1] * len(ratios)))
        totals = sum(pair.a.seconds for pair in own), sum(pair.b.seconds for pair in own)
        rows.append(row + row_of(min(ratios), max(ratios), *totals, own[0].clock))
    headings = ["instances", "geometric mean", "95% from", "to", "p", "min", "max"]
    title = "Speed, as time in A / time in B on what both solved (above 1, B is faster):"
    return [title, *_table([*headings, "total A (s)", "total B (s)", "clock"], rows)]


def _section(title: str, items: Sequence[object], count: bool = True) -> list[str]:
    lines = [f"  {line}" for line in abridged([str(item) for item in items], _MOST_LINES)]
    heading = f"{title}: {len(items):,}" if count else f"{title}:"
    return [heading, *lines] if items else []


def _remarks(a: Collated, b: Collated, names: tuple[str, str], common: int) -> list[str]:
    lines = [
        f"A is {names[0]} and B is {names[1]}: {counted(common, 'instance')} in both, "
        f"{len(a.runs) - common:,} in A only, {len(b.runs) - common:,} in B only."
    ]
    x, y = (_conditions(results.sweep) for results in (a, b))
    for key in x:
        if x[key] and y[key] and x[key] != y[key]:
            lines.append(f"The {key} differ: {', '.join(x[key])} -> {', '.join(y[key])}.")
    return lines


def _conditions(sweep: StoredSweep) -> dict[str, list[str]]:
    return {
        "starts of built-in solvers": sorted(starts(sweep)),
        "processors": distinct(sweep.runs, "cpu"),
        "time limits": sorted({f"{significant(run.time_limit)} s" for run in sweep.runs}),
    }
