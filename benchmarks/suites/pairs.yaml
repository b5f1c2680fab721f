# The robust and hereditary models on real graphs, for a comparison with WCC.
name: benchmark-pairs
cases: benchmarks/suites/pairs.csv
graphs:
  - PGPgiantcompo
  - celegans_metabolic
  - cs4
  - email
  - hep-th
  - polblogs
  - coAuthorsDBLP
solvers: [native]
repetitions: 5
time_limit: 60
memory_limit_mb: 8192
