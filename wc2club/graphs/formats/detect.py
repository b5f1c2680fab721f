"""Telling a file's format from its name and its first lines."""

import re
from itertools import chain, islice, pairwise

from wc2club.graphs.files.text import bad_line, lines, quote
from wc2club.graphs.formats.graph6 import graph6_kind
from wc2club.problem import InputError

SUFFIXES = {
    ".graph": "metis",
    ".metis": "metis",
    ".chaco": "metis",
    ".clq": "dimacs",
    ".col": "dimacs",
    ".dimacs": "dimacs",
    ".gr": "pace",
    ".nm": "nm",
    ".mtx": "mtx",
    ".gml": "gml",
    ".graphml": "graphml",
    ".gexf": "gexf",
    ".paj": "pajek",
    ".sif": "sif",
    ".adjlist": "adjlist",
    ".cyjs": "json",
    ".g6": "graph6",
    ".s6": "sparse6",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
    ".csv": "csv",
    ".tsv": "tsv",
}

# Lines to look at, comments aside: enough for a title above the line that tells.
_LINES = 6
_SIGNATURES = {
    "mtx": r"%+\s*MatrixMarket",
    "dimacs": r"p\s+(edges?|col|clq|tw|td|sp|cep|ds|vc|ocr|cnf)\s+[0-9]+\s+[0-9]+",
    "pajek": r"\*(vertices\s+[0-9]|network\b)",
    "gml": r"(creator\s+\"[^\"]*\"\s*)?graph\s*(\[|$)",
    "graphml": r"<(\?xml|!--|!doctype\s+graphml|graphml|gexf)",
    "graph6": r">>graph6<<",
    "sparse6": r">>sparse6<<",
}
_SIGNATURE = re.compile(
    "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SIGNATURES.items()), re.IGNORECASE
)
_FOREIGN = {
    "a web page, perhaps from a failed download": r"<(!doctype\s+html|html|head|body)\b",
    "a Git LFS pointer; fetch the file with `git lfs pull`": r"version https://git-lfs",
    "a digraph6 file, which is not read": r">>digraph6<<|&[?-~]+$",
    "a UCINET DL file, which is not read": r"dl(\s*$|[\s,]+(n[rm]?|format)\s*=|\s+n\s+[0-9]+\s*$)",
    "a GDF file, which is not read": r"nodedef>",
    "a document, not plain text": r"%PDF-|\{\\rtf",
}
_FOREIGN_START = re.compile(
    "|".join(f"(?P<_{i}>{pattern})" for i, pattern in enumerate(_FOREIGN.values())), re.IGNORECASE
)
_JSON = re.compile(r"\{\s*(\"|$)|\[\s*([\[{(]|$)")
_DOT = re.compile(
    rb"(?:\s|/\*.*?\*/|(?://|#)[^\r\n]*)*+(strict\s+)?(di)?graph\b\s*(\"[^\"]*\"|[\w.]*)\s*\{",
    re.IGNORECASE | re.DOTALL,
)
_READ = "GraphML, GML or a CSV table of edges"
_UNREAD = {
    "dot": "a Graphviz DOT file",
    "tgf": "a TGF (Trivial Graph Format) file",
    "lgl": "an LGL (Large Graph Layout) file",
    "xls": "an Excel 97 workbook or one with a password",
}
_XGMML = re.compile(rb"(?:\s|<\?.*?\?>|<!--.*?-->|<![^>]*>)*+<graph[\s>]", re.DOTALL)
_MULTILINE = re.compile(rb"^[^#\r\n]+[ \t,][0-9]+\r?\n[^ \t,\r\n]+[ \t,]\{['}]", re.MULTILINE)
_MARK = re.compile(rb"#(?<=[\r\n]#)( +\S+)?[ \t]*[\r\n]")
_OLE = b"\xd0\xcf\x11\xe0"
_COUNTS = re.compile(r"[0-9]+\s+[0-9]+")
_TAGGED_EDGE = re.compile(r"[eE]\s+[0-9]+\s+[0-9]+(\s|$)")


