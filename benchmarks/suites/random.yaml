# Plain 2-clubs on the paper's random graphs, for a comparison with WCC.
# The paper's two hardest settings are left out: they take WCC ten to twenty minutes a graph.
name: benchmark-random
cases: benchmarks/suites/random.csv
graphs:
  - gendreau: {n: [140], a: 0, b: 0.3, first_seed: 101}
  - gendreau: {n: [140], a: 0.05, b: 0.25, first_seed: 101}
  - gendreau: {n: [140], a: 0.1, b: 0.2, first_seed: 101}
  - gendreau: {n: [140], a: 0.15, b: 0.15, first_seed: 101}
  - gendreau: {n: [150], a: 0, b: 0.3, first_seed: 101}
  - gendreau: {n: [150], a: 0.05, b: 0.25, first_seed: 101}
  - gendreau: {n: [150], a: 0.1, b: 0.2, first_seed: 101}
  - gendreau: {n: [150], a: 0.15, b: 0.15, first_seed: 101}
  - gendreau: {n: [160], a: 0, b: 0.3, first_seed: 101}
  - gendreau: {n: [160], a: 0.05, b: 0.25, first_seed: 101}
solvers: [native]
time_limit: 600
memory_limit_mb: 8192
