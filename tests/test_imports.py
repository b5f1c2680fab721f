"""What imports what, and when."""

import ast
import json
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import islice
from pathlib import Path

import pytest
from shared_files import ROOT

import wc2club

PACKAGE = ROOT / "wc2club"
#: The table of docs/architecture.md.
LAYERS = [
    {"problem", "version", "spelling", "machine"},
    {"core"},
    {"graphs"},
    {"verify"},
    {"solvers"},
    {"harness", "partition"},
    {"report"},
    {"questions"},
    {"api"},
    {"workflow"},
    {"cli", "rules"},
    {"__init__", "__main__"},
]
#: The same for the parts of `graphs/`.
GRAPH_LAYERS = [
    {"__init__", "graph", "labels", "stopping", "reading", "sides"},
    {"files", "reading_flags"},
    {"info", "vertex_lists", "rewiring"},
    {"weights"},
    {"conditions", "partners"},
    {"ties"},
    {"values"},
    {"tables"},
    {"formats"},
    {"sources"},
    {"builtin"},
    {"load"},
]
#: The same for the folders of the search.
FLOORS = ["base", "graph", "kernel", "runtime", "reduction", "bounds", "node", "branching"]
FLOORS += ["heuristics", "schedule", "solve", "session", "bindings"]
#: The rules of release 0.1.0 import it, and it connects to the package on their behalf.
RELEASED_NAMES = {PACKAGE / "harness" / "sweep.py"}


def imported_names(path):
    """What a file imports from the package, also inside functions, as paths below `wc2club`."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                top, *rest = (prefix + alias.name).split(".")
                if top == "wc2club":
                    yield rest


def imported_parts(path):
    return {name[0] if name else "__init__" for name in imported_names(path)}


def imported_files(path):
    for name in imported_names(path):
        target = PACKAGE.joinpath(*name)  # a module, or a name in one
        files = (f for p in (target, target.parent) for f in (p / "__init__.py", Path(f"{p}.py")))
        yield from islice(filter(Path.is_file, files), 1)


def python(code, *arguments, flags=("-P",), cwd=None):
    command = [sys.executable, *flags, "-c", code, *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=90)


def test_imports_point_one_way():
    layer = {part: number for number, parts in enumerate(LAYERS) for part in parts}
    for path in set(PACKAGE.rglob("*.py")) - RELEASED_NAMES:
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for other in imported_parts(path) - {part}:
            assert layer[other] < layer[part] or part == "__main__", f"{path} imports {other}"


def test_only_the_adapters_ask_whether_a_solver_is_built_in():
    parts = ("harness", "report", "workflow")
    files = (path for part in parts for path in (PACKAGE / part).rglob("*.py"))
    asks = re.compile(r'"external"|\bOUTSIDE\b|\b(Outside|Builtin|ExternalSolver)\(')
    assert {path.parent.name for path in files if asks.search(path.read_text())} == {"adapters"}


def test_imports_inside_graphs_point_one_way():
    layer = {part: number for number, parts in enumerate(GRAPH_LAYERS) for part in parts}
    for path in PACKAGE.glob("graphs/**/*.py"):
        own = layer[path.relative_to(PACKAGE).parts[1].removesuffix(".py")]
        for other in (name[1] for name in imported_names(path) if name[:1] == ["graphs"]):
            assert layer[other] <= own, f"{path} imports {other}"


def test_no_modules_import_each_other_in_a_circle():
    imports = {path: set(imported_files(path)) - {path} for path in PACKAGE.rglob("*.py")}
    assert set(TopologicalSorter(imports).static_order()) == set(imports)


@pytest.mark.parametrize(
    "part", ["search", "text", "verify", "check", "rewire", "cover", "partition"]
)
def test_includes_point_one_way(part):
    core = PACKAGE / "core" / part
    includes = defaultdict(set)
    for path in core.rglob("*.[ch]pp"):
        name = path.relative_to(core).with_suffix("").as_posix()
        includes[name] |= set(re.findall(r'#include "(.*)\.hpp"', path.read_text())) - {name}
    assert len(list(TopologicalSorter(includes).static_order())) == len(includes)
    if part == "search":
        floor = {name: FLOORS.index(name.partition("/")[0]) for name in includes}
        assert [(a, b) for a in includes for b in includes[a] if floor[b] > floor[a]] == []


def test_copied_rules_use_one_module_and_public_commands():
    rules = "".join(
        path.read_text() for path in [ROOT / "Snakefile", *ROOT.glob("workflow/*/*.smk")]
    )
    assert set(re.findall(r"\bwc2club\.[\w.]+", rules)) == {"wc2club.rules"}


def test_no_solver_shares_code_with_the_verifier():
    users = [path for path in PACKAGE.glob("solvers/**/*.py") if "verify" in imported_parts(path)]
    assert users == [PACKAGE / "solvers" / "run.py"]
    for path in PACKAGE.rglob("*.py"):
        compiled = {name[1] for name in imported_names(path) if name[:1] == ["core"]}
        is_verifier = path.is_relative_to(PACKAGE / "verify")
        assert all((name in ("_verify", "_check")) == is_verifier for name in compiled), path


@pytest.mark.parametrize(
    "part", ["search", "text", "verify", "check", "rewire", "cover", "partition"]
)
def test_no_compiled_module_shares_a_file_with_another(part):
    core = PACKAGE / "core" / part
    own = {path.relative_to(core).as_posix() for path in core.rglob("*.hpp")}
    for path in core.rglob("*.[ch]pp"):
        for mark, name in re.findall(r'#\s*include\s*([<"])(.*?)[>"]', path.read_text()):
            is_library = mark == "<" and re.fullmatch(r"(nanobind/[\w/]+|(sys/)?\w+)(\.h)?", name)
            assert is_library or name in own, f"{path} includes {name}"
    assert ".." not in (core / "CMakeLists.txt").read_text()


WATCHED_SOLVE = """
import json, sys
at_start = set(sys.modules)
timed, opened = [], []

def watch(event, arguments):
    if event == "open" and arguments[0] == sys.argv[1]:
        opened.append(True)
    elif event == "import" and opened:
        timed.append(arguments[0])

sys.addaudithook(watch)
from wc2club.cli import main

code = main(["solve", sys.argv[1], "--model", "connected", "-t", "2"])
packages = {name.partition(".")[0] for name in set(sys.modules) - at_start}
print(json.dumps([code, opened, timed, sorted(packages - sys.stdlib_module_names)]))
"""


@pytest.mark.parametrize(
    ("name", "content"),
    [("g.graph", "3 3\n2 3\n1 3\n1 2\n"), ("g.txt", "5 6\n6 7\n7 5\n"), ("g.csv", "a,b\nb,c\nc,a")],
)
def test_a_native_solve_imports_nothing_heavy_and_nothing_on_the_clock(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    done = python(WATCHED_SOLVE, tmp_path / name)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout.splitlines()[-1]) == [0, [True], [], ["wc2club"]]


def test_a_checkout_that_hides_the_installed_package_says_so(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "wc2club", ignore=shutil.ignore_patterns("*.so"))
    # Without `site`, an editable install cannot supply the compiled modules.
    done = python("import wc2club", flags=["-S"], cwd=tmp_path)
    assert "pip install -e ." in done.stderr.splitlines()[-1]


def test_the_package_is_typed_and_its_public_names_are_documented():
    assert (PACKAGE / "py.typed").is_file()
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert [name for name in wc2club.__all__ if f"`{name}" not in manual] == []
