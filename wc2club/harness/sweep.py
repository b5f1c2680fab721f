"""Kept for folders made by release 0.1.0, whose rules import this `Sweep`.

It stands in for their `common.smk`, and reaches the package as today's rules do.
"""

from typing import Any, Self

import snakemake.workflow

from wc2club.rules import connect


class Sweep:
    def __init__(self) -> None:
        # A Snakefile's globals are those of this module of Snakemake's.
        self._connection = connection = connect(snakemake.workflow.workflow, interface=1)
        sweep = connection._sweep
        self.plan, self.cpus, self.memory_mb = sweep.plan, sweep.cpus, sweep.memory_mb
        self.directory, self.records, self.stamp = sweep.directory, sweep.records, sweep.stamp
        self.job_memory_mb, self.job_minutes = sweep.job_memory_mb, sweep.run_minutes
        self.deleted_records, self.graph_input = sweep.deleted_records, sweep.graph_input
        self.summary, self.explain_failure = connection._succeed, connection._fail

    @classmethod
    def for_snakemake(cls, *_: Any) -> Self:
        return cls()

    def solvers_by_threads(self) -> dict[int, list[str]]:
        ids: dict[int, list[str]] = {}
        for solver in self.plan.solvers:
            ids.setdefault(solver.threads, []).append(solver.id)
        return ids

    def notes(self) -> list[str]:
        """None, since the connection has shown them."""
        return []

    def start(self, _: int | None) -> list[str]:
        self._connection.on_start()
        return []
