"""What a reader must know about the machines that made a sweep's times."""

from collections.abc import Iterable

from wc2club.harness.snapshot import StoredRun, StoredSweep

#: For a table or plot, which may be shown apart from the summary.
MIXED_NOTICE = "Times come from different machines."


def distinct(runs: Iterable[StoredRun], key: str) -> list[str]:
    """What these runs' provenance says under a key such as `cpu`, sorted."""
    return sorted({value for run in runs if (value := run.provenance.get(key))})


def machines_of(runs: Iterable[StoredRun]) -> list[str]:
    """Such as `AMD EPYC on node7`."""
    origins = (run.provenance for run in runs if run.status)
    return sorted({f"{each.get('cpu')} on {each.get('host')}" for each in origins})


def starts(sweep: StoredSweep) -> dict[str, str]:
    """The names of the built-in solvers with a run that was a `fork`, or a `fresh process`."""
    found: dict[str, dict[str, None]] = {}
    for run in sweep.runs:
        if run.status and run.clock == "solve":
            found.setdefault("fork" if run.forked else "fresh process", {})[run.solver] = None
    return {start: ", ".join(solvers) for start, solvers in found.items()}


def mixed_machines(sweep: StoredSweep) -> str | None:
    """The nodes of one sweep pass for one machine if their processors do. Two folders' do not."""
    sources = [(each.name, found) for each, _ in sweep.sources if (found := machines_of(each.runs))]
    if len({tuple(found) for _, found in sources}) > 1:
        listed = "; ".join(f"{name} from {', '.join(found[:3])}" for name, found in sources)
        return f"Times come from different machines: {listed}."
    if len(cpus := distinct(sweep.runs, "cpu")) > 1:
        return f"Times come from different processors: {'; '.join(cpus)}."
    return None


def unsteady_frequency(sweep: StoredSweep) -> str | None:
    governors = [name for name in distinct(sweep.runs, "governor") if name != "performance"]
    causes = [f"the governor was {' or '.join(governors)}"] if governors else []
    if "on" in distinct(sweep.runs, "turbo"):
        causes.append("turbo was on")
    if not causes:
        return None
    return (
        f"Times may be unsteady, as the CPU's frequency could change: {' and '.join(causes)}. "
        "They are steadiest with the governor `performance` and without turbo."
    )
