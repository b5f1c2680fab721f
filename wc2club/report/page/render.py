"""`report.html`: one file that needs no network."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from urllib.parse import quote

import jinja2
from markupsafe import Markup, escape

from wc2club.harness.snapshot import StoredSweep
from wc2club.report.analysis.checks import Verdict
from wc2club.report.analysis.clock import Clock
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.machines import distinct
from wc2club.report.plots.models import unplotted
from wc2club.report.plots.style import Plot
from wc2club.report.runs import runs_frame
from wc2club.report.summary import caveats, extent, headline
from wc2club.report.tables.table import Column, Table, padding, row_of
from wc2club.report.text import abridged
from wc2club.version import VERSION

#: A longer table is cut short on the page; its files are whole.
MOST_ROWS = 500

_RUN_COLUMNS = {
    "graph": "graph",
    "model": "model",
    "t": "t",
    "s": "s",
    "solver": "solver",
    "repetition": "rep.",
    "status": "status",
    "log": "log",
    "size": "size",
    "upper_bound": "bound",
    "seconds": "time (s)",
    "wall_seconds": "process time (s)",
    "cpu_seconds": "process CPU (s)",
    "peak_memory_mb": "memory (MB)",
    "message": "note",
}

_MACHINE_COLUMNS = {
    "host": "host",
    "cpu": "processor",
    "cores": "cores",
    "core_kind": "kind of core",
    "governor": "governor",
    "turbo": "turbo",
    "memory_mb": "memory (MB)",
    "system": "system",
    "python": "Python",
    "wc2club": "wc2club",
    "commit": "commit",
}


def page(
    results: Collated,
    verdict: Verdict,
    tables: Sequence[Table],
    plots: Mapping[str, Sequence[Plot]],
    plot_files: Mapping[str, bytes],
) -> str:
    def data_url(plot: Plot) -> str:
        svg = base64.b64encode(plot_files[f"{plot.name}.svg"]).decode()
        return f"data:image/svg+xml;base64,{svg}"

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("wc2club.report.page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(prose=_prose, data_url=data_url, padding=padding)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template("page.html").render(
        name=results.sweep.name,
        diameters=", ".join(map(str, results.diameters)),
        extent=extent(results),
        headline=headline(results),
        verdict=verdict,
        findings=abridged(verdict.findings, 100),
        caveats=caveats(results),
        tables={table.name: table.shown() for table in tables},
        most_rows=MOST_ROWS,
        plots=plots,
        unplotted=unplotted(results),
        runs=_runs(results),
        setup=[_machines(results.sweep), _solvers(results)],
        version=VERSION,
    )


def _prose(text: str) -> Markup:
    """Our own words, with the mathematics between dollar signs in italics."""
    pieces = map(escape, text.split("$"))
    return Markup().join(_mathematics(each) if i % 2 else each for i, each in enumerate(pieces))


def _mathematics(text: Markup) -> Markup:
    return Markup("<i>{}</i>").format(text.replace("^", "").replace("-", "\N{MINUS SIGN}"))


def _runs(results: Collated) -> dict[str, object]:
    coarse = results.timed(results.solvers).clock is Clock.PROCESS
    shown = {"repetition": results.repeated, "s": results.diameters != [2], "wall_seconds": coarse}
    logs = [run.log and quote(run.log) for run in results.sweep.runs]
    shown["log"] = any(logs)
    keys = [key for key in _RUN_COLUMNS if shown.get(key, True)]
    runs = runs_frame(results.sweep).assign(log=logs)
    unverified = (runs["size"] > 0) & ~runs["verified"] & (runs["message"] == "")
    runs = runs.assign(message=runs["message"].mask(unverified.fillna(False), "unverified"))[keys]
    rows = [
        [float(f"{x:.5g}") if isinstance(x, float) else x for x in row]
        for row in runs.astype(object).where(runs.notna(), None).to_numpy().tolist()
    ]
    return {"keys": keys, "headings": [_RUN_COLUMNS[key] for key in keys], "rows": rows}


def _machines(sweep: StoredSweep) -> Table:
    fields = {key: name for key, name in _MACHINE_COLUMNS.items() if distinct(sweep.runs, key)}
    counts = Counter(
        tuple(run.provenance.get(key) or "" for key in fields) for run in sweep.runs if run.status
    )
    columns = [Column(key, heading, left=True) for key, heading in fields.items()]
    rows = [row_of(*setup, runs) for setup, runs in counts.most_common()]
    started = distinct(sweep.runs, "started")
    caption = f"Runs started between {started[0]} and {started[-1]}." if started else ""
    return Table("machines", "Machines", caption, [*columns, Column("runs", "runs")], [rows])


def _solvers(results: Collated) -> Table:
    rows = []
    for solver in results.sweep.solvers:
        versions = "; ".join(distinct(results.runs_of(solver.name), "solver_version"))
        options = ", ".join(f"{key} = {value}" for key, value in solver.options.items())
        rows.append(row_of(solver.name, solver.base, versions, options, solver.threads))
    columns = [Column(key, key, left=True) for key in ("solver", "base", "version", "options")]
    return Table("solvers", "Solvers", "", [*columns, Column("threads", "threads")], [rows])
