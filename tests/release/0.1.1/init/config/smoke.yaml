# A few seconds: does the installation, or the cluster, work?
name: smoke
graphs: [karate, florentine]
models: [robust, hereditary, connected]
t_values: [1, 2]
solvers:
  - native
  - {name: gurobi, models: [hereditary]}
time_limit: 60
memory_limit_mb: 1024
