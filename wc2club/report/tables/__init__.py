"""Tables, and their CSV, LaTeX and plain-text forms."""
