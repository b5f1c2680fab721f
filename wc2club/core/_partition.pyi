from collections.abc import Callable, Sequence

def components(offsets: memoryview, targets: memoryview, /) -> list[int]:
    """For each vertex, the lowest one of its component."""

def first_partition(offsets: memoryview, targets: memoryview, s: int, /) -> list[int]:
    """Each vertex's cluster, from greedy centres. Some numbers may be unused."""

MOST_FOR_EXACT: int

def fewest_clubs(offsets: memoryview, targets: memoryview, s: int, /) -> int:
    """The optimum, for a graph of at most `MOST_FOR_EXACT` vertices."""

def polished(
    offsets: memoryview,
    targets: memoryview,
    s: int,
    cluster_of: Sequence[int],
    should_stop: Callable[[], bool],
    /,
) -> list[int]:
    """With each vertex in the cluster where it has most neighbours, if both stay clubs."""

class Search:
    """For a connected graph. See `partition/search.hpp`."""

    count: int
    work: int

    def __init__(
        self,
        offsets: memoryview,
        targets: memoryview,
        s: int,
        seed: int,
        start: Sequence[int],
        should_stop: Callable[[], bool],
        /,
    ) -> None: ...
    def run(self, work: int, bound: int, /) -> None:
        """Until the count is `bound`. Once `should_stop` has ended it, it must not run again."""

    def cluster_of(self) -> list[int]: ...
