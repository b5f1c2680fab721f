"""The config's `solvers`: built-in ones, their named variants, and outside programs."""

from collections.abc import Mapping, Sequence
from typing import Any

from wc2club.harness.adapters import adapter_from_entry
from wc2club.harness.files import identifier
from wc2club.harness.plan import SolverSpec
from wc2club.problem import InputError, Model
from wc2club.solvers.external import VERSION_KEYS
from wc2club.solvers.registry import SOLVERS


def resolve_solver(entry: Mapping[str, Any], s_values: Sequence[int]) -> SolverSpec:
    """`s_values` are the sweep's."""
    name, threads = entry["name"], entry.get("threads", 1)
    adapter = adapter_from_entry(entry)
    if name in SOLVERS and adapter.base != name:
        raise InputError(f"{name!r} is the name of a built-in solver; choose another")
    adapter.check()
    for key, refusal in ("models", adapter.refusal_of_model), ("s_values", adapter.refusal_of_s):
        for reason in filter(None, map(refusal, entry.get(key) or ())):
            raise InputError(f"{key}: {reason}")
    known_models = [model.value for model in Model if not adapter.refusal_of_model(model)]
    # A new version is no new solver: its records are told apart by their provenance.
    settings = {key: value for key, value in adapter.options.items() if key not in VERSION_KEYS}
    return SolverSpec(
        name=name,
        id=identifier(name, adapter.base, settings, threads),
        base=adapter.base,
        models=entry.get("models") or known_models,
        levels=entry.get("levels"),
        s_values=entry.get("s_values") or adapter.usual_s_values(s_values),
        threads=threads,
        repetitions=entry.get("repetitions"),
        max_parallel=entry.get("max_parallel"),
        options=adapter.options,
        grid=entry.get("grid"),
        choices=entry.get("choices", {}),
        version=adapter.version(),
    )
