"""Which runs of a sweep are in progress. Each says so in a file, so any host can tell."""

import json
import math
import os
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from wc2club.harness.disks import naming_disk
from wc2club.harness.files import digest, read_json
from wc2club.harness.record import record_name

_FOLDER = Path(".state", "running")
#: How often a run touches its file: many times within `_SILENT_SECONDS`.
_BEAT_SECONDS = 10
#: A job on another host that has been silent for so long counts as killed.
_SILENT_SECONDS = 120


class Running(NamedTuple):
    #: The path that the run's record will have.
    record: str
    host: str
    #: Seconds since the epoch.
    started: float
    #: For cores that other runs have.
    waiting: bool


class Marker:
    def __init__(self, directory: Path, record: Path) -> None:
        self._record = record_name(record)
        self.path = directory / _FOLDER / f"{digest(self._record)}.json"
        self.waiting = False
        self._touched = -math.inf

    def show(self, waiting: bool) -> None:
        self.waiting = waiting
        content = [self._record, os.uname().nodename, os.getpid(), time.time(), waiting]
        with naming_disk(self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.path.write_text(json.dumps(content))
        self._touched = time.monotonic()

    def beat(self) -> None:
        if time.monotonic() - self._touched > _BEAT_SECONDS:
            self._touched = time.monotonic()
            with suppress(OSError):
                os.utime(self.path)

    def close(self) -> None:
        with suppress(OSError):
            self.path.unlink()


def runs_in_progress(directory: Path) -> list[Running]:
    """The oldest first."""
    runs = []
    for path in (directory / _FOLDER).glob("*.json"):
        # The file may be gone by now, or half written.
        with suppress(OSError, ValueError):
            record, host, pid, started, waiting = read_json(path)
            if host == os.uname().nodename:
                is_alive = _has_lived_since(pid, started)
            else:
                is_alive = time.time() - path.stat().st_mtime < _SILENT_SECONDS
            if is_alive:
                runs.append(Running(f"{directory}/records/{record}", host, started, waiting))
    return sorted(runs, key=lambda run: run.started)


def _has_lived_since(pid: int, moment: float) -> bool:
    try:
        process = psutil.Process(pid)
        return bool(process.status() != psutil.STATUS_ZOMBIE and process.create_time() < moment + 2)
    except psutil.Error:
        return False
