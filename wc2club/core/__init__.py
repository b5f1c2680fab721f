"""Private: the compiled search, text parser, verifier, proof checker and edge swaps."""
