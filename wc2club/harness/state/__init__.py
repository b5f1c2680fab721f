"""A sweep as a whole: what is left to do, how far it is, and how it ended."""
