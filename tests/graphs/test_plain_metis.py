"""METIS rows that end in LF have a reader of their own, which rows that end in CRLF never reach."""

import random

import networkx as nx

from wc2club.core import _text

SLIPS = ["", " ", "  ", "\t", "\n", "\n\n", "0", "7", "-", "%", "x", "\0", "0000000", "99999999 "]


def parsed(text):
    try:
        offsets, targets, *dropped = _text.parse_metis(text.encode())
    except _text.ParseError as error:
        return str(error)
    return list(offsets), list(targets), dropped


def test_both_readers_give_the_same_graph_or_the_same_fault():
    rng = random.Random(1)
    graphs = 0
    for seed in range(1500):
        n = rng.choice([2, 9, 30, 300])
        graph = nx.gnm_random_graph(n, rng.randrange(2 * n), seed=seed)
        rows = [" ".join(str(w + 1) for w in sorted(graph[v])) for v in graph]
        text = "\n".join([f"{n} {graph.number_of_edges()}", *rows]) + "\n"
        assert parsed(text)[1] == [w for v in graph for w in sorted(graph[v])]
        for _ in range(rng.randint(1, 2)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(SLIPS) + text[at + rng.randrange(2) :]
        assert parsed(text) == parsed(text.replace("\n", "\r\n")), text
        graphs += not isinstance(parsed(text), str)
    assert 100 < graphs < 1400
