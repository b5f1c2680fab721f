"""The only module that copied Snakemake rules use.

`wc2club init` copies the rules into a user's folder, where they outlive upgrades. They call
`connect`, use the public names of what it returns, and run `python -m wc2club.rules STEP OUTPUT`.
All three keep working in later releases. This is no library for other programs.
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wc2club.workflow.connection import Connection


def connect(workflow: Any, interface: int) -> Connection:
    """The sweep of Snakemake's `workflow`, for rules written against this `interface`."""
    # Jobs run this module too, and must not pay for planning's imports.
    from wc2club.workflow.connection import Connection

    return Connection(workflow, interface)


if __name__ == "__main__":
    from wc2club.harness.execution.command import main

    sys.exit(main(*sys.argv[1:]))
