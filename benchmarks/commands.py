"""The figures that are no suite's: questions, partitions, stopping, overheads and reading."""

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
from wc2club import solve_partition
from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.load import as_graph

_NULL = ["--null 999", "--null 999 --threads 2"]
_ALL = ["", "--ties", "--count 100", "--each", "--groups", *_NULL]
#: For each graph, the flags of the questions that are asked at robust t = 3.
_QUESTIONS = {
    "lesmis": _ALL,
    "polblogs": _ALL,
    "PGPgiantcompo": _ALL,
    "coAuthorsDBLP": ["", "--ties", "--count 100"],
}
#: For each graph, the diameters: the published ILP's hardest cases, and two large networks.
_PARTITIONS = {
    "football": [2],
    "polblogs": [3, 4, 5],
    "email": [3, 4, 5],
    "data": [2, 3, 4],
    "PGPgiantcompo": [2, 4],
    "coAuthorsDBLP": [2, 4],
}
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
    yield from _questions()
    yield from _partitions()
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


def _questions() -> Iterator[str]:
    for graph, questions in _QUESTIONS.items():
        command = ["wc2club", "solve", str(_prepared("appendix", graph)), "--model=robust", "-t3"]
        for flags in questions:
            repetitions = 1 if flags in _NULL else 3
            seconds = min(_run(*command, *flags.split())[0] for _ in range(repetitions))
            yield f"{graph}, robust, t = 3, {flags or 'no flag'}: {seconds:.2f} s"


def _partitions() -> Iterator[str]:
    for graph, diameters in _PARTITIONS.items():
        for s in diameters:
            found = solve_partition(_prepared("appendix", graph), s, time_limit=30)
            counts = f"{found.lower_bound} to {found.count}"
            yield f"{graph}, partition, s = {s}: {counts} in {found.seconds:.1f} s"


def _reading(path: Path) -> Iterator[str]:
    import networkx as nx

    graph = as_graph(nx.gnm_random_graph(300_000, 2_000_000, seed=1))
    for format in ("metis", "dimacs", "edgelist"):
        write_graph(graph, path, format)
        seconds = min(timeit.repeat(partial(read_graph, path, format), number=1, repeat=3))
        yield f"reading {format}: {path.stat().st_size / seconds / 1e6:.0f} MB/s"
