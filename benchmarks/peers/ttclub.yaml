# The triangle solver of Grüttemeier, Keßler, Komusiewicz and Sommer. `--peer-ttclub COMMAND` puts
# its command before these words. Its own limit is out of reach, so that the sweep's holds.
name: ttclub
command: "t {graph} 1 -l {t} {model_args} -lb 2 -t 1000000 -s -SL -og -o answer"
models: [vertex-triangle, edge-triangle]
model_args: {edge-triangle: -e}
output_files: answer
size: ';SolutionSize=(\d+)'
vertices: ';Solution=\{([\d,]*)\}'
seconds: ';Time\[s\]=([\d.]+)'
repetitions: 1
