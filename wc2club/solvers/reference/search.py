"""The search tree: the paper's Algorithm 1, with the marking of its Section 5.1."""

from collections.abc import Callable, Mapping
from functools import partial

from wc2club.solvers.reference import rules
from wc2club.solvers.reference.kernel import Kernel

Branch = Callable[[], object]


def search(kernel: Kernel, enabled: Mapping[str, bool], min_degree: int, floor: int) -> None:
    """Give the tracker a largest club that holds the marked vertices, if it has over `floor`.

    The stack is explicit because the tree can be as deep as the kernel is large.
    """
    tracker = kernel.tracker
    stack: list[tuple[int, Branch, rules.Cover | None]]
    stack = [(kernel.checkpoint(), lambda: None, None)]
    while stack:
        tracker.check()
        tracker.stats["nodes"] += 1
        checkpoint, enter, cover = stack.pop()
        kernel.undo(checkpoint)
        lower_bound = max(floor, len(tracker.club))
        try:
            enter()
            rules.apply_exhaustively(kernel, enabled, min_degree, lower_bound)
            if enabled["vertex_cover"]:
                cover = rules.vertex_cover_rule(kernel, lower_bound, cover)
        except rules.AbortBranch:
            continue
        branches = _branches(kernel, enabled["marking"])
        if not branches:
            tracker.offer([kernel.original[v] for v in kernel.vertices])
        stack += [(kernel.checkpoint(), branch, cover) for branch in reversed(branches)]


def _branches(kernel: Kernel, marking: bool) -> list[Branch]:
    """The two ways to go on, or none if the kernel is a club."""
    in_conflict = [v for v in kernel.vertices - kernel.marked if kernel.incompatible[v]]
    if not in_conflict:
        return []
    v = min(in_conflict, key=kernel.compatible_count.__getitem__)
    without_v = partial(rules.delete, kernel, [v])
    if marking:
        return [without_v, partial(kernel.mark, v)]
    u = min(kernel.incompatible[v], key=kernel.compatible_count.__getitem__)
    return [without_v, partial(rules.delete, kernel, [u])]
