"""Private: tables, plots and the report page, built from stored records."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def read_runs(directory: str | PathLike[str]) -> pd.DataFrame:
    """A sweep's planned runs, one to a row, with the columns of `runs.csv`.

    `directory` is the sweep's folder, such as `results/default`. The rows come from the records,
    so a sweep that is still running can be read too; a run without a result is `pending`.

    Raises `InputError` if the folder holds no sweep.
    """
    # Every solve imports this module, and pandas takes longer to import than most take to run.
    from wc2club.harness.snapshot import load_sweep
    from wc2club.report.runs import runs_frame

    return runs_frame(load_sweep(directory))
