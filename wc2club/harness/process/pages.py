"""Giving a fork its own memory before its clock starts.

A fork shares each page with its parent until it writes to it, and then pays for a copy. Python
writes to every object that it touches, so that would add about a millisecond to each solve.
"""

import ctypes
import re
from functools import cache
from pathlib import Path

from wc2club.machine import kernel_text

#: Since Linux 5.14. An older one refuses it, and copies each page when it is written.
_MADV_POPULATE_WRITE = 23
_WRITABLE = re.compile(r"^(\w+)-(\w+) rw.p.*?^Anonymous: +(\d+)", re.MULTILINE | re.DOTALL)
_madvise = ctypes.CDLL(None).madvise
_madvise.argtypes = [ctypes.c_size_t, ctypes.c_size_t, ctypes.c_int]


@cache
def find_heap() -> list[range]:
    """The ranges of addresses that we have mostly written to. Forks inherit the answer."""
    found = []
    for start, end, written_kb in _WRITABLE.findall(kernel_text(Path("/proc/self/smaps"))):
        addresses = range(int(start, 16), int(end, 16))
        if int(written_kb) * 1024 >= len(addresses) / 2:
            found.append(addresses)
    return found


def unshare_pages() -> None:
    for addresses in find_heap():
        _madvise(addresses.start, len(addresses), _MADV_POPULATE_WRITE)
