"""Reading a sweep's folder: which record answers which planned run."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from wc2club.graphs.graph import Graph
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import GraphSpec, Plan
from wc2club.harness.slots import Slot, find_slots
from wc2club.harness.snapshot import KNOWN_OPTIMA
from wc2club.harness.stored import StoredGraph, StoredRun, StoredSolver, StoredSweep
from wc2club.problem import InputError


def load_sweep(directory: str | PathLike[str]) -> StoredSweep:
    """The sweep in `results/<name>/` as it was last planned, finished or not."""
    folder = Path(directory)
    plan = Plan.load(folder)
    return StoredSweep(
        name=plan.name,
        graphs=[_stored_graph(spec, folder) for spec in plan.graphs],
        solvers=[
            StoredSolver(name=each.name, base=each.base, threads=each.threads, options=each.options)
            for each in plan.solvers
        ],
        runs=[_stored_run(slot, plan) for slot in find_slots(plan, folder)],
        known_optima=str(folder / KNOWN_OPTIMA) if plan.known_optima else None,
    )


def read_stored_graph(graph: StoredGraph) -> Graph:
    """The graph with the labels that the stored clubs use."""
    if graph.path is None:
        raise InputError(f"the file of graph {graph.name} is no longer in the sweep's folder")
    return PreparedGraph(Path(graph.path)).read()


def _stored_graph(spec: GraphSpec, directory: Path) -> StoredGraph:
    prepared = PreparedGraph.of(directory, spec.id)
    info = prepared.info()
    return StoredGraph(
        name=spec.name,
        n=info.get("n"),
        n_star=info.get("n_star"),
        m=info.get("m"),
        max_degree=info.get("max_degree"),
        sha256=info.get("sha256"),
        path=str(prepared.path) if prepared.path.exists() else None,
        gendreau=spec.source if spec.kind == "gendreau" else None,
        canonical=spec.kind in ("builtin", "catalog"),
        problem=info.get("problem", "") if info else "not prepared yet",
    )


#: What a `StoredRun` takes over from its record.
_OUTCOME = (
    *("status", "size", "upper_bound", "verified", "vertices", "message", "stats", "provenance"),
    *("seconds", "wall_seconds", "cpu_seconds", "peak_memory_mb"),
)


def _stored_run(slot: Slot, plan: Plan) -> StoredRun:
    run, record = slot.run, slot.record
    return StoredRun(
        graph=run.graph.name,
        model=run.problem.model,
        t=run.problem.t,
        solver=run.solver.name,
        time_limit=plan.time_limit,
        repetition=run.repetition,
        **({name: getattr(record, name) for name in _OUTCOME} if record else {}),
    )
