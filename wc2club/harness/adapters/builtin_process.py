"""The process of a built-in solver: a fork that calls `main`, or this file in a fresh Python.

It imports no more than a solve needs, and nothing of the harness.
"""

import json
import os
import pickle
import signal
import sys
import time
from dataclasses import replace
from functools import partial
from typing import Any, NoReturn

from wc2club.graphs.formats.read import read_file
from wc2club.graphs.reading import Reading
from wc2club.problem import Problem, Result
from wc2club.solvers.base import LicenceBusy
from wc2club.solvers.registry import load_solver
from wc2club.solvers.run import run_solver

#: The least time between two lines of progress.
_PROGRESS_SECONDS = 1.0


class _Progress:
    def __init__(self) -> None:
        self._started = self._printed = time.monotonic()
        self._shown: tuple[int, int] | None = None

    def __call__(self, size: int, bound: int) -> None:
        now = time.monotonic()
        if (size, bound) != self._shown and now - self._printed >= _PROGRESS_SECONDS:
            print(f"{now - self._started:.0f} s: size {size}, upper bound {bound}", flush=True)
            self._printed, self._shown = now, (size, bound)


def main(request: dict[str, Any]) -> NoReturn:
    """Writes to the `channel` the result, or what kept the licence away, and when we had it."""
    os.set_inheritable(request["channel"], False)
    # As in any Python. A lost connection to a licence server must be an error, not a crash.
    signal.signal(signal.SIGPIPE, signal.SIG_IGN)
    problem = Problem.from_key(request["problem"])
    solver = load_solver(request["base"], request["options"])
    waited = 0.0

    def hand_over(answer: Result | str) -> NoReturn:
        moment = time.monotonic() - waited
        if isinstance(answer, Result):
            answer = replace(answer, stats=dict(answer.stats))
        with open(request["channel"], "wb") as channel:
            pickle.dump((answer, moment), channel)
        solver.close()
        sys.stdout.flush()
        # Leaving here keeps verification out of the measured time and memory.
        os._exit(0)

    try:
        before = time.monotonic()
        solver.prepare()
        waited = time.monotonic() - before
        # The solver stops at its own deadline; our request must not kill it while it answers.
        signal.signal(signal.SIGTERM, lambda *_: None)
        os.kill(os.getppid(), request["clock_signal"])
        result = run_solver(
            partial(read_file, request["graph"], Reading(format="metis")),
            solver,
            problem.model,
            problem.t,
            s=problem.s,
            on_answer=hand_over,
            progress=_Progress(),
            raise_busy=True,
            signals=(signal.SIGINT, signal.SIGTERM),
            **request["limits"],
        )
    except LicenceBusy as error:
        hand_over(str(error))
    hand_over(result)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
