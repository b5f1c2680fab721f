"""The version of a built-in solver, which follows its code."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from wc2club.harness.files import PACKAGE, digest, sha256
from wc2club.solvers.registry import SOLVERS


def code_version(base: str) -> str:
    module = "wc2club.solvers." + SOLVERS[base].location.partition(":")[0]
    return f"{SOLVERS[base].version()} (code {digest(sorted(map(sha256, _code_files(module))))})"


def _code_files(start: str) -> list[Path]:
    """The files of a module of ours and of all that it imports from us, without running any."""
    files: set[Path] = set()
    todo = [start]
    while todo:
        path = _module_file(todo.pop())
        if path is None or path in files:
            continue
        files.add(path)
        if path.suffix == ".py":
            todo += _imports(path)
    return list(files)


def _imports(path: Path) -> Iterator[str]:
    """All that may be a module: the `b` of `from a import b` can be one."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def _module_file(module: str) -> Path | None:
    """None for the modules of others, and for our top level, which would bring in everything."""
    package, *parts = module.split(".")
    if package != "wc2club" or not parts:
        return None
    base = PACKAGE.joinpath(*parts)
    for path in (base.with_suffix(".py"), base / "__init__.py"):
        if path.is_file():
            return path
    # In an editable install, compiled modules lie outside the package's folder.
    spec = find_spec(module) if base.parent == PACKAGE / "core" else None
    return Path(spec.origin) if spec and spec.origin else None
