"""Several runs in one job, one after another, each with its own limits and record.

Snakemake's own group jobs would not do: when one fails, it deletes the records of all its runs.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from wc2club.harness.slots import Slot

#: Graphs that are always to be had. Any other may be missing, and must not hold up the rest.
_GENERATED = ("builtin", "gendreau")


@dataclass(frozen=True)
class Bundle:
    #: The job's output, an empty file. The list of its records lies beside it.
    stamp: str
    slots: Sequence[Slot]

    def save(self) -> None:
        path = Path(self.stamp).with_suffix(".txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{slot.path}\n" for slot in self.slots), encoding="utf-8")


def bundles_folder(directory: Path) -> Path:
    return directory / ".state" / "bundles"


def make_bundles(tasks: Iterable[Sequence[Slot]], size: int, prefix: str) -> Iterator[Bundle]:
    """Cut the tasks into bundles of at most `size`, whose stamps start with `prefix`.

    A task is one run, or all the runs that share a certificate.
    """
    by_graph: dict[str, list[Sequence[Slot]]] = {}
    for task in tasks:
        graph = task[0].run.graph
        by_graph.setdefault("" if graph.kind in _GENERATED else graph.id, []).append(task)
    for number, together in enumerate(by_graph.values()):
        for start in range(0, len(together), size):
            slots = [slot for task in together[start : start + size] for slot in task]
            yield Bundle(f"{prefix}-{number}-{start}.done", slots)


def records_of(stamp: Path) -> list[Path]:
    listed = stamp.with_suffix(".txt").read_text(encoding="utf-8")
    return [Path(line) for line in listed.split("\n") if line]
