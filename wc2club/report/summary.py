"""The few lines that close a sweep."""

import statistics
from collections import Counter
from dataclasses import replace
from pathlib import Path

from wc2club.graphs.files.formulas import guard_notes
from wc2club.harness.record import MEASURED
from wc2club.problem import Status
from wc2club.report.analysis.checks import Verdict
from wc2club.report.analysis.clock import Clock, is_rounded_away
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.machines import distinct, mixed_machines, starts, unsteady_frequency
from wc2club.report.instance import Instance
from wc2club.report.plots.style import font_notes
from wc2club.report.tables.by_t import tables_by_t
from wc2club.report.tables.entries import difference_columns
from wc2club.report.tables.quality import quality_table
from wc2club.report.tables.solvers import outcomes_table, scores_table
from wc2club.report.tables.table import Table
from wc2club.report.text import abridged, counted, duration


def extent(results: Collated) -> str:
    sweep = results.sweep
    counts = {"run": sweep.runs, "graph": sweep.graphs, "solver": results.solvers}
    return ", ".join(counted(len(items), noun) for noun, items in counts.items())


def headline(results: Collated) -> list[str]:
    """How much is proved, and how the main solver did, in a sentence each."""
    proved = sum(size.optimum is not None for size in results.sizes.values())
    disputed = sum(size.disputed for size in results.sizes.values())
    rest = f", {disputed:,} disputed" if disputed else ""
    lines = [f"{proved:,} of {counted(len(results.sizes), 'instance')} solved to optimality{rest}."]
    results = results.timed([results.main])
    cells = results.cells.get(results.main, {})
    if times := {instance: cell.seconds for instance, cell in cells.items() if cell.solved}:
        slowest = max(times, key=times.__getitem__)
        lines.append(
            f"{results.main} solved {len(times):,} of {len(cells):,}, with a median "
            f"{results.clock.noun} of {duration(statistics.median(times.values()))} and at most "
            f"{duration(times[slowest])} ({slowest})."
        )
    return lines


def caveats(results: Collated) -> list[str]:
    """What a reader must know before quoting the figures."""
    sweep = results.sweep
    statuses = Counter(run.status for run in sweep.runs)
    notes = []
    if pending := statuses[None]:
        notes.append(f"Incomplete: no result yet for {counted(pending, 'run')}.")
    notes += abridged([f"Graph {g.name}: {g.failure}" for g in sweep.graphs if g.failure], 5)
    if refused := statuses[Status.LICENSE_LIMIT]:
        notes.append(f"Gurobi's licence refused {counted(refused, 'run')}; no score counts them.")
    if failed := [run for run in sweep.runs if run.status is Status.ERROR]:
        first = failed[0]
        where = f"{first.solver} on {Instance(first.graph, first.problem)}"
        message = " ".join(first.message.split())[:200]
        notes.append(f"{counted(len(failed), 'run')} failed, first {where}: {message}")
    answers = (run for run in sweep.runs if run.status in MEASURED and run.size)
    if unverified := [run.solver for run in answers if not run.verified]:
        names = ", ".join(dict.fromkeys(unverified))
        notes.append(f"{counted(len(unverified), 'answer')} of {names} had no club to verify.")
    notes += _clock_notes(results)
    for solver in results.solvers:
        if warned := [run for run in results.runs_of(solver) if run.warning]:
            warning = " ".join(warned[0].warning.split())
            notes.append(f"{counted(len(warned), 'run')} of {solver}, first: {warning}")
    notes += abridged(sweep.notes, 5)
    named = [*(graph.name for graph in sweep.graphs), *results.solvers]
    notes += [f"In the CSV files, {note}." for note in guard_notes(named)]
    notes += [f"In the PDF and PNG plots, {note}." for note in font_notes(named)]
    if len({solver.threads for solver in sweep.solvers}) > 1:
        threads = ", ".join(f"{s.name} has {s.threads}" for s in sweep.solvers if s.threads > 1)
        notes.append(f"The solvers differ in their number of threads: {threads}.")
    notes += filter(None, [mixed_machines(sweep), unsteady_frequency(sweep)])
    notes += abridged(results.known.notes, 5)
    notes += [
        f"The runs of {solver} come from different versions: {'; '.join(versions)}."
        for solver in results.solvers
        if len(versions := distinct(results.runs_of(solver), "solver_version")) > 1
    ]
    return notes


def _clock_notes(results: Collated) -> list[str]:
    notes = []
    if own := sorted({run.solver for run in results.sweep.runs if run.clock == "own"}):
        notes.append(f"The solve times of {', '.join(own)} are the program's own figures.")
    if zeros := [run.solver for run in results.sweep.runs if is_rounded_away(run)]:
        notes.append(
            f"{counted(len(zeros), 'run')} of {', '.join(dict.fromkeys(zeros))} printed a time "
            "that is rounded to zero, which is no solve time."
        )
    forks, fresh = map(starts(results.sweep).get, ("fork", "fresh process"))
    coarse = [name for name in results.exact if results.timed([name]).clock is Clock.PROCESS]
    if 0 < len(coarse) < len(results.exact):
        notes.append(
            f"There are no solve times for {', '.join(coarse)}. Whatever is compared with "
            f"{'it' if len(coarse) == 1 else 'them'} is timed as a whole process too."
        )
        if forks:
            notes.append(
                f"The process times of {forks} lack the start of Python, as the runs were forks. "
                "With `fresh_process: true`, they are made again and include it."
            )
    if forks and fresh:
        notes.append(
            f"Runs of {forks} were forks, and runs of {fresh} fresh processes. Their solve times "
            "can be compared, but not their process times, CPU times or memory."
        )
    return notes


def _quality_lines(table: Table) -> list[str]:
    """A terminal shows no headings over groups of columns, and has no room for the tests."""
    headings = {"mean_quality": "mean quality", "median_seconds": "median time (s)"}
    tests = {column.key for column in difference_columns("quality", "")}
    columns = [
        replace(each, heading=None if each.key in tests else headings.get(each.key, each.heading))
        for each in table.columns
    ]
    return replace(table, columns=columns).to_text()


def summary(results: Collated, verdict: Verdict, directory: Path) -> str:
    example = results.at(min(results.diameters, default=2)).file_name("appendix")
    if not any(results.levels.values()):
        example = next((table.name for table in tables_by_t(results)), example)
    paragraphs = [
        [f"Sweep {results.sweep.name}: {extent(results)}", *headline(results)],
        outcomes_table(results).to_text(),
        scores_table(results).to_text(),
        _quality_lines(quality_table(results)),
        caveats(results),
        [
            f"{verdict.headline}. {verdict.coverage}",
            *(f"  {line}" for line in abridged(verdict.findings, 10)),
        ],
        [
            f"Results are in {directory}:",
            "  report.html  everything on one page",
            "  runs.csv     one row per run",
            f"  tables/      CSV and LaTeX, among them {example}.csv and {example}.tex",
            "  plots/       PDF and SVG",
        ],
    ]
    if verdict.findings:
        paragraphs[-1].append("  checks.txt   every finding of the cross-checks")
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines) + "\n"
