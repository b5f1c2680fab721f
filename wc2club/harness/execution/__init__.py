"""Making one run: a limited process, what it measured, and the record."""
