"""From the text of a config to a plan: `text`, then `load`, then `resolve` with its entries."""
