"""Runs gathered into what a table shows: one cell per instance and solver."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from wc2club.harness.record import MEASURED
from wc2club.harness.snapshot import StoredRun, StoredSweep
from wc2club.problem import LEVEL_MODELS, InputError, Model, Status
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.known import KnownOptima
from wc2club.report.instance import Instance

#: Solvers that put the whole graph into one integer program, like the paper's ILP column.
PLAIN_ILPS = ("gurobi", "highs")


@dataclass(frozen=True)
class Cell:
    """The repetitions of one solver on one instance. `status` is None until one has ended."""

    status: Status | None
    time_limit: float
    #: The median, and the extremes; a repetition that proved nothing counts at the limit.
    seconds: float = math.nan
    fastest: float = math.nan
    slowest: float = math.nan
    repetitions: int = 0

    @classmethod
    def of(cls, runs: Sequence[StoredRun], verified_size: int, clock: Clock) -> Cell:
        """`verified_size` is that of the largest club that any solver has shown to exist."""
        ended = [run for run in runs if run.status is not None]
        limit = max(run.time_limit for run in ended or runs)
        tried = [run for run in ended if run.status is not Status.LICENSE_LIMIT]
        if not tried:
            return cls(Status.LICENSE_LIMIT if ended else None, limit)
        readings = (clock.read(run) if run.status is Status.OPTIMAL else None for run in tried)
        times = [math.inf if seconds is None else seconds for seconds in readings]
        median = statistics.median(times)
        failures = [run.status for run in tried if run.status is not Status.OPTIMAL]
        status: Status | None = Status.OPTIMAL
        # A false proof may well be a quick one, and must not score.
        refuted = any(r.status is Status.OPTIMAL and (r.size or 0) < verified_size for r in tried)
        if refuted or Status.WRONG in failures:
            status, median = Status.WRONG, math.inf
        elif median == math.inf:
            status = statistics.mode(failures or [Status.ERROR])
        seconds, fastest, slowest = (
            limit if value == math.inf else value for value in (median, min(times), max(times))
        )
        return cls(status, limit, seconds, fastest, slowest, len(tried))

    @property
    def solved(self) -> bool:
        return self.status is Status.OPTIMAL

    @property
    def answered(self) -> bool:
        """Whether the solver ended of its own accord, with a proof or without."""
        return self.status in (Status.OPTIMAL, Status.FEASIBLE)

    @property
    def measured(self) -> bool:
        """Whether the cell says anything about speed. A licence refusal does not."""
        return self.repetitions > 0

    @property
    def spread(self) -> float | None:
        """Half the range of the repetitions, as a share of their median."""
        if self.repetitions < 2 or not self.solved or self.seconds <= 0:
            return None
        return (self.slowest - self.fastest) / 2 / self.seconds

    @property
    def spread_factor(self) -> float | None:
        """The slowest repetition over the fastest, which suits skewed times as no ± does."""
        return self.slowest / self.fastest if self.spread is not None and self.fastest else None


@dataclass(frozen=True)
class Size:
    """What all runs together know of an instance's optimum."""

    value: int
    proved: bool
    #: False if the value rests only on outside solvers that named no vertices.
    verified: bool
    #: The runs contradict each other or a certificate fails, so no value may pass for the optimum.
    disputed: bool
    upper_bound: int | None
    certified: bool = False

    @classmethod
    def of(cls, trusted: Sequence[StoredRun]) -> Size:
        value = max((run.size or 0 for run in trusted), default=0)
        bound = min((b for run in trusted if (b := bound_of(run)) is not None), default=None)
        proofs = {run.proof.status for run in trusted if run.proof}
        return cls(
            value=value,
            proved=any(run.status is Status.OPTIMAL and run.size is not None for run in trusted),
            verified=value == 0 or any(run.verified and run.size == value for run in trusted),
            disputed=(bound is not None and bound < value) or "rejected" in proofs,
            upper_bound=bound,
            certified="certified" in proofs,
        )

    @property
    def optimum(self) -> int | None:
        return self.value if self.proved and not self.disputed else None


