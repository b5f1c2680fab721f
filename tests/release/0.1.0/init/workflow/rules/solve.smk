# One job for each graph, model, t, solver and repetition.
# There is a rule for each thread count, because Snakemake is slow at resources that are functions.

import tempfile

for thread_count, solver_ids in SWEEP.solvers_by_threads().items():

    rule:
        name:
            "solve" if thread_count == 1 else f"solve_{thread_count}_threads"
        input:
            # A record's path changes with all that it depends on, so dates decide nothing.
            ancient(SWEEP.graph_input()),
        output:
            f"{RESULTS}/records/{{graph}}/{{solver}}/{{run}}.json",
        log:
            f"{RESULTS}/logs/{{graph}}/{{solver}}/{{run}}.log",
        wildcard_constraints:
            solver="|".join(solver_ids),
        conda:
            ENVIRONMENT
        threads: thread_count
        resources:
            local_cpus=min(thread_count, SWEEP.cpus),
            local_memory=min(SWEEP.plan.memory_limit_mb, SWEEP.memory_mb),
            mem_mb=SWEEP.job_memory_mb,
            runtime=SWEEP.job_minutes,
            tmpdir=tempfile.gettempdir(),
        shell:
            'exec "$WC2CLUB_PYTHON" -P -m wc2club.harness solve {output:q} >{log:q} 2>&1'
