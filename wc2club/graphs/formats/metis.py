"""Reading METIS: a header `n m [fmt [ncon]]`, then one line of neighbours per vertex."""

from collections.abc import Iterator

from wc2club.core import _text
from wc2club.graphs.graph import Dropped, Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.values import Values, as_number, first_numbers, needs_values, with_weights


def read_metis(data: bytes, reading: Reading) -> Graph:
    offsets, targets, loops, repeats, weighted = _text.parse_metis(data)
    dropped = Dropped(loops, repeats, False, weighted)
    graph = Graph(offsets, targets, range(1, len(offsets)), dropped, format="metis")
    reading.refuse("a METIS file, which lists each edge at both ends", "repeats")
    if not needs_values(reading):
        return graph
    ends, weights, vertices, has_sizes = _text.metis_values(data)
    numbers = first_numbers(weights) if weights else None
    values = _vertex_values(vertices, has_sizes)
    return with_weights(graph, reading, "a METIS file", ends, numbers, values, first=1)


def _vertex_values(lines: bytes, has_sizes: bool) -> Iterator[Values]:
    for line in lines.decode().splitlines():
        numbers = list(map(as_number, line.split()))
        values = {"size": numbers.pop(0)} if has_sizes else {}
        for place, number in enumerate(numbers, 1):
            values["weight" if len(numbers) == 1 else f"weight{place}"] = number
        yield values
