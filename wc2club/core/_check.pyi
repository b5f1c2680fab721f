from collections.abc import Callable

class Rejected(Exception): ...

class Reader:
    line: int
    word: str
    def __init__(self, next_piece: Callable[[], str], vertex_count: int, /) -> None: ...

class Question:
    model: str
    t: int
    s: int

class Claim:
    checksum: str
    question: Question
    containing: list[int]
    club: list[int]
    bound: int

def read_claim(reader: Reader, /) -> Claim: ...
def check(
    offsets: memoryview,
    targets: memoryview,
    reader: Reader,
    claim: Claim,
    checkpoint: Callable[[], object],
    memory_limit: Callable[[int], int],
    /,
) -> None: ...
