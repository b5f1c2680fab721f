"""Cross-checks: statements of a sweep's runs that cannot all be true."""

import math
import shlex
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wc2club.harness.snapshot import StoredGraph, StoredRun
from wc2club.problem import Model, Problem, Status
from wc2club.report.analysis.collate import Collated, bound_of
from wc2club.report.analysis.known import Known
from wc2club.report.instance import Instance
from wc2club.report.text import counted


@dataclass(frozen=True)
class Verdict:
    """Each finding is one line that names its runs."""

    findings: Sequence[str]
    proved: int
    #: Proved instances that more than one solver proved, and that a table of optima lists.
    proved_twice: int
    known: int
    #: Listed optima that, by the table's word, a second solver has proved too.
    confirmed: int
    #: How many proved instances have each status of a certificate. None without `proofs: true`.
    proofs: Mapping[str, int] | None = None

    @property
    def headline(self) -> str:
        if self.findings:
            return f"Cross-checks FAILED: {counted(len(self.findings), 'finding')}"
        return "Cross-checks passed" if self.proved else "Cross-checks: nothing is proved yet"

    @property
    def coverage(self) -> str:
        text = (
            f"Of {counted(self.proved, 'proved size')}, {self.proved_twice:,} "
            f"{'was' if self.proved_twice == 1 else 'were'} compared between solvers "
            f"and {self.known:,} with a known optimum"
        )
        if self.known:
            text += f" ({self.confirmed:,} of those confirmed by a second solver)"
        if self.proofs is None:
            return f"{text}."
        others = [f"{n:,} {status}" for status, n in self.proofs.items() if status != "certified"]
        rest = f" ({', '.join(others)})" if others else ""
        return f"{text}. Certified: {self.proofs.get('certified', 0):,} of {self.proved:,}{rest}."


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
        unverified = " (unverified)" if not run.verified and self.size == run.size != 0 else ""
        return f"{_name(run)} {verb} {self.size}{unverified}"


def cross_check(results: Collated) -> Verdict:
    # A finding rather than an error, so that a typo in that table does not cost the report.
    failure = results.known.failure
    findings = [f"known optima not checked: {failure}"] if failure else []
    clubs: dict[str, list[_Claim]] = defaultdict(list)
    bounds: dict[str, list[_Claim]] = defaultdict(list)
    for instance, runs in results.runs.items():
        trusted = results.trusted[instance]
        found = [_Claim(run.size, instance, run) for run in trusted if run.size]
        proved = [_Claim(b, instance, run) for run in trusted if (b := bound_of(run)) is not None]
        findings += _single_runs(runs, found)
        findings += _within_instance(found, proved)
        findings += _against_obvious(instance, results.graphs[instance.graph], found, proved)
        findings += _against_known(results.known.of(instance), found, proved)
        clubs[instance.graph] += sorted(found, key=lambda claim: -claim.size)[:1]
        bounds[instance.graph] += sorted(proved, key=lambda claim: claim.size)[:1]
    for graph in clubs:
        findings += _between_instances(clubs[graph], bounds[graph])

    provers = {
        instance: {run.solver for run in runs if run.status is Status.OPTIMAL}
        for instance, runs in results.runs.items()
        if results.sizes[instance].proved
    }
    statuses = (results.proofs[i].status if i in results.proofs else "not tried" for i in provers)
    listed = [known for instance in provers if (known := results.known.of(instance))]
    return Verdict(
        findings,
        proved=len(provers),
        proved_twice=sum(len(solvers) > 1 for solvers in provers.values()),
        known=len(listed),
        confirmed=sum(any(each.confirmed for each in known) for known in listed),
        proofs=Counter(statuses) if results.sweep.proofs else None,
    )