class Best(NamedTuple):
    """The largest club that a run has shown or a table lists, and whether it is the optimum."""

    size: int
    proved: bool


def bound_of(run: StoredRun) -> int | None:
    """The size that, by this run's word, no club exceeds."""
    proved = run.size if run.status is Status.OPTIMAL else None
    return min((b for b in (proved, run.upper_bound) if b is not None), default=None)


class Collated:
    """A sweep, indexed. The main solver fills the paper's own columns and is the baseline.

    `at` narrows it to one diameter, and `timed` puts it on the clock that some solvers share.
    """

    def __init__(
        self, sweep: StoredSweep, main: str | None = None, clock: Clock = Clock.SOLVE, s: int = 2
    ) -> None:
        self.sweep, self.clock = sweep, clock
        #: The diameter of the tables and plots that show only one.
        self.s = s
        self.graphs = {graph.name: graph for graph in sweep.graphs}
        self._inexact = {solver.name for solver in sweep.solvers if not solver.exact}
        runs: dict[Instance, list[StoredRun]] = defaultdict(list)
        #: By solver, then instance: the repetitions, each with the status that it counts as.
        self.repeats: dict[str, dict[Instance, list[StoredRun]]] = {
            solver.name: {} for solver in sweep.solvers
        }
        levels: dict[str, set[int]] = {name: set() for name in self.graphs}
        for run in sweep.runs:
            instance = Instance(run.graph, run.problem)
            runs[instance].append(run)
            self.repeats[run.solver].setdefault(instance, []).append(self._as_counted(run))
            if run.problem.level:
                levels[run.graph].add(run.problem.level)
        self.runs = dict(runs)
        #: The runs whose clubs and bounds say something about the optimum.
        self.trusted = {i: list(filter(self._is_trusted, group)) for i, group in runs.items()}
        self.sizes = {instance: Size.of(group) for instance, group in self.trusted.items()}
        self.proofs = {i: run.proof for i, group in runs.items() for run in group if run.proof}
        self.levels = {name: sorted(found) for name, found in levels.items()}
        self.diameters = sorted({instance.problem.s for instance in runs})
        verified = {
            instance: Size.of([run for run in group if run.verified]).value
            for instance, group in self.trusted.items()
        }
        #: By solver, then instance. An instance that a solver was not given is absent.
        self.cells = {
            solver: {each: Cell.of(group, verified[each], clock) for each, group in groups.items()}
            for solver, groups in self.repeats.items()
            if groups
        }
        self.solvers = list(self.cells)
        self.exact = [name for name in self.solvers if name not in self._inexact]
        self.heuristics = [name for name in self.solvers if name in self._inexact]
        self.repeated = any(run.repetition > 1 for run in sweep.runs)
        if main is not None and main not in self.cells:
            known = ", ".join(self.solvers)
            raise InputError(f"sweep {sweep.name} has no solver {main!r}; its solvers: {known}")
        self.main = main or next(iter(self.based_on("native") + self.exact + self.solvers), "")
        self.ilps = [name for base in PLAIN_ILPS for name in self.based_on(base)]
        self._on_clock = {clock: self}
        self._at_diameter: dict[int, Collated] = {}

    def _as_counted(self, run: StoredRun) -> StoredRun:
        """A heuristic that has a club when its time is up has done its job."""
        is_anytime = run.status is Status.TIMEOUT and run.solver in self._inexact and run.verified
        return replace(run, status=Status.FEASIBLE) if is_anytime else run

    def _is_trusted(self, run: StoredRun) -> bool:
        """A heuristic's word counts for nothing, so only a club that was verified does."""
        return run.status in MEASURED and (run.verified or run.solver not in self._inexact)

    def at(self, s: int) -> Collated:
        """The runs for one diameter."""
        if self.diameters == [s] == [self.s]:
            return self
        if s not in self._at_diameter:
            runs = [run for run in self.sweep.runs if run.problem.s == s]
            main = self.main if any(run.solver == self.main for run in runs) else None
            self._at_diameter[s] = Collated(replace(self.sweep, runs=runs), main, self.clock, s)
        return self._at_diameter[s]

    def timed(self, solvers: Iterable[str | None], keep_zeros: bool = False) -> Collated:
        """The same runs, on the one clock by which these solvers can be compared."""
        names = set(solvers)
        runs = (run for run in self.sweep.runs if run.solver in names)
        return self.on(Clock.common_to(runs, keep_zeros))

    def on(self, clock: Clock) -> Collated:
        if clock not in self._on_clock:
            self._on_clock[clock] = Collated(self.sweep, self.main or None, clock, self.s)
        return self._on_clock[clock]

    def file_name(self, name: str) -> str:
        """The name of a table or plot of this diameter."""
        return name if self.s == 2 else f"s{self.s}-{name}"

    @cached_property
    def anytime_clock(self) -> Clock:
        """That of all tables and plots about quality and progress. It is the exact solvers'."""
        return self.timed(self.exact).clock

    @cached_property
    def families(self) -> dict[str, set[Instance]]:
        found: dict[str, set[Instance]] = {}
        for instance in self.runs:
            found.setdefault(self.graphs[instance.graph].family, set()).add(instance)
        return found

    @cached_property
    def known(self) -> KnownOptima:
        return KnownOptima(self.sweep)

    @cached_property
    def best(self) -> dict[Instance, Best]:
        found = {}
        for instance, size in self.sizes.items():
            listed = [known.size for known in self.known.of(instance)]
            value = max([size.value, *listed])
            found[instance] = Best(value, value == size.optimum or value in listed)
        return found

    @cached_property
    def scorable(self) -> set[Instance]:
        """The instances on which some club is known."""
        return {instance for instance, best in self.best.items() if best.size}

    @cached_property
    def time_limits(self) -> str:
        """In seconds, such as `10 or 60`."""
        return " or ".join(f"{x:,g}" for x in sorted({run.time_limit for run in self.sweep.runs}))

    def runs_of(self, solver: str) -> list[StoredRun]:
        return [run for runs in self.repeats[solver].values() for run in runs]

    def tried(self, solver: str, instance: Instance) -> list[StoredRun]:
        """The repetitions that have ended, but for those that a licence refused."""
        runs = self.repeats[solver].get(instance, ())
        return [run for run in runs if run.status not in (None, Status.LICENSE_LIMIT)]

    def based_on(self, base: str) -> list[str]:
        """The solvers with this base, the one that bears its name first."""
        names = [s.name for s in self.sweep.solvers if s.base == base and s.name in self.cells]
        return sorted(names, key=lambda name: name != base)

    def cell(self, solver: str, instance: Instance | None) -> Cell | None:
        return self.cells.get(solver, {}).get(instance) if instance else None

    def series(self, graph: str, model: Model, s: int | None = None) -> dict[int, Instance]:
        """The instances that the sweep has of a graph and a model, by rising strength."""
        return self._series.get((graph, model, s or self.s), {})

    @cached_property
    def _series(self) -> dict[tuple[str, Model, int], dict[int, Instance]]:
        found: dict[tuple[str, Model, int], dict[int, Instance]] = defaultdict(dict)
        for instance in sorted(self.runs, key=lambda instance: instance.problem.t):
            graph, problem = instance
            found[graph, problem.model, problem.s][problem.strength] = instance
        return found

    def plain_club(self, graph: str, solver: str | None = None) -> Instance:
        """The instance that stands for the plain s-club, which level 1 of every model is.

        The paper times the hereditary model, so that is taken wherever it was planned.
        """
        models = dict.fromkeys([Model.HEREDITARY, *LEVEL_MODELS])
        choices = [Instance.at_level(graph, model, 1, self.s) for model in models]
        if solver is None:
            planned = [choice for choice in choices if choice in self.sizes]
            planned.sort(key=lambda choice: not self.sizes[choice].proved)
        else:
            planned = [choice for choice in choices if self.cell(solver, choice)]
        return (planned or choices)[0]
