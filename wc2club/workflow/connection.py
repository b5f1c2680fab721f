"""A sweep as the rules see it. Copied rules rely on every public name in this module."""

from __future__ import annotations

import gc
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from wc2club.problem import InputError
from wc2club.report.optima import read_optima
from wc2club.workflow.scaffold import require_interface
from wc2club.workflow.sweep import Sweep


@dataclass(frozen=True)
class SolveRule:
    """A rule for solvers with the same needs: Snakemake is slow at resources that are functions."""

    name: str
    #: A regular expression for the solvers' ids.
    solvers: str
    threads: int
    resources: dict[str, int | str]


@contextmanager
def _without_traceback() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        sys.exit(f"wc2club: error: {error}")


class Connection:
    def __init__(self, workflow: Any, interface: int) -> None:
        # The jobs live until the end; scanning them for garbage again and again is slow.
        gc.set_threshold(100_000)
        self._workflow = workflow
        settings = workflow.config_settings
        with _without_traceback():
            require_interface(interface)
            self._sweep = sweep = Sweep.for_snakemake(
                settings.configfiles,
                settings.config,
                Path(workflow.basedir),
                workflow.is_main_process,
            )
            if workflow.is_main_process and sweep.plan.known_optima:
                read_optima(sweep.plan.known_optima)
        self.directory = str(sweep.directory)
        self.records = sweep.records
        self.deleted_records = sweep.deleted_records()
        self.graph_input = sweep.graph_input()
        self.stamp = sweep.stamp

        # Jobs use Snakemake's own Python, whether or not its environment is active. As a
        # parameter, the path would make Snakemake repeat every run once the environment moves.
        os.environ.update(WC2CLUB_PYTHON=sys.executable, WC2CLUB_SWEEP=self.directory)
        if workflow.is_main_process:
            # Snakemake believes any --cores; these two keep it to what the machine has.
            workflow.register_resource("local_cpus", sweep.cpus)
            workflow.register_resource("local_memory", sweep.memory_mb)
            for note in sweep.notes():
                logger.warning(note)

    def solve_rules(self) -> Iterator[SolveRule]:
        sweep = self._sweep
        for threads, ids in sweep.solvers_by_threads().items():
            resources: dict[str, int | str] = {
                "local_cpus": min(threads, sweep.cpus),
                "local_memory": min(sweep.plan.memory_limit_mb, sweep.memory_mb),
                "mem_mb": sweep.job_memory_mb,
                "runtime": sweep.job_minutes,
                "tmpdir": tempfile.gettempdir(),
            }
            name = "solve" if threads == 1 else f"solve_{threads}_threads"
            yield SolveRule(name, "|".join(ids), threads, resources)

    def on_start(self) -> None:
        workflow = self._workflow
        if not workflow.local_exec:
            workflow.register_resource("local_cpus", sys.maxsize)
            workflow.register_resource("local_memory", sys.maxsize)
        with _without_traceback():
            for note in self._sweep.start(workflow.cores if workflow.local_exec else None):
                logger.warning(note)

    def on_success(self) -> None:
        print(self._sweep.summary(), flush=True)

    def on_error(self) -> None:
        print(self._sweep.explain_failure(), file=sys.stderr, flush=True)
