"""Keeps Snakemake's scheduler cheap beside the timed runs, by three of its public settings."""

import logging
from typing import Any

from snakemake.settings.types import MaxJobsPerTimespan
from snakemake_interface_logger_plugins.common import LogEvent

#: What --max-jobs-per-timespan is unless the user says otherwise. No value of it means "no limit".
_DEFAULT_RATE = MaxJobsPerTimespan(100, "1s")
#: With jobs of several kinds, a sample must be larger to hold one that fits the free resources.
_MIXED_SAMPLE, _MIXED_FACTOR = 64, 4


def lighten(workflow: Any, logger: logging.Logger, cpus: int, jobs_are_alike: bool) -> None:
    """Snakemake has these settings only once it has read the rules and announces its start."""

    def on_event(record: logging.LogRecord) -> bool:
        if getattr(record, "event", None) == LogEvent.WORKFLOW_STARTED:
            # Or else it would start a copy of itself for each `run:` block.
            workflow.execution_settings.use_threads = True
            asked = workflow.resource_settings
            at_once = asked.nodes or min(asked.cores or 1, cpus)
            _adjust(workflow.scheduling_settings, at_once, jobs_are_alike)
        return True

    logger.addFilter(on_event)


def _adjust(settings: Any, at_once: int, jobs_are_alike: bool) -> None:
    # Under any limit, each round of scheduling sets a timer for another one. Every job that ends
    # thus adds an endless chain of rounds, and each round walks all waiting jobs.
    rate = settings.max_jobs_per_timespan
    if rate and vars(rate) == vars(_DEFAULT_RATE):
        settings.max_jobs_per_timespan = None
    # A round chooses among a random sample of the ready jobs, which also shuffles the runs.
    # The next round comes only when a job ends, so one sample must be able to fill the machine.
    needed = at_once if jobs_are_alike else max(_MIXED_SAMPLE, _MIXED_FACTOR * at_once)
    settings.subsample = max(settings.subsample or 0, needed)
