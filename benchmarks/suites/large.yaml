# Random networks of 3 to 20 million edges, from benchmarks/large.py.
name: benchmark-large
cases: benchmarks/suites/large.csv
graphs:
  - results/_inputs/rmat-262144.graph
  - results/_inputs/ba-1000000.graph
  - results/_inputs/chunglu-1000000.graph
  - results/_inputs/hyperbolic-2000000.graph
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
