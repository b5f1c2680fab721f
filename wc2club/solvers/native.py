"""`native`: the C++ branch-and-reduce search."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any, ClassVar

from wc2club.core import _search
from wc2club.graphs.graph import Graph
from wc2club.problem import Model, Problem, Status
from wc2club.solvers.base import Answer, Control, Solver

_BEST = _search.best_instructions()
_fastest = _search if _BEST == "portable" else import_module(f"{_search.__name__}_{_BEST}")

_TECHNIQUES = (
    "heuristic",
    "global_reduction",
    "partition_bound",
    "fractional_bound",
    "inheritance",
    "specialization",
    "helpers",
    "twins",
    "pieces",
    "hub_skipping",
    "refinement",
    "support_branching",
    "aiming",
    "waves",
    "forests",
    "detours",
    "sparse_backers",
)
_STATS = (
    "nodes",
    "kernels",
    "first_lower_bound",
    "heuristic_seconds",
    "reduction_seconds",
    "search_seconds",
)


class NativeSolver(Solver):
    defaults: ClassVar[Mapping[str, Any]] = dict.fromkeys((*_TECHNIQUES, "simd"), True)
    only_s2 = None
    models = tuple(Model)
    #: For tests: what pays only on large inputs also runs on small ones.
    _eager = False

    def solve(self, graph: Graph, problem: Problem, control: Control) -> Answer:
        request = self.request(graph, problem, control)
        request.known_club = control.known_club
        return self.answer(self._core.solve(graph.offsets, graph.targets, request), control)

    def prove(
        self,
        graph: Graph,
        problem: Problem,
        bound: int,
        control: Control,
        write: Callable[[bytes], object],
    ) -> _search.Outcome:
        """Write the steps of a proof that no club exceeds the bound."""
        request = self.request(graph, problem, control, "prove")
        request.floor = min(bound, graph.n)
        request.write_proof = lambda steps: write(steps.encode())
        outcome: _search.Outcome = self._core.solve(graph.offsets, graph.targets, request)
        return outcome

    @property
    def _core(self) -> Any:
        return _fastest if self.options["simd"] else _search

    def open(self, graph: Graph) -> _search.Session:
        """For many requests on one graph."""
        session: _search.Session = self._core.Session(graph.offsets, graph.targets)
        return session

    def request(
        self, graph: Graph, problem: Problem, control: Control, mode: _search.Mode = "optimize"
    ) -> _search.Request:
        """The question, its limits and the switches, without the known club."""

        def poll(size: int, bound: int) -> bool:
            # Running any Python code also lets pending signal handlers run.
            if control.progress is not None:
                control.progress(size, bound)
            return control.interrupted

        request: _search.Request = self._core.Request(mode)
        requirements = request.requirements
        # A requirement that the core does not know is an error here, not a wrong answer later.
        for name, value in vars(problem.requirements_within(graph.n)).items():
            setattr(requirements, name, value)
        for name in _TECHNIQUES:
            if not self.options[name]:
                setattr(request.techniques, name, False)
        if self._eager:
            request.techniques.eager = True
        # No path has n edges, so all greater diameters ask the same question.
        request.diameter = min(problem.s, max(graph.n, 2))
        request.containing = problem.containing
        request.known_bound = graph.n if control.known_bound is None else control.known_bound
        request.threads = control.threads
        request.time_limit = control.remaining()
        request.poll = poll
        return request

    def answer(
        self, outcome: _search.Outcome, control: Control, known: tuple[int, ...] = ()
    ) -> Answer:
        """`known` is the club that the request's floor stood for."""
        club = tuple(outcome.club) or known
        if len(club) == outcome.upper_bound:
            status = Status.OPTIMAL
        else:
            status = Status.MEMOUT if outcome.out_of_memory else Status.TIMEOUT
        stats = {name: getattr(outcome, name) for name in _STATS}
        stats["instructions"] = "portable" if self._core is _search else _BEST
        message = ""
        if outcome.threads < control.threads:
            message = f"the system started only {outcome.threads} of {control.threads} threads"
        return Answer(status, club, outcome.upper_bound, message=message, stats=stats)


@dataclass(frozen=True)
class Presolved:
    """What is known before any branching."""

    club: tuple[int, ...]
    upper_bound: int
    #: Every larger club lies within these vertices. The least promising come first.
    order: tuple[int, ...]


def presolve(graph: Graph, problem: Problem, control: Control) -> Presolved:
    """Run only the first lower bound and the whole-graph reductions."""
    request = NativeSolver("native").request(graph, problem, control, "presolve")
    request.known_club = control.known_club
    outcome = _fastest.solve(graph.offsets, graph.targets, request)
    return Presolved(tuple(outcome.club), outcome.upper_bound, tuple(outcome.survivors))
