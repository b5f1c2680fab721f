"""What a sweep asks: the grid of models, t and s, narrowed by `cases`, and what is left out."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from wc2club.harness.case_table import visit_cases
from wc2club.harness.plan import Plan, objection
from wc2club.problem import LEVEL_MODELS, InputError, Problem


def with_cases(plan: Plan, config: Mapping[str, Any]) -> Plan:
    """Keep the listed cases that the config's other keys allow, and the graphs that have one."""
    listed: dict[str, set[Problem]] = {graph.name: set() for graph in plan.graphs}
    by_letters = {_letters(name): name for name in listed}
    notes: dict[str, None] = {}
    is_default = config["models"] == list(LEVEL_MODELS)

    def add(graph: str, problem: Problem, _: object) -> None:
        if graph not in listed and (near := by_letters.get(_letters(graph))):
            notes[f"Left out: the cases of {graph!r}; the config's graph is {near!r}."] = None
        values = {"models": problem.model, "t_values": plan.row(problem), "s_values": problem.s}
        if graph in listed and all(not config[k] or v in config[k] for k, v in values.items()):
            listed[graph].add(problem)
        # The default narrows too, though the user has not asked for that.
        if graph in listed and is_default and problem.model not in config["models"]:
            notes[f"Left out: the {problem.model} cases; `models` would have to list that."] = None

    visit_cases(os.path.expanduser(config["cases"]), add)
    problems = set().union(*listed.values())
    if not problems:
        raise InputError("none of its rows fits the config's graphs, models, t_values and s_values")
    if idle := [name for name, own in listed.items() if not own]:
        notes[f"Left out: {', '.join(idle)}, with no fitting row in {config['cases']}."] = None
    return replace(
        plan,
        graphs=[graph for graph in plan.graphs if listed[graph.name]],
        models=[model for model in plan.models if any(p.model == model for p in problems)],
        t_values=sorted(set(map(plan.row, problems))),
        s_values=sorted({problem.s for problem in problems}),
        cases={name: sorted(p.key for p in own) for name, own in listed.items() if own},
        notes=list(notes),
    )


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def left_out(plan: Plan) -> Iterator[str]:
    """A note for whatever of the grid is not solved, or not as the config says."""
    refused: dict[tuple[str, int], tuple[list[int], str]] = {}
    for model, t, s in plan.grid() if plan.cases is None else ():
        if reason := objection(model, t, s):
            refused.setdefault((model, s), ([], reason))[0].append(t)
    for (name, s), (ts, reason) in refused.items():
        yield f"Left out: {name} at s = {s}, t = {', '.join(map(str, ts))}: {reason}."
    asked = sorted({problem.s for problem in plan.questions})
    limit_notes = (solver.adapter.note_on_limit(plan.time_limit) for solver in plan.solvers)
    yield from (f"{note}." for note in dict.fromkeys(limit_notes) if note)
    for solver in plan.solvers:
        for name in plan.models:
            if reason := solver.adapter.refusal_of_model(name):
                yield f"Left out: {solver.name} for {name}: {reason}."
        if missing := [s for s in asked if s not in solver.s_values]:
            reason = solver.adapter.refusal_of_s(missing[0])
            reason = reason or "its entry's `s_values` would have to list that"
            yield f"Left out: {solver.name} at s = {', '.join(map(str, missing))}: {reason}."
