"""Private: the compiled search, text parser and verifier."""
