"""Writes everything that is made from a sweep's records."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from wc2club.graphs.files.atomic import replacing
from wc2club.harness.snapshot import StoredSweep
from wc2club.problem import LEVEL_MODELS, PARAMETERS, Model
from wc2club.report.analysis.checks import Verdict, cross_check
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.machines import MIXED_NOTICE, mixed_machines
from wc2club.report.analysis.measures import measures
from wc2club.report.page.render import page
from wc2club.report.plots.diameters import diameter_plots
from wc2club.report.plots.files import rendering
from wc2club.report.plots.levels import levels_plot
from wc2club.report.plots.measures import measure_plots
from wc2club.report.plots.models import model_plots
from wc2club.report.plots.progress import progress_plots
from wc2club.report.plots.solvers import solver_plots
from wc2club.report.plots.style import house_style, note_mixed_times
from wc2club.report.runs import runs_csv
from wc2club.report.summary import summary
from wc2club.report.tables.by_t import tables_by_t
from wc2club.report.tables.diameters import diameters_table
from wc2club.report.tables.heuristics import heuristics_table
from wc2club.report.tables.latex import document, table_to_latex
from wc2club.report.tables.measures import measure_table
from wc2club.report.tables.paper import paper_tables
from wc2club.report.tables.paper_files import paper_files
from wc2club.report.tables.progress import progress_tables
from wc2club.report.tables.proofs import proofs_tables
from wc2club.report.tables.quality import further_quality_tables, quality_table
from wc2club.report.tables.solvers import outcomes_table, scores_tables
from wc2club.report.tables.table import Table
from wc2club.report.tables.threads import threads_tables

#: The files that come and go with a sweep's graphs, solvers and diameters.
_PLOT_FILE = re.compile(
    r"(s\d+-)?((cactus|profile|quality|anytime)(-\d)?|levels|(scatter|diameter|progress)-.+"
    rf"|({'|'.join(each.file_prefix for each in PARAMETERS)})(size|time)-.+)\.(pdf|svg)|levels\.png"
)
_TABLE_FILE = re.compile(
    r"(s\d+-(scores|random|two-club|biconnected|appendix)"
    rf"|{'|'.join(set(Model) - set(LEVEL_MODELS))}|progress|proofs|threads|families|memory|stat-.+"
    r"|quality-families|quality-parameters|tuning)\.(csv|tex)"
)


def write_report(
    sweep: StoredSweep, directory: Path, main_solver: str | None = None, processes: int = 1
) -> tuple[str, Verdict]:
    """Write the report into `directory`, and return the summary and the cross-checks' verdict."""
    results = Collated(sweep, main_solver)
    verdict = cross_check(results)
    _write(directory / "runs.csv", runs_csv(sweep))
    _write(directory / "checks.txt", "".join(line + "\n" for line in verdict.findings))

    with house_style():
        plots = {
            "levels": levels_plot(results),
            "progress": progress_plots(results),
            "solvers": solver_plots(results) + measure_plots(results),
            "models": model_plots(results),
            "diameters": diameter_plots(results),
        }
        every_plot = [plot for group in plots.values() for plot in group]
        for plot in every_plot if mixed_machines(sweep) else ():
            note_mixed_times(plot.figure, MIXED_NOTICE)
        with rendering(every_plot, processes) as made:
            tables = write_tables(results, directory / "tables")
            plot_files = {name: data for files in made for name, data in files.items()}
    _write_folder(directory / "plots", plot_files, _PLOT_FILE)
    _write(directory / "report.html", page(results, verdict, tables, plots, plot_files))

    text = summary(results, verdict, directory)
    _write(directory / "summary.txt", text)
    return text, verdict


def write_tables(results: Collated, folder: Path) -> list[Table]:
    tables = [outcomes_table(results), *scores_tables(results), quality_table(results)]
    tables += further_quality_tables(results)
    tables += [*paper_tables(results), *tables_by_t(results)]
    tables += [diameters_table(results), heuristics_table(results)]
    tables += [*threads_tables(results), *progress_tables(results), *proofs_tables(results)]
    tables += [measure_table(results, each) for each in measures(results)]
    if mixed_machines(results.sweep):
        tables = [_with_notice(table) for table in tables]
    files = {"all.tex": document(tables)}
    for table in tables:
        text = table.to_csv()
        # Excel reads UTF-8 only after a byte-order mark.
        files[f"{table.name}.csv"] = text if text.isascii() else f"\ufeff{text}"
        files[f"{table.name}.tex"] = table_to_latex(table)
    files |= {f"paper/{name}": text for name, text in paper_files(results).items()}
    _write_folder(folder, files, _TABLE_FILE)
    return tables


def _with_notice(table: Table) -> Table:
    if not any("seconds" in column.key for column in table.columns):
        return table
    return replace(table, caption=f"{table.caption} {MIXED_NOTICE}")


def _write_folder(folder: Path, files: Mapping[str, str | bytes], ours: re.Pattern[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    # The file of a graph, solver or diameter that has left the sweep would pass for a current one.
    for old in folder.iterdir():
        if ours.fullmatch(old.name) and old.name not in files:
            old.unlink(missing_ok=True)
    for name, content in files.items():
        _write(folder / name, content)


def _write(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, since a running sweep may be writing its own report."""
    data = content.encode(errors="surrogateescape") if isinstance(content, str) else content
    with replacing(path) as scratch:
        scratch.write_bytes(data)
