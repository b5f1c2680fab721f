"""A sweep as the rules see it. Copied rules rely on every public name in this module."""

import gc
import os
import shutil
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from snakemake.exceptions import WorkflowError
from snakemake.logging import logger

from wc2club.harness.disks import naming_disk
from wc2club.harness.execution.jobs import Jobs
from wc2club.harness.files import require_spellable
from wc2club.harness.plan import SolverSpec
from wc2club.harness.proofs import find_optima
from wc2club.harness.scaffold import RENEW, require_interface
from wc2club.harness.state import outcome
from wc2club.harness.state.bundles import Bundle, bundles_folder, make_bundles
from wc2club.harness.state.progress import Progress
from wc2club.harness.state.status import Heartbeat
from wc2club.harness.state.sweep import Sweep, job_limits
from wc2club.problem import InputError
from wc2club.report.optima import read_optima
from wc2club.spelling import print_any_text
from wc2club.workflow import scheduler
from wc2club.workflow.watch import Watch

#: Slurm's jobstep plugin starts a job through `srun`, which takes hyperthreads for cores. With
#: this resource it does not, and as its value is 0, the job is not submitted as one of MPI.
_NO_SRUN = {"mpi": 0}


@dataclass(frozen=True)
class SolveRule:
    """A rule for solvers with the same needs: Snakemake is slow at resources that are functions."""

    name: str
    #: A regular expression for the solvers' ids.
    solvers: str
    threads: int
    resources: dict[str, int | str]
    #: Those of a job that makes `runs_per_job` runs.
    bundle_resources: dict[str, int | str]


@contextmanager
def _without_traceback() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        sys.exit(f"wc2club: error: {error}")


