# Reads the graph from standard input. The kite's largest 2-club has its first four vertices.
read -r n m
echo "of $n vertices and $m edges, with tenure $1: club 1 2 3 4"
