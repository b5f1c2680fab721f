# What each technique is worth: two solvers, each beside itself with one technique switched off.
# It needs no network. docs/solvers.md and docs/algorithm.md describe the switches.
name: ablation
graphs:
  - lesmis
  # The first makes the reference solver branch, the second the native one.
  - gendreau: {n: [70, 130], a: 0.1, b: 0.2, seeds: 1}
  # Large enough for covers, which run in kernels of over 256 vertices.
  - gendreau: {n: [280], a: 0, b: 0.34, seeds: 1}
models: [robust, hereditary, connected]
t_values: [1, 2]
solvers:
  - native
  - name: native-no-heuristic
    base: native
    options: {heuristic: false}
  - name: native-no-global-reduction
    base: native
    options: {global_reduction: false}
  - name: native-no-partition-bound
    base: native
    options: {partition_bound: false}
  - name: native-no-fractional-bound
    base: native
    options: {fractional_bound: false}
  - name: native-no-inheritance
    base: native
    options: {inheritance: false}
  - name: native-no-specialization
    base: native
    options: {specialization: false}
  - name: native-no-helpers
    base: native
    options: {helpers: false}
  - name: native-no-support-branching
    base: native
    options: {support_branching: false}
  - name: native-no-aiming
    base: native
    options: {aiming: false}
  - name: native-no-refinement
    base: native
    options: {refinement: false}
  - name: native-no-twins
    base: native
    options: {twins: false}
  - name: native-no-pieces
    base: native
    options: {pieces: false}
  - name: native-no-hub-skipping
    base: native
    options: {hub_skipping: false}
  - name: native-no-waves
    base: native
    options: {waves: false}
  - name: native-no-forests
    base: native
    options: {forests: false}
  - name: native-no-detours
    base: native
    options: {detours: false}
  - name: native-no-sparse-backers
    base: native
    options: {sparse_backers: false}
  - name: native-no-simd
    base: native
    options: {simd: false}

  - reference
  - name: reference-no-kernelization
    base: reference
    options: {kernelization: false}
  - name: reference-no-start-bound
    base: reference
    options: {start_bound: false}
  - name: reference-no-marking
    base: reference
    options: {marking: false}
  - name: reference-no-incompatible-resolution
    base: reference
    options: {incompatible_resolution: false}
  - name: reference-no-low-degree
    base: reference
    options: {low_degree: false}
  - name: reference-no-low-compatibility
    base: reference
    options: {low_compatibility: false}
  - name: reference-no-vertex-cover
    base: reference
    options: {vertex_cover: false}
  - name: reference-no-no-choice
    base: reference
    options: {no_choice: false}
  # The paper's Algorithm 1.
  - name: reference-plain-branching
    base: reference
    options:
      kernelization: false
      start_bound: false
      marking: false
      incompatible_resolution: false
      low_degree: false
      low_compatibility: false
      vertex_cover: false
      no_choice: false
time_limit: 10
memory_limit_mb: 2048
