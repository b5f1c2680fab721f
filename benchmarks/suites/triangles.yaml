# The published table of triangle clubs, with soc-advogato from a mirror folder.
name: benchmark-triangles
cases: config/triangles.csv
graphs:
  - karate
  - dolphins
  - adjnoun
  - polbooks
  - football
  - celegansneural
  - celegans_metabolic
  - add20
  - add32
  - PGPgiantcompo
  - polblogs
  - coAuthorsDBLP
  - results/_inputs/soc-advogato.graph.bz2
models: [vertex-triangle, edge-triangle]
solvers: [native]
runs_per_job: 15
time_limit: 60
memory_limit_mb: 4096
