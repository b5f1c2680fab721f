"""Which figures a sweep gets, what they plot, and the drawing of a club."""

import math

import networkx as nx
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from report.made_up import collated, graph, run, sweep

from wc2club.graphs.formats.write import write_graph
from wc2club.graphs.graph import Graph
from wc2club.harness.snapshot import StoredGraph
from wc2club.problem import InputError
from wc2club.report.build import write_report
from wc2club.report.plots import style
from wc2club.report.plots.club import draw_clubs
from wc2club.report.plots.levels import levels_plot
from wc2club.report.plots.models import MOST_GRAPHS, model_plots
from wc2club.report.plots.scene import Scene
from wc2club.report.plots.solvers import solver_plots


def points(plot):
    """The points of each line in a plot."""
    lines = plot.figure.axes[0].lines
    return [[(x, y) for x, y in line.get_xydata() if not math.isnan(y)] for line in lines]


def as_graph(source):
    return Graph.from_edges(len(source), source.edges)


def test_size_and_time_are_plotted_against_the_level():
    runs = [
        run("g", "hereditary", 0, size=9, seconds=0.5),
        run("g", "hereditary", 1, status="timeout", size=6),
        run("g", "hereditary", 2, size=4, seconds=0.25),
    ]
    size, time = model_plots(collated(runs))
    assert points(size) == [[(1, 9), (3, 4)]]
    assert points(time) == [[(1, 0.5), (3, 0.25)], [(2, 10)]]


def test_a_graph_with_one_level_has_no_figure_and_many_graphs_have_few():
    assert model_plots(collated([run("a"), run("a", "hereditary", 0), run("b")])) == []
    runs = [run(f"g{number}", t=t) for number in range(2 * MOST_GRAPHS) for t in (1, 2)]
    assert len(model_plots(collated(runs))) == 2 * MOST_GRAPHS


def test_solver_plots_put_timeouts_on_the_border_and_leave_refusals_out():
    runs = [run(name, seconds=seconds) for name, seconds in [("a", 2), ("b", 1), ("c", 3)]]
    runs += [
        run("a", solver="gurobi", seconds=8),
        run("b", solver="gurobi", status="timeout"),
        run("c", solver="gurobi", status="license_limit", seconds=0.1),
    ]
    cactus, profile, scatter = solver_plots(collated(runs))
    assert points(cactus) == [[(1, 1), (2, 2)], [(1, 8)], [(1, 1), (2, 2)]]
    assert [line[1:-1] for line in points(profile)] == [[(1, 0.5), (1, 1)], [(4, 0.5)]]
    assert points(scatter)[1:] == [[(2, 8)], [(1, 10)]]
    assert scatter.figure.axes[0].get_ylim()[1] == 10


@pytest.mark.parametrize(
    "outcome", [{"status": None}, {"status": "timeout"}, {"seconds": 0.0, "size": 0}]
)
def test_a_sweep_with_nothing_to_show_is_still_reported(tmp_path, outcome):
    runs = [
        run(t=t, solver=solver, repetition=repetition, **outcome)
        for t in (1, 2)
        for solver in ("native", "highs")
        for repetition in (1, 2)
    ]
    write_report(sweep(runs), tmp_path)
    assert (tmp_path / "plots").is_dir()
    assert "<h1>Sweep test</h1>" in (tmp_path / "report.html").read_text()


def test_plots_of_a_removed_graph_go_and_the_same_records_give_the_same_files(tmp_path):
    write_report(sweep([run("old"), run("old", t=2)]), tmp_path)
    plots = tmp_path / "plots"
    assert (plots / "time-old.pdf").read_bytes().startswith(b"%PDF")
    assert b"<svg" in (plots / "size-old.svg").read_bytes()
    before = {path.name: path.read_bytes() for path in plots.glob("cactus.*")}
    (plots / "mine.pdf").write_bytes(b"")
    write_report(sweep([run("a"), run("b")]), tmp_path)
    assert {path.name: path.read_bytes() for path in plots.iterdir()} == before | {"mine.pdf": b""}


def test_the_levels_picture_shows_each_smaller_club_with_its_density(tmp_path):
    # Vertex 1 is joined to all the others, and forms a clique with 2, 3 and 4.
    star = nx.compose(nx.star_graph(7), nx.complete_graph(4))
    path = tmp_path / "star.graph"
    write_graph(as_graph(star), path, "metis")
    runs = [
        run(t=t, size=size, vertices=range(1, size + 1)) for t, size in [(1, 8), (2, 4), (3, 4)]
    ]
    results = collated(runs, [graph("g", n=8, path=str(path))])
    (plot,) = levels_plot(results)
    assert [axes.texts[0].get_text() for axes in plot.figure.axes] == [
        "t = 1: 8 vertices, density 0.36",
        "t = 2: 4 vertices, density 1.00",
    ]
    path.unlink()
    assert levels_plot(results) == []


@pytest.mark.parametrize(
    ("source", "club"),
    [
        (nx.karate_club_graph(), [0, 1, 2, 3, 7]),
        (nx.karate_club_graph(), []),
        (nx.empty_graph(0), []),
        (nx.empty_graph(1), [0]),
        (nx.star_graph(3000), range(2900)),
    ],
)
def test_a_picture_has_colour_exactly_if_there_is_a_club(tmp_path, source, club):
    draw_clubs(as_graph(source), [club], r"$\not{math}$").save(tmp_path / "club.PNG")
    pixels = imread(tmp_path / "club.PNG")[..., :3]
    assert (abs(pixels - to_rgb(style.BLUE)).max(axis=2) < 0.02).any() == bool(club)


def test_of_a_large_graph_only_the_club_and_its_neighbours_are_drawn():
    scene = Scene.around(as_graph(nx.path_graph(1000)), [500, 501, 502])
    assert sorted(scene.vertices) == [499, 500, 501, 502, 503]
    assert len(scene.edges) == 4


def test_an_unknown_picture_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"end its name in \.png"):
        draw_clubs(as_graph(nx.path_graph(2)), [[0]], "").save(tmp_path / "club.doc")
    assert list(tmp_path.iterdir()) == []


def test_a_missing_graph_leaves_gaps_and_its_reason_in_the_report(tmp_path):
    gone = StoredGraph(name="gone", failure="put the file into graphs/")
    runs = [run("gone", t=t, status=None) for t in (1, 2)]
    summary, verdict = write_report(sweep([*runs, run()], [gone]), tmp_path)
    assert "Graph gone: put the file into graphs/" in summary
    assert verdict.findings == []
    rows = (tmp_path / "tables" / "dataset.csv").read_text().splitlines()
    assert rows[1:] == ["g,10,18,0.4,3.6,4,5", "gone" + ",pending" * 6]


def test_several_processes_write_the_same_files_as_one(tmp_path):
    stored = sweep([run(name, t=t) for name in "gh" for t in (1, 2)])
    files = []
    for processes in (1, 2):
        write_report(stored, folder := tmp_path / str(processes), processes=processes)
        files.append({path.name: path.read_bytes() for path in (folder / "plots").iterdir()})
    assert len(files[0]) >= 8
    assert files[0] == files[1]
