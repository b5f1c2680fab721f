# One job for each graph, problem, solver and repetition.

for each in SWEEP.solve_rules:

    rule:
        name:
            each.name
        input:
            # A record's path changes with all that it depends on, so dates decide nothing.
            ancient(SWEEP.graph_input),
        output:
            f"{RESULTS}/records/{{graph}}/{{solver}}/{{run}}.json",
        log:
            f"{RESULTS}/logs/{{graph}}/{{solver}}/{{run}}.log",
        wildcard_constraints:
            solver=each.solvers,
        conda:
            ENVIRONMENT
        threads: each.threads
        resources:
            **each.resources,
        shell:
            'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules solve {output:q} >{log:q} 2>&1'

    # With runs_per_job above 1, these jobs make the runs instead.
    rule:
        name:
            f"{each.name}_bundle"
        input:
            ancient(SWEEP.bundle_input),
        output:
            f"{SWEEP.bundles_folder}/{{bundle}}.done",
        log:
            f"{RESULTS}/logs/bundles/{{bundle}}.log",
        wildcard_constraints:
            bundle=f"{each.name}-[0-9-]+",
        conda:
            ENVIRONMENT
        threads: each.threads
        resources:
            **each.bundle_resources,
        shell:
            'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules bundle {output:q} >{log:q} 2>&1'
