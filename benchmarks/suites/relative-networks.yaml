# The relative model on the graphs of suite networks.
name: benchmark-relative-networks
cases: benchmarks/suites/relative-networks.csv
graphs:
  - results/_inputs/BioGrid-All.graph.bz2
  - results/_inputs/BioGrid-Escherichia-Coli-K12-W3110.graph.bz2
  - results/_inputs/BioGrid-Homo-Sapiens.graph.bz2
  - results/_inputs/bahamas.graph.bz2
  - results/_inputs/chess.graph.bz2
  - results/_inputs/edinburgh_associative_thesaurus.graph.bz2
  - email-Enron
  - facebook-links
  - gowalla
  - results/_inputs/ingredients.graph.bz2
  - results/_inputs/linux.graph.bz2
  - results/_inputs/marvel.graph.bz2
  - results/_inputs/offshore.graph.bz2
  - soc-Epinions1
  - soc-Slashdot0811
  - results/_inputs/twittercrawl.graph.bz2
  - results/_inputs/wiki-vote.graph.bz2
models: [relative]
solvers: [native]
time_limit: 10
memory_limit_mb: 4096
