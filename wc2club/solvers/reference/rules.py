"""The six data reduction rules of the paper's Section 5.2, each under its name."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import combinations

from wc2club.solvers.reference.kernel import Kernel


class AbortBranch(Exception):
    """This branch holds no club above the lower bound."""


def delete(kernel: Kernel, doomed: Collection[int]) -> bool:
    """Delete vertices, or abort the branch if one is marked. True if there were any."""
    if not kernel.marked.isdisjoint(doomed):
        raise AbortBranch
    if doomed:
        kernel.delete(doomed)
    return bool(doomed)


def marked_incompatible_rule(kernel: Kernel) -> None:
    """Rule 1: abort if two marked vertices are incompatible."""
    if any(kernel.incompatible[v] & kernel.marked for v in kernel.marked):
        raise AbortBranch


def incompatible_resolution(kernel: Kernel) -> bool:
    """Rule 2: remove the vertices that are incompatible with a marked one."""
    return delete(kernel, {u for v in kernel.marked for u in kernel.incompatible[v]})


def low_degree_rule(kernel: Kernel, min_degree: int) -> bool:
    """Rule 3: remove the vertices of too low a degree."""
    return delete(kernel, [v for v in kernel.vertices if len(kernel.neighbors[v]) < min_degree])


def low_compatibility_rule(kernel: Kernel, lower_bound: int) -> bool:
    """Rule 4: remove the vertices that are compatible with fewer others than the lower bound."""
    return delete(kernel, [v for v in kernel.vertices if kernel.compatible_count[v] < lower_bound])


@dataclass(frozen=True)
class Cover:
    """A maximal matching of the Incompatibility Graph. Its ends are a vertex cover."""

    matching: list[tuple[int, int]]
    #: The length of `Kernel.new_conflicts` when it was computed.
    conflicts_seen: int


def vertex_cover_rule(kernel: Kernel, lower_bound: int, last: Cover | None) -> Cover:
    """Rule 5: abort if the deletions still to come leave no more than the lower bound.

    `last` is the result higher up in this branch. Its bound is reused, and a new matching is
    computed only if the conflicts that it does not cover could make the difference.
    """
    alive, spare = kernel.vertices, len(kernel.vertices) - lower_bound
    if last is not None:
        intact = [pair for pair in last.matching if alive.issuperset(pair)]
        if len(intact) >= spare:
            raise AbortBranch
        uncovered = alive.difference(*last.matching)
        new = sum(map(uncovered.issuperset, kernel.new_conflicts[last.conflicts_seen :]))
        if len(intact) + new < spare:
            return last
    kernel.tracker.stats["matchings"] += 1
    matching, unmatched = [], set(alive)
    for v in alive:
        if v in unmatched and (partners := kernel.incompatible[v] & unmatched):
            matching.append((v, min(partners)))
            unmatched.difference_update(matching[-1])
    if len(matching) >= spare:
        raise AbortBranch
    return Cover(matching, len(kernel.new_conflicts))


def no_choice_rule(kernel: Kernel) -> bool:
    """Rule 6: mark the common neighbors of two non-adjacent marked vertices with none to spare."""
    before = len(kernel.marked)
    for u, w in combinations(sorted(kernel.marked), 2):
        if kernel.common[u][w] == kernel.model.paths and w not in kernel.neighbors[u]:
            for v in kernel.neighbors[u] & kernel.neighbors[w]:
                kernel.mark(v)
    return len(kernel.marked) > before


def apply_exhaustively(
    kernel: Kernel, enabled: Mapping[str, bool], min_degree: int, lower_bound: int
) -> None:
    """Apply every rule but the Vertex Cover Rule until none changes anything."""
    changed = True
    while changed:
        if len(kernel.vertices) <= lower_bound:
            raise AbortBranch
        marked_incompatible_rule(kernel)
        changed = (
            (enabled["incompatible_resolution"] and incompatible_resolution(kernel))
            or (enabled["low_degree"] and low_degree_rule(kernel, min_degree))
            or (enabled["low_compatibility"] and low_compatibility_rule(kernel, lower_bound))
            or (enabled["no_choice"] and no_choice_rule(kernel))
        )
