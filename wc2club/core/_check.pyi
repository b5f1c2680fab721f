from collections.abc import Callable

class Rejected(Exception): ...

class Reader:
    line: int
    word: str
    def __init__(self, more: Callable[[], str], /) -> None: ...

class Claim:
    checksum: str
    model: str
    t: int
    s: int
    containing: list[int]
    club: list[int]
    bound: int

def read_claim(reader: Reader, /) -> Claim: ...
def check(
    offsets: memoryview,
    targets: memoryview,
    reader: Reader,
    claim: Claim,
    tick: Callable[[], object],
    /,
) -> None: ...
