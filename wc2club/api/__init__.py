"""The library: what `wc2club/__init__.py` exports, and the parts that the commands share."""
