"""Tables as booktabs LaTeX."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from wc2club.report.tables.table import Entry, Table, padding
from wc2club.report.text import latex

#: A float cannot break across pages, so a table with more rows becomes a longtable.
MOST_ROWS_IN_A_FLOAT = 45
#: About so many digits fit across an A4 page with 2 cm margins. A wider table is split.
MOST_DIGITS_ACROSS = 120


def table_to_latex(table: Table) -> str:
    r"""A whole table with caption, label and legend, to `\input`."""
    table = table.shown()
    packages = "booktabs,longtable" if _is_long(table) else "booktabs"
    lines = [rf"% Needs \usepackage{{{packages}}}."]
    title, prose = _prose(table.title), _prose(table.caption)
    first, *rest = _split(table)
    lines += _environment(first, rf"\caption[{title}]{{{prose}}}\label{{tab:{table.name}}}")
    for further in rest:
        lines.append(r"\addtocounter{table}{-1}")
        lines += _environment(further, rf"\caption[]{{{title}, further columns.}}")
    return "\n".join([*lines, ""])


def _split(table: Table) -> list[Table]:
    """Tables that fit across a page. Each starts with the columns that stand under no group."""
    rows = table.rows

    def width(columns: Iterable[int]) -> float:
        by_group: dict[str, float] = defaultdict(float)
        for i in columns:
            text = max(
                (len(row[i].text + padding(row[i], fractions[i])) for row in rows), default=0
            )
            note = max((len(row[i].note) for row in rows), default=0)
            own = 2 + max(text + note, 0.9 * len(table.columns[i].heading or ""))
            by_group[table.columns[i].group] += own
        return sum(max(own, 2 + 0.9 * len(group)) for group, own in by_group.items())

    fractions = table.fractions()
    groups: dict[str, list[int]] = {}
    for i, column in enumerate(table.columns):
        groups.setdefault(column.group, []).append(i)
    labels = groups.pop("", [])
    room = max(MOST_DIGITS_ACROSS - width(labels), MOST_DIGITS_ACROSS / 3)
    selections: list[list[int]] = [[]]
    for group in groups.values():
        # A group is broken only if it is too wide by itself.
        for piece in [group] if width(group) <= room else [[i] for i in group]:
            if selections[-1] and width(selections[-1] + piece) > room:
                selections.append([])
            selections[-1] += piece
    return [
        replace(
            table,
            columns=[table.columns[i] for i in kept],
            blocks=[[[row[i] for i in kept] for row in block] for block in table.blocks],
        )
        for kept in (sorted(labels + each) for each in selections)
    ]


def _environment(table: Table, caption: str) -> list[str]:
    noted = table.noted()
    # A note has a narrow column of its own, so that the numbers before it stay aligned.
    spec = "".join(
        ("l" if column.left else "r") + (r"@{\,}l" if note else "")
        for column, note in zip(table.columns, noted, strict=True)
    )
    head = [r"\toprule", *_head(table), r"\midrule"]
    legend = r"\quad ".join(
        rf"{latex(mark.sign)}~\emph{{{latex(mark.meaning)}}}" for mark in table.legend()
    )
    width = len(noted) + sum(noted)
    long = _is_long(table)
    body = list(_body(table, long)) or [rf"\multicolumn{{{width}}}{{c}}{{no such runs}} \\"]
    small = r"\footnotesize\setlength{\tabcolsep}{4pt}"
    if long:
        # The legend stands under every page, in a box of no width that cannot stretch the table.
        foot = (
            rf"\multicolumn{{{width}}}{{c}}{{\makebox[0pt]{{"
            rf"\parbox[t]{{0.9\textwidth}}{{\centering {legend}}}}}}} \\"
        )
        return [
            r"\begingroup" + small + r"\setlength{\LTcapwidth}{\textwidth}",
            "% A table that is wider than the text stays centred.",
            r"\setlength{\LTleft}{0pt plus 1fill minus 1fill}\setlength{\LTright}{\LTleft}",
            rf"\begin{{longtable}}{{{spec}}}",
            *_sample_row(table),
            caption + r" \\",
            *[*head, r"\endfirsthead", *head, r"\endhead"],
            *[r"\bottomrule\addlinespace", foot, r"\endfoot"],
            *body,
            r"\end{longtable}",
            r"\endgroup",
        ]
    return [
        r"\begin{table}[tbp]",
        caption,
        r"\medskip\centering" + small,
        "% With graphicx loaded, a table that is wider than the text shrinks, down to 7 pt.",
        r"\ifdefined\resizebox\else\def\resizebox#1#2#3{#3}\fi",
        rf"\makebox[\linewidth]{{\resizebox{{{_fitted_width(any(noted))}}}{{!}}{{%",
        rf"\begin{{tabular}}{{{spec}}}",
        *[*head, *body, r"\bottomrule"],
        r"\end{tabular}}}",
        rf"\par\smallskip {legend}",
        r"\end{table}",
    ]


def _fitted_width(has_notes: bool) -> str:
    """A table is set in 8 pt, and its notes in 7 pt."""
    least = r"\width" if has_notes else r"0.88\width"
    return (
        rf"\ifdim{least}>\linewidth {least}\else\ifdim\width>\linewidth\linewidth\else\width\fi\fi"
    )


def document(tables: Sequence[Table]) -> str:
    """A document that inputs all the tables that have rows."""
    floats, long = (
        [rf"\input{{{table.name}}}" for table in tables if table.rows and _is_long(table) == kind]
        for kind in (False, True)
    )
    lines = [
        r"\documentclass[a4paper]{article}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{booktabs,graphicx,longtable}",
        r"\begin{document}",
        *[*floats, r"\clearpage", *long],
        r"\end{document}",
    ]
    return "\n".join([*lines, ""])


def _is_long(table: Table) -> bool:
    return table.long or len(table.rows) > MOST_ROWS_IN_A_FLOAT


def _sample_row(table: Table) -> Iterator[str]:
    """An unprinted row of the widest entries, so that the head lines up in the first pass."""
    widest = []
    for column, fraction, noted in zip(
        zip(*table.rows, strict=True), table.fractions(), table.noted(), strict=False
    ):
        entry = max(column, key=lambda e: len(e.text + padding(e, fraction)))
        note = max((e.note for e in column), key=len)
        widest.append(_cell(replace(entry, note=note), fraction, noted))
    if widest:
        yield " & ".join(widest) + r" \kill"


def _prose(text: str) -> str:
    """Our own words, in which dollar signs enclose mathematics. Names never pass through here."""
    return "$".join(each if i % 2 else latex(each) for i, each in enumerate(text.split("$")))


def _head(table: Table) -> Iterator[str]:
    if any(column.group for column in table.columns):
        groups, rules, start = [], [], 1
        for group, span in table.groups():
            groups.append(rf"\multicolumn{{{span}}}{{c}}{{{_prose(group)}}}")
            if group:
                rules.append(rf"\cmidrule(lr){{{start}-{start + span - 1}}}")
            start += span
        yield " & ".join(groups) + r" \\"
        yield " ".join(rules)
    headings = []
    for column, note in zip(table.columns, table.noted(), strict=True):
        heading = (latex if column.literal else _prose)(column.heading or "")
        headings.append(rf"\multicolumn{{2}}{{c}}{{{heading}}}" if note else heading)
    yield " & ".join(headings) + r" \\"


def _body(table: Table, long: bool) -> Iterator[str]:
    layout = list(zip(table.fractions(), table.noted(), strict=True))
    ruled = any(len(block) > 1 for block in table.blocks)
    for number, block in enumerate(table.blocks):
        if number and ruled:
            yield r"\addlinespace" if long else r"\midrule"
        # A block stays on one page, since only its first row bears its name.
        together = long and len(block) <= MOST_ROWS_IN_A_FLOAT // 2
        for left, row in zip(range(len(block), 0, -1), block, strict=True):
            cells = (_cell(entry, *form) for entry, form in zip(row, layout, strict=True))
            yield " & ".join(cells) + (r" \\*" if together and left > 1 else r" \\")


def _cell(entry: Entry, fraction: int, noted: bool) -> str:
    text, note = latex(entry.text), latex(entry.note)
    if entry.bold:
        text, note = rf"\textbf{{{text}}}", rf"\textbf{{{note}}}"
    if pad := padding(entry, fraction):
        text += rf"\phantom{{{pad}}}"
    if not noted:
        return text
    return text + (rf" & {{\scriptsize {note}}}" if entry.note else " &")
