# snakemake --profile profiles/slurm; see docs/clusters.md.
# Each job's runtime, memory and CPUs follow from the sweep's limits and the solver's threads.
executor: slurm
# The most jobs in the queue at once.
jobs: 100
# Seconds for a record to show up on a shared file system.
latency-wait: 60
# A job that the cluster loses is submitted again. Timeouts and crashes are results, not failures.
retries: 1

# Your site's settings. Name one kind of node, or the times cannot be compared.
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
#   constraint: my-cpu-type
#   slurm_extra: "'--exclusive'"
