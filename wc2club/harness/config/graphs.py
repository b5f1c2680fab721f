"""The config's `graphs`: from names, groups, paths, globs, URLs and generators to graphs."""

import glob
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from wc2club.graphs.builtin import BUILTIN
from wc2club.graphs.conditions import parse_condition
from wc2club.graphs.formats.read import input_format
from wc2club.graphs.reading import Reading, ReadingOptions
from wc2club.graphs.sources.catalog import CATALOG
from wc2club.graphs.tables.columns import input_columns
from wc2club.harness.files import identifier, require_spellable, sha256
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import GraphSpec
from wc2club.problem import InputError
from wc2club.spelling import suggest

_OPTIONS = [key for key in ReadingOptions.__annotations__ if key not in ("format", "columns")]
_ENDINGS = re.compile(r"(?<=.)(\.[a-z]\w{0,7})??(\.(gz|bz2|xz|zip))?$", re.IGNORECASE)


def resolve_graphs(entry: str | Mapping[str, Any]) -> list[GraphSpec]:
    if isinstance(entry, str):
        if names := _known_names(entry):
            return [_known(name) for name in names]
        return resolve_graphs(_guess(entry))
    kinds = [kind for kind in ("path", "url", "gendreau") if kind in entry]
    if len(kinds) != 1:
        raise InputError("give exactly one of path, url and gendreau")
    options = _options(entry)
    reading: dict[str, Any] = {
        "format": input_format(entry.get("format")),
        "columns": input_columns(entry.get("columns")),
        "options": options,
        "nodes_sha256": _checksum(options["nodes"]) if "nodes" in options else None,
    }
    if "gendreau" in entry:
        if len(entry) > 1:
            raise InputError("generated graphs take no name, format or columns, nor any other key")
        return list(_gendreau(**entry["gendreau"]))
    if url := entry.get("url"):
        name = entry.get("name") or _name_of(unquote(urlsplit(url).path)) or url
        return [_downloaded(name, "url", url, **reading)]
    paths = _matches(entry["path"])
    if "name" in entry and len(paths) > 1:
        raise InputError(f"one name cannot stand for the {len(paths)} files {entry['path']!r}")
    return [_file(entry.get("name") or _name_of(path), path, **reading) for path in paths]


def _options(entry: Mapping[str, Any]) -> dict[str, Any]:
    """Those that the entry sets, checked before any work, and in the form that JSON gives back."""
    given = Reading(**{key: entry[key] for key in _OPTIONS if key in entry})
    for condition in given.where or ():
        parse_condition(condition)
    options = {k: v for k in _OPTIONS if (v := getattr(given, k)) is not getattr(Reading, k)}
    if "nodes" in options:
        require_spellable(options["nodes"])
        options["nodes"] = os.path.expanduser(options["nodes"])
    return {key: list(v) if isinstance(v, tuple) else v for key, v in options.items()}


def _known_names(word: str) -> list[str]:
    if word in BUILTIN or word in CATALOG:
        return [word]
    return [entry.name for entry in CATALOG.values() if entry.group == word]


def _known(name: str) -> GraphSpec:
    if name in BUILTIN:
        return GraphSpec(name=name, id=identifier(name, "builtin"), kind="builtin", source=name)
    return _downloaded(name, "catalog", name)


def _guess(word: str) -> dict[str, str]:
    if "://" in word:
        return {"url": word}
    if re.search(r"[/.*?]", word) or os.path.isfile(word):
        return {"path": word}
    known = [*BUILTIN, *CATALOG, *(entry.group for entry in CATALOG.values())]
    raise InputError(f"no graph, group or file is called {word!r}; {suggest(word, known)}")


def _downloaded(name: str, kind: str, source: str, **reading: Any) -> GraphSpec:
    graph = GraphSpec(name=name, id="", kind=kind, source=source, **reading)
    return replace(graph, id=identifier(name, kind, source, graph.format, *_choices(graph)))


def _choices(graph: GraphSpec) -> list[object]:
    """A key that is not set adds nothing to an id."""
    return [*(graph.columns or ()), *graph.choices]


def as_downloaded(graph: GraphSpec, directory: Path) -> GraphSpec:
    """A download's content is unknown at first. If its file is replaced, it is a new graph."""
    if graph.kind not in ("catalog", "url"):
        return graph
    info = PreparedGraph.of(directory, graph.id).info()
    if not (file := info.get("source")) or not os.path.isfile(file):
        return graph
    if (checksum := sha256(Path(file))) == info["source_sha256"]:
        return graph
    content = (graph.kind, graph.source, graph.format, *_choices(graph), checksum)
    return replace(graph, id=identifier(graph.name, *content), source_sha256=checksum)


def _matches(pattern: str) -> list[str]:
    require_spellable(pattern)
    pattern = os.path.expanduser(pattern)
    if os.path.isfile(pattern):
        return [pattern]
    if os.path.isdir(pattern):
        raise InputError(f"{pattern!r} is a folder; write {os.path.join(pattern, '*')!r}")
    if paths := sorted(filter(os.path.isfile, glob.glob(pattern, recursive=True))):
        return paths
    raise InputError(f"no file matches {pattern!r} (relative paths start in {os.getcwd()})")


def _checksum(path: str) -> str:
    try:
        return sha256(Path(path))
    except OSError as error:
        start = "" if os.path.isabs(path) else f" (relative paths start in {os.getcwd()})"
        raise InputError(f"cannot read {path}: {error.strerror}{start}") from None


def _file(name: str, path: str, **reading: Any) -> GraphSpec:
    checksum = _checksum(path)
    graph = GraphSpec(name=name, id="", kind="path", source=path, source_sha256=checksum, **reading)
    # The ending counts, since it decides how the same bytes are read.
    kind = graph.format or Path(path).suffixes
    return replace(graph, id=identifier(name, checksum, kind, *_choices(graph)))


def _name_of(path: str) -> str:
    return _ENDINGS.sub("", os.path.basename(path), count=1)


def _gendreau(
    n: list[int], a: float, b: float, seeds: int = 1, first_seed: int = 1
) -> Iterator[GraphSpec]:
    if a > b:
        raise InputError(f"gendreau needs a <= b, not a = {a} and b = {b}")
    for order in n:
        for seed in range(first_seed, first_seed + seeds):
            name = f"gendreau-n{order}-a{100 * a:02g}-b{100 * b:02g}-s{seed}"
            source = {"n": order, "a": float(a), "b": float(b), "seed": seed}
            yield GraphSpec(name=name, id=identifier(name, source), kind="gendreau", source=source)
