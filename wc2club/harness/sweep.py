"""Kept for folders made by release 0.1.0, whose rules import this name."""

from wc2club.workflow.sweep import Sweep

__all__ = ["Sweep"]
