"""Opening Gurobi's licence, and waiting while its sessions are taken or its server is down."""

import logging
import re
import time

import gurobipy as gp

from wc2club.solvers.base import Control, LicenceBusy

_NO_LICENSE, _NETWORK, _TOO_MANY_SESSIONS = 10009, 10022, 10030
#: Error 10009 also means that there is no licence, so only its words tell that waiting may help.
_TAKEN_OR_UNREACHABLE = re.compile(
    r"use limit.*exceeded|single-use license|too many sessions|(connect to|from) token server",
    re.IGNORECASE | re.DOTALL,
)

#: A busy licence is tried for so long. The pauses grow, so that many jobs do not flood its server.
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
            if not is_busy(error):
                raise
            if pause == _FIRST_PAUSE_SECONDS:
                logging.getLogger("wc2club").warning("waiting for a Gurobi session: %s", error)
            retry = time.monotonic() + pause
            while time.monotonic() < retry:
                if control.should_stop() or time.monotonic() >= give_up:
                    raise busy(error) from None
                time.sleep(min(pause, 0.05))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


def is_busy(error: gp.GurobiError) -> bool:
    """Whether others have the licence, or its server is down. Either can pass."""
    if error.errno == _NO_LICENSE:
        return bool(_TAKEN_OR_UNREACHABLE.search(str(error)))
    return error.errno in (_NETWORK, _TOO_MANY_SESSIONS)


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
