# A hard 2-club problem of 200 vertices: the graph read off MIPLIB 2017's constraints.
name: benchmark-miplib
cases: benchmarks/suites/miplib.csv
graphs:
  - results/_inputs/2club200v15p5scn.graph.bz2
solvers: [native]
time_limit: 1200
memory_limit_mb: 8192
