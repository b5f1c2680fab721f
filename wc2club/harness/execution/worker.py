"""A fork of the helper that does one job after another. It watches a run, and judges its answer.

The solver runs in a fork of the worker, never in the worker itself.
"""

import json
import os
import resource
import signal
import socket
import sys
import tempfile
import traceback
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

import psutil

from wc2club.harness.execution.steps import perform
from wc2club.harness.plan import Plan
from wc2club.harness.process.system import (
    close_files,
    default_signals,
    end_with_parent,
    peak_megabytes,
)
from wc2club.machine import MEGABYTE

#: Snakemake sets these for a `shell` job, from its resource `tmpdir`.
_TEMPORARY_VARIABLES = ("TMPDIR", "TMP", "TEMPDIR", "TEMP")
#: Verifying on a large graph leaves free memory in the heap, which the next solver would inherit.
#: So a worker retires once it has outgrown its helper by this much.
_MOST_GROWTH_MB = 3
#: A request holds two paths, and is read in one piece.
_REQUEST_BYTES = 2**16


def be_worker(plan: Plan, directory: Path, descriptor: int, helper: int) -> NoReturn:
    """Each request comes with the job's standard output and error.

    The answer is two bytes: the exit code, and whether the worker takes another job. A job that
    is interrupted gives no answer, and stores nothing.
    """
    try:
        default_signals([signal.SIGCHLD])
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        end_with_parent(signal.SIGTERM)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        close_files(keep=descriptor)
        os.set_inheritable(descriptor, False)
        connection = socket.socket(fileno=descriptor)
        most_mb = psutil.Process(helper).memory_info().rss / MEGABYTE + _MOST_GROWTH_MB
        is_reusable = os.getppid() == helper
        while is_reusable:
            request, streams, _, _ = socket.recv_fds(connection, _REQUEST_BYTES, 2)
            if not request:
                break
            for standard, stream in enumerate(streams, start=1):
                os.dup2(stream, standard)
                os.close(stream)
            code = _do_job(plan, directory, **json.loads(request))
            peak_mb = peak_megabytes(resource.getrusage(resource.RUSAGE_SELF))
            is_reusable = code == 0 and peak_mb < most_mb
            connection.sendall(bytes([code, is_reusable]))
    finally:
        os._exit(0)


def _do_job(plan: Plan, directory: Path, step: str, output: str, tmpdir: str) -> int:
    try:
        if tmpdir:
            os.makedirs(tmpdir, exist_ok=True)
            os.environ.update(dict.fromkeys(_TEMPORARY_VARIABLES, tmpdir))
            tempfile.tempdir = None
        code = perform(step, plan, directory, Path(output))
        sys.stdout.flush()
    except Exception:
        code = 1
        with suppress(OSError):
            traceback.print_exc()
    return code
