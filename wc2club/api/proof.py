"""The library's call that checks a certificate."""

import os
from collections.abc import Callable
from typing import Any, Unpack

from wc2club.graphs.load import as_graph
from wc2club.graphs.reading import ReadingOptions
from wc2club.verify.claim import ProofCheck


def check_proof(
    graph: Any,
    path: str | os.PathLike[str],
    *,
    progress: Callable[[int, int], None] | None = None,
    **reading: Unpack[ReadingOptions],
) -> ProofCheck:
    """Check a certificate. The result is true if it holds, and says what is proved.

    Args:
        graph: The graph that was solved, as in `solve`.
        path: The file that `solve` wrote for `proof`.
        progress: Called with the bytes of the file that are read, and with all of them.
        **reading: How `graph` is read, as in `solve`.

    Raises:
        InputError: The file is no certificate.
    """
    from wc2club.verify.proof import check_certificate

    return check_certificate(as_graph(graph, **reading), path, progress)
