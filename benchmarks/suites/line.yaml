# The line graph of coAuthorsDBLP, with 20 million edges.
name: benchmark-line
cases: benchmarks/suites/line.csv
graphs:
  - results/_inputs/line-coAuthorsDBLP.graph
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