class Connection:
    def __init__(self, workflow: Any, interface: int) -> None:
        # The jobs live until the end; scanning them for garbage again and again is slow.
        gc.set_threshold(100_000)
        print_any_text()
        self._workflow = workflow
        main, settings = workflow.is_main_process, workflow.config_settings
        if main:
            self._watch = Watch(workflow, logger)
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                signal.signal(signal.SIGINT, self._interrupt)
        with _without_traceback():
            require_interface(interface)
            self._sweep = sweep = Sweep.for_snakemake(
                settings.configfiles, settings.config, Path(workflow.basedir), main
            )
            # Snakemake stores the paths of its outputs as text.
            require_spellable(sweep.plan.name)
            if main and sweep.plan.known_optima:
                read_optima(sweep.plan.known_optima)
            self._refuse_newer_keys(interface)

        self._jobs = Jobs(sweep.plan, sweep.directory)

        self.directory = str(sweep.directory)
        self.stamp = sweep.stamp
        self.graph_input = sweep.graph_input()
        self.solve_rules = list(self._solve_rules())
        self.bundles_folder = str(bundles_folder(sweep.directory))
        self._bundles = {bundle.stamp: bundle for bundle in self._make_bundles()}
        #: What the report waits for, and what the default target must list for it to be made.
        self.report_input, self.targets = sweep.records, sweep.deleted_records()
        if self._bundles:
            self.targets = list(self._bundles)
            self.report_input = [slot.path for slot in sweep.slots if slot.record] + self.targets
        self._add_proofs()

        # Jobs use Snakemake's own Python, whether or not its environment is active. As a
        # parameter, the path would make Snakemake repeat every run once the environment moves.
        os.environ.update(WC2CLUB_PYTHON=sys.executable, WC2CLUB_SWEEP=self.directory)
        if main:
            # Slurm counts hyperthreads as CPUs. As `slurm_extra`, this would replace the site's.
            os.environ.setdefault("SBATCH_THREADS_PER_CORE", "1")
            # Snakemake believes any --cores; these two keep it to what the machine has.
            workflow.register_resource("local_cpus", sweep.cpus)
            workflow.register_resource("local_memory", sweep.memory_mb)
            for solver in sweep.plan.solvers:
                if solver.max_parallel:
                    workflow.register_resource(self._cap(solver), solver.max_parallel)
            scheduler.lighten(workflow, logger, sweep.cpus, len(self.solve_rules) == 1)
            for note in sweep.notes():
                logger.warning(note)

    def bundle_input(self, wildcards: Any) -> list[str]:
        """The graph files of a bundle. A cluster node knows no bundles, and gets none."""
        bundle = self._bundles.get(f"{self.bundles_folder}/{wildcards.bundle}.done")
        runs = [slot.run for slot in bundle.slots] if bundle else []
        return sorted({self._sweep.graph_file(r.graph.id, r.solver.adapter.format) for r in runs})

    def do(self, step: str, output: Any, log: Any, resources: Any) -> None:
        """The body of a job: `prepare`, `convert`, `solve`, `bundle` or `prove`."""
        with open(log[0], "wb") as file:
            streams = (file.fileno(), file.fileno())
            if code := self._jobs.do(step, Path(output[0]), streams, str(resources.tmpdir)):
                raise WorkflowError(f"{step} ended with code {code}; see {log[0]}")

    def on_start(self) -> None:
        workflow, sweep = self._workflow, self._sweep
        cores = workflow.cores if workflow.local_exec else None
        if cores is None:
            workflow.register_resource("local_cpus", sys.maxsize)
            workflow.register_resource("local_memory", sys.maxsize)

        outputs = {str(job.output[0]) for job in workflow.dag.needrun_jobs() if job.output}
        records_of = {path: [path] for path in sweep.records if path in outputs}
        for stamp, bundle in self._bundles.items():
            records_of[stamp] = [slot.path for slot in bundle.slots]
        to_do = {path for paths in records_of.values() for path in paths}
        at_once = sweep.runs_at_once(cores, workflow.nodes)
        with _without_traceback(), naming_disk(sweep.directory):
            for note in sweep.start(cores):
                logger.warning(note)
            shutil.rmtree(self.bundles_folder, ignore_errors=True)
            for bundle in [*self._bundles.values(), *self._proof_jobs]:
                bundle.save()
            Heartbeat(sweep.directory).start(to_do, at_once)
        progress = Progress(sweep.plan, sweep.directory, sweep.slots, to_do, at_once)
        self._watch.start(progress, records_of)

    def on_success(self) -> None:
        print(self._succeed(), flush=True)

    def on_error(self) -> None:
        print(self._fail(), file=sys.stderr, flush=True)

    def _succeed(self) -> str:
        self._stop()
        return outcome.summary(self._sweep.plan, self._sweep.directory)

    def _fail(self) -> str:
        self._stop()
        if self._watch.interrupted:
            self._leave()
        sweep = self._sweep
        text = outcome.explain_failure(sweep.plan, sweep.directory, self._watch.failures)
        logs = ", ".join(map(os.path.relpath, self._workflow.logger_manager.get_logfile()))
        return f"{text}\nSnakemake's own log is {logs}." if logs else text

    def _interrupt(self, *_: Any) -> None:
        """The first Ctrl-C lets Snakemake end its jobs; before any, or a second time, it exits."""
        first, self._watch.interrupted = not self._watch.interrupted, True
        if self._watch.progress:
            self._jobs.close()
            if first:
                raise KeyboardInterrupt
        self._watch.stop()
        self._leave()

    def _stop(self) -> None:
        self._jobs.close()
        self._watch.stop()

    def _leave(self) -> NoReturn:
        progress = self._watch.progress
        stored = f" with {progress.done} of {progress.total} runs stored" if progress else ""
        print(
            f"Stopped{stored}. The same command continues the sweep.", file=sys.stderr, flush=True
        )
        sys.stdout.flush()
        # Snakemake would go on to report an error.
        os._exit(130)

    def _cap(self, solver: SolverSpec) -> str:
        return f"runs_of_solver_{self._sweep.plan.solvers.index(solver) + 1}"

    def _solve_rules(self) -> Iterator[SolveRule]:
        sweep = self._sweep
        alike: dict[tuple[int, str], list[str]] = {}
        for solver in sweep.plan.solvers:
            cap = self._cap(solver) if solver.max_parallel else ""
            alike.setdefault((solver.threads, cap), []).append(solver.id)
        for (threads, cap), ids in alike.items():
            resources: dict[str, int | str] = {
                # Snakemake lowers a job's threads to --cores, but leaves these two alone.
                "local_cpus": min(threads, sweep.cpus),
                "cpus_per_task": threads,
                **_NO_SRUN,
                "local_memory": min(sweep.plan.memory_limit_mb, sweep.memory_mb),
                "mem_mb": sweep.job_memory_mb,
                "runtime": sweep.run_minutes,
            }
            name = "solve" if threads == 1 else f"solve_{threads}_threads"
            if cap:
                name, resources[cap] = f"{name}_{cap}", 1
            bundled = resources | {"runtime": sweep.run_minutes * sweep.plan.runs_per_job}
            yield SolveRule(name, "|".join(ids), threads, resources, bundled)

    def _make_bundles(self) -> Iterator[Bundle]:
        size = self._sweep.plan.runs_per_job
        for rule in self.solve_rules if size > 1 else ():
            ids = set(rule.solvers.split("|"))
            runs = [[s] for s in self._sweep.slots if s.record is None and s.run.solver.id in ids]
            # With the time in its name, no stamp of an earlier start can pass for this one's.
            prefix = f"{self.bundles_folder}/{rule.name}-{time.time_ns()}"
            yield from make_bundles(runs, size, prefix)

    def _add_proofs(self) -> None:
        """Puts the jobs that make certificates between the runs and the report."""
        sweep, plan = self._sweep, self._sweep.plan
        optima = find_optima(sweep.directory, sweep.slots) if plan.proofs else []
        due = [optimum.slots for optimum in optima if optimum.is_due(plan)]
        prefix = f"{self.bundles_folder}/prove-{time.time_ns()}"
        self._proof_jobs = list(make_bundles(due, plan.runs_per_job, prefix))
        self.solved_input, self.solved_stamp = self.report_input if due else [], f"{prefix}.solved"
        # A cluster node reads the rules at another time, and knows no jobs.
        self.prove_input = [self.solved_stamp] if due else []
        stamps = [job.stamp for job in self._proof_jobs]
        self.report_input, self.targets = self.report_input + stamps, self.targets + stamps
        memory_mb, minutes = job_limits(plan.proof_memory_mb, plan.proof_time_limit)
        self.proof_resources = {
            "local_cpus": 1,
            **_NO_SRUN,
            "local_memory": min(plan.proof_memory_mb, sweep.memory_mb),
            "mem_mb": memory_mb,
            "runtime": minutes * plan.runs_per_job,
        }

    def _refuse_newer_keys(self, interface: int) -> None:
        plan = self._sweep.plan
        if interface < 3 and plan.proofs:
            raise InputError(f"proofs need newer rules than these; {RENEW}")
        is_capped = any(solver.max_parallel for solver in plan.solvers)
        if interface < 2 and (plan.runs_per_job > 1 or is_capped):
            raise InputError(f"runs_per_job and max_parallel need newer rules than these; {RENEW}")
