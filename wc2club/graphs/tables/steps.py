"""Reading a table in three steps.

1. Guess a `Layout`, as far as the flags leave it open (`guess_*.py`). Where two layouts fit
   equally well, the guess refuses the table and names the flag that settles it.
2. Read the table by that layout (`read_*.py`). Nothing is guessed there.
3. Raise doubts: checks of the result that each give a note, a refusal or nothing (`doubt*.py`).
"""

from collections.abc import Iterator
from dataclasses import replace

from wc2club.graphs.files.text import is_number
from wc2club.graphs.graph import Graph
from wc2club.graphs.reading import Reading
from wc2club.graphs.tables import doubts
from wc2club.graphs.tables.doubt_columns import Evidence
from wc2club.graphs.tables.guess_edges import guess_edges, with_value_flags
from wc2club.graphs.tables.guess_matrix import guess_matrix
from wc2club.graphs.tables.layout import Row
from wc2club.graphs.tables.read_edges import edges_graph, with_attributes
from wc2club.graphs.tables.read_matrix import matrix_graph
from wc2club.graphs.tables.read_ties import read_ties
from wc2club.graphs.tables.table import Table


def read_table(table: Table, reading: Reading) -> Graph:
    if matrix := guess_matrix(_without_words(table, reading), reading):
        return matrix_graph(matrix, reading)
    guess = guess_edges(table, reading)
    if reading.split and max(len(row.cells) for row in guess.table.rows) == 2:
        # The doubts would take each list for one name, and there are no other columns to choose.
        guess = guess._replace(layout=replace(guess.layout, chosen_by="user"))
    evidence = Evidence(guess)
    notes = [note for check in doubts.ABOUT_ROWS for note in check(evidence)]
    graph = edges_graph(guess.edges, guess.layout, bool(reading.split or reading.missing))
    notes += [note for check in doubts.ABOUT_GRAPH for note in check(evidence, graph)]
    # The doubts need all rows as they stand, so flags that change the graph take a second pass.
    layout = with_value_flags(guess)
    if reading.two_mode or reading.changes_edges:
        graph = read_ties(table.content, layout, reading)
    else:
        graph = with_attributes(graph, table.content, layout)
    names = layout.names if layout.header or layout.chosen_by != "position" else ()
    columns = tuple(dict(enumerate(names)).get(i) or layout.number(i) for i in layout.ends)
    return replace(graph, notes=(*notes, *graph.notes), columns=columns)


def _without_words(table: Table, reading: Reading) -> Table:
    """In a matrix, a word of `--missing`, such as `?`, is a gap like `NA`."""
    words = {code for code in reading.missing or () if code and not is_number(code)}

    class Blanked(Table):
        def all_rows(self) -> Iterator[Row]:
            for row in super().all_rows():
                yield row._replace(cells=["NA" if cell in words else cell for cell in row.cells])

    if not words:
        return table
    return Blanked(table.content, table.dialect, headed=table.headed, grid=table.grid)
