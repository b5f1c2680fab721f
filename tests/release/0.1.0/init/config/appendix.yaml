# The paper's appendix table, on graphs of the 10th DIMACS Challenge, which are downloaded.
# To run a part of it, or from a folder of graph files:
#   snakemake --cores 8 --configfile config/appendix.yaml \
#     --config 'graphs=[clustering, add20]' solvers=native mirror=/data/graphs
name: appendix
graphs:
  - clustering
  - walshaw
  - coauthor
models: [robust, hereditary, connected]
t_values: [1, 2, 3, 4, 5, 7, 9, 10, 15, 20, 50, 100, 1000]
solvers:
  - native
  # The paper has an ILP for the hereditary model only.
  - {name: gurobi, models: [hereditary]}
time_limit: 3600
memory_limit_mb: 8192
