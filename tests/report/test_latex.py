"""The tables and the paper's own pgfplots code, through real pdflatex."""

import re
import shutil
import subprocess

import pytest
from report.made_up import awkward_sweep, run, sweep
from shared_files import SHARED, needs_shared

from wc2club.report.analysis.collate import Collated
from wc2club.report.build import write_tables


def needs_latex(*packages):
    found = all(map(shutil.which, ("pdflatex", "pdftotext", "kpsewhich"))) and not any(
        subprocess.run(["kpsewhich", f"{name}.sty"], capture_output=True).returncode
        for name in packages
    )
    reason = f"needs pdftotext, and pdflatex with {' and '.join(packages)}"
    return pytest.mark.skipif(not found, reason=reason)


pytestmark = needs_latex("booktabs")


def typeset(source):
    """The text of the compiled document, and pdflatex's log."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", source.name]
    done = subprocess.run(command, cwd=source.parent, capture_output=True, timeout=300)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert "Float too large" not in log
    text = subprocess.check_output(["pdftotext", "-layout", source.with_suffix(".pdf"), "-"])
    return " ".join(text.decode().split()), log


def test_awkward_names_stay_text_in_every_table(tmp_path):
    write_tables(Collated(awkward_sweep()), tmp_path)
    text, log = typeset(tmp_path / "all.tex")
    assert "Overfull" not in log
    assert len(set(re.findall(r"Table \d+", text))) == 7
    for name in ("a&b", "<x>", "=1+1", "50% of #1; $x", "</script><b>", "[U+4E1C]", "input{a}"):
        assert text.count(name) >= 4, name
    assert "t/o time limit reached" in text


def test_a_table_needs_only_booktabs_and_longtable_even_if_it_is_empty(tmp_path):
    tables = write_tables(Collated(sweep([run(t=3)])), tmp_path)
    inputs = "".join(rf"\input{{{table.name}}}" for table in tables)
    (tmp_path / "mine.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,longtable}"
        rf"\begin{{document}}{inputs}\end{{document}}"
    )
    assert typeset(tmp_path / "mine.tex")[0].count("no such runs") == 6


def test_long_tables_break_across_pages_and_wide_ones_are_set_in_parts(tmp_path):
    runs = [run(f"graph{number}", t=3) for number in range(150)]
    runs += [run("graph0", solver=f"a-long-variant-{number}") for number in range(12)]
    write_tables(Collated(sweep(runs)), tmp_path)
    text, log = typeset(tmp_path / "all.tex")
    # In the data set and in each part of the appendix, whose last column is still on the page.
    assert text.count("graph149") == 2 + text.partition("graph149")[2].count("further columns") > 2
    assert "a-long-variant-11" in text.rpartition("further columns")[2]
    assert "Overfull" not in log


@needs_shared
@needs_latex("pgfplots", "multirow")
def test_the_paper_s_own_code_runs_on_the_four_files(tmp_path):
    levels = (1, 2, 3, 4, 5, 7, 9, 10, 15, 20, 50, 100, 1000)
    write_tables(Collated(awkward_sweep(levels)), tmp_path)
    paper = (SHARED / "paper.tex").read_text()

    def part(start, end):
        return paper[paper.index(start) : paper.index(end, paper.index(start))]

    size_diagram = part(r"\newcommand{\sizeDiagram}", r"\end{tikzpicture}") + r"\end{tikzpicture}}"
    experiments = part(r"\paragraph*{Real-World Graphs}", r"\subsection{Evaluation")
    source = [
        r"\documentclass{article}\usepackage{amsmath,booktabs,multirow,longtable}",
        part(r"\usepackage{pgfplots}", r"\newcommand{\tHerTwoClub}").replace("siunitx", "array"),
        part(r"\newcommand{\runtimeDiagram}", r"\newcommand{\sizeDiagram}") + size_diagram,
        r"\begin{document}",
        part("\\pgfplotstableset{\n\tcreate on use/avgDeg", r"\begin{table}"),
        *re.findall(r"\\begin\{table\}.*?\\end\{table\}", experiments, re.DOTALL),
        r"\runtimeDiagram{celegans\_metabolic}\sizeDiagram{\unexpanded{a\&b}}\clearpage",
        part("\\pgfplotstableset{\n\trow sep", r"\end{document}"),
        r"\end{document}",
    ]
    (tmp_path / "paper" / "test.tex").write_text("\n".join(source))
    text, log = typeset(tmp_path / "paper" / "test.tex")
    assert "empty range" not in log
    # Vertices, edges, density, average degree, maximum degree and size.
    assert "a&b 10 18 0.4 3.6 4 8" in text
    assert text.count("50% of #1; $x") >= 3
    assert "Running time [sec]" in text


def test_no_table_is_set_below_7_pt_even_on_a_narrow_page(tmp_path):
    names = [f"tabu-tenure={a}-restarts={b}" for a in (5, 20) for b in (10, 100)]
    runs = [
        run(solver=name, status="feasible", size=4, seconds=1, repetition=seed)
        for name in names
        for seed in (1, 2)
    ]
    write_tables(Collated(sweep([run(), *runs], heuristics=names)), tmp_path)
    (tmp_path / "mine.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,graphicx}"
        r"\begin{document}\input{heuristics}\input{quality}\end{document}"
    )
    assert names[-1] in typeset(tmp_path / "mine.tex")[0]
    command = ["pdftohtml", "-xml", "-stdout", "-zoom", "3", tmp_path / "mine.pdf"]
    sizes = re.findall(
        r'<fontspec id="\d+" size="(\d+)"', subprocess.check_output(command, text=True)
    )
    assert 7 <= min(map(int, sizes)) / 3 < 8
