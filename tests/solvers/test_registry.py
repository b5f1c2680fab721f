"""Solvers by name."""

import subprocess
import sys

import pytest

from wc2club.problem import InputError
from wc2club.solvers.registry import SOLVERS, check_options, load_solver


@pytest.mark.parametrize("name", SOLVERS)
def test_every_solver_loads_under_its_own_or_a_given_name(name):
    assert load_solver(name).name == name
    assert load_solver(name, name="variant").name == "variant"


@pytest.mark.parametrize("name", SOLVERS)
def test_the_registry_knows_which_models_a_solver_takes(name):
    assert SOLVERS[name].models == load_solver(name).models


def test_versions_load_no_back_end():
    script = (
        "import sys\n"
        "from wc2club.solvers.registry import SOLVERS\n"
        "print(*(info.version() for info in SOLVERS.values()))\n"
        "assert not {'gurobipy', 'highspy', 'numpy'} & set(sys.modules)\n"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60)
    assert {"wc2club", "gurobipy", "highspy"} <= set(printed.split())


@pytest.mark.parametrize(
    ("base", "options", "message"),
    [
        ("Gurobi_kernel", None, "did you mean 'gurobi-kernel'"),
        ("cplex", None, "choose from native, reference"),
        ("reference", {"vertexcover": False}, "did you mean 'vertex_cover'"),
        ("reference", {"marking": "no"}, "true or false"),
        ("highs", {"presolve": False}, "takes none"),
    ],
)
def test_mistakes_are_named(base, options, message):
    with pytest.raises(InputError, match=message):
        check_options(base, options)
