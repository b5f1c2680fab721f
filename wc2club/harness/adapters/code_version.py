"""The version of a built-in solver: a checksum of the code that runs while its clock does."""

import ast
import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from wc2club.harness.files import PACKAGE, digest, sha256
from wc2club.solvers.registry import SOLVERS

#: Beside the solver, the timed path and the reader of the METIS copy. These count without what they
#: import, which is the verifier, and the readers of every other format.
_TIMED_PATH = (
    "solvers.run",
    "graphs.formats.read",
    "graphs.formats.metis",
    "graphs.files.unpack",
    "graphs.files.content",
    "core._text",
)


def code_version(base: str) -> str:
    info = SOLVERS[base]
    files = _code_files(f"wc2club.solvers.{info.location.partition(':')[0]}")
    files.update(path for module in _TIMED_PATH for path in _module_files(f"wc2club.{module}"))
    return f"{info.version()} (code {digest(sorted(map(_checksum, files)))})"


def _checksum(path: Path) -> str:
    return _parsed(path.read_bytes())[0] if path.suffix == ".py" else sha256(path)


def _code_files(start: str) -> set[Path]:
    """The files of a module of ours and of all that it imports from us, without running any."""
    files: set[Path] = set()
    todo = [start]
    while todo:
        for path in set(_module_files(todo.pop())) - files:
            files.add(path)
            if path.suffix == ".py":
                todo += _parsed(path.read_bytes())[1]
    return files


@cache
def _parsed(source: bytes) -> tuple[str, list[str]]:
    """A checksum that ignores comments, docstrings and layout, and what the source imports."""
    tree = ast.parse(source)
    imports: list[str] = []
    for node in ast.walk(tree):
        match node:
            case ast.Import():
                imports += [alias.name for alias in node.names]
            case ast.ImportFrom(module=str(module)):
                # The `b` of `from a import b` can be a module too.
                imports += [module, *(f"{module}.{alias.name}" for alias in node.names)]
            case ast.Module() | ast.ClassDef() | ast.FunctionDef() if ast.get_docstring(node):
                del node.body[0]
    return hashlib.sha256(ast.unparse(tree).encode()).hexdigest(), imports


def _module_files(module: str) -> list[Path]:
    """None for the modules of others, and for our top level, which would bring in everything."""
    package, *names = module.split(".")
    if package != "wc2club" or not names:
        return []
    base = PACKAGE.joinpath(*names)
    for path in (base.with_suffix(".py"), base / "__init__.py"):
        if path.is_file():
            return [path]
    if base.parent != PACKAGE / "core":
        return []
    # A compiled module picks one of its builds when it is loaded. In an editable install, they lie
    # outside the package's folder.
    specs = (find_spec(f"{module}{build}") for build in ("", "_avx2", "_avx512"))
    return [Path(spec.origin) for spec in specs if spec and spec.origin]
