"""A written edge keeps the order of its ends, since its attributes may speak of them."""

import csv
import json
import xml.etree.ElementTree as ET

import networkx as nx
import pandas as pd
import pytest

import wc2club

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# A square with a diagonal, a repeated pair in the other order, and a tail outside the club.
PAIRS = [("x", "d"), ("b", "a"), ("c", "b"), ("d", "c"), ("d", "a"), ("a", "c"), ("a", "b")]
FRAME = pd.DataFrame(
    [(u, v, u.upper(), 2) for u, v in PAIRS], columns=["source", "target", "source_dept", "weight"]
)
NETWORK = nx.from_pandas_edgelist(FRAME[:-1], edge_attr=True, create_using=nx.DiGraph)
READINGS = [{}, {"min_weight": 1}, {"where": "weight>1"}]
FILES = {
    "csv": lambda path: FRAME.to_csv(path, index=False),
    "tsv": lambda path: FRAME.iloc[:, ::-1].to_csv(path, sep="\t", index=False),
    "parquet": FRAME.to_parquet,
    "gml": lambda path: nx.write_gml(NETWORK, path),
    "gexf": lambda path: nx.write_gexf(NETWORK, path),
    "graphml": lambda path: nx.write_graphml(NETWORK, path),
    "json": lambda path: path.write_text(json.dumps(nx.node_link_data(NETWORK, edges="links"))),
}
OBJECTS = {
    "frame": FRAME,
    "networkx": NETWORK,
    "triples": [(u, v, {"source_dept": u.upper(), "weight": 2}) for u, v in PAIRS],
}


def written_edges(path):
    """Source, target and department, in the file's own order."""
    if path.suffix == ".csv":
        rows = csv.DictReader(path.read_text().splitlines())
        return [(row["Source"], row["Target"], row["source_dept"]) for row in rows]
    if path.suffix == ".gml":
        network = nx.parse_gml(path.read_text().replace("directed 0", "directed 1"))
        return list(network.edges(data="source_dept"))
    edges = ET.parse(path).findall(".//{*}edge")
    cells = [[cell.get("value") or cell.text for cell in edge.iter()] for edge in edges]
    depts = [next(cell for cell in row if cell and cell.isupper()) for row in cells]
    return [(e.get("source"), e.get("target"), d) for e, d in zip(edges, depts, strict=True)]


@pytest.mark.parametrize("kind", [*FILES, *OBJECTS])
def test_the_ends_stay_with_their_attributes(kind, tmp_path):
    source = OBJECTS.get(kind, tmp_path / f"in.{kind}")
    if kind in FILES:
        FILES[kind](source)
    for reading in [{"min_weight": 1}] if kind == "triples" else READINGS:
        result = wc2club.solve(source, "robust", 2, **reading)
        for ending in ("csv", "gml", "gexf", "graphml"):
            wc2club.write_club(source, result, path := tmp_path / f"out.{ending}", **reading)
            assert sorted(written_edges(path)) == sorted((u, v, u.upper()) for u, v in PAIRS[1:-1])
