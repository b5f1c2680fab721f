"""The jobs' side of the helper processes: a job hands over its output's path, and waits."""

import json
import os
import select
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

from wc2club.harness.disks import MachineFault, naming_disk
from wc2club.harness.plan import Plan
from wc2club.harness.record import log_of
from wc2club.harness.state.bundles import records_of

#: A job that gets no answer so often has failed. It may be the job that kills its helpers.
_MOST_HANDOVERS = 3
#: So many workers of one helper may wait for a job. Each takes some memory.
_MOST_IDLE = 4

#: Starts a helper on this socket, for this sweep's folder and solver, and returns its pid.
Starter = Callable[[socket.socket, Path, str], int]


def _spawn(requests: socket.socket, directory: Path, base: str) -> int:
    return os.posix_spawn(
        sys.executable,
        [sys.executable, "-P", "-m", f"{__package__}.helper", str(directory), base],
        os.environ,
        file_actions=[(os.POSIX_SPAWN_DUP2, requests.fileno(), 0)],
        # Ctrl-Z then does not reach it, and its runs go on.
        setsid=True,
    )


class _Helper:
    def __init__(self, start: Starter, directory: Path, base: str) -> None:
        self._requests, theirs = socket.socketpair()
        with theirs:
            self._pid = start(theirs, directory, base)
        #: The connections to those of its workers that wait for a job.
        self.idle: list[socket.socket] = []

    def worker(self) -> socket.socket:
        """Raises ConnectionError if the helper has died."""
        ours, theirs = socket.socketpair()
        with theirs:
            socket.send_fds(self._requests, [b"."], [theirs.fileno()])
        return ours

    def end(self) -> None:
        """Its workers end with it, and end their runs."""
        for connection in (self._requests, *self.idle):
            connection.close()
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)


class Jobs:
    """Does a sweep's jobs on this machine, for any number of threads at once.

    There is one helper for each built-in solver, one for all outside ones, and one for other jobs.
    Each is started by the first job that needs it.
    """

    def __init__(self, plan: Plan, directory: Path, start: Starter = _spawn) -> None:
        self._plan, self._directory, self._start = plan, directory, start
        self._helpers: dict[str, _Helper] = {}
        # A second Ctrl-C may call `close` while the first is still inside it.
        self._lock = threading.RLock()
        self._is_closed = False

    def do(self, step: str, output: Path, streams: tuple[int, int], tmpdir: str = "") -> int:
        """Returns the job's exit code. `streams` are its standard output and error."""
        try:
            if step == "bundle":
                return self._do_bundle(output, streams, tmpdir)
            base = self._plan.run_at(output).solver.base if step == "solve" else ""
            request = json.dumps({"step": step, "output": str(output), "tmpdir": tmpdir})
            for _ in range(_MOST_HANDOVERS):
                if (code := self._ask(base, request, streams)) is not None:
                    return code
                if self._is_closed:
                    return 130
            raise MachineFault(f"the job's process was killed in each of {_MOST_HANDOVERS} tries")
        except OSError as error:
            with suppress(OSError):
                os.write(streams[1], os.fsencode(f"{error}\n"))
            return 2

    def close(self) -> None:
        """End the helpers, and the jobs in progress."""
        with self._lock:
            self._is_closed = True
            while self._helpers:
                self._helpers.popitem()[1].end()

    def _do_bundle(self, stamp: Path, streams: tuple[int, int], tmpdir: str) -> int:
        # A job that the cluster lost is submitted again, and goes on where it was.
        for record in (path for path in records_of(stamp) if not path.exists()):
            path = log_of(self._directory, record)
            with naming_disk(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                log = path.open("wb")
            with log:
                if code := self.do("solve", record, (log.fileno(), streams[1]), tmpdir):
                    return code
        stamp.touch()
        return 0

    def _ask(self, base: str, request: str, streams: tuple[int, int]) -> int | None:
        """The job's exit code. None once its worker is gone without having given one."""
        answer = b""
        with suppress(ConnectionError), ExitStack() as closing:
            worker = closing.enter_context(self._take_worker(base))
            socket.send_fds(worker, [request.encode()], streams)
            answer = worker.recv(2)
            with self._lock:
                helper = self._helpers.get(base)
                if helper and answer[1:] == b"\1" and len(helper.idle) < _MOST_IDLE:
                    helper.idle.append(worker)
                    closing.pop_all()
        return answer[0] if answer else None

    def _take_worker(self, base: str) -> socket.socket:
        with self._lock:
            if self._is_closed:
                raise ConnectionError
            if helper := self._helpers.get(base):
                while helper.idle:
                    if _is_open(worker := helper.idle.pop()):
                        return worker
                    worker.close()
                with suppress(ConnectionError):
                    return helper.worker()
                self._helpers.pop(base).end()
            self._helpers[base] = _Helper(self._start, self._directory, base)
            return self._helpers[base].worker()


def _is_open(worker: socket.socket) -> bool:
    """An idle worker says nothing, so all that there could be to read is its end."""
    poll = select.poll()
    poll.register(worker, select.POLLIN)
    return not poll.poll(0)
