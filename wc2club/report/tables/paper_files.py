"""The four semicolon files that the paper's pgfplots code reads, under its column names."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from wc2club.problem import LEVEL_MODELS, Model
from wc2club.report.analysis.collate import Collated
from wc2club.report.instance import Instance
from wc2club.report.tables.paper import biconnected, by_edges, real_graphs
from wc2club.report.text import latex

_Field = str | int | None


def paper_files(results: Collated) -> dict[str, str]:
    """The text of each file, by name. Whatever was not run or not proved is an empty field."""
    results = results.at(2)
    named = {name.lower(): name for name in results.solvers}
    two_club = {
        "timeMarten": results.main,
        "timeSepp": named.get("hkn"),
        "timeChan": named.get("chls"),
    }
    connected = {
        "time (our)": results.main,
        "time (BB)": named.get("bb"),
        "time (ILP)": named.get("bc"),
    }
    return {
        "graphs.csv": _graphs(results),
        "compare-2-clubs.csv": _solvers(
            results, "file", "sizeMarten", two_club, results.plain_club
        ),
        "biconnected-2-club.csv": _solvers(
            results, "Datafile", "size (our)", connected, biconnected
        ),
        "compare-models.csv": _models(results),
    }


def _graphs(results: Collated) -> str:
    # The paper's code divides by n and n - 1, so a graph without edges has to stay out.
    rows = (
        [_name(g.name), g.n_star, g.m, g.max_degree, _size(results, results.plain_club(g.name))]
        for g in by_edges(results)
        if g.m
    )
    return _file(["file", "n", "m", "maxDeg", "2-club"], rows)


def _solvers(
    results: Collated,
    name: str,
    size: str,
    times: Mapping[str, str | None],
    pick: Callable[..., Instance],
) -> str:
    results = results.timed(times.values(), keep_zeros=True)
    rows = (
        [
            *(_name(graph.name), graph.n_star, graph.m, _size(results, pick(graph.name))),
            *(_time(results, solver, pick(graph.name, solver)) for solver in times.values()),
        ]
        for graph in real_graphs(results, pick)
    )
    return _file([name, "n", "m", size, *times], rows)


def _models(results: Collated) -> str:
    ilp = next(iter(results.ilps), None)
    results = results.timed([results.main, ilp], keep_zeros=True)
    header = ["file", "t"]
    header += [f"{kind}{model.title()}" for model in LEVEL_MODELS for kind in ("size", "time")]
    rows = []
    for graph in by_edges(results):
        for level in results.levels[graph.name]:
            row: list[_Field] = [_name(graph.name), level]
            for model in LEVEL_MODELS:
                instance = Instance.at_level(graph.name, model, level)
                row += [_size(results, instance), _time(results, results.main, instance)]
            row.append(_time(results, ilp, Instance.at_level(graph.name, Model.HEREDITARY, level)))
            rows.append(row)
    return _file([*header, "timeILP"], rows)


def _size(results: Collated, instance: Instance) -> int | None:
    size = results.sizes.get(instance)
    return size.optimum if size else None


def _time(results: Collated, solver: str | None, instance: Instance) -> str | None:
    cell = results.cell(solver, instance) if solver else None
    # Never zero, which a logarithmic axis would drop.
    return f"{max(cell.seconds, 1e-6):.6f}" if cell and cell.solved else None


def _name(name: str) -> str:
    r"""The paper's code typesets this field, and compares it under `\edef` to select a graph."""
    escaped = latex(name).replace(";", r"{\char59}")
    fragile = "\\" in escaped.replace(r"\_", "") or escaped.startswith(("=", "+", "-", "@"))
    return rf"\unexpanded{{{escaped}}}" if fragile else escaped


def _file(header: Sequence[str], rows: Iterable[Sequence[_Field]]) -> str:
    lines = (";".join("" if x is None else str(x) for x in row) for row in [header, *rows])
    return "".join(line + "\n" for line in lines)
