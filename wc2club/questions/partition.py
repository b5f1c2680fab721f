"""The fewest plain clubs that hold every vertex once. The search is in `wc2club/partition/`."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Unpack

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.problem import LEVEL_MODELS, InputError, Model, Problem, Result, Status
from wc2club.questions.base import SEED, Flag, Question, check_seed, rising_problems
from wc2club.questions.clusters import Partition
from wc2club.questions.columns import Column, Columns, members
from wc2club.questions.library import ask, sound
from wc2club.questions.make_up import BY, MakeUp
from wc2club.questions.text import words
from wc2club.report.plots.marking import Marking
from wc2club.solvers.base import Answer, Control
from wc2club.solvers.run import Series
from wc2club.solvers.settings import Settings
from wc2club.verify.partition import find_partition_violation

if TYPE_CHECKING:
    from wc2club.report.plots.club import Picture

#: The text names so many of the largest sizes, and as many of the smallest.
_SIZES_AT_EACH_END = 6
#: After more clusters than this, the headline has left the screen and is repeated.
_SCREENFUL = 20


@dataclass
class FewestClubs(Question[Partition]):
    seed: int = 0
    #: The attribute by which each cluster's make-up is given.
    by: str | None = None

    flag = Flag(
        "--partition",
        action="store_true",
        help="split all vertices into the fewest plain clubs; needs no --model or -t",
    )
    options = (SEED, BY)
    needs_model = False

    def __post_init__(self) -> None:
        self.seed = check_seed(self.seed)
        #: How the search ended, and how long it took. It holds no club.
        self.ending: Result | None = None
        #: The verified clusters, in indices.
        self._clusters: Sequence[Sequence[int]] = ()
        self._make_up: MakeUp | None = None

    @classmethod
    def problems_of(cls, model: str | None, ts: Sequence[int] | None, s: int) -> list[Problem]:
        chosen = Model(model or Model.ROBUST)
        if chosen not in LEVEL_MODELS or (ts and chosen.t_at(1) not in ts):
            raise InputError(
                "--partition splits into plain clubs only, so leave out --model and -t; "
                "--count all takes disjoint clubs of any model, largest first"
            )
        return rising_problems(chosen, ts or [chosen.t_at(1)], s)

    def check(self, settings: Settings, writes: bool) -> None:
        if settings.containing:
            raise InputError(
                "--partition and --containing do not combine: the clusters share no vertex"
            )

    def attributes(self) -> Sequence[str]:
        return [] if self.by is None else [self.by]

    @staticmethod
    def progress_text(best: int, bound: int) -> str:
        return f"best count {best:,}, lower bound {bound:,}"

    def solve(self, series: Series, emit: Callable[[Partition], None]) -> None:
        if (name := series.solver.name) != "native":
            raise InputError(f"--partition has only the native solver, not {name}")
        # No other question needs this import, and here it is still off the clock.
        from wc2club.partition.search import Found, find_partition

        found: Found | None = None

        def search(graph: Graph, problem: Problem, control: Control) -> Answer:
            nonlocal found
            found = find_partition(graph, problem.s, self.seed, control)
            return Answer(Status.TIMEOUT if found.was_stopped else Status.FEASIBLE)

        ending = series.ask(self.problems[0], search).result
        graph, bound = series.graph, 0
        if graph is not None and found is not None:
            clusters = _largest_first(found.cluster_of)
            if fault := _find_fault(graph, clusters, ending.s, found.lower_bound):
                ending = replace(ending, status=Status.WRONG, message=fault)
            else:
                self._clusters, bound = clusters, found.lower_bound
                self._make_up = None if self.by is None else MakeUp(graph, self.by)
                if len(clusters) == bound:
                    ending = replace(ending, status=Status.OPTIMAL, message="")
        self.ending = ending
        label = (graph.labels if graph else ()).__getitem__
        result = Partition(
            status=ending.status,
            clusters=tuple([tuple(map(label, cluster)) for cluster in self._clusters]),
            lower_bound=bound,
            s=ending.s,
            seed=self.seed,
            seconds=ending.seconds,
            interrupted=ending.interrupted,
            message=ending.message,
        )
        emit(result)

    def text(self, result: Partition) -> Iterator[str]:
        headline = f"{_headline(result)} ({result.status}, {result.seconds:.3g} s)"
        yield f"{headline}; {result.message}" if result.message else headline
        if result.clusters:
            yield f"sizes: {_abridged(result.sizes)}"
            yield ""
        for number, cluster in enumerate(result.clusters, 1):
            yield f"cluster {number}: {words(cluster)}"
            if self._make_up:
                yield f"cluster {number}: {self._make_up.text(self._clusters[number - 1])}"
        if result.count > _SCREENFUL:
            yield ""
            yield headline

    def json(self, result: Partition) -> Iterable[str]:
        fields = result.to_dict()
        if self._make_up:
            fields["make_up"] = list(map(self._make_up.to_dict, self._clusters))
        return [json.dumps(fields)]

    def columns(self, graph: Graph, results: Sequence[Partition]) -> Columns:
        clusters = enumerate(members(graph, _only(results).clusters), 1)
        return {"cluster": Column({v: number for number, each in clusters for v in each}, 0)}

    def subgraph(
        self, graph: Graph, results: Sequence[Partition]
    ) -> tuple[Graph, Mapping[str, list[Any]]]:
        columns = self.columns(graph, results).items()
        return graph, {name: list(map(column.of, range(graph.n))) for name, column in columns}

    def picture(self, graph: Graph, results: Sequence[Partition], marking: Marking) -> Picture:
        from wc2club.report.plots.club import draw_clusters

        result = _only(results)
        return draw_clusters(graph, members(graph, result.clusters), _headline(result), marking)


def _largest_first(cluster_of: Sequence[int]) -> list[list[int]]:
    """Members are in the graph's order, and so are the first members of equally large clusters."""
    clusters = defaultdict(list)
    for v, cluster in enumerate(cluster_of):
        clusters[cluster].append(v)
    return sorted(clusters.values(), key=len, reverse=True)