def format_by_name(name: str) -> str | None:
    return SUFFIXES.get(name[name.rfind(".") :].lower())


def format_by_content(data: bytes) -> str | None:
    """The format, if the text says so itself. METIS and edge lists do not."""
    if _XGMML.match(data):
        raise InputError(f"this is an XGMML file, which is not read; save it as {_READ}")
    seen: list[str] = []
    for line in lines(data):
        text = line.text
        if not seen and (match := _FOREIGN_START.match(text)) and match.lastgroup:
            kind = list(_FOREIGN)[int(match.lastgroup[1:])]
            raise bad_line(line.number, f"{quote(text)} starts {kind}")
        if not seen and _JSON.match(text):
            return "json"
        match = _SIGNATURE.match(text)
        if match and (match.lastgroup != "gml" or b"[" in data[line.start : line.end + 100]):
            return match.lastgroup
        if text.startswith(("%", "#", "//", "```")) or text[:2].rstrip() in ("c", "C"):
            continue
        if seen and _TAGGED_EDGE.match(text):
            if _COUNTS.fullmatch(seen[-1]):
                return "nm"
            if seen[-1][:2].lower() == "p " or (len(seen) == 1 and _TAGGED_EDGE.match(seen[0])):
                return "dimacs"
        seen.append(text)
        if len(seen) == _LINES:
            break
    # No table has a single word on each line.
    kinds = set(map(graph6_kind, seen))
    return kinds.pop() if len(kinds) == 1 else None


def refuse_multiline(head: bytes) -> None:
    """A line `vertex degree`, then one of `neighbour {...}` for each edge."""
    if b"{" in head[:4096] and _MULTILINE.search(head, 0, 4096):
        kind = "networkx's multiline adjacency list"
        raise InputError(f"this is {kind}, which is not read; save it as {_READ}")


def refuse_unread(head: bytes, name: str) -> None:
    """Name the formats that are not read, some of which would pass for edge lists."""
    refuse_multiline(head)
    ending = name.rpartition(".")[2].lower()
    kind = "xls" if head.startswith(_OLE) else "dot" if _DOT.match(head) else None
    if kind is None and (ending in ("tgf", "lgl") or _MARK.search(head)):
        rows = [line.text.split() for line in islice(lines(head), 20_000)]
        is_named = ending in ("tgf", "lgl") and any(row[:1] == ["#"] for row in rows)
        kind = ending if is_named else _by_marks(rows)
    if kind:
        remedy = ".xlsx or CSV" if kind == "xls" else _READ
        raise InputError(f"this is {_UNREAD[kind]}, which is not read; save it as {remedy}")


def _by_marks(rows: list[list[str]]) -> str | None:
    """TGF puts `#` between its vertices and its edges. LGL puts `# vertex` above neighbours."""
    marks = [i for i, row in enumerate(rows) if row[:1] == ["#"]]
    groups = [rows[a + 1 : b] for a, b in pairwise([-1, *marks, len(rows)])]
    firsts = [[row[0] for row in group if row] for group in groups]
    if not marks or any(len(set(group)) < len(group) for group in firsts[:-1]):
        return None
    if len(marks) == 1 and rows[marks[0]] == ["#"] and groups[0] and groups[1]:
        ids = set(firsts[0])
        declares = ids.issuperset(end for row in groups[1][:-1] or groups[1] for end in row[:2])
        is_edge = [ids.issuperset(row[:2]) and row[1:2] not in ([], row[:1]) for row in groups[0]]
        return "tgf" if declares and not all(is_edge) else None
    heads = [rows[i][-1] for i in marks]
    starts_groups = marks[0] == 0 and all(len(rows[i]) == 2 for i in marks)
    is_lgl = starts_groups and len(set(heads)) == len(heads)
    is_lgl = is_lgl and all(len(row) < 3 for row in rows) and sum(map(bool, groups)) > 1
    has_loop = any(head in group for head, group in zip(heads, firsts[1:], strict=True))
    return "lgl" if is_lgl and not has_loop and {*heads} & {*chain(*firsts)} else None
