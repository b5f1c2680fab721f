name: stored
graphs: [kite.txt]
training_graphs: [kite]
models: [robust]
t_values: [1]
solvers:
  - native
  - name: guess
    command: sh answer.sh {graph} {exact_time_limit}
    models: [robust]
    exact: false
    vertices: 'club (.*)'
time_limit: 60
memory_limit_mb: 1024
