# The published tables of clubs with diameter 3 to 7: 248 cases, on graphs that are downloaded.
# To run from a folder of graph files, add: --config mirror=/data/graphs
name: s-clubs
# The tables are ragged, so this file lists their cells, each with the paper that has it.
cases: config/s-clubs.csv
graphs:
  - PGPgiantcompo
  - add20
  - add32
  - adjnoun
  - celegans_metabolic
  - celegansneural
  - crack
  - cs4
  - data
  - dolphins
  - email
  - football
  - hep-th
  - jazz
  - karate
  - lesmis
  - netscience
  - polblogs
  - polbooks
  - power
  - uk
  - whitaker3
solvers: [native]
time_limit: 600
memory_limit_mb: 4096
