"""Private: the glue between Snakemake and the harness. Rules reach it through `wc2club.rules`."""
