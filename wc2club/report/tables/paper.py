"""The paper's five tables, for whatever graphs, models and solvers a sweep has."""

import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from wc2club.harness.snapshot import StoredGraph
from wc2club.problem import LEVEL_MODELS, Model, Problem, Status
from wc2club.report.analysis.collate import Cell, Collated
from wc2club.report.instance import Instance
from wc2club.report.tables import entries
from wc2club.report.tables.entries import (
    size_and_times,
    size_entry,
    time_columns,
    time_entries,
    timing,
)
from wc2club.report.tables.table import Column, Entry, Mark, Row, Table, entry, row_of
from wc2club.report.text import significant

_GRAPH_COLUMNS = [
    Column("graph", "graph", left=True),
    Column("n_star", "$n^*$"),
    Column("m", "$m$"),
]
_COUNTS = "$n^*$ counts the vertices that are not isolated and $m$ the edges"
_AT_LIMIT = Mark("[k]", "k unsolved graphs count at the time limit, so the mean is a lower bound")
_PARTIAL = Mark("(k/n)", "mean of only k of the n graphs; the rest are refused or to come")


def paper_tables(results: Collated) -> list[Table]:
    """The data set, then the four other tables for s = 2 and for each further diameter."""
    tables = [dataset(results)]
    for s in sorted({2, *results.diameters}):
        at_s = results.at(s)
        for table in (
            random_graphs(at_s),
            _real_graphs(at_s, "two-club", f"{s}-club", at_s.plain_club),
            _real_graphs(at_s, "biconnected", f"2-connected {s}-club", partial(biconnected, s=s)),
            appendix(at_s),
        ):
            if s == 2 or table.rows:
                tables.append(replace(table, name=at_s.file_name(table.name)))
    return tables


def model_heading(model: Model) -> str:
    """The model's label, with what stands before its name set as mathematics."""
    level = model.label.removesuffix(f"-{model}").replace("\N{MINUS SIGN}", "-")
    return f"${level}$-{model}"


def biconnected(graph: str, solver: str | None = None, s: int = 2) -> Instance:
    """Like `Collated.plain_club`, but here the instance is the same for every solver."""
    return Instance(graph, Problem(Model.CONNECTED, 2, s=s))


def by_edges(results: Collated) -> list[StoredGraph]:
    """The paper's order. Graphs that are still missing come last."""
    return sorted(results.graphs.values(), key=lambda graph: (graph.m is None, graph.m))


def real_graphs(results: Collated, pick: Callable[[str], Instance]) -> list[StoredGraph]:
    """The graphs, other than random ones, on which the picked instance was planned."""
    return [g for g in by_edges(results) if not g.gendreau and pick(g.name) in results.runs]


def dataset(results: Collated) -> Table:
    diameters = sorted({2, *results.diameters})
    rows = []
    for graph in by_edges(results):
        density = average = entries.PENDING
        if graph.n_star is not None and graph.m is not None:
            degree = 2 * graph.m / max(graph.n_star, 1)
            share = degree / max(graph.n_star - 1, 1)
            density = Entry(share, f"{share:.6f}" if 0 < share < 1e-3 else significant(share))
            average = Entry(degree, f"{degree:,.2f}")
        row = [*_graph_entries(graph), density, average, _count(graph.max_degree)]
        row += [size_entry(results, results.at(s).plain_club(graph.name)) for s in diameters]
        rows.append(row)
    columns = [
        *_GRAPH_COLUMNS,
        Column("density", "density"),
        Column("average_degree", "avg. degree"),
        Column("max_degree", "Δ"),
        Column("size", "2-club" if 2 in results.diameters else None),
        *(Column(f"s{s}_size", f"{s}-club") for s in diameters[1:]),
    ]
    which = "2" if results.diameters == [2] else "$s$"
    caption = (
        f"The graphs, by number of edges. {_COUNTS}; density and average degree refer to $n^*$. "
        "Δ is the maximum degree"
    )
    plain = any(instance.problem.level == 1 for instance in results.runs)
    caption += f", followed by the size of a largest {which}-club." if plain else "."
    return Table("dataset", "Data set", caption, columns, [rows])


