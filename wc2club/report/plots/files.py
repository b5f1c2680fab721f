"""From figures to the bytes of their files. That is most of a report's time."""

import multiprocessing
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from wc2club.report.plots.style import Plot, render

#: More processes would save a second or two, and take hundreds of megabytes each.
_MOST_PROCESSES = 8
#: What the forks work on. They inherit it, since pickling a figure is slow.
_plots: Sequence[Plot] = ()


@contextmanager
def rendering(plots: Sequence[Plot], processes: int) -> Iterator[Iterator[dict[str, bytes]]]:
    """Yield each plot's files by name. With several processes, they are made in the background."""
    global _plots
    _plots, numbers = plots, range(len(plots))
    processes = min(processes, len(plots) // 2, _MOST_PROCESSES)
    # The system libraries of macOS may crash in a fork.
    if processes < 2 or sys.platform != "linux":
        yield map(_files, numbers)
        return
    with ProcessPoolExecutor(processes, multiprocessing.get_context("fork")) as pool:
        yield pool.map(_files, numbers)


def _files(number: int) -> dict[str, bytes]:
    plot = _plots[number]
    return {f"{plot.name}.{format}": render(plot.figure, format) for format in plot.formats}
