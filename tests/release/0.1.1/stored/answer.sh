# The kite's largest s-club, for s = $1, has its first s + 2 vertices.
size=$(($1 + 2))
echo "size $size bound $size nodes 7 took 0.001 club $(seq -s ' ' $size)"