def random_graphs(results: Collated) -> Table:
    families: dict[tuple[Problem, float, float], dict[int, list[Instance]]] = defaultdict(dict)
    for instance in results.runs:
        if shape := results.graphs[instance.graph].gendreau:
            key = (instance.problem, shape["a"], shape["b"])
            families[key].setdefault(int(shape["n"]), []).append(instance)
    given = {i for family in families.values() for group in family.values() for i in group}
    solvers = [name for name in results.exact if not given.isdisjoint(results.cells[name])]
    results = results.timed(solvers)
    blocks = []
    for problem, a, b in sorted(families, key=lambda key: (*_place(key[0]), *key[1:])):
        family = families[problem, a, b]
        label = (problem.model, problem.t, _parameter(a), _parameter(b))
        block: list[Row] = []
        for n, instances in sorted(family.items()):
            row = row_of(*label, n, len(instances))
            for name in solvers:
                row += _mean_entries([results.cell(name, instance) for instance in instances])
            block.append(row)
        blocks.append(block)
    problems = {instance.problem for instance in given}
    several = len(problems) > 1
    columns = [
        Column("model", "model" if several else None, left=True, once=True),
        Column("t", "$t$" if several else None, once=True),
        Column("a", "$a$", once=True),
        Column("b", "$b$", once=True),
        Column("n", "$n$"),
        Column("graphs", "graphs"),
    ]
    for name in solvers:
        columns.append(Column(f"{name}_seconds", name, "mean time (s)", literal=True))
        columns += [Column(f"{name}_unsolved"), Column(f"{name}_graphs")]
    which = "".join(f", {p.model} model with $t={p.t}$" for p in problems if not several)
    caption = (
        f"Gendreau graphs with $n$ vertices and expected density $(a+b)/2${which}"
        f"{_diameter(results)}. {timing(results)}"
    )
    return Table("random", f"Random graphs{_diameter(results)}", caption, columns, blocks)


def _place(problem: Problem) -> tuple[int, int]:
    """Where a problem's rows stand."""
    return list(Model).index(problem.model), problem.t


def _parameter(value: float) -> Entry:
    return Entry(value, f"{value:.2f}" if round(value, 2) == value else f"{value:g}")


def _mean_entries(cells: Sequence[Cell | None]) -> list[Entry]:
    """The mean time, how many graphs in it were not solved, and how many it covers."""
    planned = [cell for cell in cells if cell]
    measured = [cell for cell in planned if cell.measured]
    unsolved = sum(not cell.solved for cell in measured)
    counts = [Entry(unsolved), Entry(len(measured))]
    if not planned:
        return [entries.NOT_RUN, *counts]
    outcomes = [cell.status for cell in measured or planned]
    if not {Status.OPTIMAL, Status.TIMEOUT}.intersection(outcomes):
        return [entries.UNSOLVED[statistics.mode(outcomes)], *counts]
    notes = {}
    if unsolved:
        notes[_AT_LIMIT] = f"[{unsolved}]"
    if len(measured) < len(cells):
        notes[_PARTIAL] = f"({len(measured)}/{len(cells)})"
    mean = statistics.fmean(cell.seconds for cell in measured)
    note = " ".join(notes.values())
    return [Entry(mean, significant(mean), note, bool(unsolved), tuple(notes)), *counts]


def _real_graphs(
    results: Collated, name: str, problem: str, pick: Callable[..., Instance]
) -> Table:
    graphs = real_graphs(results, pick)
    solvers = [
        solver
        for solver in results.exact
        if any(results.cell(solver, pick(graph.name, solver)) for graph in graphs)
    ]
    results = results.timed(solvers)
    columns = [*_GRAPH_COLUMNS, Column("size", "size")]
    for solver in solvers:
        columns += time_columns(results, solver, solver, "time (s)")
    rows = []
    for graph in graphs:
        row = [*_graph_entries(graph), size_entry(results, pick(graph.name))]
        for solver in solvers:
            row += time_entries(results, solver, pick(graph.name, solver))
        rows.append(row)
    caption = f"Largest {problem} in real-world graphs. {_COUNTS}. {timing(results)}"
    return Table(name, f"{problem} on real graphs", caption, columns, [rows])


def appendix(results: Collated) -> Table:
    """Per graph and level: for each model that was asked, its size and each solver's time."""
    solvers = list(dict.fromkeys([results.main, *results.exact]))
    given = {(i.problem.model, name) for name, cells in results.cells.items() for i in cells}
    timed = {
        model: [name for name in solvers if (model, name) in given]
        for model in LEVEL_MODELS
        if any((model, name) in given for name in results.solvers)
    }
    results = results.timed(solvers)
    columns = [entries.GRAPH, Column("level", "$t$")]
    for model, solvers in timed.items():
        group = model_heading(model)
        columns.append(Column(f"{model}_size", "size", group))
        for solver in solvers:
            is_paper_ilp = model is Model.HEREDITARY and solver in results.ilps
            key = f"{'ilp' if is_paper_ilp else model}_{solver}"
            key = model if solver == results.main else key
            columns += time_columns(results, key, solver, group)
    blocks = []
    for graph in by_edges(results):
        block: list[Row] = []
        for level in results.levels[graph.name]:
            row = row_of(graph.name, level)
            for model, solvers in timed.items():
                instance = results.series(graph.name, model).get(level)
                row += size_and_times(results, solvers, instance)
            block.append(row)
        blocks.append(block)
    caption = (
        f"Size of a largest club in each model{_diameter(results)}, "
        f"and the time that each solver took. {timing(results)}"
    )
    title = f"All models and levels{_diameter(results)}"
    return Table("appendix", title, caption, columns, blocks, long=True)


def _diameter(results: Collated) -> str:
    return "" if results.s == 2 else f" at diameter {results.s}"


def _graph_entries(graph: StoredGraph) -> list[Entry]:
    return row_of(graph.name, _count(graph.n_star), _count(graph.m))


def _count(number: int | None) -> Entry:
    return entries.PENDING if number is None else entry(number)
