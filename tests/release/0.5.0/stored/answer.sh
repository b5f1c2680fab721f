# Finds a triangle, and then the kite's largest 2-club.
echo "club 1 2 3"
echo "club 1 2 3 4"
