"""A sweep as it stands on disk: all that a report is built from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from pathlib import Path

from wc2club.graphs.graph import Graph
from wc2club.graphs.sources.catalog import CATALOG
from wc2club.harness.adapters.base import Clock
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import GraphSpec, Plan, SolverSpec
from wc2club.harness.proofs import ProofRecord, find_optima
from wc2club.harness.record import Findings, log_of
from wc2club.harness.slots import Slot, find_slots
from wc2club.problem import InputError, Problem, Status

#: Copies in the sweep's folder.
CONFIG, KNOWN_OPTIMA = "config.yaml", "known_optima.csv"


@dataclass(frozen=True, kw_only=True)
class StoredGraph:
    """A planned graph. The counts are None while it is missing, and `failure` then says why."""

    name: str
    n: int | None = None
    #: Vertices that are not isolated.
    n_star: int | None = None
    m: int | None = None
    max_degree: int | None = None
    sha256: str | None = None
    #: The unpacked file that the runs read, if it is still there.
    path: str | None = None
    #: n, a, b and seed of a Gendreau graph.
    gendreau: Mapping[str, float] | None = None
    #: Set for graphs of the catalog or of networkx, whose name a table of optima may list.
    canonical: bool = False
    #: Its group in the catalog, the folder of its file, or else its kind.
    family: str = ""
    #: Whether the variants of a grid are chosen on it. Any other is a test graph.
    training: bool = False
    failure: str = ""


@dataclass(frozen=True, kw_only=True)
class StoredRun(Findings):
    """A planned run. `status` is None until it has a current record."""

    graph: str
    problem: Problem
    solver: str
    time_limit: float
    repetition: int = 1
    #: The path of its log within the sweep's folder, if there is one.
    log: str | None = None
    #: The path of its record, beginning with the sweep's folder as that was given.
    record: str | None = None
    status: Status | None = None
    seconds: float | None = None
    #: What `seconds` is.
    clock: Clock = "solve"
    wall_seconds: float | None = None
    cpu_seconds: float | None = None
    peak_memory_mb: float | None = None
    memory_method: str | None = None
    #: Flat text: host, cpu, python, wc2club, solver_version, commit, started.
    provenance: Mapping[str, str | None] = field(default_factory=dict)
    #: The certificate of the optimum that this run claims, once one has been tried.
    proof: ProofRecord | None = None


@dataclass(frozen=True, kw_only=True)
class StoredSweep:
    """Graphs and solvers are in the config's order."""

    name: str
    graphs: Sequence[StoredGraph]
    solvers: Sequence[SolverSpec]
    runs: Sequence[StoredRun]
    #: The user's own CSV of known optima (graph, model, t, size), if the config names one.
    known_optima: str | None = None
    #: What the config asks for and the plan leaves out, in sentences.
    notes: Sequence[str] = ()
    #: Whether the config asks for certificates.
    proofs: bool = False
    #: If it joins several sweeps: each of them, with the name that each of its graphs has here.
    sources: Sequence[tuple[StoredSweep, Mapping[str, str]]] = ()


def load_sweep(directory: str | PathLike[str]) -> StoredSweep:
    """The sweep in `results/<name>/` as it was last planned, finished or not."""
    folder = Path(directory)
    plan = Plan.load(folder)
    slots = list(find_slots(plan, folder))
    proofs = {
        slot.path: proof
        for optimum in (find_optima(folder, slots) if plan.proofs else ())
        if (proof := optimum.stored(plan))
        for slot in optimum.slots
        if slot.record and (slot.record.status, slot.record.size) == (Status.OPTIMAL, proof.size)
    }
    return StoredSweep(
        name=plan.name,
        graphs=[_stored_graph(spec, plan, folder) for spec in plan.graphs],
        solvers=plan.solvers,
        runs=[_stored_run(slot, plan, folder, proofs.get(slot.path)) for slot in slots],
        known_optima=str(folder / KNOWN_OPTIMA) if plan.known_optima else None,
        notes=plan.notes,
        proofs=plan.proofs,
    )


def read_stored_graph(graph: StoredGraph) -> Graph:
    """The graph with the labels that the stored clubs use."""
    if graph.path is None:
        raise InputError(f"the file of graph {graph.name} is no longer in the sweep's folder")
    return PreparedGraph(Path(graph.path)).read()


def _stored_graph(spec: GraphSpec, plan: Plan, directory: Path) -> StoredGraph:
    prepared = PreparedGraph.of(directory, spec.id)
    info = prepared.info()
    return StoredGraph(
        name=spec.name,
        **{key: info[key] for key in ("n", "n_star", "m", "max_degree", "sha256") if key in info},
        path=str(prepared.path) if prepared.path.exists() else None,
        gendreau=spec.source if spec.kind == "gendreau" else None,
        canonical=spec.kind in ("builtin", "catalog"),
        family=_family(spec),
        training=spec.name in plan.training_graphs,
        failure=info.get("problem", "") if info else "not prepared yet",
    )


def _family(spec: GraphSpec) -> str:
    if spec.kind == "catalog" and spec.source in CATALOG:
        return CATALOG[spec.source].group
    return f"{Path(spec.source).parent.name or '.'}/" if spec.kind == "path" else spec.kind


#: What a `StoredRun` takes over from its record.
_OUTCOME = (
    *("status", "seconds", "clock", "wall_seconds", "cpu_seconds", "peak_memory_mb"),
    *("memory_method", "provenance", *(each.name for each in fields(Findings))),
)


def _stored_run(slot: Slot, plan: Plan, folder: Path, proof: ProofRecord | None) -> StoredRun:
    run, record = slot.run, slot.record
    log = log_of(Path(), Path(slot.path))
    return StoredRun(
        graph=run.graph.name,
        problem=run.problem,
        solver=run.solver.name,
        time_limit=plan.time_limit,
        repetition=run.repetition,
        log=log.as_posix() if (folder / log).exists() else None,
        record=slot.path if record else None,
        proof=proof,
        **({name: getattr(record, name) for name in _OUTCOME} if record else {}),
    )
