# Another installation of wc2club. `--peer-wc2club COMMAND` puts its command before these words.
# At the time limit it gets SIGTERM, and prints its best club and its bound.
name: other-wc2club
command: solve {graph} --format metis --model {model} -t {t} --json
models: [robust, hereditary, connected]
size: '"status": "(?:optimal|timeout)", "size": (\d+)'
vertices: '"vertices": \[(.*?)\]'
bound: '"upper_bound": (\d+)'
seconds: '"seconds": ([\d.e-]+)'
