"""From what a run left behind to its record: status, clock, and a verified club."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache

from wc2club.graphs.graph import Graph
from wc2club.harness.adapters.base import Evidence
from wc2club.harness.disks import check_complaints
from wc2club.harness.execution.trust import doubts
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, Run
from wc2club.harness.record import LOSSES, READING, Record
from wc2club.problem import Status
from wc2club.solvers.base import Answer
from wc2club.solvers.external import Claim
from wc2club.solvers.run import find_fault

_FINISHED = (Status.OPTIMAL, Status.FEASIBLE)


def judge(
    plan: Plan,
    run: Run,
    prepared: PreparedGraph,
    evidence: Evidence,
    provenance: Mapping[str, str | None],
) -> Record:
    """The graph's file must match its checksum.

    Raises MachineFault if the solver tells of a disk that failed it.
    """
    adapter, usage = run.solver.adapter, evidence.usage
    graph = cache(prepared.read)

    @cache
    def fault_of(club: tuple[int, ...]) -> str | None:
        return find_fault(graph(), run.problem, Answer(Status.TIMEOUT, club))

    outcome = adapter.interpret(evidence, plan.time_limit, fault_of)
    claim = outcome.claim
    check_complaints(f"{evidence.output}\n{claim.message}", claim.status is Status.ERROR)
    record = Record(
        graph=run.graph.name,
        graph_sha256=prepared.info()["sha256"],
        problem=run.problem,
        repetition=run.repetition,
        seed=adapter.seed_of(run.repetition),
        solver=run.solver.name,
        base=run.solver.base,
        options=run.solver.options,
        threads=run.solver.threads,
        cpus=usage.cpus,
        time_limit=plan.time_limit,
        memory_limit_mb=plan.memory_limit_mb,
        status=claim.status,
        size=claim.size,
        upper_bound=claim.upper_bound,
        seconds=outcome.seconds,
        clock=outcome.clock,
        reported_seconds=claim.seconds,
        wall_seconds=usage.wall_seconds,
        forked=usage.forked,
        cpu_seconds=usage.cpu_seconds,
        peak_memory_mb=round(usage.peak_memory_mb, 1),
        memory_method=usage.memory_method,
        **{name: getattr(usage, name) for name in LOSSES},
        message=claim.message,
        warning="; ".join([*outcome.doubts, *doubts(usage)]),
        stats=claim.stats,
        reading=READING,
        provenance=provenance,
    )
    record = _verified(_within_limits(record, outcome.exceeded), claim, graph)
    return record if record.status is Status.WRONG else replace(record, trace=outcome.trace)


def _within_limits(record: Record, exceeded: Status | None) -> Record:
    """An answer from beyond a limit does not count as solved, though its club is kept."""
    late = record.seconds > record.time_limit
    status = exceeded or (Status.TIMEOUT if late else None)
    # The kernel may have killed one process of the solver, and the others report an error.
    if status is Status.MEMOUT and record.status is Status.ERROR:
        return replace(record, status=status, message="killed at the limit")
    if status is None or record.status not in (*_FINISHED, Status.TIMEOUT):
        return record
    if record.status in _FINISHED:
        limit = "time" if status is Status.TIMEOUT else "memory"
        return replace(record, status=status, message=f"answered, but over the {limit} limit")
    return replace(record, status=status)


def _verified(record: Record, claim: Claim, read: Callable[[], Graph]) -> Record:
    """Check the club against a fresh copy of the graph, and store it in the graph's labels."""
    if claim.club is None:
        return record
    graph = read()
    answer = Answer(claim.status, tuple(claim.club), claim.upper_bound)
    fault = find_fault(graph, record.problem, answer)
    if all(0 <= v < graph.n for v in claim.club):
        labels = (graph.labels[v] for v in sorted(claim.club))
        vertices = [label if isinstance(label, int) else str(label) for label in labels]
        record = replace(record, vertices=vertices)
        if len(vertices) != claim.size:
            fault = f"the solver claims size {claim.size} but lists {len(vertices)} vertices"
    else:
        fault = f"{fault}{record.adapter.numbering_hint}"
    if fault is None:
        return replace(record, verified=True)
    return replace(record, status=Status.WRONG, message=fault)
