name: stored
graphs: [kite.txt]
models: [robust, hereditary, connected]
t_values: [2]
solvers:
  - native
  - {name: size-only, command: [echo, 'size 3', '{t}', '{graph}'], models: [robust], size: 'size (\d+)'}
  - {name: slow, command: [sh, -c, 'sleep 60', '{t}', '{graph}'], models: [connected], size: 'size (\d+)'}
time_limit: 1
memory_limit_mb: 1024
repetitions: 2
