"""What the runs of a sweep say together: collation, scores and cross-checks."""
