# The connected model on real graphs, for a comparison with WCC.
name: benchmark-connected
cases: benchmarks/suites/connected.csv
graphs:
  - 3elt
  - PGPgiantcompo
  - add20
  - adjnoun
  - celegans_metabolic
  - crack
  - cs4
  - data
  - football
  - hep-th
  - jazz
  - whitaker3
solvers: [native]
repetitions: 5
time_limit: 40
memory_limit_mb: 8192
