"""A job as a command: `WC2CLUB_SWEEP=results/NAME python -m wc2club.rules STEP OUTPUT`.

Rules before interface 4 run every job this way, and send its output to the job's log.
"""

import os
import signal
import socket
import sys
import traceback
from contextlib import closing
from pathlib import Path

from wc2club.harness.execution.helper import serve
from wc2club.harness.execution.jobs import Jobs
from wc2club.harness.plan import Plan
from wc2club.harness.process.system import end_with_parent
from wc2club.problem import InputError


def main(step: str, output: str) -> int:
    end_with_parent(signal.SIGTERM)
    directory = Path(os.environ["WC2CLUB_SWEEP"])
    try:
        with closing(Jobs(Plan.load(directory), directory, fork_helper)) as jobs:
            return jobs.do(step, Path(output), (1, 2))
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def fork_helper(requests: socket.socket, directory: Path, base: str) -> int:
    """Unlike Snakemake, this process is small and has one thread, so it saves a second Python."""
    if pid := os.fork():
        return pid
    try:
        os.setsid()
        os.dup2(requests.fileno(), 0)
        serve(directory, base)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)