def also_solves(source: Problem, size: int, target: Problem) -> bool:
    """Whether every club of `size` vertices for `source` is a club for `target` too."""
    if _too_small(size, target):
        return False
    if percent := source.requirements.percent:
        source = Problem(Model.ROBUST, max(1, -(-percent * (size - 1) // 100)))
    has = source.requirements
    # So small a club is a clique, which every model accepts.
    if size <= max(has.paths, has.degree) + 1:
        return True
    if target.s < source.s:
        return False
    if target.level:
        # At level 1 all models are the plain s-club.
        is_weaker = source.model.implies(target.model) and target.strength <= source.strength
        return target.level == 1 or is_weaker
    # An edge's other paths close triangles, and a vertex has one edge more than each of those.
    paths, needs = has.paths if has.edges_too else 1, target.requirements
    on_edge = max(paths - 1, has.edge_triangles)
    return (
        100 * paths >= needs.percent * (size - 1)
        and on_edge >= needs.edge_triangles
        and max(math.comb(on_edge + 1, 2), has.vertex_triangles) >= needs.vertex_triangles
    )


def _too_small(size: int, problem: Problem) -> bool:
    return not problem.requirements.cliques and size <= problem.requirements.degree


def _name(run: StoredRun) -> str:
    repetition = f", repetition {run.repetition}" if run.repetition > 1 else ""
    return f"{run.solver} [{Instance(run.graph, run.problem)}{repetition}]"


def _rerun(*suspects: StoredRun) -> str:
    """The end of a finding: the commands that repeat the runs which may be at fault."""
    commands = [f"wc2club rerun {shlex.quote(run.record)}" for run in suspects if run.record]
    return f" (to repeat: {'; '.join(commands)})" if commands else ""


def _rerun_either(club: _Claim, bound: _Claim) -> str:
    """A verified club is beyond doubt."""
    return _rerun(bound.run) if club.run.verified else _rerun(bound.run, club.run)


def _single_runs(runs: Sequence[StoredRun], clubs: Sequence[_Claim]) -> Iterator[str]:
    for run in runs:
        if run.status is Status.WRONG:
            yield f"wrong club: {_name(run)}: {' '.join(run.message.split())}{_rerun(run)}"
    for club in clubs:
        if _too_small(club.size, club.run.problem):
            least = "t" if club.run.problem.level else club.run.problem.requirements.degree
            cause = f"{club}, but such a club has more than {least} vertices"
            yield f"impossible size: {cause}{_rerun(club.run)}"
    for run in runs:
        if run.proof and run.proof.status == "rejected":
            cause = f"{_name(run)} proved size {run.size}: {run.proof.message}"
            yield f"certificate rejected: {cause}{_rerun(run)}"


def _merged(claims: Iterable[_Claim]) -> Iterator[tuple[_Claim, str]]:
    """Runs that say the same make one statement: the first claim, and words that name them all."""
    groups = defaultdict(list)
    for claim in claims:
        groups[claim.size, claim.is_optimum].append(claim)
    for first, *rest in groups.values():
        others = dict.fromkeys(c.run.solver for c in rest if c.run.solver != first.run.solver)
        yield first, f"{first} (as did {', '.join(others)})" if others else str(first)


def _within_instance(clubs: Sequence[_Claim], bounds: Sequence[_Claim]) -> Iterator[str]:
    lowest = min((bound.size for bound in bounds), default=math.inf)
    for club, found in _merged(club for club in clubs if club.size > lowest):
        for bound, proved in _merged(bound for bound in bounds if bound.size < club.size):
            differ = club.is_optimum and bound.is_optimum
            kind = "proved sizes differ" if differ else "club above a bound"
            yield f"{kind}: {found}, but {proved}{_rerun_either(club, bound)}"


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
    for claim, words in _merged(bound for bound in bounds if largest <= bound.size < size):
        yield f"obvious club missed: {words}, but {club} has {size} vertices{_rerun(claim.run)}"


def _against_known(
    listed: Iterable[Known], clubs: Sequence[_Claim], bounds: Sequence[_Claim]
) -> Iterator[str]:
    for known in listed:
        claims = [club for club in clubs if club.size > known.size]
        claims += [bound for bound in bounds if bound.size < known.size]
        for claim, words in _merged(claims):
            yield f"known optimum missed: {words}, but {known}{_rerun(claim.run)}"


def _distance(a: Problem, b: Problem) -> int:
    return abs(a.strength - b.strength) + abs(a.s - b.s)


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
    conflicts.sort(key=lambda pair: _distance(pair[0].run.problem, pair[1].run.problem))
    named: set[tuple[str, str, Instance]] = set()
    for club, bound in conflicts:
        has, lacks = club.run.problem, bound.run.problem
        if has.model is not lacks.model:
            kind = "relation between models broken"
        elif has.t > lacks.t:
            kind = "size grows with t"
        elif has.t == lacks.t and has.s < lacks.s:
            kind = "size falls as s grows"
        else:
            kind = "clique missed"
        claims = {(kind, "club", club.instance), (kind, "bound", bound.instance)}
        if named.isdisjoint(claims):
            named |= claims
            cause = f"{club}, but {bound}, though the first club counts there too"
            yield f"{kind}: {cause}{_rerun_either(club, bound)}"
