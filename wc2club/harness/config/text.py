"""Reading a config file as text values, so that `007`, `no` and `1e3` mean what the key needs."""

import json
from pathlib import Path
from typing import Any

import yaml

from wc2club.problem import InputError

_KEPT_TAGS = ("tag:yaml.org,2002:null", "tag:yaml.org,2002:merge")
_WORD_PROCESSOR_MARKS = {
    "\u00a0": "a no-break space",
    "\u201c": "a curly quote",
    "\u2018": "a curly quote",
}


class _TextLoader(yaml.SafeLoader):
    """Guesses no types, and refuses a key that would silently replace an earlier one."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        first: [(tag, pattern) for tag, pattern in resolvers if tag in _KEPT_TAGS]
        for first, resolvers in yaml.SafeLoader.yaml_implicit_resolvers.items()
    }

    def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
        node = super().compose_mapping_node(anchor)
        lines: dict[str, int] = {}
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode):
                problem = "text that starts with { or [ needs quotes"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            if key.value in lines:
                problem = f"the key {key.value!r} is already given in line {lines[key.value]}"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            lines[key.value] = key.start_mark.line + 1
        return node

    def compose_scalar_node(self, anchor: Any) -> yaml.ScalarNode:
        node = super().compose_scalar_node(anchor)
        if node.style is None and (mark := _WORD_PROCESSOR_MARKS.get(node.value[:1])):
            problem = f"{node.value!r} starts with {mark}; type a plain one"
            raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)
        return node


def read_config_text(path: Path) -> dict[str, Any]:
    """The file's mappings and lists, with every value as text or None."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the config {path}: {error.strerror}") from None
    try:
        text = data.decode(json.detect_encoding(data))
        content = yaml.load(text, _TextLoader)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: not UTF-8; save the file as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        where = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        cause = ", ".join(filter(None, (error.context, error.problem)))
        hint = "; indent with spaces, not tabs" if "'\\t'" in cause else ""
        if (at := text.find("\u00a0")) >= 0:
            hint += f"; line {len(text[: at + 1].splitlines())} has a no-break space"
        raise InputError(f"{path}{where}: {cause}{hint}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path}: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path}: a config is a list of `key: value` lines, and this has none")
    return content
