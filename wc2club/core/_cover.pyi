from collections.abc import Callable

class Component:
    """A component of the near graph's kernel. See `cover/weights.hpp`."""

    @property
    def bound(self) -> int: ...
    @property
    def finished(self) -> bool: ...
    @property
    def near(self) -> list[list[int]]: ...
    @property
    def size(self) -> int: ...
    def improve(self, should_stop: Callable[[], bool], /) -> int:
        """One round, without the GIL. It returns the steps of work that it took."""

def far_vertices(offsets: memoryview, targets: memoryview, s: int, /) -> list[int]:
    """A maximal set of vertices that are pairwise more than s steps apart."""

def components(
    offsets: memoryview, targets: memoryview, s: int, should_stop: Callable[[], bool], /
) -> list[Component]:
    """No club meets two of them, so their bounds add up, even after a stop. It releases the GIL."""
