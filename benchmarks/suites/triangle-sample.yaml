# For the comparison with ttclub: every third of the cases that took its authors 1.5 to 16 s.
name: benchmark-triangle-sample
cases: benchmarks/suites/triangle-sample.csv
graphs:
  - celegansneural
  - polblogs
  - coAuthorsDBLP
  - results/_inputs/soc-advogato.graph.bz2
models: [vertex-triangle, edge-triangle]
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
