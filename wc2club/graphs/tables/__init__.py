"""Tables of unknown layout: edge lists and matrices. A doubtful one is refused."""
