"""A run's progress over time, from what its solver reported on the way."""

from collections.abc import Iterable, Sequence

from wc2club.problem import TracePoint

#: Enough for a plot, and few enough to keep every record small.
MAX_POINTS = 64


def make_trace(reports: Iterable[TracePoint], answer: TracePoint) -> tuple[TracePoint, ...]:
    """The improvements among the reports, which are in time order, and then the answer.

    What the answer does not bear out, a larger club or a lower bound, is left out.
    """
    end, last_size, last_bound = answer
    if last_size is None and last_bound is None:
        return ()
    points: list[TracePoint] = []
    best: int | None = None
    least: int | None = None
    for seconds, size, bound in reports:
        before = best, least
        if size and (best or 0) < size <= (last_size or 0):
            best = size
        if bound is not None and last_bound is not None and bound >= last_bound:
            least = bound if least is None else min(least, bound)
        if (best, least) != before and (moment := max(0.0, round(seconds, 6))) < end:
            if points and points[-1][0] == moment:
                points.pop()
            points.append((moment, best, least))
    return _thinned([*points, answer])


def _thinned(points: Sequence[TracePoint]) -> tuple[TracePoint, ...]:
    """Clubs get half of the room, or a bound that falls in many steps would crowd them out."""
    if len(points) <= MAX_POINTS:
        return tuple(points)
    inner = range(1, len(points) - 1)
    clubs = [i for i in inner if points[i][1] != points[i - 1][1]]
    bounds = [i for i in inner if points[i][1] == points[i - 1][1]]
    room = MAX_POINTS - 2
    clubs = _spread(clubs, max(room // 2, room - len(bounds)))
    kept = [0, *clubs, *_spread(bounds, room - len(clubs)), len(points) - 1]
    return tuple(points[i] for i in sorted(kept))


def _spread(items: list[int], most: int) -> list[int]:
    """At even steps, with the first and the last."""
    if len(items) <= most:
        return items
    return [items[i * (len(items) - 1) // (most - 1)] for i in range(most)]
