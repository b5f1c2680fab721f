# WCC, the solver of the paper's authors. `--peer COMMAND` puts its command before these words.
# Like ours, its own time includes reading and leaves out the start.
name: wcc
command: "{graph} -metis -a0 -t {level} {model_args}"
models: [robust, hereditary, connected]
model_args: {robust: -vb, connected: -tc}
size: 'Found (?:solution|maximum clique) of size (\d+)'
no_club: Total program running time
seconds: 'Total program running time: ([\d.]+)'
repetitions: 1
