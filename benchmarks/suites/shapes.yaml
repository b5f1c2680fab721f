# Hubs, twins and a dense bipartite graph, from benchmarks/shapes.py.
name: benchmark-shapes
cases: benchmarks/suites/shapes.csv
graphs:
  - results/_inputs/windmill-100000.graph
  - results/_inputs/windmill-1000000.graph
  - results/_inputs/windmill-200001.graph
  - results/_inputs/wheel-200001.graph
  - results/_inputs/bipyramid-200001.graph
  - results/_inputs/fan-200001.graph
  - results/_inputs/book-200001.graph
  - results/_inputs/cliquestar-100000.graph
  - results/_inputs/cliquestar-1000000.graph
  - results/_inputs/twins-100000.graph
  - results/_inputs/twins-1000000.graph
  - results/_inputs/universal-100000.graph
  - results/_inputs/universal-1000000.graph
  - results/_inputs/ratings-9700.graph
models: [robust, hereditary, connected, vertex-triangle, edge-triangle, relative]
solvers: [native]
time_limit: 60
memory_limit_mb: 8192
