"""What an outside solver printed and used, kept so that corrected patterns can read it again."""

import gzip
import json
import zlib
from pathlib import Path

from wc2club.graphs.files.atomic import replacing
from wc2club.harness.adapters.base import Evidence
from wc2club.harness.disks import naming_disk
from wc2club.harness.process.limits import Usage
from wc2club.problem import Status

_KEPT = ("output", "files", "arrivals", "complaint")


def save_output(path: Path, evidence: Evidence) -> None:
    content = {"usage": vars(evidence.usage)} | {key: getattr(evidence, key) for key in _KEPT}
    with naming_disk(path), replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(json.dumps(content).encode(), compresslevel=3))


def load_output(path: Path) -> Evidence | None:
    """None if the file is gone or damaged."""
    try:
        content = json.loads(gzip.decompress(path.read_bytes()))
        usage = content["usage"]
        usage["exceeded"] = usage["exceeded"] and Status(usage["exceeded"])
        return Evidence(Usage(**usage), **{key: content[key] for key in _KEPT if key in content})
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError):
        return None
