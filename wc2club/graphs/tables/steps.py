"""Reading a table in three steps.

1. Guess a `Layout`, as far as the flags leave it open (`guess_*.py`). Where two layouts fit
   equally well, the guess refuses the table and names the flag that settles it.
2. Read the table by that layout (`read_*.py`). Nothing is guessed there.
3. Raise doubts: checks of the result that each give a note, a refusal or nothing (`doubt*.py`).
"""

from dataclasses import replace

from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables import doubts
from wc2club.graphs.tables.doubt_columns import Evidence
from wc2club.graphs.tables.guess_edges import guess_edges, with_value_flags
from wc2club.graphs.tables.guess_matrix import guess_matrix
from wc2club.graphs.tables.read_edges import edges_graph, read_edges, with_attributes
from wc2club.graphs.tables.read_matrix import matrix_graph
from wc2club.graphs.tables.table import Table


def read_table(table: Table, reading: Reading) -> Graph:
    if matrix := guess_matrix(table, reading):
        return matrix_graph(matrix, reading)
    guess = guess_edges(table, reading)
    evidence = Evidence(guess)
    notes = [note for check in doubts.ABOUT_ROWS for note in check(evidence)]
    graph = edges_graph(guess.edges, guess.layout)
    notes += [note for check in doubts.ABOUT_GRAPH for note in check(evidence, graph)]
    # The doubts need all rows as they stand, so flags that change the graph take a second pass.
    layout = with_value_flags(guess)
    if reading.two_mode or reading.min_weight is not None:
        graph = read_edges(table.content, layout)
    else:
        graph = with_attributes(graph, table.content, layout)
    names = layout.names if layout.header or layout.chosen_by != "position" else ()
    columns = tuple(dict(enumerate(names)).get(i) or layout.number(i) for i in layout.ends)
    return replace(graph, notes=(*notes, *graph.notes), columns=columns)
