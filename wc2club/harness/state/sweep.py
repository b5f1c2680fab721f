"""A sweep about to run: its targets and resources, and taking its folder."""

import fcntl
import math
import os
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, Self

import yaml

from wc2club.graphs.files.atomic import replacing
from wc2club.harness.config.load import load_config
from wc2club.harness.config.resolve import make_plan
from wc2club.harness.disks import check_disk
from wc2club.harness.files import digest, sha256
from wc2club.harness.graph_files import PreparedGraph
from wc2club.harness.plan import Plan, SolverSpec, sweep_folder
from wc2club.harness.process.limits import STARTUP_SECONDS
from wc2club.harness.slots import Slot, find_slots
from wc2club.harness.snapshot import CONFIG, KNOWN_OPTIMA
from wc2club.machine import usable_cpus, usable_memory_mb
from wc2club.problem import InputError
from wc2club.version import VERSION

#: Tells cluster jobs, which read the Snakefile again, which plan to follow.
_SWEEP_VARIABLE = "WC2CLUB_SWEEP"
#: For the process that watches the run, and for Snakemake on the node.
_OVERHEAD_MB = 512


def job_limits(memory_mb: int, seconds: float) -> tuple[int, int]:
    """In MB and minutes. A job that a cluster ends before our limits do would store nothing."""
    minutes = math.ceil((1.05 * seconds + 2 * STARTUP_SECONDS) / 60)
    return math.ceil(1.1 * memory_mb) + _OVERHEAD_MB, minutes


