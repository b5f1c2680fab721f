# Snakemake reads this profile by itself, also beside another --profile.

# The default scheduler would run an ILP solver beside the timed jobs.
scheduler: greedy
# Choosing among a few ready jobs keeps a round of scheduling cheap, and shuffles the runs.
scheduler-subsample: 64
# A graph that cannot be downloaded must not stop the others.
keep-going: true
# A record's path already changes with all that the run depends on.
rerun-triggers: mtime
# With these two, the same command continues after `kill -9`. The sweep has its own lock.
rerun-incomplete: true
nolock: true
# The report's reason for running would list every record.
quiet: reason
