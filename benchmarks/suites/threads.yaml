# One thread against two, on cases that take over five seconds.
name: benchmark-threads
cases: benchmarks/suites/threads.csv
graphs:
  - gendreau: {n: [160], a: 0.15, b: 0.15, first_seed: 1}
  - facebook-links
  - soc-Epinions1
  - results/_inputs/twittercrawl.graph.bz2
  - results/_inputs/linux.graph.bz2
solvers:
  - native
  - {name: native-2-threads, base: native, threads: 2}
repetitions: 5
time_limit: 600
memory_limit_mb: 8192
