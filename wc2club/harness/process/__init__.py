"""One process under limits: starting it, watching it, and what it used and lost."""
