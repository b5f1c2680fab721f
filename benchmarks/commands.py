"""The figures that are no suite's: whole commands, stopping, overheads and reading."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from benchmarks.suite import INPUTS, ROOT
from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph

_SOLVES = [
    ("PGPgiantcompo", ""),
    ("PGPgiantcompo", "--ties"),
    ("PGPgiantcompo", "--each"),
    ("coAuthorsDBLP", ""),
    ("coAuthorsDBLP", "--ties"),
    ("coAuthorsDBLP", "--count 100"),
]
_STOPS = [("BioGrid-All", "robust", "3"), ("soc-Slashdot0811", "connected", "10")]


def _run(*command: str | Path, folder: str | None = None) -> tuple[float, str]:
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    start = time.monotonic()
    output = subprocess.check_output(
        command, cwd=folder, env=os.environ | {"PATH": path}, text=True
    )
    return time.monotonic() - start, output


def _prepared(sweep: str, graph: str) -> Path:
    """The METIS file that a suite has left."""
    return next((INPUTS.parent / f"benchmark-{sweep}" / "graphs").glob(f"{graph}-*.graph"))


def measure(mirrors: Sequence[str]) -> Iterator[str]:
    """It reads graphs that the suites `appendix` and `networks` have unpacked."""
    for graph, flags in _SOLVES:
        words = ["solve", str(_prepared("appendix", graph)), "--model", "robust", "-t", "2"]
        seconds = min(_run("wc2club", *words, *flags.split())[0] for _ in range(3))
        yield f"{graph}, robust, t = 2, {flags or 'no flag'}: {seconds:.2f} s"
    for graph, model, t in _STOPS:
        _, table = _run(ROOT / "scripts" / "stop-latency", _prepared("networks", graph), model, t)
        yield f"stopping on {graph}, {model}, t = {t}: {' '.join(table.split())}"
    with tempfile.TemporaryDirectory() as folder:
        _run("wc2club", "init", folder)
        yield f"default sweep: {_run('snakemake', '--cores', '8', folder=folder)[0]:.0f} s"
        yield from _reading(Path(folder, "graph"))
    graphs = [f"--mirror={mirror}" for mirror in mirrors if Path(mirror).is_dir()][:1]
    yield from _run(ROOT / "scripts" / "harness-overhead", *graphs)[1].splitlines()
    yield _run(ROOT / "scripts" / "scheduler-idle", "0")[1].splitlines()[-1]


def _reading(path: Path) -> Iterator[str]:
    import networkx as nx

    graph = as_graph(nx.gnm_random_graph(300_000, 2_000_000, seed=1))
    for format in ("metis", "dimacs", "edgelist"):
        write_graph(graph, path, format)
        seconds = min(timeit.repeat(partial(read_graph, path, format), number=1, repeat=3))
        yield f"reading {format}: {path.stat().st_size / seconds / 1e6:.0f} MB/s"
