"""The note that may end a certificate, with the flags that its graph was read with.

It only words the message for a certificate that has failed already. No verdict depends on it.
"""

import json
import re
from contextlib import suppress

from wc2club.graphs.files.text import printable
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading_flags import as_flags

_NOTE = re.compile(r'\nread-with (".*")\s*\Z')
_MOST_SHOWN = 2000


def flags_hint(graph: Graph, tail: str) -> str:
    """What to add to "the certificate is for another graph". `tail` is the end of its text."""
    noted, given = "", as_flags(graph.reading)
    if match := _NOTE.search(tail):
        with suppress(ValueError):
            noted = json.loads(match[1])
    if noted == given:
        return ", though it was made with the same reading flags" if noted else ""
    if not noted:
        return "; it names no reading flags"
    return f"; it was made with {printable(noted, _MOST_SHOWN)}"
