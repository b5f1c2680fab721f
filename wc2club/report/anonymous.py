"""Leaving host names, user names and absolute paths out of what goes to a referee."""

import getpass
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

#: The folders of an absolute path that begins a word, or follows `=` or a short option.
_FOLDERS = re.compile(r"""(?:^|(?<=[\s"'=:(<>])|(?<=^-\w))(?!//)/(?:[^\s/"':]+/)+""")
#: Under these keys stand the user's names for graphs, solvers and vertices, which ids depend on.
_NAMES = ("name", "id", "graph", "solver", "grid", "choices", "vertices", "training_graphs")


class Anonymiser:
    def __init__(self, workdir: Path, hosts: Iterable[str], texts: Iterable[str]) -> None:
        """The `texts` may reveal more users, as the home folders in a colleague's records do."""
        users = {name for text in texts for name in re.findall(r"/(?:home|Users)/([\w.-]+)", text)}
        with suppress(OSError, KeyError):
            users.add(getpass.getuser())
        # Hosts stay apart, so that the report still tells where times are from several.
        ordered = dict.fromkeys([*sorted(hosts), os.uname().nodename])
        self._aliases = {host: f"host{number}" for number, host in enumerate(ordered, 1)}
        self._aliases |= {host.partition(".")[0]: self._aliases[host] for host in ordered}
        # That one names nobody, and is a word in many programs.
        self._aliases |= dict.fromkeys(users - {"root"}, "user")
        names = "|".join(map(re.escape, sorted(self._aliases, key=len, reverse=True)))
        self._names = re.compile(rf"(?<![^\W_])(?:{names})(?![^\W_])")
        homes = {str(workdir): ".", str(Path.home()): "~"}
        self._folders = {folder: short for folder, short in homes.items() if folder != "/"}

    def code(self, text: str) -> str:
        """For a file of a solver, which may need paths such as /bin/sh."""
        for folder, short in self._folders.items():
            text = re.sub(rf"(?<![\w/]{{2}}){re.escape(folder)}(?![\w-])", short, text)
        return self._names.sub(lambda name: self._aliases[name[0]], text)

    def text(self, text: str) -> str:
        return _FOLDERS.sub("", self.code(text))

    def data(self, value: Any, key: str = "") -> Any:
        """For the content of a JSON or YAML file."""
        if key in _NAMES:
            return value
        if isinstance(value, dict):
            return {name: self.data(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [self.data(item, key) for item in value]
        if not isinstance(value, str):
            return value
        if key in ("source", "path", "nodes", "graphs") and os.path.isabs(value):
            # A graph's own folder is its family in the tables.
            return self.code("/".join(Path(value).parts[1:][-2:]))
        return self.text(value)

    def shows_in(self, content: bytes) -> bool:
        """For a file that cannot be edited. A very short name would be found in any by chance."""
        telling = [*self._folders, *(name for name in self._aliases if len(name) > 3)]
        return any(os.fsencode(each) in content for each in telling)
