"""Two sweeps side by side: changed sizes first, then statuses, quality and speed."""

from __future__ import annotations

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from operator import gt, lt
from typing import NamedTuple

import pandas as pd

from wc2club.harness.snapshot import StoredSweep
from wc2club.problem import InputError, Status
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.collate import Cell, Collated, Size
from wc2club.report.analysis.quality import best_known, found_by
from wc2club.report.analysis.scores import SHIFT
from wc2club.report.analysis.significance import significance
from wc2club.report.instance import Instance
from wc2club.report.tables.entries import (
    SIGNIFICANCE_COLUMNS,
    count_entry,
    difference_entries,
    name_entry,
    number_entry,
    percent_entry,
    significance_entries,
)
from wc2club.report.tables.table import Column, Table
from wc2club.report.text import abridged, counted, duration, significant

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
            changed.append(line + " (the graph differs)" * (instance.graph in other_files))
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
    return f"at least {size.value}" + f", at most {size.upper_bound}" * (
        size.upper_bound is not None
    )


def _matched(a: Collated, b: Collated) -> dict[str, tuple[str, str]]:
    """Solvers are matched by name. If no name is shared, the two main solvers are matched."""
    shared = {name: (name, name) for name in a.solvers if name in b.solvers}
    return shared or {f"{a.main} -> {b.main}": (a.main, b.main)}


def _changed_statuses(a: Collated, b: Collated, instances: Sequence[Instance]) -> list[str]:
    changes: Counter[tuple[str, Status, Status]] = Counter()
    for label, (in_a, in_b) in _matched(a, b).items():
        for instance in instances:
            before, after = (
                {
                    run.repetition: results.as_counted(run).status
                    for run in results.runs[instance]
                    if run.solver == name
                }
                for results, name in ((a, in_a), (b, in_b))
            )
            for repetition, old in before.items():
                if old and (new := after.get(repetition)) and old != new:
                    changes[label, old, new] += 1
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
            if best := max(best_known(results, instance).size for results in (a, b)):
                before.append(statistics.fmean(found_by(a, in_a, instance).sizes) / best)
                after.append(statistics.fmean(found_by(b, in_b, instance).sizes) / best)
        if before:
            counts = (len(before), sum(map(lt, before, after)), sum(map(gt, before, after)))
            means = (percent_entry(statistics.fmean(shares)) for shares in (before, after))
            change = difference_entries(after, before, in_points=True)
            rows.append([name_entry(label), *map(count_entry, counts), *means, *change])
    headings = ("instances", "better in B", "worse in B", "A", "B", "B - A", "95% from", "to", "p")
    columns = [Column("solver", "solver", left=True), *(Column(name, name) for name in headings)]
    lines = [f"  {line}" for line in Table("quality", "", "", columns, [rows]).to_text()]
    return ["Mean quality, as a share of the best known club:", *lines] if rows else []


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
    times = pd.DataFrame(
        {"solver": p.solver, "ratio": p.speedup, "a": p.a.seconds, "b": p.b.seconds} for p in pairs
    )
    figures = times.groupby("solver", sort=False).agg(
        {"ratio": ["size", statistics.geometric_mean, "min", "max"], "a": "sum", "b": "sum"}
    )
    clocks = {pair.solver: name_entry(pair.clock) for pair in pairs}
    rows = [
        [name_entry(solver), count_entry(count), *map(number_entry, rest), clocks[solver]]
        for solver, count, *rest in figures.itertuples()
    ]
    for row, (_, ratios) in zip(rows, times.groupby("solver", sort=False)["ratio"], strict=True):
        row[3:3] = significance_entries(significance(list(ratios), [1] * len(ratios)))
    headings = ("instances", "geometric mean", "min", "max", "total A (s)", "total B (s)")
    columns = [Column("solver", "solver", left=True), *(Column(name, name) for name in headings)]
    columns[3:3] = SIGNIFICANCE_COLUMNS
    columns.append(Column("clock", "clock", left=True))
    return [
        "Speed, as time in A / time in B on what both solved (above 1, B is faster):",
        *(f"  {line}" for line in Table("speed", "", "", columns, [rows]).to_text()),
    ]


def _section(title: str, items: Sequence[object], count: bool = True) -> list[str]:
    lines = [f"  {line}" for line in abridged([str(item) for item in items], _MOST_LINES)]
    return [f"{title}:" + f" {len(items):,}" * count, *lines] if items else []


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
    built_in = [run for run in sweep.runs if run.status and run.clock == "solve"]
    starts = {"fork" if run.forked else "fresh process" for run in built_in}
    return {
        "starts of built-in solvers": sorted(starts),
        "processors": sorted({cpu for run in sweep.runs if (cpu := run.provenance.get("cpu"))}),
        "time limits": sorted({f"{significant(run.time_limit)} s" for run in sweep.runs}),
    }
