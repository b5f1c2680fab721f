"""How far a speed ratio, or a difference in quality, can be trusted."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

#: On fewer instances the signed-rank test cannot reach p < 0.05, whatever the times.
FEWEST_INSTANCES = 6
#: Of the bootstrap. With these, each end of a 95% interval rests on 50 of them.
RESAMPLES = 2000

_Array = NDArray[np.float64]


class Significance(NamedTuple):
    """The ends of a 95% interval, and the p-value of "neither side is better"."""

    low: float
    high: float
    p: float


def significance(
    above: Sequence[float], below: Sequence[float], shift: float = 0
) -> Significance | None:
    """For the ratio of the shifted geometric means of positive times, paired by instance."""

    def ratio(x: _Array, y: _Array, axis: int) -> _Array:
        top, bottom = (np.exp(logs.mean(axis)) - shift for logs in (x, y))
        return np.asarray(top / np.maximum(bottom, 1e-9))

    return _paired(np.log(np.add(above, shift)), np.log(np.add(below, shift)), ratio)


def difference(values: Sequence[float], baseline: Sequence[float]) -> Significance | None:
    """For the difference of the means. Give one value for each instance, not for each seed."""
    x, y = np.array(values, float), np.array(baseline, float)
    return _paired(x, y, lambda x, y, axis: (x - y).mean(axis))


def _paired(x: _Array, y: _Array, statistic: Callable[..., _Array]) -> Significance | None:
    if len(x) < FEWEST_INSTANCES:
        return None
    # The import takes longer than the tables of a small sweep.
    from scipy import stats

    low, high = stats.bootstrap(
        (x, y), statistic, paired=True, n_resamples=RESAMPLES, batch=100, method="percentile", rng=0
    ).confidence_interval
    # Rounding keeps equal values tied. An instance on which both did alike tells nothing.
    differences = np.round(x - y, 12)
    p = stats.wilcoxon(differences[differences != 0]).pvalue if differences.any() else 1
    return Significance(float(low), float(high), float(p))
