# Five social networks.
name: benchmark-social
cases: benchmarks/suites/social.csv
graphs:
  - email-Enron
  - soc-Epinions1
  - soc-Slashdot0811
  - facebook-links
  - gowalla
solvers: [native]
time_limit: 600
memory_limit_mb: 8192
