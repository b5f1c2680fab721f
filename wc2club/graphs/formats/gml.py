"""Reading GML. networkx's reader refuses published files that repeat an edge."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from wc2club.graphs.files.text import bad_line, decode, quote
from wc2club.graphs.formats.declared import DeclaredGraph
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.stopping import paced
from wc2club.graphs.values import Values, add_value, as_number, needs_values
from wc2club.problem import InputError

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"|[^\s"\[\]]+|\S')
_KEY = re.compile(r"[^\W\d]\S*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_OWN_KEYS = {"node": ("id",), "edge": ("source", "target")}
# Lists nested deeper than this are no attributes, since printing them would recurse as deep.
_DEEPEST = 8


class _List(NamedTuple):
    """An open `key [ ... ]`. `words` are as written, and `values` are typed, for attributes."""

    key: str
    line: int
    words: dict[str, str]
    values: dict[str, Any]


def read_gml(data: bytes, reading: Reading) -> Graph:
    graph, graphs, previous = DeclaredGraph(), 0, ""
    stack: list[_List] = []
    tokens, keeps_values = _tokens(data), needs_values(reading)
    kept: dict[str, list[Values]] = {"node": [], "node without id": [], "edge": []}
    for line, token in tokens:
        if not stack:
            # Outside the graph stand the Creator line and whatever title was put there.
            if token == "[":
                graphs += previous.lower() == "graph"
                stack.append(_List(previous.lower(), line, {}, {}))
                if graphs > 1:
                    raise bad_line(line, "a second graph starts; keep one graph per file")
            elif token == "]":
                raise bad_line(line, "this ']' closes nothing")
            previous = token
        elif token == "]":
            key, start, words, values = stack.pop()
            if not stack and key == "graph":
                graph.directed = words.get("directed", "0") != "0"
            elif len(stack) == 1 and stack[0].key == "graph" and key in _OWN_KEYS:
                _add(graph, key, words, start)
                if keeps_values:
                    rest = {k: v for k, v in values.items() if k.lower() not in _OWN_KEYS[key]}
                    kept[key if key == "edge" or "id" in words else "node without id"].append(rest)
        else:
            word = next(tokens, (line, ""))[1]
            if word == "]" or not _KEY.fullmatch(token):
                raise bad_line(line, f"expected a key and its value, found {quote(token)}")
            _, _, words, values = stack[-1]
            if word == "[":
                stack.append(_List(token.lower(), line, {}, {}))
                if 2 < len(stack) <= _DEEPEST:
                    values[token] = stack[-1].values
            else:
                words[token.lower()] = word
                if keeps_values:
                    add_value(values, token, _text(word) if word[:1] == '"' else as_number(word))
    if stack:
        key, start, *_ = stack[-1]
        raise bad_line(start, f"the file is cut off: this '{key} [' is not closed")
    if not graphs:
        raise InputError("the 'graph [' that opens a GML file is missing")
    return graph.finish(reading, kept["edge"], kept["node"] + kept["node without id"])


def _text(word: str) -> str:
    return _ENTITY.sub(lambda match: html.unescape(match[0]), word.strip('"'))


def _add(graph: DeclaredGraph, key: str, words: dict[str, str], line: int) -> None:
    def text(name: str) -> str | None:
        return _text(words[name]) if name in words else None

    if key == "node":
        name = text("label") or text("name")
        if "id" in words:
            graph.add_node(text("id"), name, line)
        else:
            graph.without_id.append((name, line))
    else:
        graph.add_edge(text("source"), text("target"), line)
        graph.weights |= "value" in words or "weight" in words


def _tokens(data: bytes) -> Iterator[tuple[int, str]]:
    line = 1
    text = decode(data).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for match in paced(_TOKEN.finditer(text)):
        token = match[0]
        if token == '"':
            raise bad_line(line, "a quotation mark is not closed; the file may be cut off")
        if token[0] not in "\n#":
            yield line, token
        line += token.count("\n")
