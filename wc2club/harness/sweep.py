"""Kept for folders made by release 0.1.0, whose rules import this name."""

from wc2club.workflow.released import Sweep

__all__ = ["Sweep"]
