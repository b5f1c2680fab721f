"""Someone else's program in a sweep."""

import math
import os
import shlex
import shutil
import tempfile
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from wc2club.harness.adapters.base import Adapter, Evidence, FaultFinder, Launch, Outcome
from wc2club.harness.adapters.outside_clubs import ANSWER_GRACE_SECONDS
from wc2club.harness.adapters.outside_reading import read_outcome
from wc2club.harness.disks import check_disk, naming_disk, watch_disk
from wc2club.harness.files import digest, require_spellable, sha256
from wc2club.harness.process.cores import thread_variables
from wc2club.harness.process.limits import start_clock
from wc2club.problem import InputError, Problem
from wc2club.solvers.external import READING_KEYS, ExternalSolver, Task

#: The `base` of every outside solver, in plans and records.
OUTSIDE = "external"
OUTSIDE_KEYS = [each.name for each in fields(ExternalSolver)]


class Outside(Adapter):
    reading_keys = READING_KEYS
    # Permissions would not keep root from changing the shared file, or anyone from renaming it.
    copies_graph = True
    numbering_hint = "; is first_vertex right?"

    @classmethod
    def from_entry(cls, entry: Mapping[str, Any]) -> Self:
        if stray := [key for key in ("base", "options") if key in entry]:
            raise InputError(f"{stray[0]} belongs to a built-in solver, which takes no command")
        if "models" not in entry:
            raise InputError("models: list the models that the program solves")
        options = {"format": "metis"} | {key: entry[key] for key in OUTSIDE_KEYS if key in entry}
        options["command"] = words(entry["command"])
        if "model_args" in entry:
            options["model_args"] = {key: words(args) for key, args in entry["model_args"].items()}
        return cls(OUTSIDE, options)

    def check(self) -> None:
        require_spellable(*self._program.command, *self._program.env.values())
        self._program.check()

    @cached_property
    def _program(self) -> ExternalSolver:
        return ExternalSolver(**self.options)

    @property
    def format(self) -> str:
        return self._program.format

    @property
    def exact(self) -> bool:
        return self._program.exact

    @property
    def settings(self) -> Mapping[str, Any]:
        ignored = (*READING_KEYS, "sources")
        return {key: value for key, value in self.options.items() if key not in ignored}

    def version(self) -> str:
        checksum = digest(sorted(map(sha256, self.files())))
        return f"{self._program.version or 'unversioned'} (code {checksum})"

    def usual_s_values(self, asked: Sequence[int]) -> list[int]:
        return [2]

    def check_problems(self, problems: Iterable[Problem]) -> None:
        asked: dict[str, Problem] = {}
        for problem in problems:
            other = asked.setdefault(repr(self._program.invocation(Task(Path(), problem))), problem)
            if other.s != problem.s:
                raise InputError(
                    f"command: it is the same for s = {other.s} and s = {problem.s}; "
                    "pass {s}, or narrow the entry's `s_values`"
                )
            # At level 1 all models are the same.
            if other != problem and not other.level == problem.level == 1:
                raise InputError(
                    f"command: it is the same for {other.model} at t = {other.t} and "
                    f"{problem.model} at t = {problem.t}; pass {{t}} or {{level}} and {{model}} "
                    "or {model_args}, or narrow `models` and `levels`"
                )

    def note_on_limit(self, time_limit: float) -> str | None:
        if "time_limit" not in self.told or time_limit.is_integer():
            return None
        return (
            f"{{time_limit}} is rounded up to {math.ceil(time_limit)}, but the limit is "
            f"{time_limit:g} s; pass {{exact_time_limit}} if the program takes fractions"
        )

    def files(self) -> list[Path]:
        return self._program.program_files()

    def limited_seconds(self, seconds: float, wall_seconds: float) -> float:
        # The program may report less than its process took, and the limit is on the process.
        return max(seconds, wall_seconds)

    @property
    def told(self) -> Collection[str]:
        return self._program.placeholders

    def seed_of(self, repetition: int) -> int | None:
        return self._program.seed_of(repetition)

    def run(self, launch: Launch) -> Evidence:
        program, shared, home = self._program, launch.task.graph, _temporary_home()
        with _scratch(home, "graph-") as inputs, _scratch(home) as folder:
            with naming_disk(home):
                copy = shutil.copyfile(shared, inputs / shared.name)
            task = replace(launch.task, graph=copy)
            launch.log.say(f"{copy} is this run's copy of {shared}")
            launch.log.say(self.command_line(task))
            command, variables = program.invocation(task)
            # Searching the PATH would be on the program's clock.
            found = shutil.which(command[0], path=variables.get("PATH"))
            executable = os.path.abspath(found) if found else command[0]
            stdin = program.input_file(task)

            def set_up() -> None:
                if stdin:
                    os.dup2(os.open(stdin, os.O_RDONLY), 0)
                os.chdir(folder)
                os.environ.update(variables)

            def start() -> None:
                start_clock()
                os.execv(executable, command)

            def each_sample() -> None:
                launch.each_sample()
                watch_disk(home)

            limits = replace(launch.limits, grace_seconds=ANSWER_GRACE_SECONDS)
            watched = replace(launch, limits=limits, each_sample=each_sample)
            evidence = watched.watch(set_up, start)
            check_disk(home)
            return replace(evidence, files=program.read_files(folder))

    def command_line(self, task: Task) -> str:
        command, variables = self._program.invocation(task)
        variables = thread_variables(task.threads) | variables
        settings = [f"{name}={shlex.quote(value)}" for name, value in variables.items()]
        line = " ".join([*settings, shlex.join(command)])
        stdin = self._program.input_file(task)
        return f"{line} < {shlex.quote(stdin)}" if stdin else line

    def interpret(self, evidence: Evidence, time_limit: float, fault_of: FaultFinder) -> Outcome:
        return read_outcome(self._program, evidence, time_limit, fault_of)


def words(command: str | Sequence[str]) -> list[str]:
    try:
        return shlex.split(command) if isinstance(command, str) else list(command)
    except ValueError as error:
        raise InputError(f"command: {error}") from None


def _temporary_home() -> Path:
    # `tempfile` would silently pass over a folder that is full. The program would not.
    home = Path(os.environ.get("TMPDIR") or "/tmp")
    if not home.is_dir():
        home = Path(tempfile.gettempdir())
    check_disk(home)
    return home.absolute()


@contextmanager
def _scratch(home: Path, purpose: str = "") -> Iterator[Path]:
    with naming_disk(home):
        scratch = tempfile.TemporaryDirectory(prefix=f"wc2club-{purpose}", dir=home)
    with scratch as folder:
        yield Path(folder)
