# Diameters 3 and 4 on large networks: two with hubs and many leaves, and two social ones.
name: benchmark-large-diameters
cases: benchmarks/suites/large-diameters.csv
graphs:
  - results/_inputs/bahamas.graph.bz2
  - results/_inputs/offshore.graph.bz2
  - soc-Epinions1
  - facebook-links
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