def _find_fault(graph: Graph, clusters: Sequence[Sequence[int]], s: int, bound: int) -> str | None:
    violation = find_partition_violation(graph, clusters, s)
    if violation is None and len(clusters) < bound:
        return f"a count of {len(clusters)} contradicts the lower bound {bound}"
    return violation


def _only(results: Sequence[Partition]) -> Partition:
    if len(results) != 1:
        raise InputError(f"a file or a picture shows one partition, not {len(results)}")
    return results[0]


def _headline(result: Partition) -> str:
    if not result.clusters and result.status is not Status.OPTIMAL:
        return f"no partition into {result.s}-clubs was found"
    found = "" if result.status is Status.OPTIMAL else " found"
    return f"fewest {result.s}-clubs{found}: {result.count:,}, lower bound {result.lower_bound:,}"


def _abridged(sizes: Sequence[int]) -> str:
    """Such as "37, 12, 5 (3 times), 1 (268 times)"."""
    counts = Counter(sizes).items()
    parts = [f"{size} ({times:,} times)" if times > 1 else str(size) for size, times in counts]
    if len(parts) > 2 * _SIZES_AT_EACH_END + 1:
        parts[_SIZES_AT_EACH_END:-_SIZES_AT_EACH_END] = ["..."]
    return ", ".join(parts)


def solve_partition(
    graph: Any,
    s: int = 2,
    *,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Callable[[int, int], None] | None = None,
    threads: int = 1,
    **reading: Unpack[ReadingOptions],
) -> Partition:
    """Split all vertices into the fewest clusters that each induce a diameter of at most s.

    The status is `optimal` only where the count meets the lower bound. Otherwise it is `timeout`
    after the time limit or Ctrl-C, and `feasible` if the search has ended by itself.

    Args:
        seed: Many partitions have the same count. The same seed gives the same one, unless the
            search is stopped.
        time_limit: In seconds, reading included. Without one, the search still ends by itself.
        progress: Called now and then with the best count and the lower bound.
        threads: Is accepted as in `solve`, but the search uses one.
        graph, s, **reading: As in `solve`.

    Raises:
        InputError: The graph or an argument cannot be used.
        SolverError: The search failed, or its partition is none.
    """
    question = FewestClubs(FewestClubs.problems_of(None, None, s), seed)
    settings = Settings(time_limit=time_limit, threads=threads, progress=progress)
    [result] = ask(question, graph, reading, "native", None, settings)
    if question.ending:
        sound([question.ending])
    return result
