"""A solver of the registry in a sweep."""

import json
import os
import pickle
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any, Self

import psutil

from wc2club.harness.adapters import builtin_process
from wc2club.harness.adapters.base import Adapter, Evidence, FaultFinder, Launch, Outcome
from wc2club.harness.adapters.code_version import code_version
from wc2club.harness.adapters.outside import OUTSIDE_KEYS
from wc2club.harness.disks import MachineFault
from wc2club.harness.process.cores import thread_variables
from wc2club.harness.process.limits import CLOCK_STARTED
from wc2club.harness.process.pages import find_heap, unshare_pages
from wc2club.harness.process.streams import Pipe
from wc2club.harness.process.system import close_files
from wc2club.machine import MEGABYTE
from wc2club.problem import InputError, Result, Status
from wc2club.solvers.base import model_refusal, s_refusal
from wc2club.solvers.external import Claim
from wc2club.solvers.registry import SOLVERS, check_options, load_solver


class Builtin(Adapter):
    #: Once `preload` has succeeded, the version of what it loaded. Later edits do not reach that.
    _loaded_version: str | None = None

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any]) -> Self:
        if stray := [key for key in OUTSIDE_KEYS if key in entry]:
            raise InputError(f"{stray[0]} belongs to an outside solver, which needs a command")
        return cls(entry.get("base", entry["name"]), dict(entry.get("options", {})))

    def check(self) -> None:
        check_options(self.base, self.options)

    def version(self) -> str:
        return self._loaded_version or code_version(self.base)

    def refusal_of_model(self, model: str) -> str | None:
        return model_refusal(self.base, SOLVERS[self.base].models, model)

    def refusal_of_s(self, s: int) -> str | None:
        return s_refusal(self.base, SOLVERS[self.base].only_s2, s)

    def usual_s_values(self, asked: Sequence[int]) -> list[int]:
        return [s for s in asked if not self.refusal_of_s(s)]

    def preload(self) -> bool:
        self._loaded_version = _load(self.base)
        return self._loaded_version is not None

    def run(self, launch: Launch) -> Evidence:
        task, answer = launch.task, bytearray()
        with Pipe(answer.extend) as channel:
            request = {
                "base": self.base,
                "options": self.options,
                "graph": str(task.graph),
                "problem": task.problem.key,
                "limits": {
                    "time_limit": task.time_limit,
                    "threads": task.threads,
                    "memory_limit": task.memory_limit_mb * MEGABYTE,
                },
                "channel": channel.inlet,
                "clock_signal": CLOCK_STARTED,
            }
            if launch.limits.stays_fork:
                evidence = launch.watch(unshare_pages, partial(_solve_in_fork, request), [channel])
            else:
                pass_on = partial(os.set_inheritable, channel.inlet, True)
                evidence = launch.watch(pass_on, partial(_solve_in_new_python, request), [channel])
        try:
            result, answered = pickle.loads(answer)
        except (EOFError, pickle.UnpicklingError):
            return evidence
        if not isinstance(result, Result):
            raise MachineFault(f"{result}; the run was not stored (see max_parallel)")
        usage = replace(evidence.usage, wall_seconds=answered - evidence.usage.started)
        return replace(evidence, usage=usage, result=result)

    def interpret(self, evidence: Evidence, time_limit: float, fault_of: FaultFinder) -> Outcome:
        result, exceeded = evidence.result, evidence.usage.exceeded
        if result is None:
            return Outcome(evidence.failure(), evidence.usage.timed_seconds, "solve", exceeded)
        status, message = result.status, result.message
        if result.interrupted and status is Status.TIMEOUT:
            # Unless the signal was ours, a timeout would charge the solver for time it never had.
            stray = (Status.ERROR, "stopped before the time limit by a signal from outside")
            status, message = (status, "") if exceeded else stray
        has_club = result.status is Status.OPTIMAL or result.size > 0
        claim = Claim(
            status=status,
            size=result.size if has_club else None,
            club=[int(str(number)) - 1 for number in result.vertices] if has_club else None,
            upper_bound=result.upper_bound,
            message=message,
            stats=result.stats,
        )
        # The solver's own clock says whether it answered in time; ours also counts its exit.
        if exceeded is Status.TIMEOUT:
            exceeded = None
        return Outcome(claim, result.seconds, "solve", exceeded, result.trace)


@cache
def _load(base: str) -> str | None:
    """Import the solver, and return its version. None where a fork of us could not run it."""
    # The system libraries of macOS may crash in a fork that starts no new program.
    if sys.platform != "linux":
        return None
    # numpy would start a pool of threads. No solver uses it, and a fork would lose it.
    os.environ.update(thread_variables(1))
    try:
        load_solver(base)
    except Exception:
        # A fresh process fails in the same way, and that is then the run's result.
        return None
    find_heap()
    return code_version(base) if psutil.Process().num_threads() == 1 else None


def _solve_in_fork(request: dict[str, Any]) -> None:
    # A new program would be rid of the harness's open files by itself.
    close_files(keep=request["channel"])
    builtin_process.main(request)


def _solve_in_new_python(request: dict[str, Any]) -> None:
    os.execl(sys.executable, sys.executable, "-P", builtin_process.__file__, json.dumps(request))
