"""An entry with lists means the same as its variants written out."""

import sys
from dataclasses import replace
from pathlib import Path

import pytest
from sweeps import plan, write_config

from wc2club.harness.config.load import load_config
from wc2club.harness.config.resolve import make_plan
from wc2club.harness.state.sweep import Sweep
from wc2club.problem import InputError

PROGRAM = f"models: [robust], size: '(.)', command: \"{sys.executable} {{graph}}"


def solvers(*entries):
    lines = "".join(f"  - {{{entry}}}\n" for entry in entries)
    Path("my.yaml").write_text(f"graphs: [karate]\nt_values: [2]\nsolvers:\n{lines}")
    return make_plan(load_config([Path("my.yaml")], {})).solvers


def test_options_and_threads_make_one_variant_for_each_combination():
    written_out = [
        f"name: native-heuristic={on}-threads={n}, base: native, threads: {n}, "
        f"options: {{heuristic: {on}}}"
        for on in ("true", "false")
        for n in (1, 2)
    ]
    grid = solvers("name: native, threads: [1, 2], options: {heuristic: [yes, no]}")
    assert [replace(each, grid=None, choices={}) for each in grid] == solvers(*written_out)
    assert [each.threads for each in grid] == [1, 2, 1, 2]


def test_a_placeholder_keeps_its_text_and_stays_one_word():
    first, second = solvers(
        f'name: x, {PROGRAM} -a={{a}} {{b}} {{{{a}}}}", env: {{A: "{{a}}"}}, '
        "placeholders: {a: [0.10, two words], b: 007}"
    )
    assert (first.name, second.name) == ("x-a=0.10", "x-a=two words")
    assert second.options["command"][1:] == ["{graph}", "-a=two words", "007", "{{a}}"]
    assert first.options["env"] == {"A": "0.10"}


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("name: native, threads: []", "threads"),
        ("name: native, threads: [1, 0]", r"threads\[2\]"),
        ("name: native, threads: [2, 2]", "2 is listed twice"),
        (f"name: native, threads: {list(range(1, 1002))}", "1,001 variants"),
        ("name: native, options: {heuristc: [true]}", "heuristc"),
        ("name: native, placeholders: {a: [1]}", "belongs to an outside solver"),
        (f'name: x, {PROGRAM}", placeholders: {{a: [1, 2]}}', "{a} is not in the command"),
        (f'name: x, {PROGRAM} {{t}}", placeholders: {{t: [1]}}', "fills {t} itself"),
        (f'name: x, {PROGRAM}", s_values: [2], threads: [1], base: y', "takes no command"),
    ],
    ids=range(9),
)
def test_a_faulty_grid_names_its_entry_and_the_cause(entry, cause):
    with pytest.raises(InputError, match=rf"solvers\[2\].*{cause}"):
        solvers("name: highs, threads: [1, 2]", entry)


def test_a_variants_name_picks_it_on_the_command_line():
    grid = {"name": "native", "options": {"waves": [True, False]}, "threads": [1, 2]}
    config = write_config(".", solvers=[grid, {"name": "broken", "options": 7}])
    everyone = Sweep.from_config([config], {"solvers": ["native"]}).plan.solvers
    picked = Sweep.from_config([config], {"solvers": ["native-waves=false-threads=2"]}).plan.solvers
    assert picked == everyone[-1:]
    assert (picked[0].grid, picked[0].choices) == ("native", {"waves": "false", "threads": "2"})


def test_training_graphs_are_named_or_matched():
    graphs = ["karate", {"gendreau": {"n": 9, "a": 0.1, "b": 0.2, "seeds": 2}}]
    sweep = plan(graphs=graphs, training_graphs=["karate", "gendreau-*-s2", "karat"])
    assert sweep.plan.training_graphs == ["gendreau-n9-a10-b20-s2", "karate"]
    assert sweep.notes() == ["training_graphs: no graph is called 'karat'."]
