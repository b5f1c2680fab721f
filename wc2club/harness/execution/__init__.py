"""Making a sweep's jobs: the helper processes, the tries of a run, and its record."""
