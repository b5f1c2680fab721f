"""Someone else's program as a solver: its command line, and what its output claims."""

from __future__ import annotations

import math
import os
import re
import shutil
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wc2club.problem import InputError, Problem, Status

PLACEHOLDERS = (
    *("graph", "model", "model_args", "t", "level"),
    *("time_limit", "memory_limit_mb", "threads", "workdir"),
)


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What a solver's process reported, before verification. None is "did not say"."""

    status: Status
    size: int | None = None
    #: Vertex indices.
    club: Sequence[int] | None = None
    upper_bound: int | None = None
    seconds: float | None = None
    message: str = ""
    stats: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ExternalSolver:
    """The keys of an outside solver's config entry; docs/sweeps.md describes them."""

    command: Sequence[str]
    format: str = "metis"
    model_args: Mapping[str, Sequence[str]] = field(default_factory=dict)
    size: str | None = None
    vertices: str | None = None
    no_club: str | None = None
    seconds: str | None = None
    first_vertex: int = 1
    output_files: str | None = None
    version: str | None = None

    def check(self) -> None:
        """Raise InputError for what would make every run fail."""
        words = [*self.command, *(word for args in self.model_args.values() for word in args)]
        used = {name for word in words for name in _placeholders(word)}
        if "graph" not in used:
            raise InputError("command: it must pass {graph} to the program")
        if "model_args" in used and "{model_args}" not in self.command:
            raise InputError("command: {model_args} must be a word of its own")
        if self.model_args and "model_args" not in used:
            raise InputError("model_args: the command lacks {model_args}")
        if shutil.which(self._literal(self.command[0])) is None:
            raise InputError(f"command: there is no executable program {self.command[0]!r}")
        if self.size is None and self.vertices is None:
            raise InputError("size: give a pattern for the size, the vertices, or both")
        if self.output_files and os.path.isabs(self.output_files):
            raise InputError("output_files: give a path relative to the run's own folder")
        for key in ("size", "vertices", "seconds", "no_club"):
            if (pattern := getattr(self, key)) is None:
                continue
            try:
                groups = re.compile(pattern).groups
            except re.error as error:
                raise InputError(f"{key}: not a regular expression: {error}") from None
            if groups != 1 and key != "no_club":
                raise InputError(f"{key}: the pattern needs one (group), and has {groups}")

    def program_files(self) -> list[Path]:
        """The program and the files that its command names, such as a script or a jar."""
        program, *arguments = map(self._literal, self.command)
        names = [shutil.which(program) or program]
        names += [part for argument in arguments for part in argument.split(os.pathsep)]
        return [Path(name) for name in names if os.path.isfile(name)]

    def command_line(
        self, graph: Path, problem: Problem, time_limit: float, memory_mb: int, threads: int
    ) -> list[str]:
        """The words to execute. No shell sees them, and each stays one word."""
        values = {
            "graph": graph.absolute(),
            "model": problem.model.value,
            "t": problem.t,
            "level": problem.level,
            "time_limit": math.ceil(time_limit),
            "memory_limit_mb": memory_mb,
            "threads": threads,
            "workdir": os.getcwd(),
        }
        words: list[str] = []
        for word in self.command:
            words += self.model_args.get(problem.model, ()) if word == "{model_args}" else [word]
        return [word.format(**values) if "{" in word else _anchored(word) for word in words]

    def read_claim(self, output: str, folder: Path) -> Claim:
        """Interpret what the program printed, and the files it left in its folder."""
        files = sorted(folder.glob(self.output_files)) if self.output_files else []
        texts = [path.read_text("utf-8", "replace") for path in files if path.is_file()]
        text = "\n".join([output, *texts]).replace("\r\n", "\n")
        size_text, listed = _last(self.size, text), _last(self.vertices, text)
        seconds_text = _last(self.seconds, text)
        try:
            size = None if size_text is None else _whole(size_text)
            seconds = None if seconds_text is None else _duration(seconds_text)
        except ValueError as error:
            return Claim(status=Status.ERROR, message=f"a pattern caught no number: {error}")
        club = None
        if listed is not None:
            club = sorted({int(word) - self.first_vertex for word in re.findall(r"\d+", listed)})
            size = len(club) if self.size is None else size
        if size is None and self.no_club and re.search(self.no_club, text, re.MULTILINE):
            size = 0
        if size is None:
            return Claim(status=Status.ERROR, message="no pattern matches the program's output")
        return Claim(
            status=Status.OPTIMAL,
            size=size,
            club=club or None,
            upper_bound=size,
            seconds=seconds,
            message="" if club else "unverified: the program gave no vertices",
        )

    @staticmethod
    def _literal(word: str) -> str:
        return word.replace("{workdir}", os.getcwd())


def _placeholders(word: str) -> list[str]:
    try:
        names = [name for _, name, _, _ in string.Formatter().parse(word) if name is not None]
    except ValueError:
        raise InputError(f"command: unmatched brace in {word!r}; double a literal one") from None
    for name in names:
        if name not in PLACEHOLDERS:
            known = ", ".join(PLACEHOLDERS)
            raise InputError(f"command: unknown placeholder {{{name}}}; choose from {known}")
    return names


def _anchored(word: str) -> str:
    """The program starts in an empty folder, so a relative path to a file becomes absolute."""
    is_path = os.path.isfile(word) or ("/" in word and os.path.exists(word))
    return os.path.join(os.getcwd(), word) if is_path else word.format()


def _last(pattern: str | None, text: str) -> str | None:
    """The last match, because many solvers print each improvement."""
    matches: list[str] = re.findall(pattern, text, re.MULTILINE) if pattern else []
    return matches[-1] if matches else None


def _whole(text: str) -> int:
    """ILP solvers print an objective such as 17.9999999."""
    value = float(text)
    if not 0 <= value < math.inf or abs(value - round(value)) > 1e-4:
        raise ValueError(f"{text!r} is not a size")
    return round(value)


def _duration(text: str) -> float:
    if not 0 <= (value := float(text)) < math.inf:
        raise ValueError(f"{text!r} is not a time")
    return value
