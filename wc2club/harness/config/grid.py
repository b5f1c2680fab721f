"""From a solver's entry that lists several values to one named entry for each combination."""

import copy
import itertools
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from wc2club.harness.adapters.outside import words
from wc2club.problem import InputError
from wc2club.solvers.external import PLACEHOLDERS

#: More solvers from one entry are taken for a mistake in its lists.
MOST_VARIANTS = 1000
#: Doubled braces are literal, and are matched only so that they are skipped.
_FIELD = re.compile(r"\{\{|\}\}|\{(\w+)\}")
#: One value from each list of an entry, by the group and the key of the list.
_Picks = Mapping[tuple[str, str], Any]


def variants(entry: str | Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Entries without lists or placeholders of their own, as one would write them out.

    A variant of a grid also has the keys `grid` and `choices`, as in `SolverSpec`.
    """
    entry = {"name": entry} if isinstance(entry, str) else entry
    for picks in _combinations(entry):
        variant = _with(entry, picks)
        if picks:
            variant.update(name=_name(entry, picks), grid=entry["name"], choices=_texts(picks))
            if "command" not in entry:
                variant.setdefault("base", entry["name"])
        own = variant.pop("placeholders", None)
        yield _filled(variant, own) if own else variant


def narrowed(entry: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """By the name of each variant, the entry with lists that allow only that one."""
    return {
        _name(entry, picks): _with(entry, {axis: [value] for axis, value in picks.items()})
        for picks in _combinations(entry)
    }


def _combinations(entry: Mapping[str, Any]) -> Iterator[_Picks]:
    groups = {key: entry.get(key, {}) for key in ("options", "placeholders")}
    groups["entry"] = {"threads": entry.get("threads")}
    axes = {
        (group, key): values
        for group, settings in groups.items()
        for key, values in settings.items()
        if isinstance(values, list)
    }
    if (count := math.prod(map(len, axes.values()))) > MOST_VARIANTS:
        raise InputError(f"its lists make {count:,} variants, and the most is {MOST_VARIANTS:,}")
    return (dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values()))


def _with(entry: Mapping[str, Any], picks: _Picks) -> dict[str, Any]:
    changed = copy.deepcopy(dict(entry))
    for (group, key), value in picks.items():
        (changed if group == "entry" else changed[group])[key] = value
    return changed


def _texts(picks: _Picks) -> dict[str, str]:
    return {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for (_, key), value in picks.items()
    }


def _name(entry: Mapping[str, Any], picks: _Picks) -> str:
    return "-".join([entry["name"], *(f"{key}={text}" for key, text in _texts(picks).items())])


def _filled(entry: dict[str, Any], own: Mapping[str, str]) -> dict[str, Any]:
    """The command is split first, so that a value with a space stays one word."""
    if "command" not in entry:
        raise InputError("placeholders belongs to an outside solver; a built-in one has options")
    if taken := [name for name in own if name in PLACEHOLDERS]:
        raise InputError(
            f"placeholders: the sweep fills {{{taken[0]}}} itself; choose another name"
        )
    used = set()

    def fill(text: str) -> str:
        used.update(_FIELD.findall(text))
        return _FIELD.sub(lambda field: own.get(field[1], field[0]), text)

    filled: dict[str, Any] = {"command": list(map(fill, words(entry["command"])))}
    if args := entry.get("model_args"):
        filled["model_args"] = {model: list(map(fill, words(args[model]))) for model in args}
    if env := entry.get("env"):
        filled["env"] = {name: fill(value) for name, value in env.items()}
    if stdin := entry.get("stdin"):
        filled["stdin"] = fill(stdin)
    if unused := [name for name in own if name not in used]:
        raise InputError(f"placeholders: {{{unused[0]}}} is not in the command, nor elsewhere")
    return entry | filled
