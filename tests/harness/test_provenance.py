"""What a record says of its solver's version and of its processor."""

import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from wc2club.harness import provenance
from wc2club.harness.adapters import code_version


@pytest.fixture
def changed_by(tmp_path, monkeypatch):
    """Gives the solvers whose version changes when a file of a copy of the package is edited."""
    copy, find_spec = tmp_path / "copy", code_version.find_spec
    shutil.copytree(code_version.PACKAGE, copy, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(code_version, "PACKAGE", copy)

    def compiled(module):
        if module.endswith(("_avx2", "_avx512")) or find_spec(module):
            (path := copy / f"{module.rpartition('.')[2]}.so").touch()
            return SimpleNamespace(origin=path)

    def changed_by(file, addition):
        names = ("native", "reference", "highs")
        before = {name: code_version.code_version(name) for name in names}
        (copy / file).write_text((copy / file).read_text() + addition)
        return [name for name in names if code_version.code_version(name) != before[name]]

    monkeypatch.setattr(code_version, "find_spec", compiled)
    return changed_by


def test_a_version_follows_what_can_change_a_time_or_an_answer(changed_by):
    everyone = ["native", "reference", "highs"]
    for file in ("_search.so", "_search_avx2.so", "_search_avx512.so"):
        assert changed_by(file, "rebuilt") == ["native"]
    for file in ("_text.so", "graphs/formats/metis.py", "solvers/run.py", "problem.py"):
        assert changed_by(file, "x = 1\n") == everyone
    assert changed_by("solvers/reference/models.py", "x = 1\n") == ["reference"]
    for file in ("version.py", "graphs/formats/gml.py", "report/build.py"):
        assert changed_by(file, "x = 1\n") == []
    assert changed_by("problem.py", "\n# a comment\n") == []


def test_a_docstring_is_no_code():
    checksums = {
        code_version._parsed(b'def f():\n """%b"""\n f()' % text)[0] for text in (b"a", b"b")
    }
    assert len(checksums) == 1


@pytest.mark.parametrize(
    ("code", "counts"),
    [
        ("import os, wc2club.helper as h", True),
        ("def late():\n    from wc2club import helper", True),
        ("from wc2club.helper import (  # (why)\n    name,\n)", True),
        ("'''\nfrom wc2club.helper import name\n'''", False),
    ],
)
def test_every_form_of_import_counts_and_quoted_ones_do_not(tmp_path, monkeypatch, code, counts):
    monkeypatch.setattr(code_version, "PACKAGE", tmp_path)
    Path("solver.py").write_text(code)
    Path("helper.py").touch()
    assert (tmp_path / "helper.py" in code_version._code_files("wc2club.solver")) == counts


ARM = "processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd0c\n" * 2


@pytest.mark.parametrize(
    ("system", "cpuinfo", "printed", "name"),
    [
        ("linux", "model name\t: AMD EPYC 7763\n" * 2, "", "AMD EPYC 7763"),
        ("linux", ARM, "Vendor ID: ARM\n  Model name:  Neoverse-N1\n", "Neoverse-N1"),
        ("linux", ARM, "Model name: Cortex-A55\nModel name: Cortex-A76", "Cortex-A55 + Cortex-A76"),
        ("linux", ARM, "Model name: -", ", implementer 0x41, part 0xd0c"),
        ("darwin", "", "Apple M2 Pro", "Apple M2 Pro"),
    ],
)
def test_the_processor_has_a_name(monkeypatch, system, cpuinfo, printed, name):
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(provenance, "kernel_text", lambda _: cpuinfo)
    monkeypatch.setattr(provenance, "_output_of", lambda *_: printed)
    assert provenance._cpu_model().endswith(name)
