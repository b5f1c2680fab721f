"""Thresholds and attributes of graph formats and graph objects, against networkx and scipy."""

import json
import random

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from shared_files import SHARED, needs_shared

from wc2club.graphs.load import as_graph
from wc2club.problem import InputError


@pytest.fixture
def load(tmp_path):
    def load(text, name="graph.txt", **reading):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return as_graph(tmp_path / name, **reading)

    return load


def pairs(graph):
    return {frozenset(str(graph.labels[v]) for v in edge) for edge in graph.edges()}


def heavy(network, least, weight="weight", name=str):
    found = network.edges(data=weight)
    return {frozenset((name(u), name(v))) for u, v, w in found if u != v and w >= least}


def weighted(kind=nx.Graph):
    rng, network = random.Random(1), kind()
    network.add_nodes_from((f"v{v}", {"age": 20 + v, "town": f"Old {v}"}) for v in range(14))
    for _ in range(50):
        u, v = (f"v{rng.randrange(12)}" for _ in "uv")
        network.add_edge(u, v, weight=rng.randint(-4, 8) / 2, calls=rng.randrange(5), how="by post")
    return network


WRITERS = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "json": lambda network, path: path.write_text(json.dumps(nx.node_link_data(network))),
    "cyjs": lambda network, path: path.write_text(json.dumps(nx.cytoscape_data(network))),
}


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("ending", [*WRITERS, None])
def test_named_weights_and_attributes(tmp_path, ending, kind):
    source = network = weighted(kind)
    if ending:
        WRITERS[ending](network, source := tmp_path / f"graph.{ending}")
    for weight, least in [(None, -1), (None, 0), (None, 2.5), (None, 99), ("calls", 3)]:
        graph = as_graph(source, min_weight=least, weight=weight)
        assert (graph.n, pairs(graph)) == (14, heavy(network, least, weight or "weight"))
        assert not graph.attributes.edges
    graph = as_graph(source, min_weight=1, attributes=True)
    assert sorted(tuple(sorted(edge)) for edge in graph.attributes.edges) == list(graph.edges())
    for v, label in enumerate(graph.labels):
        assert graph.attributes.vertices[v].items() >= network.nodes[label].items()
    for edge, values in graph.attributes.edges.items():
        ends = {graph.labels[v] for v in edge}
        given = [data for *pair, data in network.edges(data=True) if set(pair) == ends]
        assert values["weight"] >= 1
        assert any(values.items() >= data.items() for data in given)


@pytest.mark.parametrize("library", ["igraph", "networkit", "rustworkx"])
def test_graphs_of_other_libraries(library):
    module = pytest.importorskip(library)
    network = nx.convert_node_labels_to_integers(weighted())
    if library == "igraph":
        source = module.Graph.from_networkx(network)
    elif library == "networkit":
        source = module.nxadapter.nx2nk(network, "weight")
    else:
        source = module.networkx_converter(network, keep_attributes=True)
    graph = as_graph(source, min_weight=1.5, attributes=True)
    assert (graph.n, pairs(graph)) == (14, heavy(network, 1.5))
    for edge in graph.edges():
        assert graph.attributes.edges[edge]["weight"] == network.edges[edge]["weight"]
    assert library == "networkit" or graph.attributes.vertices[3]["age"] == 23


