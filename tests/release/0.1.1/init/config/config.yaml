# The default sweep. It needs no network. docs/sweeps.md describes every key.

# The results go to results/<name>/.
name: default

# Names of built-in or archive graphs, groups, paths, globs, URLs, or generated graphs.
graphs:
  - karate
  - lesmis
  - florentine
  # The ILPs solve this one, at different speeds.
  - gendreau: {n: [50], a: 0.15, b: 0.25}
  # These two keep native busy: the first at level 1, the second at levels 2 and 3.
  - gendreau: {n: [130], a: 0.15, b: 0.15}
  - gendreau: {n: [120], a: 0.2, b: 0.25}

# The kinds of well-connected 2-club.
models: [robust, hereditary, connected]

# One row of the tables each.
t_values: [1, 2, 3, 4]

# Run the hereditary model at t - 1, as the paper's tables do.
align_hereditary: true

# Built-in solvers, variants of them, or outside programs.
# Without a full licence, gurobi ends with license_limit on the larger graphs.
solvers: [native, gurobi, highs]

# Seconds per run, reading the graph included. This keeps the first sweep short: raise it for
# graphs of your own. The paper uses 3600, which is also the default.
time_limit: 2

# Megabytes per run. No more runs go at once than fit into the machine's memory.
memory_limit_mb: 2048

# How often each run is made. The report uses the median.
repetitions: 1

# A folder or base URL that is tried before the public archives; else WC2CLUB_MIRROR.
mirror:

# Your own CSV (graph, model, t, size) to compare the results with.
known_optima:
