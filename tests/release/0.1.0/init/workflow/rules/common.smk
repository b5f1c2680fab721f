# The sweep that the rules work on, and what happens before and after them.

import gc
import os
import sys
from pathlib import Path

# The jobs live until the end; scanning them for garbage again and again slows large sweeps.
gc.set_threshold(100_000)

# A checkout's package folder has no compiled core, and must not hide an installed one.
sys.path.sort(key=lambda entry: os.path.abspath(entry) in (str(workflow.basedir), os.getcwd()))

from wc2club.harness.scaffold import require_interface
from wc2club.harness.sweep import Sweep
from wc2club.problem import InputError
from wc2club.report.optima import read_optima


def without_traceback(function, *arguments):
    try:
        return function(*arguments)
    except InputError as error:
        sys.exit(f"wc2club: error: {error}")


without_traceback(require_interface, 1)
SWEEP = without_traceback(
    Sweep.for_snakemake,
    workflow.config_settings.configfiles,
    workflow.config_settings.config,
    Path(workflow.basedir),
    workflow.is_main_process,
)
RESULTS = str(SWEEP.directory)
ENVIRONMENT = "../envs/base.yaml"

# Jobs use Snakemake's own Python, whether or not its environment is active. As a parameter,
# the path would make Snakemake repeat every run once the environment moves.
os.environ.update(WC2CLUB_PYTHON=sys.executable, WC2CLUB_SWEEP=RESULTS)

if workflow.is_main_process:
    if SWEEP.plan.known_optima:
        without_traceback(read_optima, SWEEP.plan.known_optima)
    # Snakemake believes any --cores; these two keep it to what the machine has.
    workflow.register_resource("local_cpus", SWEEP.cpus)
    workflow.register_resource("local_memory", SWEEP.memory_mb)
    for note in SWEEP.notes():
        logger.warning(note)


wildcard_constraints:
    graph="[A-Za-z0-9-]+",


onstart:
    if not workflow.local_exec:
        workflow.register_resource("local_cpus", sys.maxsize)
        workflow.register_resource("local_memory", sys.maxsize)
    for note in without_traceback(SWEEP.start, workflow.cores if workflow.local_exec else None):
        logger.warning(note)


onsuccess:
    print(SWEEP.summary(), flush=True)


onerror:
    print(SWEEP.explain_failure(), file=sys.stderr, flush=True)
