"""Keeps Snakemake's scheduler idle beside the timed runs.

After every round of scheduling, Snakemake 9.27 starts a timer for another one, in case its limit
on jobs per second held a job back. Each finished job thus adds an endless chain of rounds, and each
round walks all waiting jobs. No setting turns that limit off, so this is done on private names.
"""

from __future__ import annotations

import threading
from typing import Any

_NEEDED = ("_schedule_reevalutation", "_open_jobs", "_last_job_selection_empty", "job_rate_limiter")


def calm(scheduler: Any) -> None:
    """Allow one timer at a time, and only while another round could start a job."""
    if not all(hasattr(scheduler, name) for name in _NEEDED) or not scheduler.job_rate_limiter:
        return
    waiting = threading.Lock()

    def wake() -> None:
        waiting.release()
        scheduler._open_jobs.release()

    def look_again(delay: float) -> None:
        held_back = scheduler.job_rate_limiter.get_free_jobs() == 0
        # A round sees only a sample of the jobs, so one that started some may have missed others.
        has_room = min(scheduler.resources["_cores"], scheduler.resources["local_cpus"]) > 0
        started_some = not scheduler._last_job_selection_empty
        if (held_back or (has_room and started_some)) and waiting.acquire(blocking=False):
            timer = threading.Timer(delay, wake)
            timer.daemon = True
            timer.start()

    scheduler._schedule_reevalutation = look_again
