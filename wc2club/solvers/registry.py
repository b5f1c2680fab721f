"""The built-in solvers by name. Importing this loads no back end."""

import importlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from wc2club.problem import LEVEL_MODELS, InputError, Model
from wc2club.solvers.base import Solver
from wc2club.spelling import suggest


@dataclass(frozen=True)
class SolverInfo:
    """What can be known about a solver without importing it."""

    #: `module:Class`, below `wc2club.solvers`.
    location: str
    #: The installed distribution that does the solving, if it is not wc2club itself.
    backend: str | None = None
    #: As on the solver's class.
    only_s2: str | None = None
    models: tuple[Model, ...] = tuple(Model)

    def version(self) -> str:
        """That of the back end. Our own release number would change while the solver does not."""
        if self.backend is None:
            return "wc2club"
        # Slow to import, and a native solve never needs it.
        from importlib import metadata

        try:
            return f"{self.backend} {metadata.version(self.backend)}"
        except metadata.PackageNotFoundError:
            return f"{self.backend} (not installed)"


SOLVERS = {
    "native": SolverInfo("native:NativeSolver"),
    "reference": SolverInfo(
        "reference.solver:ReferenceSolver",
        only_s2="it is the paper's algorithm, which counts common neighbours",
        models=LEVEL_MODELS,
    ),
    "gurobi": SolverInfo("ilp.gurobi:GurobiSolver", "gurobipy"),
    "highs": SolverInfo("ilp.highs:HighsSolver", "highspy"),
    "gurobi-kernel": SolverInfo("ilp.gurobi_kernel:GurobiKernelSolver", "gurobipy"),
    "highs-kernel": SolverInfo("ilp.highs_kernel:HighsKernelSolver", "highspy"),
}


def load_solver(
    base: str, options: Mapping[str, Any] | None = None, name: str | None = None
) -> Solver:
    """Import the solver `base` with its back end, and set it up under `name`."""
    if base not in SOLVERS:
        raise InputError(f"unknown solver {base!r}; {suggest(base, SOLVERS)}")
    info = SOLVERS[base]
    module, _, attribute = info.location.partition(":")
    try:
        kind: type[Solver] = getattr(importlib.import_module(f"{__package__}.{module}"), attribute)
    except ModuleNotFoundError as error:
        if error.name != info.backend:
            raise
        raise InputError(f"solver {base} needs {info.backend}, which is not installed") from None
    for key in options or {}:
        if key not in kind.defaults:
            hint = suggest(key, kind.defaults) if kind.defaults else "it takes none"
            raise InputError(f"solver {base} has no option {key!r}; {hint}")
    return kind(name or base, options)


def check_options(base: str, options: Mapping[str, Any] | None) -> None:
    """Raise InputError unless `base` is a solver that takes these options."""
    if options or base not in SOLVERS:
        load_solver(base, options)
