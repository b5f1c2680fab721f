# Each graph is fetched or generated, and unpacked, once.


rule prepare:
    output:
        graph=f"{RESULTS}/graphs/{{graph}}.graph",
    log:
        f"{RESULTS}/logs/graphs/{{graph}}.log",
    # Cluster nodes often have no network.
    localrule: True
    resources:
        local_cpus=1,
    run:
        SWEEP.do("prepare", output, log, resources)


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
    resources:
        local_cpus=1,
    run:
        SWEEP.do("convert", output, log, resources)