class Sweep:
    def __init__(self, plan: Plan, slots: Sequence[Slot], config: Mapping[str, Any]) -> None:
        self.plan, self._config = plan, config
        self.directory = sweep_folder(plan.name)
        self.slots = slots
        self.records = [slot.path for slot in slots]
        self.cpus = usable_cpus()
        self.memory_mb = usable_memory_mb()
        self.job_memory_mb, self.run_minutes = job_limits(plan.memory_limit_mb, plan.time_limit)
        optima = plan.known_optima and sha256(Path(plan.known_optima))
        content = asdict(plan) | {"known_optima": optima}
        content |= dict.fromkeys(("commit", "mirror", "runs_per_job"))
        #: Its name changes with all that the report shows, so a changed plan gets a new report.
        self.stamp = f"{self.directory}/.state/{digest(VERSION, content, self.records)}"

    @classmethod
    def from_config(cls, files: Sequence[Path], overrides: Mapping[str, Any]) -> Self:
        config = load_config(files, overrides)
        plan = make_plan(config)
        slots = find_slots(plan, sweep_folder(plan.name), config["retry"], to_run=True)
        return cls(plan, list(slots), config)

    @classmethod
    def for_snakemake(
        cls, files: Sequence[Path], values: Mapping[str, Any], home: Path, main: bool
    ) -> Self:
        """`files` and `values` are those of --configfile and --config; `home` has the Snakefile."""
        if not main and _SWEEP_VARIABLE in os.environ:
            return cls(Plan.load(Path(os.environ[_SWEEP_VARIABLE])), [], {})
        overrides = dict(values)
        if "file" in overrides:
            files = [*files, Path(str(overrides.pop("file")))]
        default = Path("config", "config.yaml")
        # With --directory, the working folder may have no config of its own.
        files = files or [default if default.exists() else home / default]
        return cls.from_config(files, overrides)

    def deleted_records(self) -> list[str]:
        """The records that are gone although the report was made from them."""
        if not os.path.exists(f"{self.stamp}.reported"):
            return []
        return [slot.path for slot in self.slots if slot.record is None]

    def graph_file(self, graph_id: str, format: str = "metis") -> str:
        return str(PreparedGraph.of(self.directory, graph_id).path_in(format))

    def graph_input(self) -> str | Callable[[Any], list[str]]:
        """The file that a run reads. Most sweeps get a pattern, which is the quicker form."""

        def choose(wildcards: Any) -> list[str]:
            solver = self.plan.solver_by_id[wildcards.solver]
            graph = self.graph_file(wildcards.graph, solver.adapter.format)
            run = f"{wildcards.graph}/{wildcards.solver}/{wildcards.run}"
            # Once it has made a deleted file again, Snakemake would repeat the finished runs too.
            is_finished = f"{self.directory}/records/{run}.json" in finished
            return [] if is_finished and not os.path.exists(graph) else [graph]

        finished = {slot.path: slot.run.graph.id for slot in self.slots if slot.record}
        all_metis = all(solver.adapter.format == "metis" for solver in self.plan.solvers)
        if all_metis and all(os.path.exists(self.graph_file(g)) for g in set(finished.values())):
            return self.graph_file("{graph}")
        return choose

    def notes(self) -> list[str]:
        """What the user should know before anything runs."""
        counts = Counter(slot.run.solver.name for slot in self.slots if slot.other_version)
        fate = (
            "they are reused, so the tables mix versions"
            if self.plan.reuse_other_versions
            else "they stay on the disk and the runs are repeated "
            "(to use them instead: --config reuse_other_versions=true)"
        )
        return list(self.plan.notes) + [
            f"{count} records of {solver} come from another version of it; {fate}"
            for solver, count in counts.items()
        ]

    def start(self, local_cores: int | None) -> list[str]:
        """Take the folder and store the plan. Returns notes. `local_cores` is None on a cluster."""
        notes = [] if local_cores is None else self._fit_machine(local_cores)
        self._lock()
        check_disk(self.directory)
        check_disk(Path(tempfile.gettempdir()))
        for stamp in (self.directory / ".state").glob("*.*"):
            if stamp.stem != Path(self.stamp).name:
                stamp.unlink()
        for step in ("report", "check"):
            (self.directory / "logs" / f"{step}.log").unlink(missing_ok=True)
        if self.plan.known_optima:
            with replacing(self.directory / KNOWN_OPTIMA) as scratch:
                shutil.copyfile(self.plan.known_optima, scratch)
        given = {key: value for key, value in self._config.items() if value is not None}
        with replacing(self.directory / CONFIG) as scratch:
            scratch.write_bytes(yaml.safe_dump(given, sort_keys=False, encoding="utf-8"))
        self.plan.save(self.directory)
        return notes

    def runs_at_once(self, local_cores: int | None, cluster_jobs: int | None) -> dict[str, int]:
        """By solver id, how many of its runs can go at once."""

        def fitting(solver: SolverSpec) -> int:
            if local_cores is None:
                return cluster_jobs or 1
            by_cores = min(local_cores, self.cpus) // solver.threads
            return max(1, min(by_cores, self.memory_mb // self.plan.memory_limit_mb))

        solvers = self.plan.solvers
        return {each.id: min(fitting(each), each.max_parallel or sys.maxsize) for each in solvers}

    def _fit_machine(self, cores: int) -> list[str]:
        most = usable_cpus(slow_too=True)
        for solver in self.plan.solvers:
            if solver.threads > most:
                raise InputError(
                    f"config key solvers: {solver.name} asks for {solver.threads} threads, "
                    f"but this machine has {most} usable CPU cores"
                )
        limit = self.plan.memory_limit_mb
        at_once = min(self.cpus, max(1, self.memory_mb // limit))
        notes = []
        if at_once < cores:
            notes.append(
                f"To keep timings fair, at most {at_once} of the {cores} cores asked for are used "
                f"at once: there are {self.cpus} usable CPU cores, and {self.memory_mb} MB of "
                f"memory for runs of up to {limit} MB (memory_limit_mb)."
            )
        notes += [
            f"{solver.name} gets its {solver.threads} threads although --cores is {cores}; "
            "its runs go one at a time."
            for solver in self.plan.solvers
            if solver.threads > cores
        ]
        notes += [
            f"{solver.name} gets slow cores too, as only {self.cpus} are of the fastest kind."
            for solver in self.plan.solvers
            if solver.threads > self.cpus
        ]
        if limit > self.memory_mb:
            notes.append("memory_limit_mb is more than this machine has; a large run may swap.")
        return notes

    def _lock(self) -> None:
        """Unlike Snakemake's lock, this one ends with the process, however that ends."""
        path = self.directory / ".state" / "lock"
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            fcntl.flock(os.open(path, os.O_RDWR | os.O_CREAT), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                f"another Snakemake is running the sweep in {self.directory}"
            ) from None
        except OSError:
            pass  # Some cluster file systems have no locks.
