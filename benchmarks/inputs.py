"""The suites' graph files that no catalog has: linked from mirror folders, or generated."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

from benchmarks.large import NETWORKS, network
from benchmarks.shapes import SHAPES
from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.graph import Graph
from wc2club.graphs.load import as_graph
from wc2club.graphs.sources.download import fetch_catalog_graph
from wc2club.problem import InputError


def merge_mirrors(mirrors: Sequence[str], folder: Path) -> str:
    """Link the mirror folders' files into `folder`. Returns the one mirror that a sweep takes."""
    folder.mkdir(parents=True, exist_ok=True)
    for mirror in reversed(mirrors):
        if "://" in mirror:
            continue
        if not Path(mirror).is_dir():
            raise InputError(f"--mirror: there is no folder {mirror!r}")
        for file in filter(Path.is_file, Path(mirror).resolve().iterdir()):
            link = folder / file.name
            if link.is_symlink():
                link.unlink()
            if not link.exists():
                link.symlink_to(file)
    return next((mirror for mirror in mirrors if "://" in mirror), str(folder))


def provide(path: Path, mirror: str) -> None:
    """Generate the graph that this file is named for, unless it is there."""
    if path.exists():
        return
    match path.stem.split("-"):
        case ["powerlaw", n]:
            import networkx as nx

            graph = as_graph(nx.powerlaw_cluster_graph(int(n), 4, 0.5, seed=1))
        case ["line", of]:
            downloads = path.parents[1] / "_downloads"
            graph = _line_graph(read_graph(fetch_catalog_graph(of, downloads, mirror)))
        case [kind, n] if kind in NETWORKS:
            graph = network(kind, int(n))
        case [shape, n] if shape in SHAPES:
            graph = Graph.from_edges(int(n), SHAPES[shape](int(n)))
        case _:
            raise InputError(f"{path.name} has no public address; give its folder with --mirror")
    write_graph(graph, path, "metis")


def _line_graph(graph: Graph) -> Graph:
    incident: list[list[int]] = [[] for _ in range(graph.n)]
    for index, ends in enumerate(graph.edges()):
        for v in ends:
            incident[v].append(index)
    return Graph.from_edges(graph.m, (pair for at in incident for pair in combinations(at, 2)))
