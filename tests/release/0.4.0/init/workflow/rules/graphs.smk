# Each graph is fetched or generated, and unpacked, once.


rule prepare:
    output:
        graph=f"{RESULTS}/graphs/{{graph}}.graph",
    log:
        f"{RESULTS}/logs/graphs/{{graph}}.log",
    # Cluster nodes often have no network.
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        local_cpus=1,
    shell:
        'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules prepare {output.graph:q} >{log:q} 2>&1'


rule convert:
    input:
        ancient(rules.prepare.output.graph),
    output:
        graph=f"{RESULTS}/graphs/{{graph}}.{{suffix}}",
    log:
        f"{RESULTS}/logs/graphs/{{graph}}.{{suffix}}.log",
    wildcard_constraints:
        suffix="(?!graph)[a-z]+",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        local_cpus=1,
    shell:
        'exec "$WC2CLUB_PYTHON" -P -m wc2club.rules convert {output.graph:q} >{log:q} 2>&1'