def test_built_in_graphs():
    graph = as_graph("lesmis", min_weight=3)
    assert (graph.n, pairs(graph)) == (77, heavy(nx.les_miserables_graph(), 3))
    assert as_graph("karate", attributes=True).attributes.vertices[0] == {"club": "Mr. Hi"}
    with pytest.raises(InputError, match="have none"):
        as_graph("florentine", min_weight=1)


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "wide"])
def test_matrices(tmp_path, symmetry, dense):
    cells = np.random.default_rng(2).integers(-3, 4, (6, 9 if symmetry == "wide" else 6)) / 2
    if "symmetric" in symmetry:
        cells = cells + cells.T * (1 if symmetry == "symmetric" else -1)
    sparse, path = scipy.sparse.coo_array(cells), tmp_path / "graph.mtx"
    scipy.io.mmwrite(path, cells if dense else sparse, symmetry=symmetry.replace("wide", "general"))
    for source, first in [(path, 1), (sparse, 0)]:
        for least in (None, -0.5, 1):
            found = np.argwhere((cells != 0) & (cells >= (least or -99))) + first
            graph = as_graph(source, min_weight=least, two_mode=True, attributes=least == 1)
            assert graph.n == sum(cells.shape)
            assert pairs(graph) == {frozenset((f"L{i}", f"R{j}")) for i, j in found}
            for (u, v), values in graph.attributes.edges.items():
                assert values == {"weight": cells[u, v - 6]}
            if symmetry == "wide":
                with pytest.raises(InputError, match=r"two.mode"):
                    as_graph(source, min_weight=least)
            else:
                expected = {frozenset((str(i), str(j))) for i, j in found if i != j}
                assert pairs(as_graph(source, min_weight=least)) == expected


def test_a_float32_reaches_the_number_it_was_made_from():
    matrix = scipy.sparse.csr_array(np.array([[0, 0.7], [0.7, 0]], dtype="float32"))
    assert as_graph(matrix, min_weight=0.7).m == 1


GRAPHML = """<graphml><key id="w" for="edge" attr.name="tie" attr.type="int"><default>5</default>
</key><graph><node id="1"/><node id="2"/><node id="3"/><node id="4"/><edge source="1" target="2"/>
<edge source="2" target="3"><data key="w">0</data></edge></graph></graphml>"""
GEXF = """<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/><node id="4"/></nodes>
<edges><edge source="1" target="2"/><edge source="2" target="3" weight="0.5"/></edges>
</graph></gexf>"""
GML = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] %s ]"
MTX = "%%MatrixMarket matrix coordinate "


@pytest.mark.parametrize(
    "text",
    [
        GRAPHML,
        GEXF,
        GML % "edge [ id 0 source 1 target 2 value 2 ] edge [ id 7 source 2 target 3 ]",
        "*Vertices 4\n*Edges\n1 2 c Blue\n2 3 0.5 c Red\n",
        "*Vertices 4\n*Matrix\n0 1 0 0\n0 0 .5 0\n0 0 0 0\n0 0 0 0\n",
        "p edge 4 3\nn 1 9\ne 1 2 1e0\ne 2 3 -4\ne 3 4 c none\n",
        "4 2 11\n9 2 1\n9 1 1 3 0.5\n9 2 0.5\n9\n",
        "4 2 1\n\n2 1\n\n1 1 3 0\n\n2 0\n\n4 7\n",
        '[{"from":1,"to":2,"w":1},{"from":3,"to":2.0,"w":0},{"from":3,"to":4,"w":null}]',
        '{"nodes":[{"key":1},{"key":2},{"key":3},{"key":4}],"edges":[{"key":0,"source":1,'
        '"target":2,"attributes":{"weight":1}},{"source":2,"target":3,"attributes":{"weight":0}}]}',
    ],
)
def test_defaults_and_gaps(load, edges, text):
    graph = load(text, format="metis" if text[0] == "4" else None, min_weight=1)
    assert (graph.n, edges(graph)) == (4, "1-2")


