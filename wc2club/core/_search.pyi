from collections.abc import Callable, Sequence
from typing import Literal

Mode = Literal["optimize", "presolve", "list_all", "list_witnesses", "prove"]

class Requirements:
    paths: int
    edges_too: bool
    degree: int
    connectivity: int
    cliques: bool
    vertex_triangles: int
    edge_triangles: int
    percent: int

class Techniques:
    heuristic: bool
    global_reduction: bool
    partition_bound: bool
    fractional_bound: bool
    inheritance: bool
    specialization: bool
    helpers: bool
    twins: bool
    pieces: bool
    hub_skipping: bool
    refinement: bool
    support_branching: bool
    aiming: bool
    waves: bool
    forests: bool
    detours: bool
    sparse_backers: bool
    eager: bool

class Request:
    requirements: Requirements
    diameter: int
    containing: Sequence[int]
    known_club: Sequence[int]
    known_bound: int
    floor: int
    visit: Callable[[list[int]], bool]
    write_proof: Callable[[str], object]
    threads: int
    techniques: Techniques
    time_limit: float
    poll: Callable[[int, int], bool]
    def __init__(self, mode: Mode, /) -> None: ...

class Outcome:
    club: list[int]
    upper_bound: int
    is_complete: bool
    out_of_memory: bool
    threads: int
    survivors: list[int]
    work: int
    nodes: int
    kernels: int
    first_lower_bound: int
    heuristic_seconds: float
    reduction_seconds: float
    search_seconds: float

class Session:
    def __init__(self, offsets: memoryview, targets: memoryview, /) -> None: ...
    def limit(self, vertices: Sequence[int], bound: int, /) -> None: ...
    def solve(self, request: Request, among: Sequence[int] | None, /) -> Outcome: ...

def solve(offsets: memoryview, targets: memoryview, request: Request, /) -> Outcome: ...
def best_instructions() -> str: ...
