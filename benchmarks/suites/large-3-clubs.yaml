# Diameter 3 on graphs beyond the published tables.
name: benchmark-large-3-clubs
cases: benchmarks/suites/large-3-clubs.csv
graphs:
  - coAuthorsDBLP
  - email-Enron
solvers: [native]
time_limit: 60
memory_limit_mb: 2048
