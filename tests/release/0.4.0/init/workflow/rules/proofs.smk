# With `proofs: true`, a certificate for each optimum. They wait until nothing is being timed.


rule solved:
    input:
        ancient(SWEEP.solved_input),
    output:
        touch(SWEEP.solved_stamp),
    localrule: True


rule prove:
    input:
        SWEEP.prove_input,
    output:
        f"{SWEEP.bundles_folder}/{{bundle}}.done",
    log:
        f"{RESULTS}/logs/proofs/{{bundle}}.log",
    wildcard_constraints:
        bundle="prove-[0-9-]+",
    conda:
        ENVIRONMENT
    resources:
        **SWEEP.proof_resources,
    shell:
        'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules prove {output:q} >{log:q} 2>&1'
