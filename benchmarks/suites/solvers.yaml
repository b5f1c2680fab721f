# The built-in solvers side by side.
name: benchmark-solvers
cases: benchmarks/suites/solvers.csv
graphs:
  - email
  - polblogs
  - PGPgiantcompo
  - dolphins
solvers: [native, reference, gurobi, highs, gurobi-kernel, highs-kernel]
time_limit: 20
memory_limit_mb: 8192
