"""Cross-checks: statements of a sweep's runs that cannot all be true."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wc2club.harness.record import MEASURED
from wc2club.harness.snapshot import StoredGraph, StoredRun
from wc2club.problem import InputError, Problem, Status
from wc2club.report.analysis.collate import Collated, bound_of
from wc2club.report.instance import Instance
from wc2club.report.optima import SHIPPED, read_optima
from wc2club.report.text import counted


@dataclass(frozen=True)
class Verdict:
    """Each finding is one line that names its runs."""

    findings: Sequence[str]
    proved: int
    #: Proved instances that more than one solver proved, and that a table of optima lists.
    proved_twice: int
    known: int

    @property
    def headline(self) -> str:
        if self.findings:
            return f"Cross-checks FAILED: {counted(len(self.findings), 'finding')}"
        return "Cross-checks passed" if self.proved else "Cross-checks: nothing is proved yet"

    @property
    def coverage(self) -> str:
        return (
            f"Of {counted(self.proved, 'proved size')}, {self.proved_twice:,} were compared "
            f"between solvers and {self.known:,} with a known optimum."
        )


class _Claim(NamedTuple):
    """A run's word that a club of this size exists, or that none is larger."""

    size: int
    instance: Instance
    run: StoredRun

    @property
    def is_optimum(self) -> bool:
        return self.run.status is Status.OPTIMAL and self.size == self.run.size

    def __str__(self) -> str:
        run = self.run
        if self.is_optimum:
            verb = "proved size"
        else:
            verb = "found a club of size" if self.size == run.size else "proved the bound"
        unverified = " (unverified)" * (not run.verified and self.size == run.size != 0)
        return f"{_name(run)} {verb} {self.size}{unverified}"


def cross_check(results: Collated) -> Verdict:
    findings: list[str] = []
    shipped = {
        instance: size
        for instance, size in read_optima(SHIPPED).items()
        if instance in results.runs and results.graphs[instance.graph].canonical
    }
    tables = {"the table in wc2club": shipped}
    if path := results.sweep.known_optima:
        try:
            tables[path] = read_optima(path)
        except InputError as error:
            # A finding rather than an error, so that a typo there does not cost the tables.
            findings.append(f"known optima not checked: {error}")

    clubs: dict[str, list[_Claim]] = defaultdict(list)
    bounds: dict[str, list[_Claim]] = defaultdict(list)
    for instance, runs in results.runs.items():
        trusted = [run for run in runs if run.status in MEASURED]
        found = [_Claim(run.size, instance, run) for run in trusted if run.size]
        proved = [_Claim(b, instance, run) for run in trusted if (b := bound_of(run)) is not None]
        findings += _wrong_clubs(runs, found)
        findings += _within_instance(found, proved)
        findings += _against_obvious(instance, results.graphs[instance.graph], found, proved)
        findings += _against_known(instance, found, proved, tables)
        clubs[instance.graph] += sorted(found, key=lambda claim: -claim.size)[:1]
        bounds[instance.graph] += sorted(proved, key=lambda claim: claim.size)[:1]
    for graph in clubs:
        findings += _between_instances(clubs[graph], bounds[graph])

    provers = {
        instance: {run.solver for run in runs if run.status is Status.OPTIMAL}
        for instance, runs in results.runs.items()
        if results.sizes[instance].proved
    }
    return Verdict(
        findings,
        proved=len(provers),
        proved_twice=sum(len(solvers) > 1 for solvers in provers.values()),
        known=sum(any(instance in table for table in tables.values()) for instance in provers),
    )


def also_solves(source: Problem, size: int, target: Problem) -> bool:
    """Whether every club of `size` vertices for `source` is a club for `target` too."""
    if _too_small(size, target):
        return False
    # So small a club is a clique, which every model accepts.
    if size <= source.level + 1:
        return True
    # At level 1 all models are the plain 2-club.
    return target.level <= source.level and (
        target.level == 1 or source.model.implies(target.model)
    )


