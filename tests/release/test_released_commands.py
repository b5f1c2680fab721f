"""The released flags, JSON keys and exit codes. kite.txt is a triangle a, b, c with a tail d, e."""

import json
import shutil
from importlib.metadata import entry_points
from pathlib import Path

import pytest

RESULT_KEYS = "status size upper_bound vertices seconds model t level solver message stats"
SOLVERS = ["native", "reference", "gurobi", "highs", "gurobi-kernel", "highs-kernel"]


@pytest.fixture
def wc2club(capsys):
    main = entry_points(group="console_scripts")["wc2club"].load()

    def run(line, code=0):
        try:
            assert main(line.split()) == code
        except SystemExit as stop:
            assert stop.code == code
        return capsys.readouterr().out

    return run


def test_solve_takes_every_flag(wc2club):
    result = json.loads(
        wc2club(
            "solve kite.txt --format edgelist --model robust -t 2 --solver native --time-limit 60 "
            "--threads 2 --containing a b --json --output club.gexf --plot club.svg"
        )
    )
    assert result.keys() >= set(RESULT_KEYS.split())
    expected = {"status": "optimal", "size": 3, "upper_bound": 3, "vertices": ["a", "b", "c"]}
    expected |= {"model": "robust", "t": 2, "level": 2, "solver": "native", "message": ""}
    assert {key: result[key] for key in expected} == expected
    assert "<gexf" in Path("club.gexf").read_text()
    assert "<svg" in Path("club.svg").read_text()


@pytest.mark.parametrize("flags", ["--m robust --c e", "--m=robust --co=e", "--mo robust --con e"])
def test_solve_takes_abbreviated_flags(wc2club, flags):
    assert json.loads(wc2club(f"solve kite.txt -t 1 --j {flags}"))["vertices"] == ["c", "d", "e"]


def test_newer_flags_take_no_abbreviation_away(wc2club):
    assert "of size 3" in wc2club("verify kite.txt --m robust -t 1 c d e")
    flags = "--m robust --s native --ti 9 --cou 1 --mi 2 --ta t.csv --j"
    assert json.loads(wc2club(f"solve kite.txt -t 1 {flags}"))["solver"] == "native"


def test_solve_takes_a_range(wc2club):
    lines = wc2club("solve kite.txt --model hereditary -t 0-1,5 --json").splitlines()
    found = [(each["t"], each["level"], each["size"]) for each in map(json.loads, lines)]
    assert found == [(0, 1, 4), (1, 2, 3), (5, 6, 3)]


@pytest.mark.parametrize("solver", SOLVERS)
def test_solver_names(wc2club, solver):
    result = json.loads(wc2club(f"solve kite.txt --model connected -t 2 --solver {solver} --json"))
    assert result["solver"] == solver
    assert result["size"] == 3 or result["status"] == "license_limit"


def test_format_names(wc2club):
    names = "metis dimacs pace nm edgelist csv tsv matrix mtx gml graphml gexf pajek"
    offered = wc2club("solve --help").replace(",", " ").split()
    assert set(names.split()) <= set(offered)


def test_verify_and_its_exit_codes(wc2club):
    wc2club("verify kite.txt --format edgelist --model robust -t 2 a b c")
    wc2club("verify kite.txt --model robust -t 2 a b c d", code=1)
    wc2club("verify kite.txt --model robust -t 2 a nobody", code=2)


def test_info(wc2club):
    info = json.loads(wc2club("info kite.txt --format edgelist --json"))
    assert [info[key] for key in ("n", "m", "max_degree", "isolated")] == [5, 5, 3, 0]
    assert "dropped" in info


def test_the_sweep_commands(wc2club):
    assert wc2club("--version").startswith("wc2club ")
    wc2club("init folder")
    assert Path("folder/Snakefile").is_file()
    wc2club("check stored.yaml")
    wc2club("report results/stored --main-solver size-only --no-fail")
    wc2club("compare results/stored results/stored")


# Since 0.1.1.


def test_solve_and_verify_take_a_diameter_and_columns(wc2club, calls_file):
    question = "calls.csv --columns caller,callee --model robust -t 1"
    result = json.loads(wc2club(f"solve {question} -s 3 --json"))
    expected = {"size": 5, "s": 3, "edges": 5, "density": 0.5, "min_degree": 1}
    assert result.items() >= (expected | {"interrupted": False}).items()
    wc2club(f"verify {question} -s 3 a b c d e")
    wc2club(f"verify {question} a b c d e", code=1)


