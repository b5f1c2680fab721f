"""Opening Gurobi's licence, and waiting while all its sessions are taken."""

from __future__ import annotations

import logging
import time

import gurobipy as gp

from wc2club.solvers.base import Control, LicenceBusy

#: The error of a licence server that has no session left.
TOO_MANY_SESSIONS = 10030

_PATIENCE_SECONDS = 600.0
_FIRST_PAUSE_SECONDS = 1.0
_LONGEST_PAUSE_SECONDS = 30.0


def open_licence(control: Control) -> gp.Env:
    """Raises `LicenceBusy` once patience or `control` ends the wait, and else `GurobiError`."""
    give_up, pause = time.monotonic() + _PATIENCE_SECONDS, _FIRST_PAUSE_SECONDS
    while True:
        try:
            return _start()
        except gp.GurobiError as error:
            if error.errno != TOO_MANY_SESSIONS:
                raise
            if pause == _FIRST_PAUSE_SECONDS:
                logging.getLogger("wc2club").warning("waiting for a Gurobi session: %s", error)
            retry = time.monotonic() + pause
            while time.monotonic() < retry:
                if control.should_stop() or time.monotonic() >= give_up:
                    raise busy(error) from None
                time.sleep(min(pause, 0.05))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


def busy(error: gp.GurobiError) -> LicenceBusy:
    return LicenceBusy(f"the Gurobi licence has no free session: {error}")


def _start() -> gp.Env:
    # Only an environment that starts empty can be silenced before its licence banner.
    env = gp.Env(empty=True)
    try:
        env.setParam("OutputFlag", 0)
        env.start()
    except BaseException:
        env.dispose()
        raise
    return env
