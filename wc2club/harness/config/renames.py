"""Giving a renamed graph or solver the id under which its records are stored."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from wc2club.harness.plan import GraphSpec, SolverSpec

Spec = TypeVar("Spec", GraphSpec, SolverSpec)


def with_earlier_ids(specs: Sequence[Spec], earlier: Mapping[str, str]) -> list[Spec]:
    """A new id gives way to an unused one of the same identity. `earlier` maps ids to these."""
    taken = {spec.id for spec in specs}
    unused: dict[str, list[str]] = {}
    for old_id, identity in earlier.items():
        if old_id not in taken:
            unused.setdefault(identity, []).append(old_id)
    return [
        replace(spec, id=ids.pop(0))
        if spec.id not in earlier and (ids := unused.get(spec.identity))
        else spec
        for spec in specs
    ]