def _too_small(size: int, problem: Problem) -> bool:
    return not problem.requirements.cliques and size <= problem.requirements.degree


def _name(run: StoredRun) -> str:
    repetition = f", repetition {run.repetition}" * (run.repetition > 1)
    return f"{run.solver} [{Instance(run.graph, run.problem)}{repetition}]"


def _wrong_clubs(runs: Sequence[StoredRun], clubs: Sequence[_Claim]) -> Iterator[str]:
    for run in runs:
        if run.status is Status.WRONG:
            yield f"wrong club: {_name(run)}: {' '.join(run.message.split())}"
    for club in clubs:
        if _too_small(club.size, club.run.problem):
            yield f"impossible size: {club}, but such a club has more than t vertices"


def _alike(claims: Iterable[_Claim]) -> Iterator[tuple[_Claim, str]]:
    """Runs that say the same make one statement: the first claim, and words that name them all."""
    groups = defaultdict(list)
    for claim in claims:
        groups[claim.size, claim.is_optimum].append(claim)
    for first, *rest in groups.values():
        others = dict.fromkeys(c.run.solver for c in rest if c.run.solver != first.run.solver)
        yield first, str(first) + f" (as did {', '.join(others)})" * bool(others)


def _within_instance(clubs: Sequence[_Claim], bounds: Sequence[_Claim]) -> Iterator[str]:
    lowest = min((bound.size for bound in bounds), default=math.inf)
    for club, found in _alike(club for club in clubs if club.size > lowest):
        for bound, proved in _alike(bound for bound in bounds if bound.size < club.size):
            differ = club.is_optimum and bound.is_optimum
            kind = "proved sizes differ" if differ else "club above a bound"
            yield f"{kind}: {found}, but {proved}"


def _against_obvious(
    instance: Instance, graph: StoredGraph, clubs: Sequence[_Claim], bounds: Sequence[_Claim]
) -> Iterator[str]:
    """Clubs that need no search catch a false proof even where only one solver ran."""
    plain = instance.problem.level == 1
    if not graph.max_degree or not (plain or instance.problem.requirements.cliques):
        return
    size, club = (graph.max_degree + 1, "the largest star") if plain else (2, "an edge")
    # A bound below another run's club is a finding already.
    largest = max((each.size for each in clubs), default=0)
    for _, words in _alike(bound for bound in bounds if largest <= bound.size < size):
        yield f"obvious club missed: {words}, but {club} has {size} vertices"


def _against_known(
    instance: Instance,
    clubs: Sequence[_Claim],
    bounds: Sequence[_Claim],
    tables: Mapping[str, Mapping[Instance, int]],
) -> Iterator[str]:
    for source, table in tables.items():
        if (known := table.get(instance)) is not None:
            claims = [c for c in clubs if c.size > known] + [b for b in bounds if b.size < known]
            for _, words in _alike(claims):
                yield f"known optimum missed: {words}, but {source} lists {known}"


def _between_instances(clubs: Sequence[_Claim], bounds: Sequence[_Claim]) -> Iterator[str]:
    """One bad size contradicts dozens of others, so a claim is set against its nearest only."""
    conflicts = [
        (club, bound)
        for club in clubs
        for bound in bounds
        if club.size > bound.size
        and club.instance != bound.instance
        and also_solves(club.run.problem, club.size, bound.run.problem)
    ]
    conflicts.sort(key=lambda pair: abs(pair[0].run.problem.level - pair[1].run.problem.level))
    named: set[tuple[str, str, Instance]] = set()
    for club, bound in conflicts:
        if club.run.problem.model is not bound.run.problem.model:
            kind = "relation between models broken"
        elif club.run.problem.t > bound.run.problem.t:
            kind = "size grows with t"
        else:
            kind = "clique missed"
        claims = {(kind, "club", club.instance), (kind, "bound", bound.instance)}
        if named.isdisjoint(claims):
            named |= claims
            yield f"{kind}: {club}, but {bound}, though the first club counts there too"
