"""Follows Snakemake's log events, and shows results in place of its account of every job."""

import atexit
import logging
import os
import threading
from collections import deque
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from wc2club.harness.record import Record
from wc2club.harness.state.outcome import disk_fault
from wc2club.harness.state.progress import Progress
from wc2club.harness.state.status import Heartbeat
from wc2club.workflow.display import Display, choose_display

#: Seconds between two looks at the jobs in progress.
_INTERVAL = 1.0
#: What Snakemake says beside a failed job's own event.
_ECHOES = ("RuleException", "Exiting because a job execution failed")
#: Its notices that matter although they are neither warnings nor errors.
_NOTICES = ("Building DAG", "Nothing to be done", "Will exit after")


class Watch(logging.Filter):
    """A filter on Snakemake's logger and console. Its log file stays complete."""

    def __init__(self, workflow: Any, logger: logging.Logger) -> None:
        super().__init__()
        self._workflow = workflow
        settings = workflow.output_settings
        self._full = bool(settings.verbose or settings.printshellcmds or settings.debug_dag)
        self._quiet = bool({each.name for each in settings.quiet or ()} & {"ALL", "PROGRESS"})
        self._display = Display()
        self._executing = self._ended = False
        self._lock = threading.Lock()
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._follow, daemon=True)
        self._records_of: Mapping[str, Sequence[str]] = {}
        #: By a started job's output, the records that it has yet to write, in their order.
        self._awaited: dict[str, deque[str]] = {}
        #: By a failed job's output, its log files and what the executor said.
        self.failures: dict[str, tuple[list[str], str]] = {}
        self.progress: Progress | None = None
        self.interrupted = False
        # On a full disk, every line for the log file would print a traceback.
        logging.raiseExceptions = False
        logger.addFilter(self._observe)
        for handler in logger.handlers:
            if handler.name == "DefaultStreamHandler" and not self._full:
                handler.addFilter(self)

    def start(self, progress: Progress, records_of: Mapping[str, Sequence[str]]) -> None:
        """`records_of` maps each solving job's output to the records that the job writes."""
        self.progress, self._records_of = progress, records_of
        # With --forceall, a record is there until its job has begun.
        self._before = {path: _modified_at(path) for each in records_of.values() for path in each}
        self._display = choose_display(self._quiet, plain=self._full)
        self._thread.start()
        atexit.register(self.stop)

    def stop(self) -> None:
        """Take the display down. From here on the console is ours alone."""
        if self.progress and not self._ended:
            self._stop.set()
            self._thread.join()
            self._collect(self.progress, to_the_end=True)
            self._display.close()
            Heartbeat(self.progress.directory).stop()
        self._ended = True

    def filter(self, record: logging.LogRecord) -> bool:
        if not self._executing or self._workflow.dryrun:
            return True
        message = record.getMessage().lstrip()
        is_echo = _event(record) in ("job_error", "group_error") or message.startswith(_ECHOES)
        matters = record.levelno > logging.INFO or message.startswith(_NOTICES)
        if self._ended or self.interrupted or is_echo or not matters:
            return False
        # Snakemake answers a full disk under its own files with a traceback.
        if record.levelno >= logging.ERROR and (fault := disk_fault(Path(".snakemake"))):
            message = f"wc2club: error: {fault}"
        self._display.say(message)
        return False

    def _observe(self, record: Any) -> bool:
        event = _event(record)
        if event == "workflow_started":
            self._executing = True
        elif event in ("job_info", "job_error") and record.output:
            output = str(record.output[0])
            if output.endswith(".solved"):
                self._display.say("The runs have ended. Making and checking the certificates.")
            with self._lock:
                if event == "job_error":
                    self.failures[output] = list(map(str, record.log)), record.rule_msg or ""
                    return True
                self.failures.pop(output, None)
                if output in self._records_of:
                    self._awaited.setdefault(output, deque(self._records_of[output]))
        return True

    def _follow(self) -> None:
        assert self.progress
        heartbeat = Heartbeat(self.progress.directory)
        while True:
            # A file system's hiccup costs one look.
            with suppress(OSError):
                self._collect(self.progress)
                self._display.refresh(self.progress)
            heartbeat.beat()
            if self._stop.wait(_INTERVAL):
                return

    def _collect(self, progress: Progress, to_the_end: bool = False) -> None:
        with self._lock:
            jobs = list(self._awaited.values())
        for paths in jobs:
            for path in list(paths):
                is_new = _modified_at(path) not in (None, self._before[path])
                if is_new and (record := Record.load(Path(path))):
                    paths.remove(path)
                    run = progress.plan.run_at(path)
                    progress.add(run, record)
                    self._display.finished(progress, run, record)
                elif not to_the_end:
                    break
        with self._lock:
            self._awaited = {job: paths for job, paths in self._awaited.items() if paths}


def _event(record: logging.LogRecord) -> str:
    return str(getattr(record, "event", ""))


def _modified_at(path: str) -> int | None:
    try:
        return os.stat(path).st_mtime_ns
    except OSError:
        return None
