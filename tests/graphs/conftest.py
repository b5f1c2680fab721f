import pytest

from wc2club.graphs.formats.read import read_graph


@pytest.fixture
def read(tmp_path):
    """Read text or bytes from a file of the given name."""

    def read(content, name="graph.txt", format=None, columns=None, **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(path, format, columns=columns, **options)

    return read


@pytest.fixture
def edges():
    """A graph's edges as sorted text, such as "a-b b-c", in its own labels."""

    def edges(graph):
        pairs = (sorted(str(graph.labels[v]) for v in edge) for edge in graph.edges())
        return " ".join(sorted(map("-".join, pairs)))

    return edges
