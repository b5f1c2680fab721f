# A million ratings: a dense bipartite graph, which must lie in a mirror folder.
name: benchmark-movielens
cases: benchmarks/suites/movielens.csv
graphs:
  - results/_inputs/movielens_1m.graph.bz2
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
