"""Command lines and output patterns of outside solvers."""

from pathlib import Path

import pytest

from wc2club.problem import Model, Problem, Status
from wc2club.solvers.external import ExternalSolver, Task


def read(output, folder=Path(), stopped=None, **keys):
    keys = {"size": r"size (\S+)", "vertices": r"club (.*)"} | keys
    solver = ExternalSolver(command=["x"], **keys)
    return solver.read_claim([output, *solver.read_files(folder)], stopped)


def test_values_stay_single_words_and_own_files_are_found(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my.jar").touch()
    solver = ExternalSolver(
        command=["java", "my.jar", "--in={graph}", "{model_args}", "{t}/{level}", "{{x}}", "a}}"],
        model_args={"hereditary": ["-h", "{time_limit}"]},
    )
    graph = Path("a b; $(c) {t}*")
    assert solver.invocation(Task(graph, Problem(Model.HEREDITARY, 2), 1.5))[0] == [
        *("java", str(tmp_path / "my.jar"), f"--in={tmp_path / graph}"),
        *("-h", "2", "2/3", "{x}", "a}"),
    ]
    assert Path("my.jar") in solver.program_files()


def test_the_level_of_a_model_without_levels_is_its_t():
    solver = ExternalSolver(command=["x", "{model}", "{level}"])
    task = Task(Path("g"), Problem(Model.RELATIVE, 40))
    assert solver.invocation(task)[0] == ["x", "relative", "40"]


def test_the_last_match_counts():
    claim = read("size 2\r\nclub 1 2\r\nsize 2.9999999\r\nclub [5, 1, 2]\r\n")
    assert (claim.status, claim.size, claim.club) == ("optimal", 3, [0, 1, 4])


def test_vertices_alone_give_the_size():
    claim = read("club 0 7", size=None, first_vertex=0)
    assert (claim.size, claim.club) == (2, [0, 7])


def test_a_club_can_be_an_edge_list_in_a_file(tmp_path):
    (tmp_path / "club.out").write_text("# 2,2-club\n3\t4\n4\t9\n")
    claim = read("size 3", tmp_path, vertices=r"((?:^\d+\t\d+\n)+)", output_files="*.out")
    assert claim.club == [2, 3, 8]


def test_no_club_applies_only_without_a_size():
    assert read("done", no_club="done").size == 0
    assert read("size 4\ndone", no_club="done").size == 4


def test_a_program_may_time_itself():
    assert read("size 4 in 0.25 s", seconds=r"in (\S+) s").seconds == 0.25


@pytest.mark.parametrize("output", ["", "size many", "size 2.5", "size -1", "size inf"])
def test_output_without_a_size_is_an_error(output):
    assert read(output).status == "error"


@pytest.mark.parametrize("time", ["nan", "inf", "-1", "soon"])
def test_a_time_that_is_none_is_an_error(time):
    assert read(f"size 4 in {time} s", seconds=r"in (\S+) s").status == "error"


@pytest.mark.parametrize(
    ("bound", "status", "stored"),
    [
        ("4", "optimal", 4),
        ("4.93", "optimal", 4),
        ("4.99999", "timeout", 5),
        ("inf", "timeout", None),
        ("3", "wrong", 3),
        ("nan", "error", None),
    ],
)
def test_a_bound_decides_whether_the_size_is_proved(bound, status, stored):
    claim = read(f"bound 9\nsize 4\nbound {bound}\n", bound=r"bound (\S+)")
    assert (claim.status, claim.upper_bound) == (status, stored)


def test_a_stopped_program_keeps_the_bound_of_its_last_whole_line():
    output = "size 4\nbound 130 nodes 75\nbound 12"
    keys = {"bound": r"bound (\S+)", "stats": {"nodes": r"nodes (\S+)"}}
    claim = read(output, stopped=Status.TIMEOUT, **keys)
    assert (claim.size, claim.upper_bound, claim.stats) == (4, 130, {"nodes": 75})


def test_a_stopped_program_keeps_its_club_if_another_figure_is_cut_off():
    claim = read("size 2\nclub 1 2\nin 1e", stopped=Status.TIMEOUT, seconds=r"in (\S+)")
    assert (claim.status, claim.size, claim.club) == ("timeout", 2, [0, 1])


def test_statistics_are_numbers_where_they_can_be():
    stats = {name: rf"{name}=(\S+)" for name in ("nodes", "gap", "rule", "ratio", "absent")}
    claim = read("size 4 nodes=1 nodes=12 gap=0.5 rule=dense ratio=nan", stats=stats)
    assert claim.stats == {"nodes": 12, "gap": 0.5, "rule": "dense", "ratio": "nan"}
