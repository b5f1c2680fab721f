"""Splitting a graph into the fewest clubs."""
