"""What a reader must know about the machines that made a sweep's times."""

from __future__ import annotations

from wc2club.harness.snapshot import StoredSweep

#: For a table or plot, which may be shown apart from the summary.
MIXED_NOTICE = "Times come from different machines."


def machines_of(sweep: StoredSweep) -> list[str]:
    """Such as `AMD EPYC on node7`."""
    origins = (run.provenance for run in sweep.runs if run.status)
    return sorted({f"{each.get('cpu')} on {each.get('host')}" for each in origins})


def mixed_machines(sweep: StoredSweep) -> str | None:
    """The nodes of one sweep pass for one machine if their processors do. Two folders' do not."""
    parts = [(part.name, found) for part, _ in sweep.parts if (found := machines_of(part))]
    if len({tuple(found) for _, found in parts}) > 1:
        listed = "; ".join(f"{name} from {', '.join(found[:3])}" for name, found in parts)
        return f"Times come from different machines: {listed}."
    if len(cpus := _distinct(sweep, "cpu")) > 1:
        return f"Times come from different processors: {'; '.join(cpus)}."
    return None


def unsteady_frequency(sweep: StoredSweep) -> str | None:
    governors = [name for name in _distinct(sweep, "governor") if name != "performance"]
    causes = [f"the governor was {' or '.join(governors)}"] if governors else []
    if "on" in _distinct(sweep, "turbo"):
        causes.append("turbo was on")
    if not causes:
        return None
    return (
        f"Times may be unsteady, as the CPU's frequency could change: {' and '.join(causes)}. "
        "They are steadiest with the governor `performance` and without turbo."
    )


def _distinct(sweep: StoredSweep, key: str) -> list[str]:
    return sorted({value for run in sweep.runs if (value := run.provenance.get(key))})
