# The paper's experiment on Gendreau graphs of density 0.15: 1,200 graphs, plain 2-clubs.
name: random
graphs:
  - gendreau: {n: [140, 150, 160], a: 0.00, b: 0.30, seeds: 100}
  - gendreau: {n: [140, 150, 160], a: 0.05, b: 0.25, seeds: 100}
  - gendreau: {n: [140, 150, 160], a: 0.10, b: 0.20, seeds: 100}
  - gendreau: {n: [140, 150, 160], a: 0.15, b: 0.15, seeds: 100}
# Like the paper, find 2-clubs as 0-hereditary 2-clubs.
models: [hereditary]
t_values: [1]
# These models need a full Gurobi licence. Without one: --config 'solvers=[native, highs]'.
solvers: [native, gurobi]
time_limit: 3600
memory_limit_mb: 4096
