"""Copying the workflow out of the installed package or its checkout.

The rules of release 0.1.0 import `require_interface` from here.
"""

import shutil
from pathlib import Path

from wc2club.harness.files import workflow_root
from wc2club.problem import InputError

_COPIED = ("Snakefile", "config", "profiles", "workflow")

#: Raised, here and in common.smk, when the rules start to use something that is new.
#: Rules of every earlier interface keep working.
WORKFLOW_INTERFACE = 4
RENEW = "move Snakefile and workflow/ away and run `wc2club init .` (configs and results stay)"


def require_interface(found: int) -> None:
    if found > WORKFLOW_INTERFACE:
        raise InputError(f"these rules belong to a later release of wc2club; upgrade, or {RENEW}")


def init_workflow(target: Path) -> list[Path]:
    """Add the workflow's files to `target`. Returns those that exist, differ and were kept."""
    root = workflow_root()
    kept = []
    for name in _COPIED:
        for source in filter(Path.is_file, [root / name, *sorted((root / name).rglob("*"))]):
            copy = target / source.relative_to(root)
            if not (copy.exists() or copy.is_symlink()):
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, copy)
            elif not copy.is_file() or copy.read_bytes() != source.read_bytes():
                kept.append(copy)
    return kept
