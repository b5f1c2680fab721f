"""Private: the compiled search, text parser, verifier and proof checker."""
