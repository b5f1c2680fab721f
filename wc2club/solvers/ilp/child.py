"""Run part of a solve in a forked process, so that it can be stopped at any moment."""

import os
import signal
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, Pipe

import psutil

from wc2club.problem import Status
from wc2club.solvers.base import Control
from wc2club.solvers.tracker import Stopped, Tracker, outcome_of

#: Between two messages of the child. One that is killed loses what it found since the last.
_HEARTBEAT_SECONDS = 0.05


def run_in_child(work: Callable[[], None], tracker: Tracker) -> None:
    """Like `work()`: what it tells the child's copy of the tracker reaches this one."""
    tracker.check()
    inherited = _own_memory(psutil.Process())
    reader, writer = Pipe(duplex=False)
    pid = os.fork()
    if pid == 0:
        try:
            reader.close()
            _serve(work, tracker, writer)
        finally:
            os._exit(0)
    try:
        writer.close()
        child = psutil.Process(pid)
        while not _receive(reader, tracker):
            tracker.check()
            grown = _own_memory(child) - inherited
            tracker.require_memory(grown, f"solving {tracker.stats['rows']:,} constraints")
        return
    except (EOFError, psutil.NoSuchProcess):
        pass
    finally:
        reader.close()
        os.kill(pid, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    # Nobody but the kernel, when memory runs out, has a reason to kill the child alone.
    status = Status.MEMOUT if code == -signal.SIGKILL else Status.ERROR
    raise Stopped(status, f"the ILP solver's process died with exit code {code}")


def _own_memory(process: psutil.Process) -> int:
    """Without the pages of files, which a forked child does not count until it touches them."""
    memory = process.memory_info()
    return int(memory.rss - getattr(memory, "shared", 0))


def _receive(reader: Connection, tracker: Tracker) -> bool:
    """Take in what the child has sent. True once it has completed its work."""
    wait = _HEARTBEAT_SECONDS
    while reader.poll(wait):
        wait = 0
        club, bound, tracker.stats, ending = reader.recv()
        tracker.offer(club)
        tracker.tighten(bound)
        if ending is not None:
            if ending[0] is not Status.OPTIMAL:
                raise Stopped(*ending)
            return True
    return False


def _serve(work: Callable[[], None], tracker: Tracker, writer: Connection) -> None:
    """Report until the work ends. If the parent dies first, the broken pipe ends the child."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    # Stopping is the parent's job. Here it would throw an exception through HiGHS's callbacks.
    tracker.control = Control(threads=tracker.control.threads)
    endings: list[tuple[Status, str]] = []

    def attempt() -> None:
        try:
            endings.append(outcome_of(work))
        except Exception as error:
            endings.append((Status.ERROR, f"{type(error).__name__}: {error}"))

    # HiGHS keeps one pool of workers per calling thread, so a new thread also gets a pool of the
    # size it asks for, whatever the parent process did with HiGHS before.
    worker = threading.Thread(target=attempt)
    worker.start()
    ending = None
    while ending is None:
        worker.join(_HEARTBEAT_SECONDS)
        ending = endings[0] if endings else None
        writer.send((tracker.club, tracker.upper_bound, tracker.stats.copy(), ending))
