"""Choosing each grid's best variant on the training graphs, to be reported on the others."""

import statistics

from wc2club.harness.plan import SolverSpec
from wc2club.report.analysis.collate import Collated
from wc2club.report.analysis.progress import progress_of
from wc2club.report.analysis.quality import qualities
from wc2club.report.analysis.scores import Comparison, scores
from wc2club.report.instance import Instance


def grids(results: Collated) -> dict[str, list[SolverSpec]]:
    """The variants of each entry that has several."""
    found: dict[str, list[SolverSpec]] = {}
    for solver in results.sweep.solvers:
        if solver.grid and solver.name in results.cells:
            found.setdefault(solver.grid, []).append(solver)
    return {name: variants for name, variants in found.items() if len(variants) > 1}


def split(results: Collated) -> tuple[set[Instance], set[Instance]]:
    """The training and the test instances. A copy of a training graph is neither."""
    graphs, instances = results.graphs, results.scorable
    seen = {graph.sha256 for graph in graphs.values() if graph.training} - {None}
    training = {instance for instance in instances if graphs[instance.graph].training}
    test = {each for each in instances - training if graphs[each.graph].sha256 not in seen}
    return training, test


def best_variant(
    results: Collated, variants: list[SolverSpec], training: set[Instance]
) -> tuple[str, float] | None:
    """Its name and its mean quality. None until all variants have run on some training instance.

    A tie goes to the lower PAR2 among exact solvers, and to the lower primal integral otherwise.
    """
    comparison = Comparison.of(results, [each.name for each in variants], training)
    if not comparison.instances:
        return None
    quality = qualities(results, comparison).groupby("solver", sort=False)["mean"].mean()
    par2 = scores(comparison)["par2"]

    def slowness(variant: SolverSpec) -> float:
        if variant.exact:
            return float(par2[variant.name])
        found = (progress_of(results, variant.name, each) for each in comparison.instances)
        return statistics.fmean([each.primal_integral for each in found if each] or [0])

    best = min(variants, key=lambda each: (-round(quality[each.name], 12), slowness(each)))
    return best.name, float(quality[best.name])
