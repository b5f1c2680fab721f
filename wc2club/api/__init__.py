"""The library: the public functions that belong to no one question."""
