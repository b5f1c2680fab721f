"""Colours for clubs, and for the values of an attribute."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

import matplotlib
from matplotlib.colors import to_hex

from wc2club.report.plots import style as look

#: The first six suit readers with colour blindness.
COLORS = [look.BLUE, look.VERMILION, look.GREEN, look.PURPLE, look.ORANGE, look.SKY]
COLORS += ["#332288", "#999933", "#882255", "#44aa99", "#663300", "#aa4499"]
_OTHER, _UNKNOWN = "#777777", "#d9d9d9"
#: A scale of numbers has so many keys, at equal steps.
_SCALE_KEYS = 4


class Coloring(NamedTuple):
    #: For each vertex that has a colour of its own.
    of: Mapping[int, str]
    #: The legend: what each colour stands for.
    keys: Mapping[str, str]


def club_color(number: int) -> str:
    """After the last colour, they repeat."""
    return COLORS[number % len(COLORS)]


def by_value(values: Mapping[int, Any]) -> Coloring:
    """A colour for each value, or a scale if they are many numbers. None is a gap."""
    counts = Counter(value for value in values.values() if value is not None)
    are_numbers = all(isinstance(value, int | float) for value in counts)
    if are_numbers and len(counts) > len(COLORS):
        low, high = min(counts), max(counts)
        steps = [low + (high - low) * i / (_SCALE_KEYS - 1) for i in range(_SCALE_KEYS)]
        scale = matplotlib.colormaps["viridis"]
        colors = {value: to_hex(scale((value - low) / (high - low))) for value in (*counts, *steps)}
        keys = {colors[value]: f"{value:.4g}" for value in steps}
    else:
        frequent = [value for value, _ in counts.most_common(len(COLORS))]
        colors = dict(zip(sorted(frequent, key=None if are_numbers else str), COLORS, strict=False))
        keys = {color: look.shortened(str(value), 20) for value, color in colors.items()}
    of = {v: _UNKNOWN if x is None else colors.get(x, _OTHER) for v, x in values.items()}
    rest = {_OTHER: "other", _UNKNOWN: "no value"}
    return Coloring(of, keys | {color: rest[color] for color in rest if color in of.values()})
