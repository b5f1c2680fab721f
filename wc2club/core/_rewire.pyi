from collections.abc import Callable

def rewire(
    offsets: memoryview,
    targets: memoryview,
    left: bytes,
    steps: int,
    seed: int,
    stream: int,
    checkpoint: Callable[[], object],
    /,
) -> bytes:
    """The int32 targets after so many steps. See `rewire/swaps.hpp`. It releases the GIL."""

def left_ends(ends: memoryview, n: int, first: int, /) -> bytes:
    """For each vertex, 1 if it starts an edge. Empty if one both starts and ends some."""
