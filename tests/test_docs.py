"""The manual's examples print what it shows, and its links lead somewhere.

docs/architecture.md has the rules.
"""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from shared_files import ROOT
from sweeps import undrawn

import wc2club
from wc2club.cli import main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("*/README.md"))]
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUNNERS = {"python": [sys.executable, "-c"], "sh": ["bash", "-euo", "pipefail", "-c"]}


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def for_pages(*languages):
    """Parametrise by the pages with a block in one of these languages, or by all."""
    pages = [page for page in PAGES if not languages or dict(blocks(page)).keys() & languages]
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


def examples(page):
    """Each block that runs: its language, its code, and the `text` block right after it, if any."""
    text = page.read_text(encoding="utf-8")
    for block in BLOCK.finditer(text):
        if block[1] in RUNNERS:
            after = BLOCK.match(text[block.end() :].lstrip())
            yield block[1], block[2], after[2] if after and after[1] == "text" else None


def shows(shown, printed):
    """`...` is any text, a number with three or more decimals is any time, and spacing is free."""
    pattern = re.escape(" ".join(shown.split())).replace(r"\ ", " ")
    pattern = re.sub(r"\d+\\\.\d{3,}", lambda _: r"[\d.e-]+", pattern)
    pattern = re.sub(r" ?(\\\.){3} ?", ".*", pattern)
    return re.fullmatch(pattern, " ".join(printed.split())) is not None


def test_shown_output_is_free_only_in_times_spacing_and_elisions():
    shown = "size 14  density 0.80 in 0.00038 s\n..."
    assert shows(shown, "size  14 density 0.80 in 1.2 s\nAnn Bo")
    assert not shows(shown, "size 141 density 0.80 in 1.2 s")
    assert not shows(shown, "size 14 density 0.81 in 1.2 s")
    assert not shows("size 14", "size 14\nAnn Bo")


@for_pages(*RUNNERS)
def test_examples_run_and_print_what_is_shown(page, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, code, shown in examples(page):
        done = subprocess.run(
            [*RUNNERS[language], code],
            cwd=tmp_path,
            env=os.environ | {"PATH": path} | undrawn(),
            capture_output=True,
            text=True,
            timeout=300,
        )
        account = f"{code}\n{done.stdout}{done.stderr}"
        assert done.returncode == 0, account
        assert shown is None or shows(shown, done.stdout), account
        lines = iter(done.stdout.splitlines())
        for comment in re.findall(r"^ *print\(.*\)  # (.*)", code, re.MULTILINE):
            assert any(shows(comment, line) for line in lines), account


def test_the_documented_signatures_are_the_real_ones():
    page = prose(ROOT / "docs" / "library.md")
    documented = dict(re.findall(r"^\| `(\w+)\((.*?)\)` \|", page, re.MULTILINE))
    public = {name for name in wc2club.__all__ if inspect.isfunction(getattr(wc2club, name))}
    assert documented.keys() == public
    for name, text in documented.items():
        shown, shown_keywords = parameters(eval(f"lambda {text}: None"))
        real, keywords = parameters(getattr(wc2club, name))
        assert shown == real and shown_keywords.items() <= keywords.items(), name
        # The text explains those for which `**settings` stands.
        assert [each for each in keywords.keys() - shown_keywords if f"`{each}`" not in page] == []


def parameters(function):
    """The names and defaults of the positional ones, in order, and of the keyword-only ones."""
    found = inspect.signature(function).parameters.values()
    return (
        [(each.name, each.default) for each in found if each.kind is each.POSITIONAL_OR_KEYWORD],
        {each.name: each.default for each in found if each.kind is each.KEYWORD_ONLY},
    )


@for_pages("yaml")
def test_configs_are_valid(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, code in blocks(page):
        if language == "yaml":
            Path("sweep.yaml").write_text(code, encoding="utf-8")
            assert main(["check", "sweep.yaml"]) == 0, code


@for_pages()
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    broken = []
    for link in links:
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", prose(ROOT / "README.md"), re.MULTILINE)
    assert sorted(listed) == sorted(page.name for page in ROOT.glob("docs/*.md"))


@pytest.mark.parametrize("command", ["solve", "verify", "info"])
def test_every_flag_is_documented(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help"}
    assert flags <= set(re.findall(r"--[a-z-]+", prose(ROOT / "docs" / "library.md")))
