name: stored
graphs: [kite.txt]
models: [robust, vertex-triangle, relative]
t_values: [1]
solvers:
  - {name: native, options: {waves: [true, false]}}
  - name: guess
    command: sh answer.sh {tenure}
    stdin: "{graph}"
    placeholders: {tenure: [5, 20]}
    models: [robust]
    exact: false
    vertices: 'club (.*)'
time_limit: 60
memory_limit_mb: 1024
proofs: true
