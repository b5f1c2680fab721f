"""What is stored about one run, and whether it still answers the plan's question."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Self

from wc2club.harness.adapters import adapter_for
from wc2club.harness.adapters.base import Adapter, Clock
from wc2club.harness.files import read_versioned, write_json
from wc2club.harness.plan import Plan, SolverSpec
from wc2club.problem import Problem, Status, TracePoint

#: New fields get a default and keep the format. Any other change raises it, and `load` converts.
RECORD_FORMAT = 1

#: Raised when an outside solver's output is judged better. See `Record.may_read_better`.
READING = 2

#: The fields that say what time a run lost.
LOSSES = ("waited_seconds", "throttled_seconds", "stolen_seconds", "stalled_seconds")

#: Outcomes that say something about the solver's speed, not about an accident.
MEASURED = (Status.OPTIMAL, Status.FEASIBLE, Status.TIMEOUT, Status.MEMOUT)


@dataclass(frozen=True, kw_only=True)
class Findings:
    """What a run may add to its status and times. A planned run has none of it yet."""

    size: int | None = None
    upper_bound: int | None = None
    vertices: Sequence[str | int] | None = None
    #: False where an outside solver gave a size but no vertices.
    verified: bool = False
    #: Whether a built-in solver's process was a fork of one that had imported it. Then
    #: `wall_seconds` and `cpu_seconds` lack the start of Python.
    forked: bool = False
    #: The CPUs that the run had to itself. None if it was not pinned.
    cpus: Sequence[int] | None = None
    #: The time that the run lost, where it was measured: to other programs on its CPUs, to a CPU
    #: quota, to the host of a virtual machine, and while the machine stood still.
    waited_seconds: float | None = None
    throttled_seconds: float | None = None
    stolen_seconds: float | None = None
    stalled_seconds: float | None = None
    seed: int | None = None
    message: str = ""
    #: What casts doubt on a measurement.
    warning: str = ""
    stats: Mapping[str, Any] = field(default_factory=dict)
    #: The progress, on the clock of `seconds`. Empty if it is not known.
    trace: Sequence[TracePoint] = ()


@dataclass(frozen=True, kw_only=True)
class Record(Findings):
    graph: str
    graph_sha256: str
    #: Stored as `model`, `t`, `level` and `s`.
    problem: Problem
    repetition: int
    solver: str
    base: str
    options: Mapping[str, Any]
    threads: int
    time_limit: float
    memory_limit_mb: int
    status: Status
    seconds: float
    clock: Clock
    #: What an outside program said of its time, believed or not.
    reported_seconds: float | None = None
    wall_seconds: float
    cpu_seconds: float
    peak_memory_mb: float
    #: `cgroup`, `cgroup_sampling` or `sampling`.
    memory_method: str = "sampling"
    #: The rules by which the output was judged.
    reading: int = 1
    provenance: Mapping[str, str | None]

    @property
    def adapter(self) -> Adapter:
        return adapter_for(self.base, self.options)

    def save(self, path: Path) -> None:
        write_json(path, self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        """The object that is stored; docs/records.md describes it."""
        content = dict(vars(self))
        problem = content.pop("problem")
        question = {"model": problem.model, "t": problem.t, "level": problem.level, "s": problem.s}
        return {"format": RECORD_FORMAT, **question, **content}

    @classmethod
    def load(cls, path: Path) -> Self | None:
        """The record, or None if the file is gone or damaged."""
        content = read_versioned(path, RECORD_FORMAT)
        try:
            content["status"] = Status(content["status"])
            content["problem"] = Problem(content["model"], content["t"], s=content.get("s", 2))
            if "clock" not in content:
                content |= _missing_from_first_release(content)
            return cls(**{f.name: content[f.name] for f in fields(cls) if f.name in content})
        except (ValueError, KeyError, TypeError):
            return None

    def holds_under(self, plan: Plan) -> bool:
        """Whether the run would have ended the same way under the plan's limits and settings."""
        if self.forked and plan.fresh_process:
            return False
        same_time = self.time_limit == plan.time_limit
        same_memory = self.memory_limit_mb == plan.memory_limit_mb
        seconds = self.adapter.limited_seconds(self.seconds, self.wall_seconds)
        in_time = self.status is not Status.TIMEOUT and seconds <= plan.time_limit
        in_memory = self.status is not Status.MEMOUT and self.peak_memory_mb <= plan.memory_limit_mb
        # A heuristic that is told a limit may do better or worse under another.
        if self.status is Status.FEASIBLE and not (same_time and same_memory):
            in_time &= {"time_limit", "exact_time_limit"}.isdisjoint(self.adapter.told)
            in_memory &= "memory_limit_mb" not in self.adapter.told
        return (same_time or in_time) and (same_memory or in_memory)

    def was_read_as(self, solver: SolverSpec) -> bool:
        """Whether the output was given the meaning that the solver's entry gives it now."""
        keys = solver.adapter.reading_keys
        return all(self.options.get(key) == solver.options.get(key) for key in keys)

    def may_read_better(self) -> bool:
        """Whether today's rules could give its stored output another verdict or trace."""
        is_final_answer = self.status is Status.OPTIMAL and self.clock != "own"
        is_judged = self.status in MEASURED and not is_final_answer
        return self.reading < READING and is_judged and bool(self.adapter.reading_keys)


def _missing_from_first_release(content: Mapping[str, Any]) -> dict[str, Any]:
    """Release 0.1.0 forked its own solvers, and stored a `command` for every other."""
    if "command" not in content["options"]:
        return {"clock": "solve", "forked": True}
    # An unmatched pattern left about the wall time in `seconds`.
    is_own = "seconds" in content["options"] and content["seconds"] < content["wall_seconds"] - 0.02
    return {"clock": "own" if is_own else "process"}


def record_path(directory: Path, stem: str, attempt: int) -> str:
    return f"{directory}/records/{stem}.{attempt}.json"


def attempt_of(record: Path) -> int:
    return int(record.name.split(".")[1])


def record_name(record: str | Path) -> str:
    """Its path below `records/`: the graph's id, the solver's id, and the file's name."""
    return "/".join(Path(record).parts[-3:])


def output_of(directory: Path, record: Path) -> Path:
    return directory / "outputs" / f"{record_name(record)}.gz"


def log_of(directory: Path, record: Path) -> Path:
    return (directory / "logs" / record_name(record)).with_suffix(".log")


def list_attempts(directory: Path) -> dict[str, list[int]]:
    """For each run's stem, the attempts on the disk, the latest first."""
    attempts: dict[str, list[int]] = {}
    root = directory / "records"
    for folder, _, names in os.walk(root):
        prefix = os.path.relpath(folder, root)
        for name in names:
            run, _, attempt = name.removesuffix(".json").partition(".")
            if name.endswith(".json") and run and attempt.isdecimal():
                attempts.setdefault(f"{prefix}/{run}", []).append(int(attempt))
    return {stem: sorted(numbers, reverse=True) for stem, numbers in attempts.items()}
