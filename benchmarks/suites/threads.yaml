# One thread against two.
name: benchmark-threads
cases: benchmarks/suites/threads.csv
graphs:
  - gendreau: {n: [160], a: 0.15, b: 0.15, first_seed: 1}
  - facebook-links
  - gowalla
  - soc-Slashdot0811
  - results/_inputs/line-coAuthorsDBLP.graph
solvers:
  - native
  - {name: native-2-threads, base: native, threads: 2}
repetitions: 5
time_limit: 600
memory_limit_mb: 8192
