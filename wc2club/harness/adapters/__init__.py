"""The one place that asks whether a solver is built in. All else talks to an `Adapter`."""

from collections.abc import Mapping
from typing import Any

from wc2club.harness.adapters.base import Adapter
from wc2club.harness.adapters.builtin import Builtin
from wc2club.harness.adapters.outside import OUTSIDE, Outside


def adapter_for(base: str, options: Mapping[str, Any]) -> Adapter:
    """For a solver as a plan or a record stores it."""
    return Outside(base, options) if base == OUTSIDE else Builtin(base, options)


def adapter_from_entry(entry: Mapping[str, Any]) -> Adapter:
    """For an entry of the config's `solvers`. Raises InputError for one that mixes both kinds."""
    return Outside.from_entry(entry) if "command" in entry else Builtin.from_entry(entry)
