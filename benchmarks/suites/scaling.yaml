# Holme-Kim power-law graphs of two sizes.
name: benchmark-scaling
cases: benchmarks/suites/scaling.csv
graphs:
  - results/_inputs/powerlaw-100000.graph
  - results/_inputs/powerlaw-1000000.graph
solvers: [native]
time_limit: 600
memory_limit_mb: 8192
