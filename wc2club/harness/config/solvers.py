"""The config's `solvers`: built-in ones, their named variants, and outside programs."""

from __future__ import annotations

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from wc2club.harness.files import identifier
from wc2club.harness.plan import SolverSpec
from wc2club.harness.provenance import solver_version
from wc2club.problem import InputError, Model
from wc2club.solvers.base import model_refusal
from wc2club.solvers.external import VERSION_KEYS, ExternalSolver
from wc2club.solvers.registry import SOLVERS, check_options

_EXTERNAL_KEYS = [each.name for each in fields(ExternalSolver)]


def resolve_solver(entry: Mapping[str, Any], s_values: Sequence[int]) -> SolverSpec:
    """`s_values` are the sweep's."""
    name, threads = entry["name"], entry.get("threads", 1)
    base = "external" if "command" in entry else entry.get("base", name)
    if name in SOLVERS and base != name:
        raise InputError(f"{name!r} is the name of a built-in solver; choose another")
    options = _external(entry) if "command" in entry else _builtin(base, entry)
    known = tuple(Model) if base == "external" else SOLVERS[base].models
    models = entry.get("models") or [model.value for model in known]
    for model in models:
        if reason := model_refusal(base, known, model):
            raise InputError(f"models: {reason}")
    # A new version is no new solver: its records are told apart by their provenance.
    settings = {key: value for key, value in options.items() if key not in VERSION_KEYS}
    return SolverSpec(
        name=name,
        id=identifier(name, base, settings, threads),
        base=base,
        models=models,
        levels=entry.get("levels"),
        s_values=_s_values(base, entry.get("s_values"), s_values),
        threads=threads,
        repetitions=entry.get("repetitions"),
        max_parallel=entry.get("max_parallel"),
        options=options,
        version=solver_version(base, options),
    )


def _s_values(base: str, listed: list[int] | None, asked: Sequence[int]) -> list[int]:
    if base == "external":
        return listed or [2]
    for s in listed or ():
        if reason := SOLVERS[base].refusal(s):
            raise InputError(f"s_values: {reason}")
    return listed or [s for s in asked if not SOLVERS[base].refusal(s)]


def _builtin(base: str, entry: Mapping[str, Any]) -> dict[str, Any]:
    if stray := [key for key in _EXTERNAL_KEYS if key in entry]:
        raise InputError(f"{stray[0]} belongs to an outside solver, which needs a command")
    options = dict(entry.get("options", {}))
    check_options(base, options)
    return options


def _external(entry: Mapping[str, Any]) -> dict[str, Any]:
    if stray := [key for key in ("base", "options") if key in entry]:
        raise InputError(f"{stray[0]} belongs to a built-in solver, which takes no command")
    if "models" not in entry:
        raise InputError("models: list the models that the program solves")
    options = {"format": "metis"} | {key: entry[key] for key in _EXTERNAL_KEYS if key in entry}
    options["command"] = words(entry["command"])
    if "model_args" in entry:
        options["model_args"] = {model: words(args) for model, args in entry["model_args"].items()}
    ExternalSolver(**options).check()
    return options


def words(command: str | Sequence[str]) -> list[str]:
    try:
        return shlex.split(command) if isinstance(command, str) else list(command)
    except ValueError as error:
        raise InputError(f"command: {error}") from None
