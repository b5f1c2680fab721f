"""What a running sweep leaves in its folder, so that `wc2club status` can follow it from afar."""

import os
import time
from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from wc2club.harness.files import read_json, write_json
from wc2club.harness.plan import Plan
from wc2club.harness.record import record_name
from wc2club.harness.slots import find_slots
from wc2club.harness.state.progress import Progress

#: A sweep on another host counts as stopped once it has not touched its file for this long.
_SILENT_SECONDS = 180


class Heartbeat:
    def __init__(self, directory: Path) -> None:
        self._path = directory / ".state" / "heartbeat"

    def start(self, to_do: Collection[str], at_once: Mapping[str, int]) -> None:
        content = {"host": os.uname().nodename, "pid": os.getpid(), "at_once": at_once}
        write_json(self._path, content | {"to_do": [record_name(path) for path in to_do]})

    def beat(self) -> None:
        with suppress(OSError):
            os.utime(self._path)

    def stop(self) -> None:
        with suppress(OSError):
            self._path.unlink()

    def read(self) -> dict[str, Any] | None:
        """What `start` wrote, or None if that sweep is no longer running."""
        try:
            content: dict[str, Any] = read_json(self._path)
            silent = time.time() - self._path.stat().st_mtime
        except (OSError, ValueError):
            return None
        ended = content["host"] == os.uname().nodename and not psutil.pid_exists(content["pid"])
        return None if ended or silent > _SILENT_SECONDS else content


def status_lines(directory: Path) -> list[str]:
    plan = Plan.load(directory)
    slots = list(find_slots(plan, directory))
    live = Heartbeat(directory).read()
    if live is None:
        progress = Progress(plan, directory, slots, (), {})
        if progress.done == progress.total:
            return [f"Sweep {plan.name} has made all its runs.", progress.tally()]
        # Jobs on a cluster outlive the Snakemake that submitted them.
        still_running = progress.outlook()[1:]
        state = "is not running; the command that started it continues it."
        return [f"Sweep {plan.name} {state}", progress.tally(), *still_running]
    # A run that is being retried still has its earlier record.
    missing = {
        plan.run_at(path).stem
        for path in live["to_do"]
        if not (directory / "records" / path).exists()
    }
    to_do = {slot.path for slot in slots if slot.run.stem in missing}
    progress = Progress(plan, directory, slots, to_do, live["at_once"])
    state = f"is running on {live['host']}, as process {live['pid']}."
    return [f"Sweep {plan.name} {state}", progress.tally(), *progress.outlook()]
