"""Someone else's program as a solver: its command line, and what its output claims."""

import glob
import math
import os
import re
import shutil
import string
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from wc2club.problem import InputError, Problem, Status

PLACEHOLDERS = (
    *("graph", "model", "model_args", "t", "level", "s", "repetition", "seed"),
    *("time_limit", "exact_time_limit", "memory_limit_mb", "threads", "workdir"),
)
#: They say what the output means. When one changes, the stored output is read again.
READING_KEYS = (
    *("size", "vertices", "no_club", "seconds", "bound", "stats"),
    *("first_vertex", "exit_codes", "exact"),
)
#: They say which version of the program this is, and not which program.
VERSION_KEYS = ("version", "sources")
#: What lies there differs from process to process.
_NO_FILES = ("/dev/std", "/dev/fd/", "/proc/", "/sys/")


@dataclass(frozen=True)
class Task:
    """What a solver's process is told."""

    graph: Path
    problem: Problem
    time_limit: float = 0
    memory_limit_mb: int = 0
    threads: int = 1
    repetition: int = 1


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
    warnings: Sequence[str] = ()
    stats: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ExternalSolver:
    """The keys of an outside solver's config entry; docs/outside-solvers.md describes them."""

    command: Sequence[str]
    format: str = "metis"
    stdin: str | None = None
    model_args: Mapping[str, Sequence[str]] = field(default_factory=dict)
    size: str | None = None
    vertices: str | None = None
    no_club: str | None = None
    seconds: str | None = None
    first_vertex: int = 1
    output_files: str | None = None
    version: str | None = None
    sources: Sequence[str] = ()
    exact: bool = True
    seed: int = 1
    env: Mapping[str, str] = field(default_factory=dict)
    exit_codes: Sequence[int] = (0,)
    bound: str | None = None
    stats: Mapping[str, str] = field(default_factory=dict)

    @property
    def placeholders(self) -> set[str]:
        model_words = (word for args in self.model_args.values() for word in args)
        used = {name for word in (*self.command, *model_words) for name in _placeholders(word)}
        used.update(_placeholders(self.stdin or "", "stdin"))
        return used.union(*(_placeholders(value, "env") for value in self.env.values()))

    def check(self) -> None:
        """Raise InputError for what would make every run fail."""
        self._check_command()
        if self.size is None and self.vertices is None:
            raise InputError("size: give a pattern for the size, the vertices, or both")
        if not self.exact and self.vertices is None:
            raise InputError("vertices: a heuristic is scored by its clubs, so give their pattern")
        if not self.exact and self.bound:
            raise InputError("bound: a heuristic (exact: false) proves no bound")
        if self.output_files and os.path.isabs(self.output_files):
            raise InputError("output_files: give a path relative to the run's own folder")
        for pattern in self.sources:
            if not pattern.startswith("!") and not _files(pattern):
                raise InputError(f"sources: no file matches {pattern!r}")
        keys = ("size", "vertices", "seconds", "bound", "no_club")
        patterns = {key: pattern for key in keys if (pattern := getattr(self, key)) is not None}
        for key, pattern in (patterns | {f"stats.{k}": v for k, v in self.stats.items()}).items():
            try:
                groups = re.compile(pattern).groups
            except re.error as error:
                raise InputError(f"{key}: not a regular expression: {error}") from None
            if groups != 1 and key != "no_club":
                raise InputError(f"{key}: the pattern needs one (group), and has {groups}")

    def _check_command(self) -> None:
        used = self.placeholders
        if "graph" not in used:
            raise InputError("command: it must pass {graph} to the program, unless `stdin` does")
        needs = set(_placeholders(self.stdin or ""))
        if "model_args" in needs or (
            self.stdin and needs <= {"workdir"} and not os.path.isfile(_literal(self.stdin))
        ):
            raise InputError(f'stdin: there is no file {self.stdin!r}; give one, or "{{graph}}"')
        words = [word for word in self.command if word != "{model_args}"]
        words += [*self.env.values(), *(w for args in self.model_args.values() for w in args)]
        if any("model_args" in _placeholders(word) for word in words):
            raise InputError("command: {model_args} must be a word of its own")
        if self.model_args and "model_args" not in used:
            raise InputError("model_args: the command lacks {model_args}")
        if not self.command or self._program() is None:
            raise InputError(
                f"command: there is no executable program {''.join(self.command[:1])!r}"
            )
        for name, value in self.env.items():
            if not name or "=" in name or "\0" in name + value:
                raise InputError(f"env: {name!r} cannot be set; write `NAME: value`")

    def _program(self) -> str | None:
        path = self.env.get("PATH")
        return shutil.which(_literal(self.command[0]), path=path and _literal(path))

    def program_files(self) -> list[Path]:
        """The program, the files that its entry names, such as a jar, and its `sources`."""
        program, *arguments = map(_literal, self.command)
        names = [self._program() or program]
        names += [path for argument in arguments for path in argument.split(os.pathsep)]
        names += [name for pattern in self.sources for name in _files(pattern)]
        words = [*self.command[1:], *self.env.values(), self.stdin or ""]
        words += [word for args in self.model_args.values() for word in args]
        # A file that is there already must not count again, which would change the checksum.
        inner = {os.path.abspath(name) for word in words for name in _names_within(word)}
        names += sorted(inner.difference(map(os.path.abspath, names)))
        written = (name for each in self.sources if each[:1] == "!" for name in _files(each[1:]))
        ignored = set(map(os.path.abspath, written))
        names = [name for name in names if os.path.abspath(name) not in ignored]
        return [Path(n) for n in names if os.path.isfile(n) and not n.startswith(_NO_FILES)]

    def seed_of(self, repetition: int) -> int | None:
        return self.seed + repetition - 1 if "seed" in self.placeholders else None

    def invocation(self, task: Task) -> tuple[list[str], dict[str, str]]:
        """The words to execute and the variables to set. No shell sees them."""
        values, model = self._values(task), task.problem.model
        words: list[str] = []
        for word in self.command:
            words += self.model_args.get(model, ()) if word == "{model_args}" else [word]
        command = [word.format(**values) if "{" in word else _absolute(word) for word in words]
        return command, {name: value.format(**values) for name, value in self.env.items()}

    def input_file(self, task: Task) -> str | None:
        return self.stdin and os.path.abspath(self.stdin.format(**self._values(task)))

    def _values(self, task: Task) -> dict[str, object]:
        problem = task.problem
        return {
            "graph": task.graph.absolute(),
            "model": problem.model.value,
            "t": problem.t,
            "level": problem.strength,
            "s": problem.s,
            "repetition": task.repetition,
            "seed": self.seed_of(task.repetition),
            "time_limit": math.ceil(task.time_limit),
            "exact_time_limit": f"{task.time_limit:.15g}",
            "memory_limit_mb": task.memory_limit_mb,
            "threads": task.threads,
            "workdir": os.getcwd(),
        }

    def read_files(self, folder: Path) -> list[str]:
        """The texts of the `output_files` that the program left in its folder."""
        files = sorted(folder.glob(self.output_files)) if self.output_files else []
        return [path.read_text("utf-8", "replace") for path in files if path.is_file()]

    def read_claim(self, texts: Sequence[str], stopped: Status | None = None) -> Claim:
        """Interpret the output and the files. `stopped` is the limit that ended the program."""
        text = "\n".join(texts).replace("\r\n", "\n")
        if not stopped:
            return self._claim(text)
        # The last size that it printed may be that of a club it no longer got to list.
        claim = replace(self, seconds=None, bound=None)._claim(text)
        size = len(claim.club) if claim.club else claim.size or None
        # A line without its end may lack digits.
        whole_lines = "".join(each[: each.rfind("\n") + 1] for each in texts).replace("\r\n", "\n")
        bound = None
        with suppress(ValueError):
            bound = _bound(_last(self.bound, whole_lines))
        if bound is not None and bound < (size or 0):
            bound = None
        stats = self._stats(whole_lines)
        return Claim(status=stopped, size=size, club=claim.club, upper_bound=bound, stats=stats)

    def clubs_in(self, text: str) -> Iterator[tuple[int, int, tuple[int, ...]]]:
        """Every club in the text, after the positions at which it starts and ends."""
        for match in _matches(self.vertices, text):
            if club := self._club(match[1] or ""):
                yield match.start(1), match.end(), tuple(club)

    def figures_in(self, text: str) -> Iterator[tuple[int, int | None, int | None]]:
        """Every size or bound in the text, as its end's position, the size and the bound."""
        yield from ((end, len(club), None) for _, end, club in self.clubs_in(text))
        for match in _matches(self.size, text):
            with suppress(ValueError):
                yield match.end(), _whole(match[1] or ""), None
        for match in _matches(self.bound, text):
            with suppress(ValueError):
                yield match.end(), None, _bound(match[1] or "")

    def times_in(self, text: str) -> list[int]:
        """The position at which each match of `seconds` ends."""
        return [match.end() for match in _matches(self.seconds, text)]

    def _club(self, listed: str) -> list[int]:
        return sorted({int(word) - self.first_vertex for word in re.findall(r"\d+", listed)})

    def _claim(self, text: str) -> Claim:
        size_text, listed = _last(self.size, text), _last(self.vertices, text)
        seconds_text, bound_text = _last(self.seconds, text), _last(self.bound, text)
        try:
            size = None if size_text is None else _whole(size_text)
            seconds = None if seconds_text is None else _duration(seconds_text)
            bound = _bound(bound_text)
        except ValueError as error:
            return Claim(status=Status.ERROR, message=f"a pattern caught no number: {error}")
        club = None
        if listed is not None:
            club = self._club(listed)
            size = len(club) if self.size is None else size
        if size is None and (any(_matches(self.no_club, text)) or (bound == 0 and not club)):
            size = 0
        if size is None and (bound_text is None or club):
            return Claim(status=Status.ERROR, message="no pattern matches the program's output")
        status, message = Status.OPTIMAL, "" if club else "unverified: the program gave no vertices"
        if not self.exact:
            status = Status.FEASIBLE
        elif bound_text is None:
            bound = size
        elif size is None or bound is None or bound > size:
            status, message = Status.TIMEOUT, "the program stopped by itself, without a proof"
        elif bound < size:
            status, message = Status.WRONG, f"size {size} contradicts the upper bound {bound}"
        caught = {"size" if self.size else "vertices": size, "seconds": seconds_text}
        unmatched = [
            f"the `{key}` pattern matches nothing"
            for key, found in (caught | {"bound": bound_text}).items()
            if getattr(self, key) and found is None
        ]
        return Claim(
            status=status,
            size=size,
            club=club or None,
            upper_bound=bound,
            seconds=seconds,
            message=message,
            warnings=unmatched,
            stats=self._stats(text),
        )

    def _stats(self, text: str) -> dict[str, int | float | str]:
        found = {name: _last(pattern, text) for name, pattern in self.stats.items()}
        return {name: _statistic(value) for name, value in found.items() if value is not None}


