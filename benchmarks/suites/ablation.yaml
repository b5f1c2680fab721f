# What each technique of the native search is worth, on each kind of graph in the hard suites.
name: benchmark-ablation
cases: benchmarks/suites/ablation.csv
graphs:
  - results/_inputs/BioGrid-All.graph.bz2
  - results/_inputs/BioGrid-Escherichia-Coli-K12-W3110.graph.bz2
  - results/_inputs/BioGrid-Homo-Sapiens.graph.bz2
  - email-Enron
  - facebook-links
  - gowalla
  - soc-Epinions1
  - soc-Slashdot0811
  - results/_inputs/wiki-vote.graph.bz2
  - results/_inputs/chess.graph.bz2
  - results/_inputs/edinburgh_associative_thesaurus.graph.bz2
  - results/_inputs/bahamas.graph.bz2
  - results/_inputs/linux.graph.bz2
  - bcsstk33
  - gendreau: {n: [140], a: 0.15, b: 0.15, first_seed: 101}
  - gendreau: {n: [150], a: 0.05, b: 0.25, first_seed: 101}
  - gendreau: {n: [150], a: 0.1, b: 0.2, first_seed: 101}
  - results/_inputs/windmill-100000.graph
  - results/_inputs/twins-100000.graph
  - results/_inputs/universal-100000.graph
  - results/_inputs/ratings-9700.graph
  - PGPgiantcompo
  - email
  - hep-th
  - polblogs
solvers:
  - native
  - {name: no-heuristic, base: native, options: {heuristic: false}}
  - {name: no-refinement, base: native, options: {refinement: false}}
  - {name: no-global-reduction, base: native, options: {global_reduction: false}}
  - {name: no-pieces, base: native, options: {pieces: false}}
  - {name: no-hub-skipping, base: native, options: {hub_skipping: false}}
  - {name: no-twins, base: native, options: {twins: false}}
  - {name: no-partition-bound, base: native, options: {partition_bound: false}}
  - {name: no-fractional-bound, base: native, options: {fractional_bound: false}}
  - {name: no-helpers, base: native, options: {helpers: false}}
  - {name: no-inheritance, base: native, options: {inheritance: false}}
  - {name: no-support-branching, base: native, options: {support_branching: false}}
  - {name: no-aiming, base: native, options: {aiming: false}}
  - {name: no-specialization, base: native, options: {specialization: false}}
  - {name: no-waves, base: native, options: {waves: false}}
  - {name: no-forests, base: native, options: {forests: false}}
  - {name: no-detours, base: native, options: {detours: false}}
  - {name: no-sparse-backers, base: native, options: {sparse_backers: false}}
  - {name: no-simd, base: native, options: {simd: false}}
time_limit: 2
memory_limit_mb: 8192
