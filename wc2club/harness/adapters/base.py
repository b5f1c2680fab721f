"""What the harness needs of a solver, be it built in or someone else's program."""

import os
import re
import signal
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from wc2club.harness.process.cores import thread_variables
from wc2club.harness.process.limits import Limits, Usage, run_limited
from wc2club.harness.process.streams import Log, Pipe, Transcript
from wc2club.problem import Problem, Result, Status, TracePoint
from wc2club.solvers.external import Claim, Task

#: What `seconds` is: a built-in solver's solve time, a program's own figure, or `wall_seconds`.
Clock = Literal["solve", "own", "process"]
#: Says what is wrong with a club, which is given in indices. None for a valid club.
FaultFinder = Callable[[tuple[int, ...]], str | None]

#: As Python, Java, C++, Rust, Go, the C library and the usual checks of `malloc` put it.
_OUT_OF_MEMORY = re.compile(
    r"MemoryError|bad_alloc|out[ _-]?of[ _-]?memory|memory exhausted"
    r"|(not enough|insufficient) memory|(cannot|can't|could not|couldn't|unable to|failed to) "
    r"allocate (\w+ )?(memory|\d)|memory allocation (of \d+ bytes )?(fail|error)"
    r"|\b(m|c|re)alloc(\(\))?:? fail",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Evidence:
    """All that a run left behind, before any of it is interpreted."""

    usage: Usage
    #: The end of standard output and error.
    output: str
    #: The texts of an outside solver's `output_files`.
    files: Sequence[str] = ()
    #: What a built-in solver handed over.
    result: Result | None = None
    #: How many characters of `output` had come, in whole lines, after how many seconds of the
    #: process. Unfinished lines follow the last of them. None if a stored output has no times.
    arrivals: Sequence[tuple[int, float]] | None = None
    #: The end of standard error alone.
    complaint: str = ""

    def arrival_of(self, position: int) -> float:
        """When the output had reached this length. An unfinished line arrives at the end."""
        arrivals = self.arrivals or ()
        index = bisect_left(arrivals, position, key=lambda arrival: arrival[0])
        return arrivals[index][1] if index < len(arrivals) else self.usage.wall_seconds

    def failure(self) -> Claim:
        """Explain a process that ended without an answer."""
        if self.usage.exceeded:
            return Claim(status=self.usage.exceeded, message="killed at the limit")
        code = self.usage.exit_code
        how = f"exit {code}"
        if code < 0:
            how = f"killed by signal {-code} ({signal.strsignal(-code)})"
        lines = f"{self.output[-4000:]}\n{self.complaint}".strip().splitlines()
        # Java repeats its options, such as -XX:+ExitOnOutOfMemoryError.
        on_memory = [line for line in lines if _OUT_OF_MEMORY.search(line) and "-XX:" not in line]
        status = Status.MEMOUT if on_memory else Status.ERROR
        last_line = (on_memory or lines or [""])[-1][-300:]
        return Claim(status=status, message=f"{how}: {last_line}" if last_line else how)


@dataclass(frozen=True)
class Launch:
    """One try of a run."""

    task: Task
    limits: Limits
    log: Log
    each_sample: Callable[[], object]

    def watch(
        self, set_up: Callable[[], object], start: Callable[[], object], pipes: Sequence[Pipe] = ()
    ) -> Evidence:
        """Call both in the run's own process, and collect what that prints and uses.

        The wall time begins after `set_up`.
        """
        transcript = Transcript(self.log)

        def enter() -> None:
            os.dup2(output.inlet, 1)
            os.dup2(error.inlet, 2)
            os.environ.update(thread_variables(self.task.threads))
            set_up()

        with transcript.pipes() as (output, error):
            pipes = [output, error, *pipes]
            usage = run_limited(start, self.limits, pipes, self.each_sample, enter)
        text, arrivals = transcript.finish(usage.started)
        return Evidence(usage, text, arrivals=arrivals, complaint=transcript.complaint)


@dataclass(frozen=True)
class Outcome:
    """What the evidence says, before the club is verified."""

    claim: Claim
    seconds: float
    clock: Clock
    #: The limit that the run went over.
    exceeded: Status | None
    trace: Sequence[TracePoint] = ()
    #: What casts doubt on the time or the claim.
    doubts: Sequence[str] = ()


class Adapter(ABC):
    """A solver with its options. The defaults are those of a built-in one."""

    #: The options that say what its output means. If there are any, the output is stored.
    reading_keys: Sequence[str] = ()
    #: Whether each run reads a copy of the graph's file, and not the file itself.
    copies_graph = False
    #: Added to the message about a club that names a vertex which the graph lacks.
    numbering_hint = ""

    def __init__(self, base: str, options: Mapping[str, Any]) -> None:
        self.base, self.options = base, options

    # What planning asks.

    @property
    def format(self) -> str:
        """That of the graph file which it reads."""
        return "metis"

    @property
    def exact(self) -> bool:
        """False for a heuristic, which proves nothing."""
        return True

    @property
    def settings(self) -> Mapping[str, Any]:
        """The options that decide which process is started."""
        return self.options

    @abstractmethod
    def version(self) -> str:
        """The declared version with a checksum of the code, since edits seldom change a number."""

    @abstractmethod
    def check(self) -> None:
        """Raise InputError for what would make every run fail, such as a missing program."""

    def refusal_of_model(self, model: str) -> str | None:
        """Why it cannot solve this model. None if it can, or if only its entry can tell."""
        return None

    def refusal_of_s(self, s: int) -> str | None:
        """The same for a diameter."""
        return None

    @abstractmethod
    def usual_s_values(self, asked: Sequence[int]) -> list[int]:
        """The diameters that it gets if its entry lists none."""

    def check_problems(self, problems: Iterable[Problem]) -> None:  # noqa: B027
        """Raise InputError unless its process would be told how these problems differ."""

    def note_on_limit(self, time_limit: float) -> str | None:
        """What the user should know about how the solver is told this limit."""
        return None

    def files(self) -> list[Path]:
        """Those of the user's that make up the solver."""
        return []

    # What a stored record asks.

    def limited_seconds(self, seconds: float, wall_seconds: float) -> float:
        """Of a record's two times, the one that the time limit applies to."""
        return seconds

    @property
    def told(self) -> Collection[str]:
        """The placeholders of its command, such as `time_limit`."""
        return ()

    # What a run asks.

    def seed_of(self, repetition: int) -> int | None:
        return None

    def command_line(self, task: Task) -> str | None:
        """What a shell would need to start the same process. None if no shell could."""
        return None

    def preload(self) -> bool:
        """Load the solver's code into this process. True if its runs can now be forks of that."""
        return False

    @abstractmethod
    def run(self, launch: Launch) -> Evidence:
        """Raises MachineFault for what is no result of the solver's."""

    @abstractmethod
    def interpret(self, evidence: Evidence, time_limit: float, fault_of: FaultFinder) -> Outcome:
        """It starts nothing, so stored evidence can be read again."""