@pytest.mark.parametrize(
    ("text", "reading", "cause"),
    [
        (GML % "edge [ source 1 target 2 ]", {}, "have none"),
        (GML % "edge [ source 1 target 2 a 1 b 2 ]", {}, "'a', 'b'; say which with --weight"),
        (GML % 'edge [ source 1 target 2 weight "high" ]', {}, "'1' to '2'.*'high' is not a"),
        (GML % "edge [ source 1 target 2 weight 1 weight 2 ]", {}, "not a number"),
        (GRAPHML, {"weight": "tye"}, "no 'tye'.*tie"),
        (GRAPHML, {"two_mode": True}, "--two-mode"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", {}, "have none"),
        ("p edge 2 1\nn 1 5\ne 1 2\n", {}, "have none"),
        ("p edge 2 1\ne 1 2 5\n", {"weight": "cost"}, "no weights to choose"),
        ("2 1 10\n5 2\n5 1\n", {}, "have none"),
        (">>graph6<<A_\n", {}, "--min-weight"),
        (MTX + "pattern general\n2 2 1\n1 2\n", {}, "have none"),
        (MTX + "complex general\n2 2 1\n1 2 3 4\n", {}, "complex"),
        (MTX + "real general\n2 3 1\n3 1 1\n", {"two_mode": True}, "outside the 2 by 3"),
        (MTX + "real symmetric\n2 3 1\n2 1 1\n", {"two_mode": True}, "symmetric matrix is square"),
        ('[{"source": 1, "target": 2}, {"source": 1}]', {}, "edge 2 lacks its source"),
        ('[{"source": 1, "target": [2, 3]}]', {}, "edge 1 has the list"),
    ],
)
def test_what_cannot_apply_is_refused(load, text, reading, cause):
    with pytest.raises(InputError, match=cause):
        load(text, min_weight=1, **reading)


def test_a_json_list_of_edges_treats_names_as_a_table_does(load, edges):
    graph = load('[{"source": "Ann", "target": "Bo"}, {"source": " Bo ", "target": "ann"}]')
    assert edges(graph) == "Ann-Bo Bo-ann"
    assert graph.notes == ("'Ann' and 'ann' are two different vertices",)


def test_own_ids_and_the_values_of_vertices(load):
    def described(text):
        found = load(text, attributes=True).attributes
        return found.ids and list(found.ids), found.vertices

    text = 'graph [ node [ Kind "007" ] node [ id 7 label "Oak" graphics [ x 1.5 ] ] ]'
    assert described(text)[1] == {0: {"label": "Oak", "graphics_x": 1.5}, 1: {"Kind": "007"}}
    text = """<graphml><key id="k" attr.name="label"/><key id="b" for="node" attr.name="old"
    attr.type="boolean"><default>false</default></key><graph><node id="n4"><data key="k">Oak</data>
    </node></graph></graphml>"""
    assert described(text) == (["n4"], {0: {"label": "Oak", "old": False}})
    text = '*Vertices 2\n2 "Elm" 0.1 0.2 box ic Red\n*Edges\n*Partition age\n*Vertices 2\n5\n6\n'
    elm = {"label": "Elm", "x": 0.1, "y": 0.2, "shape": "box", "ic": "Red", "age": 6}
    assert described(text) == ([1, 2], {0: {"age": 5}, 1: elm})
    assert described("p edge 2 1\nn 2 5\ne 1 2\n") == (None, {1: {"weight": 5}})
    assert described("2 1 110\n3 4 2\n5 6 1\n")[1][1] == {"size": 5, "weight": 6}


@needs_shared
@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("lesmis.graphml", 3),
        ("USAir97.net", 0.1),
        ("Ragusa16.net", 2),
        ("celegansneural.gml", 4),
        ("Hamrle1.mtx", 0.5),
        ("LFAT5.mtx", -1),
    ],
)
def test_published_files(name, least):
    path, label = SHARED / "formats" / name, str
    if name.endswith("graphml"):
        network = nx.read_graphml(path)
        label = nx.get_node_attributes(network, "label").get
    elif name.endswith("net"):
        text = path.read_text().replace("*Arcs\n*Edges", "*Edges")
        network = nx.parse_pajek([line for line in text.splitlines() if line and line[0] != "%"])
    elif name.endswith("gml"):
        network = nx.parse_gml(path.read_text().replace("[", "[ multigraph 1", 1))
    else:
        network = nx.from_scipy_sparse_array(scipy.io.mmread(path), create_using=nx.DiGraph)
        network = nx.relabel_nodes(network, lambda v: v + 1)
    graph = as_graph(path, min_weight=least)
    assert 0 < graph.m < as_graph(path).m
    assert (graph.n, pairs(graph)) == (len(network), heavy(network, least, name=label))
