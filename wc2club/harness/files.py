"""JSON files, checksums, safe file names, and where the workflow's own files are."""

import hashlib
import json
import os
import re
from pathlib import Path
from typing import Any

from wc2club.graphs.files.atomic import replacing
from wc2club.harness.disks import naming_disk
from wc2club.problem import InputError

PACKAGE = Path(__file__).resolve().parents[1]


def write_json(path: Path, content: object) -> None:
    with naming_disk(path), replacing(path) as scratch:
        scratch.write_text(json.dumps(content, default=str) + "\n", encoding="utf-8")


def read_json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def read_versioned(path: Path, newest: int) -> dict[str, Any]:
    """A stored object without its `format`. Empty if the file is gone or damaged."""
    try:
        content = dict(read_json(path))
        found = int(content.pop("format"))
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}
    if found > newest:
        raise InputError(
            f"{path} has format {found}, and this release reads up to {newest}; upgrade wc2club"
        )
    return content


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digest(*values: object) -> str:
    """A short checksum of JSON values."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:12]


def identifier(name: str, *content: object) -> str:
    """A file name that is safe for Snakemake and shells, and changes with name or content."""
    return f"{re.sub(r'[^A-Za-z0-9]+', '-', name).strip('-')[:60] or 'x'}-{digest(name, content)}"


def is_spellable(text: str) -> bool:
    """Whether the locale can give this text to the system, as a file's name or in a command."""
    try:
        os.fsencode(text)
    except UnicodeEncodeError:
        return False
    return True


def require_spellable(*texts: str) -> None:
    for text in texts:
        if not is_spellable(text):
            raise InputError(f"this locale cannot spell {text!r} for the system; set PYTHONUTF8=1")


def workflow_root() -> Path:
    """The folder with the Snakefile: inside a wheel's package, or the checkout."""
    for folder in (PACKAGE / "_workflow", PACKAGE.parent):
        if (folder / "Snakefile").is_file():
            return folder
    raise InputError(f"the workflow is missing from {PACKAGE}; install wc2club again")
