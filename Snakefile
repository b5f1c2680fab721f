# Graphs -> one record per run -> tables, plots and a report. See docs/sweeps.md.

from snakemake.utils import min_version

min_version("9.27")


report: "workflow/report/workflow.rst"


# There is no `configfile:` line, because Snakemake would merge that file into every other config.
# Without --configfile, common.smk reads config/config.yaml.
include: "workflow/rules/common.smk"
include: "workflow/rules/graphs.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/proofs.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.check.output,
        # Snakemake makes a deleted file again only if the target itself lists it.
        rules.report.output,
        SWEEP.targets,
