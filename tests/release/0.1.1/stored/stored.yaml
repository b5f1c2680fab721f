name: stored
graphs: [kite.txt]
models: [robust, hereditary, connected]
t_values: [1]
s_values: [2, 3]
solvers:
  - native
  - name: outside
    command: sh answer.sh {s} {graph}
    models: [robust]
    levels: [1]
    s_values: [2, 3]
    size: 'size (\d+)'
    vertices: 'club (.*)'
    bound: 'bound (\d+)'
    seconds: 'took (\S+)'
    stats: {nodes: 'nodes (\d+)'}
  - name: guess
    command: sh answer.sh {s} {graph} {seed}
    models: [robust]
    levels: [1]
    s_values: [3]
    exact: false
    seed: 5
    vertices: 'club (.*)'
time_limit: 60
memory_limit_mb: 1024
