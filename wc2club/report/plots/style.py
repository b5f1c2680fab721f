"""The look that all figures share, and their files."""

import io
import math
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

# Okabe and Ito's colours, which readers with colour blindness can tell apart.
BLUE, VERMILION, GREEN = "#0072b2", "#d55e00", "#009e73"
PURPLE, ORANGE, SKY = "#cc79a7", "#e69f00", "#56b4e9"
INK, GREY, FAINT = "#222222", "#8a8a8a", "#e4e4e4"
MARKERS = "os^Dv"

#: Inches: two such figures fit side by side on a page.
PANEL = (3.6, 2.8)

# Both come with matplotlib. STIX suits a paper, and is embedded several times as fast.
_FONTS = ("STIXGeneral", "DejaVu Sans")
_STYLE = {
    "font.family": ["serif", _FONTS[1]],
    # Where SVG keeps text as text, a viewer without STIX takes a font of the same widths.
    "font.serif": [_FONTS[0], "Times New Roman", "Times", "Liberation Serif"],
    "font.size": 10,
    "axes.titlesize": 11,
    # A fixed place for the title saves measuring every tick label.
    "axes.titley": 1.01,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": FAINT,
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.2,
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    # Names may hold dollar signs.
    "text.parse_math": False,
    # Publishers turn down the default Type 3 fonts.
    "pdf.fonttype": 42,
    "savefig.dpi": 150,
    # With this and no dates, the same records give the same files.
    "svg.hashsalt": "wc2club",
}
_NO_DATE: dict[str, dict[str, None]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


@dataclass(frozen=True)
class Plot:
    """A figure, and the formats in which the report stores it."""

    figure: Figure
    name: str
    caption: str
    formats: Sequence[str] = ("pdf", "svg")


@contextmanager
def house_style() -> Iterator[None]:
    """Figures must be made and rendered in here. The user's own matplotlibrc stays out."""
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # `font_notes` tells
        yield


class HouseFigure(Figure):
    """A figure for the user, which keeps its fonts wherever it is drawn."""

    def draw(self, renderer: Any) -> None:
        with matplotlib.rc_context({"font.serif": _STYLE["font.serif"]}):
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """A notebook then shows it without pyplot."""
        with house_style():
            return render(self, "png")


def font_notes(texts: Iterable[str]) -> list[str]:
    """What to tell the user if some of these texts cannot be drawn."""
    with house_style():
        known = {chr(code) for name in _FONTS for code in get_font(findfont(name)).get_charmap()}
    lacking = [text for text in dict.fromkeys(texts) if not known.issuperset("".join(text.split()))]
    if not lacking:
        return []
    more = f" and {len(lacking) - 1:,} more" if len(lacking) > 1 else ""
    return [f"the font lacks letters of {lacking[0]!r}{more}, which show as boxes; SVG keeps them"]


def render(figure: Figure, format: str, keeps_text: bool = False) -> bytes:
    """A report's SVG has outlines: in a wider font, its tight legends would overlap."""
    out = io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none" if keeps_text else "path"}):
        figure.savefig(out, format=format, metadata=_NO_DATE.get(format))
    return out.getvalue()


def panel(title: str, xlabel: str, ylabel: str, below: float = 0) -> tuple[Figure, Axes]:
    """One pair of axes, with `below` inches under it for a legend.

    The margins are fixed: a layout engine would draw every figure twice.
    """
    width, height = PANEL[0], PANEL[1] + below
    figure = Figure(figsize=(width, height))
    axes = figure.add_axes((0.72 / width, (0.5 + below) / height, 2.7 / width, 2.02 / height))
    axes.set(title=shortened(title, 44), xlabel=xlabel, ylabel=ylabel)
    return figure, axes


def legend_below(figure: Figure, lines: Sequence[Line2D], columns: int, **style: Any) -> None:
    labels = [str(line.get_label()) for line in lines]
    figure.legend(lines, labels, loc="lower center", ncols=columns, borderaxespad=0.2, **style)


def note_mixed_times(figure: Figure, notice: str) -> None:
    """Write it into the figure, if an axis shows time."""
    for axes in figure.axes:
        if "time" in f"{axes.get_xlabel()} {axes.get_ylabel()}".split():
            axes.text(0.02, 0.98, notice, transform=axes.transAxes, va="top", size=7, color=GREY)


def shortened(name: str, most: int) -> str:
    """The middle goes, since names tend to differ at their ends."""
    name = re.sub(r"[\x00-\x1f\ud800-\udfff]", "\ufffd", " ".join(name.split()))
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def time_ticks(axis: Axis, low: float, high: float) -> None:
    """Label a logarithmic axis with times such as `10 ms`."""
    ticks = log_ticks(low, high, 5 if isinstance(axis, XAxis) else 6)
    units = [(1, "s") if x >= 1 else (1e3, "ms") if x >= 1e-4 else (1e6, "µs") for x in ticks]
    labels = [f"{x * scale:,g} {unit}" for x, (scale, unit) in zip(ticks, units, strict=True)]
    set_ticks(axis, ticks, labels)


def log_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round numbers between `low` and `high`."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for steps in ((1, 2, 5), (1, 3), (1,)):
        ticks = [x for p in powers for step in steps if low <= (x := step * 10.0**p) <= high]
        if len(ticks) <= most:
            break
    return ticks[:: math.ceil(len(ticks) / most) or 1]


def set_ticks(axis: Axis, ticks: Sequence[float], labels: Sequence[str] | None = None) -> None:
    axis.set_ticks(ticks, labels or [f"{tick:,.10g}" for tick in ticks])
    # Minor ticks would take most of the time spent on a logarithmic plot.
    axis.set_minor_locator(NullLocator())


def time_range(times: Iterable[float]) -> tuple[float, float]:
    """Limits for a logarithmic axis: some room at both ends, and never less than a decade."""
    values = [plotted(seconds) for seconds in times] or [1.0]
    low, high = min(values), max(values)
    room = max((high / low) ** 0.05, math.sqrt(10 * low / high))
    return low / room, high * room


def plotted(seconds: float) -> float:
    """An outside solver may report a time of zero, which no logarithmic axis shows."""
    return max(seconds, 1e-5)