@pytest.mark.parametrize(
    "flags",
    [
        "--model connected --count 3 --min-size 2 --table clubs.csv --columns 1,2",
        "--mod connected --cou 3 --mi 2 --ta clubs.csv --col 1,2",
        "--mo connected --cou 3 --mi 2 --ta clubs.csv --f edgelist --s native --ti 60 --th 1 "
        "--o clubs.gml --p clubs.svg",
    ],
)
def test_solve_finds_disjoint_clubs(wc2club, flags):
    Path("two.txt").write_text("a b\nb c\na c\nc d\nx y\ny z\nx z\n")
    lines = wc2club(f"solve two.txt -t 1 {flags} --json").splitlines()
    assert [(each["club"], each["size"]) for each in map(json.loads, lines)] == [(1, 4), (2, 3)]
    header, *table = Path("clubs.csv").read_text(encoding="utf-8-sig").splitlines()
    assert header == "Id,Label,club"
    assert table == [f"{v},{v},{1 + (v in 'xyz')}" for v in "abcdxyz"]


def test_later_format_names(wc2club):
    offered = wc2club("solve --help").replace(",", " ").split()
    assert {"xlsx", "parquet", "sif", "adjlist", "json", "graph6", "sparse6"} <= set(offered)


def test_info_tells_what_was_read(wc2club, calls_file):
    info = json.loads(wc2club("info calls.csv --columns 3,4 --json"))
    assert (info["format"], info["columns"]) == ("csv", ["caller", "callee"])
    assert ["a", "b"] in info["edges"]
    assert info["dropped"].keys() >= {"loops", "repeated_edges", "direction", "weights"}


@pytest.mark.parametrize(
    ("release", "runs"), [("0.1.0", 10), ("0.1.1", 9), ("0.4.0", 8), ("0.5.0", 2)]
)
def test_status(wc2club, runs):
    assert f"{runs} of {runs} runs" in wc2club("status results/stored")


# Since 0.4.0.


def test_solve_tells_of_ties(wc2club):
    Path("path.txt").write_text("a b\nb c\nc d\n")

    def answers(flags):
        lines = wc2club(f"solve path.txt --model robust -t 1 --json {flags}").splitlines()
        return [json.loads(line) for line in lines]

    (ties,) = answers("--ties")
    assert (ties["always"], ties["sometimes"], ties["undecided"]) == (["b", "c"], ["a", "d"], [])
    assert ties["trace"][-1][1:] == [3, 3]
    assert [(each["club"], each["complete"]) for each in answers("--all all")] == [
        (1, True),
        (2, True),
    ]
    assert [(each["vertex"], each["vertices"]) for each in answers("--each a d")] == [
        ("a", ["a", "b", "c"]),
        ("d", ["b", "c", "d"]),
    ]


def test_a_certificate_is_written_and_checked(wc2club):
    wc2club("solve kite.txt --model robust -t 2 --proof kite.proof")
    assert "proved" in wc2club("check-proof kite.txt kite.proof --format edgelist")
    wc2club("check-proof florentine kite.proof", code=1)


@pytest.mark.parametrize("model", ["vertex-triangle", "edge-triangle", "relative"])
def test_models_without_levels(wc2club, model):
    result = json.loads(wc2club(f"solve kite.txt --model {model} -t 1 --json"))
    assert (result["model"], result["level"], result["status"]) == (model, None, "optimal")


def test_flags_for_reading(wc2club):
    Path("stars.csv").write_text("user,film,stars\n1,1,5\n1,2,1\n2,1,4\n")
    info = json.loads(wc2club("info stars.csv --two-mode --weight stars --min-weight 4 --json"))
    assert (info["n"], info["m"]) == (4, 2)
    assert "--sheet" in wc2club("info --help")


# Since 0.5.0.


@pytest.mark.parametrize("release", ["0.5.0"])
def test_a_run_is_repeated(wc2club):
    (record,) = Path().glob("results/stored/records/*/guess-*/*.json")
    assert "now     feasible, size 4" in wc2club(f"rerun {record} --keep input")
    assert len(list(Path("input").iterdir())) == 1


@pytest.mark.parametrize("release", ["0.5.0"])
def test_sweeps_are_archived_and_joined(wc2club):
    wc2club("archive results/stored --anonymous --output paper.zip")
    shutil.unpack_archive("paper.zip", "copy")
    wc2club("report results/stored copy/results/stored --output joint")
    assert Path("joint/report.html").is_file()
