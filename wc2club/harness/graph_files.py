"""A sweep's graph files. They are fetched and unpacked once, outside every timed run."""

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from wc2club.graphs.builtin import builtin_graph
from wc2club.graphs.files.atomic import replacing
from wc2club.graphs.formats.read import read_graph
from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.graph import Graph
from wc2club.graphs.load import as_graph
from wc2club.graphs.sources.generate import gendreau
from wc2club.harness.disks import naming_disk
from wc2club.harness.files import read_json, sha256, write_json
from wc2club.harness.plan import GraphSpec, Plan
from wc2club.problem import InputError

#: What an outside solver can ask for. Some guess the format from the ending.
SUFFIXES = {
    "metis": "graph",
    "dimacs": "dimacs",
    "edgelist": "edges",
    "nm": "txt",
    "mtx": "mtx",
}


@dataclass(frozen=True)
class PreparedGraph:
    """A graph that is ready for runs: a METIS copy, its labels, and its description."""

    #: The METIS file, which numbers the vertices from 1.
    path: Path

    @classmethod
    def of(cls, directory: Path, graph_id: str) -> Self:
        return cls(directory / "graphs" / f"{graph_id}.graph")

    def path_in(self, format: str) -> Path:
        return self.path.with_suffix(f".{SUFFIXES[format]}")

    @property
    def info_path(self) -> Path:
        return self.path.with_suffix(".json")

    @property
    def labels_path(self) -> Path:
        return self.path.with_suffix(".labels.json")

    def info(self) -> dict[str, Any]:
        """Counts and checksums, or the `problem`. Empty before the first try."""
        try:
            return dict(read_json(self.info_path))
        except (FileNotFoundError, ValueError):
            return {}

    def read(self) -> Graph:
        """The graph with the labels of its source."""
        graph = read_graph(self.path, "metis")
        if self.labels_path.exists():
            return replace(graph, labels=read_json(self.labels_path))
        return graph


def prepare(plan: Plan, directory: Path, graph_id: str) -> None:
    """Write the graph's files. A failure is noted for the report, and raised."""
    spec = plan.graph_by_id[graph_id]
    prepared = PreparedGraph.of(directory, graph_id)
    try:
        with naming_disk(downloads := directory.parent / "_downloads"):
            source = _locate(spec, downloads, plan.mirror)
        checksum = sha256(source) if source else None
        if spec.source_sha256 not in (None, checksum):
            raise InputError(f"{source} changed after the sweep started; start it again")
        if (nodes := spec.options.get("nodes")) and sha256(Path(nodes)) != spec.nodes_sha256:
            raise InputError(f"{nodes} changed after the sweep started; start it again")
        graph = as_graph(source, **spec.reading) if source else _generate(spec)
    except (InputError, OSError, MemoryError) as error:
        problem = "it does not fit in memory" if isinstance(error, MemoryError) else str(error)
        write_json(prepared.info_path, prepared.info() | {"problem": problem})
        raise InputError(problem) from None

    if any(label != number for number, label in enumerate(graph.labels, start=1)):
        write_json(prepared.labels_path, list(graph.labels))
    else:
        # A file that is fetched again may no longer have the labels of the first one.
        prepared.labels_path.unlink(missing_ok=True)
    degrees = list(map(graph.degree, range(graph.n)))
    # The METIS file comes last, so its presence vouches for the others.
    with naming_disk(prepared.path), replacing(prepared.path) as scratch:
        write_graph(graph, scratch, "metis")
        info = {
            "n": graph.n,
            "n_star": graph.n - degrees.count(0),
            "m": graph.m,
            "max_degree": max(degrees, default=0),
            "sha256": sha256(scratch),
            "dropped": graph.dropped.describe(),
            "notes": list(graph.notes),
            "source": str(source) if source else None,
            "source_sha256": checksum,
        }
        write_json(prepared.info_path, info)


def convert(target: Path) -> None:
    """Write a prepared graph in the format that the target's ending stands for."""
    format = next(name for name, suffix in SUFFIXES.items() if target.suffix == f".{suffix}")
    graph = read_graph(target.with_suffix(".graph"), "metis")
    with naming_disk(target), replacing(target) as scratch:
        write_graph(graph, scratch, format)
        write_json(_checksum_path(target), sha256(scratch))


def mend(plan: Plan, directory: Path, graph_id: str, format: str = "metis") -> list[Path]:
    """Make the graph's METIS file and that of `format` again unless they match their checksums.

    Returns those that were made.
    """
    prepared, made = PreparedGraph.of(directory, graph_id), []
    if sha256(prepared.path) != prepared.info().get("sha256"):
        prepare(plan, directory, graph_id)
        made.append(prepared.path)
    if (target := prepared.path_in(format)) != prepared.path:
        with suppress(FileNotFoundError, ValueError):
            if not made and sha256(target) == read_json(_checksum_path(target)):
                return made
        convert(target)
        made.append(target)
    return made


def _checksum_path(converted: Path) -> Path:
    return converted.with_name(f"{converted.name}.sha256")


def _locate(spec: GraphSpec, downloads: Path, mirror: str | None) -> Path | None:
    # Slow to import, and no run needs it.
    from wc2club.graphs.sources.download import fetch_catalog_graph, fetch_url

    if spec.kind == "catalog":
        return fetch_catalog_graph(spec.source, downloads, mirror)
    if spec.kind == "url":
        return fetch_url(spec.source, downloads, **spec.reading)
    return Path(spec.source) if spec.kind == "path" else None


def _generate(spec: GraphSpec) -> Graph:
    return builtin_graph(spec.source) if spec.kind == "builtin" else gendreau(**spec.source)
