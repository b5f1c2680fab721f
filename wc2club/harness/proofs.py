"""What is stored about the certificate of one optimum, and whether it still holds."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Literal, Self

from wc2club.harness.files import read_versioned, write_json
from wc2club.harness.plan import Plan, Run
from wc2club.harness.record import Record
from wc2club.harness.slots import Slot
from wc2club.problem import Status
from wc2club.version import VERSION

#: New fields get a default and keep the format.
PROOF_FORMAT = 1

ProofStatus = Literal["certified", "rejected", "timeout", "memout", "error"]


@dataclass(frozen=True, kw_only=True)
class ProofRecord:
    graph_sha256: str
    #: The optimum that was to be certified.
    size: int
    status: ProofStatus
    message: str = ""
    write_seconds: float | None = None
    check_seconds: float | None = None
    #: Of the compressed file. None if none was written.
    file_bytes: int | None = None
    time_limit: float
    memory_limit_mb: int
    wc2club: str

    def save(self, path: Path) -> None:
        write_json(path, {"format": PROOF_FORMAT, **asdict(self)})

    @classmethod
    def load(cls, path: Path) -> Self | None:
        """None if the file is gone or damaged."""
        content = read_versioned(path, PROOF_FORMAT)
        with suppress(TypeError):
            return cls(**{f.name: content[f.name] for f in fields(cls) if f.name in content})
        return None


class Optimum:
    """The runs of one graph and question, the optimum that they claim, and its certificate."""

    def __init__(self, directory: Path, run: Run) -> None:
        self.run = run
        self.slots: list[Slot] = []
        self.name = f"{run.graph.id}/{run.problem.key}"
        self.path = directory / "proofs" / f"{self.name}.json"
        self.certificate = self.path.with_suffix(".proof.gz")

    def claim(self) -> Record | None:
        """The largest that a run calls optimal. A certificate holds the club, so it needs one."""
        records = (slot.record for slot in self.slots if slot.record)
        optimal = [r for r in records if r.status is Status.OPTIMAL and (r.verified or r.size == 0)]
        return max(optimal, key=lambda record: record.size or 0, default=None)

    def stored(self, plan: Plan) -> ProofRecord | None:
        """The outcome for this claim, unless higher limits or this release might change it."""
        claim, proof = self.claim(), ProofRecord.load(self.path)
        if not (claim and proof):
            return None
        holds = {
            "certified": self.certificate.exists(),
            "rejected": proof.wc2club == VERSION,
            "error": proof.wc2club == VERSION,
            "timeout": proof.time_limit >= plan.proof_time_limit,
            "memout": proof.memory_limit_mb >= plan.proof_memory_mb,
        }
        is_same = (proof.graph_sha256, proof.size) == (claim.graph_sha256, claim.size)
        return proof if is_same and holds.get(proof.status) else None

    def is_due(self, plan: Plan) -> bool:
        """Whether a certificate may be wanted once all runs have ended."""
        if any(slot.record is None for slot in self.slots):
            return True
        return self.claim() is not None and self.stored(plan) is None


def find_optima(directory: Path, slots: Iterable[Slot]) -> list[Optimum]:
    optima: dict[object, Optimum] = {}
    for slot in slots:
        if (key := (slot.run.graph.id, slot.run.problem)) not in optima:
            optima[key] = Optimum(directory, slot.run)
        optima[key].slots.append(slot)
    return list(optima.values())
