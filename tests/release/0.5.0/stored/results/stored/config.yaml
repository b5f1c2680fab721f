name: stored
graphs:
- kite.txt
models:
- robust
t_values:
- 1
training_graphs:
- kite
align_hereditary: true
solvers:
- native
- name: guess
  command: sh answer.sh {graph} {exact_time_limit}
  models:
  - robust
  exact: false
  vertices: club (.*)
time_limit: 60
memory_limit_mb: 1024
repetitions: 1
runs_per_job: 1
fresh_process: false
proofs: false
proof_time_limit: 3600
retry: []
reuse_other_versions: false
