"""Tables whose layout nobody has stated: edge lists and matrices. Start at `steps.py`."""
