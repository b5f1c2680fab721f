"""From config files and `--config` values to one checked config with its defaults."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from wc2club.harness.config.grid import narrowed
from wc2club.harness.config.text import read_config_text
from wc2club.harness.files import workflow_root
from wc2club.problem import InputError
from wc2club.spelling import suggest

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_KINDS = {
    "array": "a list",
    "boolean": "true or false",
    "integer": "a whole number",
    "number": "a number",
    "object": "`key: value` pairs",
    "string": "text",
}


def load_config(files: Sequence[Path], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """Later files replace whole keys of earlier ones, and `overrides` replace both."""
    schema_path = workflow_root() / "workflow" / "schemas" / "config.schema.yaml"
    schema = yaml.safe_load(schema_path.read_bytes())
    config: dict[str, Any] = {}
    for path in files:
        config |= read_config_text(path)
    if config.get("name") is None:
        config["name"] = files[-1].stem
    validator = jsonschema.Draft202012Validator(schema)
    for key, value in overrides.items():
        if key in ("graphs", "solvers"):
            rule = schema["properties"][key]
            value = _select(value, _typed(config.get(key), rule), validator.evolve(schema=rule))
        config[key] = value
    config = _typed(config, schema)
    # A misspelt key also makes a required one missing; the misspelling is the better message.
    errors = sorted(validator.iter_errors(config), key=lambda error: error.validator == "required")
    if errors:
        raise InputError(_explain(errors[0]))
    defaults = {key: rule.get("default") for key, rule in schema["properties"].items()}
    return defaults | config


def _select(chosen: Any, entries: Any, validator: Any) -> Any:
    """A name on the command line picks the config's entry or variant of that name, if any."""
    if not isinstance(entries, list):
        return chosen
    named = {str(entry.get("name")): entry for entry in entries if isinstance(entry, dict)}
    for entry in list(named.values()):
        # An entry with a fault is reported if it is picked, and must not hinder the others.
        if "name" in entry and validator.is_valid([entry]):
            with suppress(InputError):
                named = narrowed(entry) | named
    return [named.get(str(item), item) for item in (chosen if type(chosen) is list else [chosen])]


def _typed(value: Any, rule: Mapping[str, Any]) -> Any:
    """Convert text to the type that the schema asks for. What does not fit is left to it."""
    kinds = rule.get("type", [])
    kinds = [kinds] if isinstance(kinds, str) else kinds
    if isinstance(value, dict) and "object" in kinds:
        rules, other = rule.get("properties", {}), rule.get("additionalProperties") or {}
        return {
            key: _typed(item, rules.get(key, other))
            for key, item in value.items()
            if item is not None or key not in rules
        }
    if "array" in kinds and (isinstance(value, list) or kinds == ["array"]):
        items = value if isinstance(value, list) else [value]
        return [_typed(item, rule["items"]) for item in items]
    if isinstance(value, float) and "string" not in kinds:
        # `--config` has made a number of it, which may be whole, or infinite.
        value = repr(value)
    if not isinstance(value, str):
        return value
    if "boolean" in kinds and value.lower() in _BOOLEANS:
        return _BOOLEANS[value.lower()]
    if "integer" in kinds or "number" in kinds:
        return _number(value)
    return value


def _number(text: str) -> int | float | str:
    try:
        number = float(text)
    except ValueError:
        return text
    if text.isdecimal():
        return int(text)
    if not math.isfinite(number):
        return text
    return int(number) if number.is_integer() else number


def _explain(error: Any) -> str:
    path = "".join(f"[{key + 1}]" if type(key) is int else f".{key}" for key in error.path)
    where, value, rule = path.lstrip("."), error.instance, error.schema
    match error.validator:
        case "additionalProperties":
            key = next(key for key in value if key not in rule["properties"])
            cause = f"unknown key {key!r}; {suggest(key, rule['properties'])}"
        case "required":
            key = next(key for key in error.validator_value if key not in value)
            cause = f"the key {key!r} is missing or empty"
        case "enum":
            cause = f"unknown value {value!r}; {suggest(value, error.validator_value)}"
        case "type":
            kinds = error.validator_value
            kinds = [kinds] if isinstance(kinds, str) else kinds
            cause = f"expected {' or '.join(_KINDS[kind] for kind in kinds)}, not {value!r}"
            if "string" in kinds and isinstance(value, int | float):
                cause += """; after --config, quote it twice: key='"007"'"""
            elif "description" in rule:
                cause += f" ({rule['description']})"
        case "pattern":
            cause = f"{value!r} cannot be used ({rule['description']})"
        case "uniqueItems":
            twice = next(item for item in value if value.count(item) > 1)
            cause = f"{twice!r} is listed twice"
        case _:
            cause = error.message
    return f"config key {where}: {cause}" if where else f"config: {cause}"
