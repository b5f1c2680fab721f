"""Proves that it takes more than so many of the listed sets to cover all vertices.

HiGHS only proposes weights. Each branch is closed by a sum of whole numbers.
"""

from collections.abc import Generator, Iterator, Sequence

import highspy
import numpy as np
from numpy.typing import NDArray

from wc2club.solvers.base import Control

#: The whole number that stands for a weight of 1.
_ONE = 1 << 30
#: A share this close to 0 or 1 is not worth a branch.
_TOLERANCE = 1e-4
_ITERATIONS_PER_RUN = 200
#: A step is one simplex iteration for one set or vertex.
_STEPS_PER_SLICE = 2_000_000
_MOST_STEPS = 250_000_000
#: What a run costs beside its iterations.
_ITERATIONS_PER_START = 10
_DEEPEST = 100
#: So many ways to branch are tried before one is taken.
_TRIALS = 8

Mask = NDArray[np.bool_]
#: Indices of sets, of which a cover must use at least one.
Group = NDArray[np.intp]


def cover_bounds(sets: Sequence[Sequence[int]], known: int, control: Control) -> Iterator[int]:
    """Bounds from `known` up, one after each slice of work."""
    search = _Search(sets)
    slice_end = _STEPS_PER_SLICE
    for bound in search.bounds(known):
        if search.steps > _MOST_STEPS or control.should_stop():
            return
        if bound > known or search.steps > slice_end:
            known, slice_end = bound, search.steps + _STEPS_PER_SLICE
            yield known


class _Search:
    """Branch and bound. Its generators yield the proved bound after each run of HiGHS."""

    def __init__(self, sets: Sequence[Sequence[int]]) -> None:
        self.steps = self._bound = 0
        self._holds = np.zeros((max(map(max, sets)) + 1, len(sets)), bool)
        for index, members in enumerate(sets):
            self._holds[members, index] = True
        self._model = highspy.Highs()  # type: ignore[no-untyped-call]
        self._model.setOptionValue("output_flag", False)
        self._model.setOptionValue("presolve", "off")
        self._model.setOptionValue("simplex_iteration_limit", _ITERATIONS_PER_RUN)
        self._all = np.arange(len(sets))
        self._model.addVars(len(sets), np.zeros(len(sets)), np.ones(len(sets)))
        self._model.changeColsCost(len(sets), self._all, np.ones(len(sets)))
        self._groups: list[Group] = []
        for holders in self._holds:
            self._require(np.flatnonzero(holders))

    def bounds(self, known: int) -> Iterator[int]:
        self._bound = known
        while (yield from self._refute(np.ones(len(self._all), bool), depth=0)):
            self._bound += 1
            yield self._bound

    def _refute(self, allowed: Mask, depth: int) -> Generator[int, None, bool]:
        """Whether it proves that no `_bound` of the allowed sets meet all groups."""
        room, costs = yield from self._relax(allowed)
        if room < 0:
            return True
        allowed = allowed & (costs <= room)
        choices = self._choices()
        if not choices or depth == _DEEPEST:
            return False
        scores = []
        for group in choices:
            unused, _ = yield from self._relax(_without(allowed, group))
            self._require(group)
            used, _ = yield from self._relax(allowed)
            self._release()
            scores.append(max(room - unused, 1) * max(room - used, 1))
        group = choices[scores.index(max(scores))]
        self._require(group)
        refuted = yield from self._refute(allowed, depth + 1)
        self._release()
        return refuted and (yield from self._refute(_without(allowed, group), depth + 1))

    def _relax(self, allowed: Mask) -> Generator[int, None, tuple[int, NDArray[np.int64]]]:
        """The room between the LP's bound and `_bound`, and how much of it each set would use.

        Give the groups any weights, and let a set cost 1 less the weights of its groups. The size
        of a cover is at least the total weight plus the costs of its sets.
        """
        costs = np.full(len(allowed), _ONE, np.int64)
        if not all(allowed[group].any() for group in self._groups):
            return -1, costs
        model = self._model
        lower, upper = np.zeros(len(allowed)), allowed.astype(np.float64)
        model.changeColsBounds(len(allowed), self._all, lower, upper)
        while True:
            _run(model)
            iterations = max(model.getInfo().simplex_iteration_count, 0) + _ITERATIONS_PER_START
            self.steps += iterations * sum(self._holds.shape)
            yield self._bound
            if model.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
        duals = np.nan_to_num(model.getSolution().row_dual).clip(0, self._bound)
        least = 0
        for group, weight in zip(self._groups, map(int, duals * _ONE), strict=False):
            if weight:
                costs[group] -= weight
                least += weight
        least += int(costs[allowed & (costs < 0)].sum())
        return self._bound * _ONE - least, costs

    def _choices(self) -> list[Group]:
        """Groups that the LP uses by about half. Each is the sets that hold some two vertices."""
        shares = np.array(self._model.getSolution().col_value)
        used = np.flatnonzero(shares > _TOLERANCE)
        # One pair for each way to split the used sets.
        together: dict[bytes, tuple[int, int]] = {}
        holds = self._holds[:, used]
        sums = np.triu((holds * shares[used]) @ holds.T)
        us, vs = np.nonzero(abs(sums - 0.5) < 0.5 - _TOLERANCE)
        for i in np.argsort(abs(sums[us, vs] - 0.5).round(3), kind="stable"):
            together.setdefault((holds[us[i]] & holds[vs[i]]).tobytes(), (us[i], vs[i]))
            if len(together) == _TRIALS:
                break
        return [np.flatnonzero(self._holds[u] & self._holds[v]) for u, v in together.values()]

    def _require(self, group: Group) -> None:
        self._groups.append(group)
        self._model.addRow(1, highspy.kHighsInf, len(group), group, np.ones(len(group)))

    def _release(self) -> None:
        self._groups.pop()
        self._model.deleteRows(1, np.array([len(self._groups)]))


def _without(allowed: Mask, group: Group) -> Mask:
    rest = allowed.copy()
    rest[group] = False
    return rest


def _run(model: highspy.Highs) -> None:
    # HiGHS keeps one pool of threads, and refuses any later model that asks for another size.
    highspy.Highs.resetGlobalScheduler(True)
    model.setOptionValue("threads", 1)
    model.run()
    highspy.Highs.resetGlobalScheduler(True)
