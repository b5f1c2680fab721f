# Real networks that are hard for the search. benchmarks/README.md says where they come from.
name: benchmark-networks
cases: benchmarks/suites/networks.csv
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
solvers: [native]
time_limit: 30
memory_limit_mb: 8192
