"""One row per planned run: as `runs.csv`, and as a DataFrame."""

import pandas as pd

from wc2club.harness.record import LOSSES, MEASURED
from wc2club.harness.snapshot import StoredRun, StoredSweep
from wc2club.problem import Model, Status
from wc2club.report.tables.table import Value, csv_text

#: The status of a run that has no current record.
PENDING = "pending"
STATUSES = [*(status.value for status in Status), PENDING]

_PROVENANCE = ("host", "cpu", "wc2club", "solver_version", "commit", "started")
#: The columns and their types. The solvers' statistics follow them.
_COLUMNS = {
    "graph": "string",
    "model": pd.CategoricalDtype([model.value for model in Model]),
    **dict.fromkeys(("t", "level"), "int64"),
    "solver": "string",
    "status": pd.CategoricalDtype(STATUSES),
    **dict.fromkeys(("size", "upper_bound"), "Int64"),
    "seconds": "float64",
    "repetition": "int64",
    "verified": "boolean",
    **dict.fromkeys(("wall_seconds", "cpu_seconds", "peak_memory_mb", "time_limit"), "float64"),
    "threads": "int64",
    **dict.fromkeys(("n", "m"), "Int64"),
    **dict.fromkeys(("graph_sha256", *_PROVENANCE, "message"), "string"),
    "s": "int64",
    "exact": "boolean",
    "seed": "Int64",
    **dict.fromkeys(("clock", "memory_method", "warning"), "string"),
    "seconds_to_best": "float64",
    "proof": "string",
    **dict.fromkeys(("proof_write_seconds", "proof_check_seconds"), "float64"),
    "proof_bytes": "Int64",
    "forked": "boolean",
    **dict.fromkeys(LOSSES, "float64"),
}


def _rows(sweep: StoredSweep) -> pd.DataFrame:
    """The values as they are stored, with None for a gap."""
    graphs = {graph.name: graph for graph in sweep.graphs}
    solvers = {solver.name: solver for solver in sweep.solvers}
    rows = []
    for run in sweep.runs:
        graph = graphs[run.graph]
        row: dict[str, Value] = {key: getattr(run, key, None) for key in _COLUMNS}
        row |= {key: run.provenance.get(key) for key in _PROVENANCE}
        row |= {f"stat_{k}": v for k, v in run.stats.items() if isinstance(v, int | float | str)}
        row |= {
            "model": run.problem.model.value,
            "t": run.problem.t,
            "s": run.problem.s,
            "level": run.problem.level,
            "status": run.status.value if run.status else PENDING,
            "verified": None if run.size is None else run.verified,
            "threads": solvers[run.solver].threads,
            "exact": solvers[run.solver].exact,
            "clock": run.clock if run.status else None,
            "forked": run.forked if run.status else None,
            "warning": " ".join(run.warning.split()),
            "seconds_to_best": _seconds_to_best(run),
            "n": graph.n,
            "m": graph.m,
            "graph_sha256": graph.sha256,
            # One line per run, so that grep and wc work on the file.
            "message": " ".join((run.message if run.status else graph.failure).split()),
        }
        if proof := run.proof:
            row |= {
                "proof": proof.status,
                "proof_write_seconds": proof.write_seconds,
                "proof_check_seconds": proof.check_seconds,
                "proof_bytes": proof.file_bytes,
            }
        rows.append(row)
    columns = [*_COLUMNS, *sorted({key for row in rows for key in row}.difference(_COLUMNS))]
    return pd.DataFrame([map(row.get, columns) for row in rows], columns=columns, dtype=object)


def _seconds_to_best(run: StoredRun) -> float | None:
    if not run.size or run.status not in MEASURED:
        return None
    return next((seconds for seconds, size, _ in run.trace if size == run.size), None)


def runs_frame(sweep: StoredSweep) -> pd.DataFrame:
    rows = _rows(sweep)
    # These may be any whole number, and one beyond 64 bits stays a Python int.
    huge = [key for key in ("t", "level", "s", "seed") if (rows[key].dropna() >= 2**63).any()]
    kinds = _COLUMNS | ({"level": "Int64"} if rows["level"].isna().any() else {})
    frame = rows.convert_dtypes().assign(
        **{key: rows[key].astype(object if key in huge else kind) for key, kind in kinds.items()}
    )
    return frame.assign(started=pd.to_datetime(frame["started"], utc=True, errors="coerce"))


def runs_csv(sweep: StoredSweep) -> str:
    rows = _rows(sweep)
    for key in ("verified", "exact", "forked"):
        rows[key] = rows[key].map({True: "true", False: "false"}).fillna("")
    return csv_text([rows.columns, *rows.itertuples(index=False)])