def _literal(word: str) -> str:
    return word.replace("{workdir}", os.getcwd())


def _names_within(word: str) -> Iterator[str]:
    """All that may name a file in an option or a shell's line, but for where `>` writes."""
    word = re.sub(r""">[>|]?\s*("[^"]*"|'[^']*'|[^\s;|&]+)""", " ", word)
    for text in (word, *(quoted for _, quoted in re.findall(r"""(["'])(.*?)\1""", word))):
        unquoted = re.sub("[\"']", "", text)
        for word in (text, text.partition("=")[2], *re.split(r"[\s=:,;|&<()`@]+", unquoted)):
            # A path may follow an option directly, as in `-f{workdir}/x`.
            yield os.path.expanduser(_literal(re.sub(r"^-[-\w]*(?=[/{])", "", word)))


def _files(pattern: str) -> list[str]:
    """Python's caches are left out, since running the program would change them."""
    pattern = os.path.expanduser(pattern.replace("{workdir}", glob.escape(os.getcwd())))
    names = [pattern] if os.path.isfile(pattern) else glob.glob(pattern, recursive=True)
    return [name for name in names if os.path.isfile(name) and "__pycache__" not in name]


def _placeholders(word: str, key: str = "command") -> list[str]:
    try:
        names = [name for _, name, _, _ in string.Formatter().parse(word) if name is not None]
    except ValueError:
        raise InputError(f"{key}: unmatched brace in {word!r}; double a literal one") from None
    for name in names:
        if name not in PLACEHOLDERS:
            known = ", ".join(PLACEHOLDERS)
            raise InputError(f"{key}: unknown placeholder {{{name}}}; choose from {known}")
    return names


def _absolute(word: str) -> str:
    """The program starts in an empty folder, so a relative path to a file becomes absolute."""
    is_path = os.path.isfile(word) or ("/" in word and os.path.exists(word))
    return os.path.join(os.getcwd(), word) if is_path else word.format()


def _matches(pattern: str | None, text: str) -> Iterator[re.Match[str]]:
    return re.finditer(pattern, text, re.MULTILINE) if pattern else iter(())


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


def _bound(text: str | None) -> int | None:
    """A fractional bound is rounded down, and an infinite one is none."""
    if text is None or (value := float(text)) == math.inf:
        return None
    if not value >= 0:
        raise ValueError(f"{text!r} is not a bound")
    return math.floor(value + 1e-4)


def _statistic(text: str) -> int | float | str:
    with suppress(ValueError):
        return int(text)
    with suppress(ValueError):
        if math.isfinite(value := float(text)):
            return value
    return text


def _duration(text: str) -> float:
    if not 0 <= (value := float(text)) < math.inf:
        raise ValueError(f"{text!r} is not a time")
    return value
