# The published table of triangle clubs (Grüttemeier, Keßler, Komusiewicz and Sommer): 390 cases.
# soc-advogato has no address to download it from. To run its 30 too, list your copy under graphs.
# To run from a folder of graph files, add: --config mirror=/data/graphs
name: triangles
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
models: [vertex-triangle, edge-triangle]
solvers: [native]
time_limit: 600
memory_limit_mb: 4096
