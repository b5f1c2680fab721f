"""A long-lived process that forks workers, so that no job has to start a Python.

It imports the harness and at most one built-in solver, and reads the plan. It never reads a graph,
opens a licence or starts a thread, so every worker begins from the same state.

Its standard input is a socket without a name, which no other user can reach. Each byte on it
brings the connection of a new worker. When the socket is closed, the helper and its workers end.
"""

import gc
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path

import psutil

from wc2club.harness.execution.worker import be_worker
from wc2club.harness.plan import Plan
from wc2club.harness.process.cgroup import remove_abandoned
from wc2club.harness.process.system import adopt_orphans, close_files, signal_pipe
from wc2club.spelling import print_any_text


def serve(directory: Path, base: str) -> None:
    """`base` names the solver whose runs will come. It is empty for other jobs."""
    close_files()
    print_any_text()
    plan = Plan.load(directory)
    for solver in plan.solvers:
        if solver.base == base and not plan.fresh_process:
            solver.adapter.preload()
    # A fork that collected garbage would copy every page on which it marks an object.
    gc.freeze()
    remove_abandoned()
    adopt_orphans()
    requests, helper = socket.socket(fileno=0), os.getpid()
    workers: set[int] = set()
    with signal_pipe([signal.SIGCHLD]) as signals:
        while True:
            if signals in select.select([0, signals], [], [])[0]:
                os.read(signals, 4096)
                _reap(workers)
                continue
            if not (connections := socket.recv_fds(requests, 1, 1)[1]):
                return
            if (pid := os.fork()) == 0:
                be_worker(plan, directory, connections[0], helper)
            workers.add(pid)
            os.close(connections[0])


def _reap(workers: set[int]) -> None:
    """A worker that gets SIGKILL cannot end its run. We adopt the run's processes, and end them."""
    with suppress(ChildProcessError):
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            pid, status = ended
            workers.discard(pid)
            if os.WIFSIGNALED(status):
                while orphans := [c for c in psutil.Process().children() if c.pid not in workers]:
                    for orphan in orphans:
                        os.kill(orphan.pid, signal.SIGKILL)
                        os.waitpid(orphan.pid, 0)
                remove_abandoned(maker=pid)


if __name__ == "__main__":
    serve(Path(sys.argv[1]), sys.argv[2])
