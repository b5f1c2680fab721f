"""Build a part of the C++ core with a test driver, under sanitizers."""

import os
import shutil
import subprocess

import pytest
from shared_files import ROOT

needs_compiler = pytest.mark.skipif(not shutil.which("c++"), reason="needs a C++ compiler")


def build_sanitized(part, driver, folder):
    """The program's path. WC2CLUB_SANITIZE=thread looks for data races instead."""
    core = ROOT / "wc2club" / "core" / part
    sources = [driver, *(path for path in sorted(core.rglob("*.cpp")) if path.stem != "bindings")]
    # One translation unit compiles the standard headers once.
    (folder / "all.cpp").write_text("".join(f'#include "{source}"\n' for source in sources))
    checks = os.environ.get("WC2CLUB_SANITIZE", "address,undefined")
    flags = ["-std=c++20", f"-fsanitize={checks}", "-fno-sanitize-recover=all", "-pthread"]
    flags += ["-D_GLIBCXX_ASSERTIONS", "-w", f"-I{core}"]
    subprocess.run(["c++", *flags, "all.cpp", "-o", "sanitized"], cwd=folder, check=True)
    return folder / "sanitized"
