"""Exact solvers for well-connected 2-clubs, and clubs of larger diameter.

The names in ``__all__`` are the public library. Every submodule is private and may change.
"""

try:
    from wc2club.api.plot import plot
    from wc2club.api.proof import check_proof
    from wc2club.api.read import read
    from wc2club.api.solve import solve, solve_range
    from wc2club.api.write import write_club, write_club_table
    from wc2club.questions.all_largest import solve_all
    from wc2club.questions.chance import Comparison, compare_with_chance
    from wc2club.questions.clusters import Partition
    from wc2club.questions.disjoint import solve_disjoint
    from wc2club.questions.each import solve_each
    from wc2club.questions.groups import solve_groups
    from wc2club.questions.make_up import make_up
    from wc2club.questions.partition import solve_partition
except ImportError as error:
    if error.name != "wc2club.core":
        raise
    raise ImportError(
        f"{__path__[0]} has no compiled core. If it is a checkout, it hides the installed "
        "package: run `pip install -e .` in the checkout, or start Python in another folder."
    ) from error
from wc2club.problem import InputError, Model, Result, SolverError, Status
from wc2club.report import read_runs
from wc2club.verify.claim import ProofCheck
from wc2club.version import VERSION as __version__

__all__ = [
    "Comparison",
    "InputError",
    "Model",
    "Partition",
    "ProofCheck",
    "Result",
    "SolverError",
    "Status",
    "__version__",
    "check_proof",
    "compare_with_chance",
    "make_up",
    "plot",
    "read",
    "read_runs",
    "solve",
    "solve_all",
    "solve_disjoint",
    "solve_each",
    "solve_groups",
    "solve_partition",
    "solve_range",
    "write_club",
    "write_club_table",
]
