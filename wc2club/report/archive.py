"""One ZIP file for a referee, from which a sweep's tables can be made again."""

import os
import shlex
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import chdir
from pathlib import Path

import yaml

from wc2club.graphs.files.atomic import replacing
from wc2club.harness.files import digest, read_json, write_json
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, sweep_folder, working_folder
from wc2club.harness.proofs import find_optima
from wc2club.harness.record import log_of, output_of
from wc2club.harness.slots import Slot, find_slots
from wc2club.harness.snapshot import CONFIG, KNOWN_OPTIMA, StoredSweep, load_sweep
from wc2club.report.anonymous import Anonymiser
from wc2club.report.build import write_report
from wc2club.report.optima import read_optima
from wc2club.report.tables.table import csv_text
from wc2club.version import VERSION

_README = """\
The sweep {name}, archived by wc2club {version}.

Open {folder}/report.html. To make its tables and plots again from the records:

    wc2club report {quoted}

{folder}/ also has the config, the graphs as the solvers read them, and one record for each run.
Any other files beside this one belong to the outside solvers.
"""


def write_archive(directory: Path, target: Path, anonymous: bool) -> list[str]:
    """Returns notes on what is missing from it or was changed, which ARCHIVE.txt has too."""
    directory, target = directory.resolve(), target.absolute()
    plan, workdir = Plan.load(directory), working_folder(directory)
    slots = [slot for slot in find_slots(plan, directory) if slot.record]
    anonymiser = _anonymiser(directory, workdir, slots) if anonymous else None
    with tempfile.TemporaryDirectory(prefix="wc2club-archive-") as temporary:
        top, folder = Path(temporary, "top"), sweep_folder(plan.name)
        for path in filter(Path.exists, _sweep_files(plan, directory, slots, anonymous)):
            _copy_data(path, top / folder / path.relative_to(directory), anonymiser)
        with chdir(workdir):
            notes = list(_copy_solvers(plan, top, anonymiser))
        if not (directory / CONFIG).exists():
            notes.append("The sweep has stored no config, so plan.json stands for it.")
        if anonymous:
            notes.append("Logs and the solvers' stored output are left out, as they name paths.")
        # Made anew, so that it shows these very records, and no name that they have lost.
        with chdir(top):
            sweep = load_sweep(folder)
            if anonymous and (folder / KNOWN_OPTIMA).exists():
                _keep_only_optima(folder / KNOWN_OPTIMA, sweep)
            write_report(sweep, folder)
        names = {"name": plan.name, "folder": folder, "quoted": shlex.quote(str(folder))}
        readme = "\n".join([_README.format(version=VERSION, **names), *notes])
        (top / "ARCHIVE.txt").write_text(f"{readme.rstrip()}\n", encoding="utf-8")
        with replacing(target) as scratch:
            shutil.move(shutil.make_archive(f"{temporary}/archive", "zip", top), scratch)
    return notes


def _anonymiser(directory: Path, workdir: Path, slots: Sequence[Slot]) -> Anonymiser:
    records = [slot.record for slot in slots if slot.record]
    hosts = {host for record in records if (host := record.provenance.get("host"))}
    texts = [str(read_json(directory / "plan.json")), *(record.message for record in records)]
    return Anonymiser(workdir, hosts, texts)


def _sweep_files(
    plan: Plan, directory: Path, slots: Sequence[Slot], anonymous: bool
) -> Iterator[Path]:
    """Some may not exist."""
    yield from (directory / name for name in ("plan.json", "ids.json", CONFIG))
    if plan.known_optima:
        yield directory / KNOWN_OPTIMA
    for graph in plan.graphs:
        prepared = PreparedGraph.of(directory, graph.id)
        yield from (prepared.path, prepared.info_path, prepared.labels_path)
    for record in (Path(slot.path) for slot in slots):
        yield record
        if not anonymous:
            yield from (log_of(directory, record), output_of(directory, record))
    for optimum in find_optima(directory, slots) if plan.proofs else ():
        yield from (optimum.path, optimum.certificate)


def _copy_data(path: Path, copy: Path, anonymiser: Anonymiser | None) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    # A graph's labels are its data, and stay.
    if anonymiser and path.suffix == ".json" and not path.name.endswith(".labels.json"):
        write_json(copy, anonymiser.data(read_json(path)))
    elif anonymiser and path.name == CONFIG:
        config = anonymiser.data(yaml.safe_load(path.read_bytes()))
        copy.write_bytes(yaml.safe_dump(config, sort_keys=False, encoding="utf-8"))
    else:
        shutil.copyfile(path, copy)


def _keep_only_optima(path: Path, sweep: StoredSweep) -> None:
    """The table may be another sweep's `runs.csv`, with its hosts and its names for our graphs."""
    optima = read_optima(path, sweep.graphs).items()
    rows = [(graph, each.model, each.t, each.s, size) for (graph, each), size in optima]
    path.write_text(csv_text([("graph", "model", "t", "s", "size"), *rows]), encoding="utf-8")


def _copy_solvers(plan: Plan, top: Path, anonymiser: Anonymiser | None) -> Iterator[str]:
    """Yields notes. A file of the working folder keeps its place, so that the config finds it."""
    places: dict[Path, Path] = {}
    for solver in plan.solvers:
        files = [Path(os.path.abspath(path)) for path in solver.adapter.files()]
        if files and solver.adapter.version() != solver.version:
            yield f"The files of {solver.name} have changed since its runs were made."
        for path in files:
            # An interpreter such as sh or java does not belong to the solver.
            if shutil.which(path.name) == str(path) and path.parent != Path.cwd():
                continue
            is_ours = path.is_relative_to(Path.cwd())
            elsewhere = Path("elsewhere", digest(str(path.parent)), path.name)
            places[path] = path.relative_to(Path.cwd()) if is_ours else elsewhere
    for path, place in places.items():
        content = original = path.read_bytes()
        if anonymiser and b"\0" not in content:
            text = anonymiser.code(content.decode(errors="surrogateescape"))
            content = text.encode(errors="surrogateescape")
        elif anonymiser and anonymiser.shows_in(content):
            yield f"{place} is left out, as it holds a name or a path; `sources` can add its code."
            continue
        if content != original:
            yield f"In {place}, a name or a path was replaced."
        (top / place).parent.mkdir(parents=True, exist_ok=True)
        (top / place).write_bytes(content)
        shutil.copymode(path, top / place)
