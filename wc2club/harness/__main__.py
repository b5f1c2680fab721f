"""Kept for folders made by release 0.1.0, whose rules run this module."""

import sys

from wc2club.harness.execution.command import main

sys.exit(main(*sys.argv[1:]))
